//! The Rust patterns that match another lexer's tokens.
//!
//! A pattern may be written for the token or for a reference to it, and binds by reference either way. Rust looks
//! through a reference for most patterns, but not for a constant or a string. So a pattern for the token stands in a
//! slice pattern, where it meets the token's own type.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::Type;

use super::aliases::UserType;
use crate::rust::is_punct;

/// An expression that tells whether `__token`, which is a reference, matches `pattern` and its guard.
pub(super) fn test(pattern: TokenStream, token: &UserType, rt: &TokenStream) -> TokenStream {
    let trees: Vec<_> = pattern.into_iter().collect();
    let guard = trees.iter().position(|tree| matches!(tree, TokenTree::Ident(word) if word == "if"));
    let (pattern, guard) = trees.split_at(guard.unwrap_or(trees.len()));
    let (mut tests, mut arms) = (Vec::new(), Vec::new());
    for choice in choices(pattern) {
        let written = quote!(#(#choice)*);
        if guard.is_empty() && is_constant(&choice) {
            tests.push(quote!(::core::matches!(*#rt::value::seen_as(&__token, || #written), #written)));
        } else if is_for_reference(&choice, &token.written) {
            arms.push(quote!((#written, _)));
        } else {
            arms.push(quote!((_, [#written])));
        }
    }
    if !arms.is_empty() || tests.is_empty() {
        tests.push(quote!(::core::matches!((__token, ::core::array::from_ref(__token)), #(#arms)|* #(#guard)*)));
    }
    quote!(#(#tests)||*)
}

/// The parts of `A | B`, also where a `macro_rules` has passed that on as one fragment.
fn choices(pattern: &[TokenTree]) -> Vec<Vec<TokenTree>> {
    let open = |choice: &[TokenTree]| match choice {
        [] => Vec::new(),
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            choices(&group.stream().into_iter().collect::<Vec<_>>())
        }
        _ => vec![choice.to_vec()],
    };
    pattern.split(|tree| is_punct(tree, '|')).flat_map(open).collect()
}

/// Whether `pattern` is a path such as `PLUS` or `Kind::PLUS`, whose type only rustc knows.
fn is_constant(pattern: &[TokenTree]) -> bool {
    let in_path = |tree: &TokenTree| matches!(tree, TokenTree::Ident(_)) || is_punct(tree, ':');
    let is_capitals = |name: String| name.starts_with(char::is_uppercase) && !name.contains(char::is_lowercase);
    let ends_a_path = |before: &[TokenTree]| before.last().is_none_or(|tree| is_punct(tree, ':'));
    matches!(pattern, [before @ .., name] if pattern.iter().all(in_path) && ends_a_path(before) && is_capitals(name.to_string()))
}

fn is_for_reference(pattern: &[TokenTree], token: &Type) -> bool {
    match pattern {
        [first, ..] if is_punct(first, '&') => true,
        [TokenTree::Ident(word), ..] if word == "ref" || word == "mut" => true,
        [TokenTree::Ident(_), at, bound @ ..] if is_punct(at, '@') => is_for_reference(bound, token),
        [.., bang, TokenTree::Group(_)] if is_punct(bang, '!') => true,
        // `b"ab"` is a reference to an array.
        [TokenTree::Literal(bytes)] => bytes.to_string().starts_with('b') && !is_reference(token),
        [TokenTree::Group(group)] if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None) => {
            let inside: Vec<_> = group.stream().into_iter().collect();
            let is_tuple = inside.iter().any(|tree| is_punct(tree, ','));
            !is_tuple && choices(&inside).iter().any(|choice| is_for_reference(choice, token))
        }
        _ => false,
    }
}

fn is_reference(token: &Type) -> bool {
    match token {
        Type::Group(group) => is_reference(&group.elem),
        _ => matches!(token, Type::Reference(_)),
    }
}
