//! The two conditions that the notation puts on a grammar. A sound grammar must compile.

use crate::grammar::{Expr, Grammar};

impl Grammar {
    /// Whether every rule has a base case, and no filter depends on itself at one position.
    pub(crate) fn is_sound(&self) -> bool {
        let productive = self.rules_that_end(true);
        let nullable = self.rules_that_end(false);
        productive.iter().all(|&it| it) && !self.exprs().iter().any(|expr| self.depends_on_itself(expr, &nullable))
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
                Expr::Sequence(_) | Expr::Separated { .. } => {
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

fn ends(expr: &Expr, tokens: bool, rules: &[bool]) -> bool {
    match expr {
        Expr::Token(_) => tokens,
        Expr::Rule(rule) => rules[*rule],
        Expr::Sequence(parts) => parts.iter().all(|part| ends(&part.expr, tokens, rules)),
        Expr::Choice(branches) => branches.iter().any(|branch| ends(&branch.expr, tokens, rules)),
        Expr::Repeat { min: 0, .. } | Expr::Separated { optional: true, .. } | Expr::Lookahead { .. } => true,
        Expr::Repeat { item, .. } | Expr::Separated { item, .. } => ends(item, tokens, rules),
        Expr::Longest(inner) | Expr::Text(inner) | Expr::Except(inner, _) => ends(inner, tokens, rules),
    }
}
