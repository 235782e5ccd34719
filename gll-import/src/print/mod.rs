//! Lays a grammar out as text to keep and edit.
//!
//! The layout is our own, since a general pretty-printer neither lines labels up nor knows of comments.

mod quote;
mod rule;
mod symbols;

use crate::model::{Attribute, Definition, Expr, Grammar, Item};
use quote::Input;
use symbols::{Binding, Layout};

pub use symbols::count;

pub fn grammar(grammar: &Grammar) -> String {
    let is_bytes = grammar.items.iter().any(|item| matches!(item.definition, Definition::ByteInput));
    let input = if is_bytes { Input::Bytes } else { Input::Text };
    let mut out = String::new();
    // One-line items of a kind stand together. All others have a blank line between them.
    let mut run = None;
    for item in &grammar.items {
        let text = text_of(item, input);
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

fn text_of(Item { comments, attributes, definition }: &Item, input: Input) -> String {
    let mut out = String::new();
    for line in comments.above.iter().flat_map(|comment| quote::comment(comment)) {
        out.push_str(&line);
        out.push('\n');
    }
    let write = |out: &mut String, opening: &str, symbols: &Expr, closing: &str| {
        out.push_str(opening);
        Layout::of(symbols, Binding::Choice, input).write(out);
        out.push_str(closing);
    };
    for attribute in attributes {
        match attribute {
            Attribute::Skip(skipped) => write(&mut out, "#[skip(", &Expr::Choice(skipped.clone()), ")]\n"),
            Attribute::Word => out.push_str("#[word]\n"),
            Attribute::Allow(warning) => out.push_str(&format!("#[allow(gll::{warning})]\n")),
        }
    }
    match definition {
        Definition::Remark => out.truncate(out.trim_end().len()),
        Definition::Verbatim(text) => out.push_str(text.trim_end()),
        Definition::Allow(warning) => out.push_str(&format!("#![allow(gll::{warning})]")),
        Definition::ByteInput => out.push_str("input [u8];"),
        Definition::CompetingTokens => out.push_str("competing tokens;"),
        Definition::OrderedRules => out.push_str("ordered rules;"),
        Definition::Skip(skipped) => write(&mut out, "skip = ", &Expr::Choice(skipped.clone()), ";"),
        Definition::Token(name, pattern) => write(&mut out, &format!("token {name} = "), pattern, ";"),
        Definition::Fragment(name, pattern) => write(&mut out, &format!("fragment {name} = "), pattern, ";"),
        Definition::Rule(rule) => rule::write(&mut out, rule, input),
    }
    rule::write_beside(&mut out, &comments.beside);
    out
}
