//! `--typed`: the labels and fields that give every rule a generated type, with nothing of the input left out.

mod fields;
mod groups;
mod labels;

use std::collections::HashSet;

use crate::model::{Definition, Expr, Grammar, Item, Rule};

pub fn add_types(grammar: &mut Grammar) {
    let mut kinds = Kinds::of(grammar);
    let mut pending: Vec<_> = grammar.items.drain(..).rev().collect();
    while let Some(mut item) = pending.pop() {
        if let Definition::Rule(rule) = &mut item.definition {
            // These come next, so they stand below the rule that they were taken from.
            let taken_out = groups::reshape(rule, &mut kinds);
            pending.extend(taken_out.into_iter().rev().map(|rule| Item::from(Definition::Rule(rule))));
            labels::add(rule);
            bodies(rule).for_each(|body| fields::add(body, &kinds));
        }
        grammar.items.push(item);
    }
    let first = grammar.items.iter().take_while(|item| matches!(item.definition, Definition::Remark)).count();
    grammar.items.insert(first, Definition::Verbatim("#![derive(Debug)]".to_owned()).into());
}

/// What the grammar's names stand for.
#[derive(Default)]
struct Kinds {
    rules: HashSet<String>,
    /// The tokens that are one literal, such as `COMMA`.
    fixed: HashSet<String>,
    /// Every name that is, or in a token file may be, defined.
    taken: HashSet<String>,
}

impl Kinds {
    fn of(grammar: &Grammar) -> Self {
        let mut kinds = Self::default();
        for item in &grammar.items {
            match &item.definition {
                Definition::Rule(rule) => _ = kinds.rules.insert(rule.name.clone()),
                Definition::Token(name, Expr::Literal(..)) => _ = kinds.fixed.insert(name.clone()),
                Definition::Token(name, _) | Definition::Fragment(name, _) => _ = kinds.taken.insert(name.clone()),
                Definition::Verbatim(text) => {
                    kinds.taken.extend(text.split(|c| !unicode_ident::is_xid_continue(c)).map(str::to_owned));
                }
                _ => {}
            }
        }
        kinds.taken.extend(kinds.rules.iter().chain(&kinds.fixed).cloned());
        kinds
    }

    /// Whether `expr` always matches the same tokens, so that a value would tell nothing.
    fn is_fixed(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Name(name) => self.fixed.contains(name),
            Expr::Literal(..) | Expr::FollowedBy(_) | Expr::NotFollowedBy(_) => true,
            Expr::Sequence(parts) => parts.iter().all(|part| self.is_fixed(part)),
            _ => false,
        }
    }

    /// Whether `expr` matches one token, so that its value is a text.
    fn is_token(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Name(name) => !self.rules.contains(name),
            Expr::Literal(text, _) => !text.is_empty(),
            Expr::Regex(_) | Expr::Any => true,
            Expr::Except(kept, _) => self.is_token(kept),
            _ => false,
        }
    }
}

fn bodies(rule: &mut Rule) -> impl Iterator<Item = &mut Expr> {
    rule.levels.iter_mut().flat_map(|level| &mut level.alternatives).map(|alternative| &mut alternative.body)
}

/// The symbols directly inside that can give a value: not those of a separator or a filter.
fn valued(expr: &mut Expr) -> &mut [Expr] {
    match expr {
        Expr::Sequence(all) | Expr::Choice(all) => all,
        Expr::Repeat { item: only, .. }
        | Expr::Separated { item: only, .. }
        | Expr::Except(only, _)
        | Expr::Field(_, only)
        | Expr::Call(_, only) => std::slice::from_mut(only),
        _ => &mut [],
    }
}

fn takes_text(expr: &Expr) -> bool {
    match expr {
        Expr::Name(_) | Expr::Regex(_) | Expr::Any => true,
        Expr::Literal(text, _) => !text.is_empty(),
        Expr::FollowedBy(_) | Expr::NotFollowedBy(_) | Expr::Repeat { max: Some(0), .. } => false,
        Expr::Except(kept, _) => takes_text(kept),
        _ => expr.children().into_iter().any(takes_text),
    }
}

/// Takes the first that is free of `wish`, and then `wish` with `joint` and a number.
fn numbered(wish: &str, joint: &str, taken: &mut HashSet<String>) -> String {
    let (mut name, mut number) = (wish.to_owned(), 1);
    while !taken.insert(name.clone()) {
        number += 1;
        name = format!("{wish}{joint}{number}");
    }
    name
}
