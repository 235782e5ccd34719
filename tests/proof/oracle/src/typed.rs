//! A grammar with labels and fields, so that each of its values spells out the tree that it was built from.

use std::fmt::{self, Display, Formatter};

use crate::grammar::{Expr, Grammar};
use crate::print::{Operand, join, repetition};
use crate::token::Token;

/// How a grammar makes its values. `Debug` shows each node as its label, its fields and then its span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Values {
    /// Generated types, with a field for all but literals.
    Types,
    /// Actions that hand all their symbols to `Shown::new(label, &fields, span)`.
    Actions,
}

/// Displays as the grammar with these values.
pub struct Typed<'a>(pub &'a Grammar, pub Values);

impl Display for Typed<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.write(f, Some(self.1))
    }
}

impl Values {
    pub(crate) fn alternative(self, body: &Expr, label: &str) -> String {
        let symbols = self.inside(body);
        match self {
            Self::Types => format!("{symbols} => {label}"),
            Self::Actions => {
                let parts =
                    if matches!(body, Expr::Sequence(_) | Expr::Choice(_)) { body.children() } else { vec![body] };
                let kept = parts.into_iter().enumerate().filter(|(_, part)| self.keeps(part));
                let fields: String = kept.map(|(index, _)| format!("f{index},")).collect();
                format!("{symbols} => {label} {{ Shown::new({label:?}, &({fields}), span) }}")
            }
        }
    }

    /// The symbol, with a field for each of its parts.
    fn inside(self, expr: &Expr) -> String {
        match expr {
            Expr::Token(_) | Expr::Rule(_) | Expr::Text(_) if self.keeps(expr) => format!("f0:{expr}"),
            Expr::Sequence(parts) if !parts.is_empty() => {
                let parts = parts.iter().enumerate().map(|(index, part)| {
                    format!("{} {} ", if part.glued { "~" } else { "" }, self.field(index, &part.expr))
                });
                parts.collect()
            }
            Expr::Choice(branches) => format!("({})", join(branches, |index, branch| self.field(index, branch))),
            Expr::Repeat { item, min, max } => format!("({}){}", self.field(0, item), repetition(*min, *max)),
            Expr::Separated { item, separator, optional } => {
                format!("({}) {} {}", self.field(0, item), if *optional { "**" } else { "++" }, Operand(separator))
            }
            Expr::Longest(inner) => format!("longest({})", self.field(0, inner)),
            Expr::Except(kept, unless) => format!("({}) - {}", self.field(0, kept), Operand(unless)),
            _ => expr.to_string(),
        }
    }

    fn field(self, index: usize, expr: &Expr) -> String {
        match expr {
            _ if !self.keeps(expr) => Operand(expr).to_string(),
            Expr::Token(_) | Expr::Rule(_) | Expr::Text(_) => format!("f{index}:{expr}"),
            _ => format!("f{index}:({})", self.inside(expr)),
        }
    }

    /// Whether the symbol holds anything for a field.
    fn keeps(self, expr: &Expr) -> bool {
        match expr {
            Expr::Token(Token::Literal(_) | Token::AnyCase(_)) => self == Self::Actions,
            Expr::Token(_) | Expr::Rule(_) => true,
            Expr::Lookahead { .. } => false,
            Expr::Separated { item: kept, .. } | Expr::Except(kept, _) => self.keeps(kept),
            _ => expr.children().into_iter().any(|child| self.keeps(child)),
        }
    }
}
