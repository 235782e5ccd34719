//! A production once it has been read, and the item that it becomes.

use crate::model::{Alternative, Comments, Definition, Expr, Item, Rule};
use crate::report::Place;

pub struct Production {
    pub name: String,
    pub spelling: String,
    /// Where its name is.
    pub place: Place,
    /// As `[28a]`.
    pub number: Option<String>,
    /// The comments before it that stand apart.
    pub remarks: Vec<Item>,
    pub above: Vec<String>,
    pub alternatives: Vec<Alternative>,
    /// Whether it comes after the line that says that terminals follow.
    pub is_past_divider: bool,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Rule,
    Token,
    Fragment,
}

impl Production {
    pub fn body(&self) -> Expr {
        Expr::choice(self.alternatives.iter().map(|alternative| alternative.body.clone()))
    }

    /// Every symbol in it, at any depth.
    pub fn symbols(&self) -> impl Iterator<Item = &Expr> {
        let mut stack: Vec<_> = self.alternatives.iter().map(|alternative| &alternative.body).collect();
        std::iter::from_fn(move || stack.pop().inspect(|symbol| stack.extend(symbol.children())))
    }

    /// The names that it uses.
    pub fn uses(&self) -> impl Iterator<Item = &str> {
        self.symbols().filter_map(|symbol| if let Expr::Name(name) = symbol { Some(name.as_str()) } else { None })
    }

    /// Replaces each symbol, inner ones first.
    pub fn rewrite(&mut self, change: &mut dyn FnMut(Expr) -> Expr) {
        for alternative in &mut self.alternatives {
            alternative.body = rewrite(std::mem::replace(&mut alternative.body, Expr::EMPTY), change);
        }
    }

    pub fn into_items(self) -> impl Iterator<Item = Item> {
        let mut comments = Comments { above: self.above.clone(), beside: Vec::new() };
        let inner = || self.alternatives.iter().map(|alternative| &alternative.comments);
        if inner().all(Comments::is_empty) { &mut comments.beside } else { &mut comments.above }
            .extend(self.number.clone());
        if self.role != Role::Rule {
            comments.beside.extend(inner().flat_map(|it| it.above.iter().chain(&it.beside).cloned()));
        }
        let body = self.body();
        let definition = match self.role {
            Role::Token => Definition::Token(self.name, body),
            Role::Fragment => Definition::Fragment(self.name, body),
            Role::Rule => Definition::Rule(Rule::new(self.name, &self.spelling, self.alternatives)),
        };
        self.remarks.into_iter().chain([Item { comments, ..definition.into() }])
    }
}

fn rewrite(symbol: Expr, change: &mut dyn FnMut(Expr) -> Expr) -> Expr {
    let rebuilt = match symbol {
        Expr::Sequence(parts) => Expr::sequence(parts.into_iter().map(|part| rewrite(part, change))),
        Expr::Choice(branches) => Expr::choice(branches.into_iter().map(|branch| rewrite(branch, change))),
        Expr::Repeat { item, min, max } => rewrite(*item, change).repeat(min, max),
        Expr::Except(kept, refused) => rewrite(*kept, change).except(rewrite(*refused, change)),
        other => other,
    };
    change(rebuilt)
}
