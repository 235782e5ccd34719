//! A parser rule before it has levels, and what can be found out about all of them together.

use std::collections::{HashMap, HashSet};

use crate::antlr::symbols::{has_path, names_in};
use crate::model::{Alternative, Associativity, Expr};
use crate::report::Place;

pub struct Draft {
    pub name: String,
    pub place: Place,
    pub alternatives: Vec<(Role, Alternative)>,
}

/// What an alternative is to ANTLR, if its rule is left-recursive.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Primary,
    Prefix,
    Suffix,
    Binary(Associativity),
}

impl Draft {
    pub fn bodies(&self) -> impl Iterator<Item = &Expr> {
        self.alternatives.iter().map(|(_, alternative)| &alternative.body)
    }
}

/// The least set of rules such that a rule is in it if one of its alternatives passes `test`, given the set.
pub fn closure(drafts: &[Draft], test: impl Fn(&Expr, &HashSet<String>) -> bool) -> HashSet<String> {
    let mut users: HashMap<&str, Vec<&Draft>> = HashMap::new();
    for draft in drafts {
        let used: HashSet<_> = draft.bodies().flat_map(names_in).collect();
        used.into_iter().for_each(|name| users.entry(name).or_default().push(draft));
    }
    let (mut found, mut pending) = (HashSet::new(), Vec::from_iter(drafts));
    while let Some(draft) = pending.pop() {
        if !found.contains(&draft.name) && draft.bodies().any(|body| test(body, &found)) {
            found.insert(draft.name.clone());
            pending.extend(users.get(draft.name.as_str()).into_iter().flatten());
        }
    }
    found
}

/// The rules that can match the empty text.
pub struct Empties {
    rules: HashSet<String>,
    is_at_end: bool,
}

impl Empties {
    pub fn anywhere(drafts: &[Draft]) -> Self {
        Self::new(drafts, false)
    }

    /// At the end of the input, where `EOF` matches.
    pub fn at_end(drafts: &[Draft]) -> Self {
        Self::new(drafts, true)
    }

    pub fn has(&self, expr: &Expr) -> bool {
        can_be_empty(expr, &self.rules, self.is_at_end)
    }

    fn new(drafts: &[Draft], is_at_end: bool) -> Self {
        Self { rules: closure(drafts, |body, rules| can_be_empty(body, rules, is_at_end)), is_at_end }
    }
}

fn can_be_empty(expr: &Expr, rules: &HashSet<String>, is_at_end: bool) -> bool {
    has_path(expr, &|leaf| match leaf {
        Expr::Name(name) => rules.contains(name),
        _ => is_at_end && matches!(leaf, Expr::NotFollowedBy(_)),
    })
}
