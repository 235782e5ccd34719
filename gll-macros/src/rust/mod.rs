//! Rust's own syntax and scoping, as both macros need them.

mod lifetimes;
mod parse;

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;

pub(crate) use lifetimes::name_lifetimes;
pub(crate) use parse::{parse_item, parse_type};

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false final fn \
    for gen if impl in let loop macro match mod move mut override priv pub ref return static struct trait true try type \
    typeof unsafe unsized use virtual where while yield";

/// `word` as a name. A keyword becomes raw, or gets a `_` if it cannot.
pub(crate) fn identifier(word: &str, span: Span) -> Ident {
    match word {
        "self" | "Self" | "super" | "crate" | "_" => Ident::new(&format!("{word}_"), span),
        _ if word.starts_with(char::is_lowercase) && KEYWORDS.split(' ').any(|keyword| keyword == word) => {
            Ident::new_raw(word, span)
        }
        _ => Ident::new(word, span),
    }
}

/// Items that let variables in their block have these names.
///
/// No span keeps a variable from clashing with a `static`, `const` or unit struct in scope. But a function can hide
/// those, and a variable can hide a function.
pub(crate) fn free(names: impl IntoIterator<Item = Ident>) -> TokenStream {
    names.into_iter().map(|name| quote!(fn #name() {})).collect()
}

/// A span that errors show at `span`, and that lints pass over as the macro's own.
pub(crate) fn unlinted(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// Gives every token the same span.
pub(crate) fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let respan_one = |mut tree: TokenTree| {
        if let TokenTree::Group(group) = &tree {
            tree = Group::new(group.delimiter(), respan(group.stream(), span)).into();
        }
        tree.set_span(span);
        tree
    };
    tokens.into_iter().map(respan_one).collect()
}

pub(crate) fn is_punct(tree: &TokenTree, char: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == char)
}
