//! The macro's input as text, with a way back from each byte to its token.

use std::fmt::Write;
use std::ops::Range;

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};

use crate::rust::is_punct;

/// A token or a group, and the bytes that it was printed as.
pub(crate) struct Printed {
    pub bytes: Range<u32>,
    pub tree: TokenTree,
    pub inside: Vec<Printed>,
}

/// Appends `tokens` to `text`.
pub(crate) fn print(tokens: TokenStream, text: &mut String) -> Vec<Printed> {
    let mut printed = Vec::new();
    let mut tokens = tokens.into_iter().peekable();
    while let Some(tree) = tokens.next() {
        if is_suffix(text, &tree, tokens.peek()) {
            text.pop();
        }
        let start = text.len() as u32;
        let mut inside = Vec::new();
        if let TokenTree::Group(group) = &tree {
            let (open, close) = match group.delimiter() {
                Delimiter::Parenthesis => ("(", ")"),
                Delimiter::Bracket => ("[", "]"),
                Delimiter::Brace => ("{", "}"),
                Delimiter::None => ("", ""),
            };
            text.push_str(open);
            inside = print(group.stream(), text);
            text.truncate(text.trim_end().len().max(start as usize));
            text.push_str(close);
        } else {
            write!(text, "{tree}").expect("a string has room");
        }
        let bytes = start..text.len() as u32;
        if !matches!(&tree, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint) {
            text.push(' ');
        }
        printed.push(Printed { bytes, tree, inside });
    }
    printed
}

/// Whether `tree` is the `i` of `$literal i`, which is how a `macro_rules` has to write `"text"i`.
fn is_suffix(before: &str, tree: &TokenTree, next: Option<&TokenTree>) -> bool {
    (before.ends_with("\" ") || before.ends_with("\"# "))
        && matches!(tree, TokenTree::Ident(word) if word == "i" || word == "ai")
        && !next.is_some_and(|next| is_punct(next, ':'))
}

/// The span of the token or delimiter at `offset`, or else of the one before it.
pub(crate) fn span_at(tokens: &[Printed], offset: u32) -> Span {
    let started = tokens.partition_point(|token| token.bytes.start <= offset);
    let Some(Printed { bytes, tree, inside }) = tokens.get(started.saturating_sub(1)) else { return Span::call_site() };
    match tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => span_at(inside, offset),
        TokenTree::Group(group) if offset <= bytes.start => group.span_open(),
        TokenTree::Group(group) if offset + 1 >= bytes.end => group.span_close(),
        TokenTree::Group(_) => span_at(inside, offset),
        _ => tree.span(),
    }
}

/// The tokens that lie wholly within `bytes`.
pub(crate) fn tokens_in(tokens: &[Printed], bytes: Range<u32>) -> TokenStream {
    let first = tokens.partition_point(|token| token.bytes.end <= bytes.start);
    let overlapping = tokens[first..].iter().take_while(|token| token.bytes.start < bytes.end);
    let within = |token: &Printed| bytes.start <= token.bytes.start && token.bytes.end <= bytes.end;
    overlapping
        .map(|token| if within(token) { token.tree.clone().into() } else { tokens_in(&token.inside, bytes.clone()) })
        .collect()
}
