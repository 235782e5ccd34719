//! Writes symbols, with the parentheses that they need, and breaks those that are too long for a line.

use super::quote;
use crate::model::{Expr, Function};

/// The column that lines try to end by.
pub const WIDTH: usize = 110;

/// How tightly a form binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    Choice,
    Sequence,
    Field,
    Lookahead,
    Except,
    Separated,
    Repeat,
    Atom,
}

/// Symbols as text, before it is known where the lines break.
pub enum Layout {
    Text(String),
    /// Parts with no break between them.
    Joined(Vec<Layout>),
    /// Parts with spaces between them, as many to a line as fit.
    Words(Vec<Layout>),
    /// Parts with `|` between them.
    Branches(Vec<Layout>),
}

impl Layout {
    /// `expr`, in a place that needs it to bind at least as tightly as `least`.
    pub fn of(expr: &Expr, least: Binding) -> Self {
        let of = Self::of;
        let text = |text: &str| Self::Text(text.to_owned());
        let (binding, layout) = match expr {
            Expr::Name(name) => (Binding::Atom, text(name)),
            Expr::Any => (Binding::Atom, text("any")),
            Expr::Literal(literal, _) if literal.is_empty() => (Binding::Atom, text("()")),
            Expr::Literal(literal, case) => (Binding::Atom, Self::Text(quote::literal(literal, *case))),
            Expr::Regex(regex) => (Binding::Atom, Self::Text(quote::regex(regex))),
            Expr::Sequence(all) if all.is_empty() => (Binding::Atom, text("()")),
            Expr::Sequence(all) | Expr::Choice(all) if all.len() == 1 => {
                return of(&all[0], least);
            }
            Expr::Sequence(parts) => {
                (Binding::Sequence, Self::Words(parts.iter().map(|part| of(part, Binding::Field)).collect()))
            }
            Expr::Choice(branches) => {
                (Binding::Choice, Self::Branches(branches.iter().map(|it| of(it, Binding::Sequence)).collect()))
            }
            Expr::Repeat { item, min, max } => {
                (Binding::Repeat, Self::Joined(vec![of(item, Binding::Atom), Self::Text(count(*min, *max))]))
            }
            Expr::Separated { item, separator, may_be_empty } => {
                let sign = text(if *may_be_empty { " ** " } else { " ++ " });
                (Binding::Separated, Self::Joined(vec![of(item, Binding::Atom), sign, of(separator, Binding::Atom)]))
            }
            Expr::Except(kept, excluded) => {
                let parts = vec![of(kept, Binding::Repeat), text(" - "), of(excluded, Binding::Repeat)];
                (Binding::Except, Self::Joined(parts))
            }
            Expr::FollowedBy(next) => (Binding::Lookahead, Self::Joined(vec![text("&"), of(next, Binding::Repeat)])),
            Expr::NotFollowedBy(next) => (Binding::Lookahead, Self::Joined(vec![text("!"), of(next, Binding::Repeat)])),
            Expr::Field(name, value) => {
                (Binding::Field, Self::Joined(vec![text(name), text(":"), of(value, Binding::Separated)]))
            }
            Expr::Call(function, argument) => {
                (Binding::Atom, Self::Joined(vec![text(opening(*function)), of(argument, Binding::Choice), text(")")]))
            }
        };
        if binding < least { Self::Joined(vec![text("("), layout, text(")")]) } else { layout }
    }

    /// Its columns on one line.
    pub fn width(&self) -> usize {
        let total =
            |parts: &[Self], gap: usize| parts.iter().map(|part| part.width() + gap).sum::<usize>().saturating_sub(gap);
        match self {
            Self::Text(text) => text.chars().count(),
            Self::Joined(parts) => total(parts, 0),
            Self::Words(parts) => total(parts, " ".len()),
            Self::Branches(parts) => total(parts, " | ".len()),
        }
    }

    /// Writes it at the end of `out`. Further lines line up under the first.
    pub fn write(&self, out: &mut String) {
        let start = column(out);
        match self {
            Self::Text(text) => out.push_str(text),
            Self::Joined(parts) => parts.iter().for_each(|part| part.write(out)),
            Self::Words(words) => fill(out, words, "", start + 2, false),
            Self::Branches(branches) => {
                // Branches of one symbol read well as a list. Longer ones need a line each.
                let is_tall = start + self.width() > WIDTH && branches.iter().any(|it| matches!(it, Self::Words(_)));
                let indent = start.saturating_sub(if out.ends_with('(') { 1 } else { 2 });
                fill(out, branches, "| ", indent, is_tall);
            }
        }
    }
}

/// Writes `parts` with `sign` between them, and starts a line at `indent` for one that does not fit, or for each.
fn fill(out: &mut String, parts: &[Layout], sign: &str, indent: usize, breaks_all: bool) {
    for (index, part) in parts.iter().enumerate() {
        if index > 0 {
            let overflows = column(out) + 1 + sign.len() + part.width() > WIDTH && column(out) > indent;
            if breaks_all || overflows {
                new_line(out, indent)
            } else {
                out.push(' ')
            }
            out.push_str(sign);
        }
        part.write(out);
    }
}

pub fn column(out: &str) -> usize {
    out.chars().rev().take_while(|&c| c != '\n').count()
}

pub fn new_line(out: &mut String, indent: usize) {
    out.push('\n');
    out.push_str(&" ".repeat(indent));
}

/// The sign of a repetition, which is the same in a regex.
pub fn count(min: u32, max: Option<u32>) -> String {
    match (min, max) {
        (0, Some(1)) => "?".to_owned(),
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if min == max => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}

fn opening(function: Function) -> &'static str {
    match function {
        Function::Enclosed => "enclosed(",
        Function::Lazy => "lazy(",
        Function::Tighter => "tighter(",
    }
}
