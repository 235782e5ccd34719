//! Lays a grammar out as text to keep and edit.
//!
//! The layout is our own, since a general pretty-printer neither lines labels up nor knows of comments.

mod quote;
mod rule;
mod symbols;

use crate::model::{Definition, Expr, Grammar, Item};
use symbols::{Binding, Layout};

pub use symbols::count;

pub fn grammar(grammar: &Grammar) -> String {
    let mut out = String::new();
    // One-line items of a kind stand together. All others have a blank line between them.
    let mut run = None;
    for item in &grammar.items {
        let text = text_of(item);
        if text.is_empty() {
            continue;
        }
        let is_one_line = !text.contains('\n') && !matches!(item.definition, Definition::Remark);
        let kind = is_one_line.then(|| std::mem::discriminant(&item.definition));
        if !out.is_empty() && (kind.is_none() || kind != run) {
            out.push('\n');
        }
        out.push_str(&text);
        out.push('\n');
        run = kind;
    }
    out
}

fn text_of(Item { comments, definition }: &Item) -> String {
    let mut out = String::new();
    for line in comments.above.iter().flat_map(|comment| quote::comment(comment)) {
        out.push_str(&line);
        out.push('\n');
    }
    let write = |out: &mut String, opening: &str, symbols: &Expr| {
        out.push_str(opening);
        Layout::of(symbols, Binding::Choice).write(out);
        out.push(';');
    };
    match definition {
        Definition::Remark => out.truncate(out.trim_end().len()),
        Definition::Verbatim(text) => out.push_str(text.trim_end()),
        Definition::CompetingTokens => out.push_str("competing tokens;"),
        Definition::OrderedRules => out.push_str("ordered rules;"),
        Definition::Skip(skipped) => write(&mut out, "skip = ", &Expr::Choice(skipped.clone())),
        Definition::Token(name, pattern) => write(&mut out, &format!("token {name} = "), pattern),
        Definition::Fragment(name, pattern) => write(&mut out, &format!("fragment {name} = "), pattern),
        Definition::Rule(rule) => rule::write(&mut out, rule),
    }
    rule::write_beside(&mut out, &comments.beside);
    out
}
