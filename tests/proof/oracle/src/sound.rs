//! The conditions that the notation puts on a grammar. A sound grammar must compile.

use crate::grammar::{Expr, Grammar, Rule};

impl Grammar {
    /// Whether every rule has a base case, and no filter depends on itself at one position.
    pub(crate) fn is_sound(&self) -> bool {
        let productive = self.rules_that_end(true);
        let nullable = self.rules_that_end(false);
        let has_empty_items = |expr: &&Expr| matches!(expr, Expr::Counted(item, _) if ends(item, false, &nullable));
        productive.iter().all(|&it| it)
            && self.rules.iter().flat_map(Rule::bodies).all(|body| has_its_fields(body, &[]))
            && !self.exprs().iter().any(has_empty_items)
            && (0..self.rules.len()).all(|rule| self.has_sound_operands(rule, &nullable))
            && !self.exprs().iter().any(|expr| self.depends_on_itself(expr, &nullable))
    }

    /// Whether each `tighter` names an operand and has a place in its node, and no cycle passes through an `enclosed`
    /// or a change of context.
    fn has_sound_operands(&self, index: usize, nullable: &[bool]) -> bool {
        let rule = &self.rules[index];
        let is_tighter = |expr: &&Expr| matches!(expr, Expr::Tighter(_));
        rule.wrapper.is_none_or(|wrapper| wrapper != index && wrapper < self.rules.len())
            && rule.bodies().flat_map(Expr::descendants).all(|expr| match expr {
                Expr::Tighter(inner) => {
                    rule.has_precedence()
                        && matches!(**inner, Expr::Rule(used) if used == rule.wrapper.unwrap_or(index))
                }
                Expr::Rule(used) if self.rules[*used].inherited => !self.is_on_cycle(expr, nullable),
                Expr::Enclosed(_) | Expr::Block(_) if self.is_on_cycle(expr, nullable) => false,
                Expr::Enclosed(_) | Expr::Longest(_) | Expr::Except(..) | Expr::Lookahead { .. } => {
                    !expr.descendants().iter().any(is_tighter)
                }
                _ => true,
            })
    }

    /// Whether `start` may be reached again, by symbols that each take all of its text. It errs towards yes.
    fn is_on_cycle(&self, start: &Expr, nullable: &[bool]) -> bool {
        let mut entered = vec![false; self.rules.len()];
        let mut pending =
            if let Expr::Rule(rule) = start { self.rules[*rule].bodies().collect() } else { start.children() };
        while let Some(expr) = pending.pop() {
            match expr {
                _ if std::ptr::eq(expr, start) => return true,
                Expr::Rule(rule) if !std::mem::replace(&mut entered[*rule], true) => {
                    pending.extend(self.rules[*rule].bodies());
                }
                Expr::Sequence(_) => {
                    let solid: Vec<_> = expr.children().into_iter().filter(|it| !ends(it, false, nullable)).collect();
                    pending.extend(if solid.is_empty() {
                        expr.children()
                    } else {
                        solid[..usize::from(solid.len() == 1)].to_vec()
                    });
                }
                _ => pending.extend(expr.children()),
            }
        }
        false
    }

    /// The rules that derive some text, or, without `tokens`, that may derive the empty text.
    fn rules_that_end(&self, tokens: bool) -> Vec<bool> {
        self.rules.iter().fold(vec![false; self.rules.len()], |known, _| {
            self.rules.iter().map(|rule| rule.bodies().any(|body| ends(body, tokens, &known))).collect()
        })
    }

    fn depends_on_itself(&self, filter: &Expr, nullable: &[bool]) -> bool {
        let (Expr::Longest(operand) | Expr::Except(_, operand) | Expr::Lookahead { operand, .. }) = filter else {
            return false;
        };
        let mut entered = vec![false; self.rules.len()];
        let mut pending = vec![&**operand];
        while let Some(expr) = pending.pop() {
            match expr {
                _ if std::ptr::eq(expr, filter) => return true,
                Expr::Rule(rule) if !std::mem::replace(&mut entered[*rule], true) => {
                    pending.extend(self.rules[*rule].bodies());
                }
                Expr::Sequence(_) | Expr::Separated { .. } | Expr::Field { .. } => {
                    let children = expr.children();
                    let empty = children.iter().take_while(|child| ends(child, false, nullable)).count();
                    pending.extend(children.into_iter().take(empty + 1));
                }
                _ => pending.extend(expr.children()),
            }
        }
        false
    }
}

/// Whether it reads only fields that come before it, and reads each of its own.
fn has_its_fields(expr: &Expr, fields: &[usize]) -> bool {
    let reads = |expr: &Expr| match expr {
        Expr::Same(name) | Expr::Take(name) | Expr::Counted(_, name) => Some(*name),
        _ => None,
    };
    match expr {
        Expr::Field { name, item, rest, .. } => {
            !fields.contains(name)
                && rest.descendants().into_iter().any(|it| reads(it) == Some(*name))
                && has_its_fields(item, fields)
                && has_its_fields(rest, &[fields, &[*name]].concat())
        }
        _ => {
            reads(expr).is_none_or(|name| fields.contains(&name))
                && expr.children().iter().all(|it| has_its_fields(it, fields))
        }
    }
}

fn ends(expr: &Expr, tokens: bool, rules: &[bool]) -> bool {
    match expr {
        Expr::Token(_) | Expr::Line { .. } => tokens,
        Expr::Same(_) | Expr::Take(_) | Expr::Counted(..) | Expr::After(_) => true,
        Expr::Field { item, rest, .. } => ends(item, tokens, rules) && ends(rest, tokens, rules),
        Expr::Rule(rule) => rules[*rule],
        Expr::Sequence(parts) => parts.iter().all(|part| ends(&part.expr, tokens, rules)),
        Expr::Choice(branches) => branches.iter().any(|branch| ends(&branch.expr, tokens, rules)),
        Expr::Repeat { min: 0, .. } | Expr::Separated { optional: true, .. } | Expr::Lookahead { .. } => true,
        Expr::Repeat { item, .. } | Expr::Separated { item, .. } => ends(item, tokens, rules),
        Expr::Longest(inner) | Expr::Text(inner) | Expr::Except(inner, _) => ends(inner, tokens, rules),
        Expr::Lazy(inner) | Expr::Tighter(inner) | Expr::Enclosed(inner) | Expr::Block(inner) => {
            ends(inner, tokens, rules)
        }
    }
}
