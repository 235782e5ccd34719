//! The user's own types: each `-> Type`, and another lexer's token.
//!
//! Each is written out once, in an alias, so that a mistake in it is one error.

use gll_compiler::grammar::{Code, InputKind};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

use super::Emitter;

impl Emitter<'_> {
    pub(super) fn aliases(&self) -> TokenStream {
        let token = if let InputKind::Tokens(token) = self.grammar.input { Some(token) } else { None };
        let alias = |code| {
            let (name, written) = (self.alias_name(code), name_lifetimes(self.origin.code(code)));
            quote!(type #name<'a> = #written;)
        };
        self.grammar.rules.iter().filter_map(|rule| rule.result).chain(token).map(alias).collect()
    }

    /// A type from the grammar. It mentions `'a` if it has or elides a lifetime.
    pub(super) fn user_type(&self, code: Code) -> TokenStream {
        let written = name_lifetimes(self.origin.code(code));
        if !self.is_hidden {
            return written;
        }
        let name = self.alias_name(code);
        match mentions_lifetime(written) {
            true => quote_spanned!(name.span()=> #name<'a>),
            false => quote_spanned!(name.span()=> #name<'static>),
        }
    }

    fn alias_name(&self, Code(location): Code) -> Ident {
        format_ident!("__Type{}x{}", location.file.0, location.start, span = self.origin.span(location))
    }
}

fn is_punct(tree: Option<&TokenTree>, char: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == char)
}

fn name_lifetimes(tokens: TokenStream) -> TokenStream {
    let trees: Vec<_> = tokens.into_iter().collect();
    // A function type's lifetimes are its own.
    let mut signature_end = 0;
    let name_one = |(index, tree): (usize, &TokenTree)| match tree {
        _ if index < signature_end => tree.clone().into(),
        TokenTree::Ident(name) if ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|word| name == word) => {
            signature_end = index + type_length(&trees[index..]);
            tree.clone().into()
        }
        TokenTree::Ident(name) if name == "_" && is_punct(trees[..index].last(), '\'') => {
            quote_spanned!(name.span()=> a)
        }
        TokenTree::Punct(and) if and.as_char() == '&' && !is_punct(trees.get(index + 1), '\'') => {
            quote_spanned!(and.span()=> &'a)
        }
        TokenTree::Group(group) => {
            let mut named = Group::new(group.delimiter(), name_lifetimes(group.stream()));
            named.set_span(group.span());
            TokenTree::from(named).into()
        }
        _ => tree.clone().into(),
    };
    trees.iter().enumerate().map(name_one).collect()
}

/// How many of `trees` make up the type that they begin with.
fn type_length(trees: &[TokenTree]) -> usize {
    let mut depth = 0;
    for (index, tree) in trees.iter().enumerate() {
        let TokenTree::Punct(punct) = tree else { continue };
        match punct.as_char() {
            '>' if is_punct(trees[..index].last(), '-') => {}
            '>' | ',' | '+' if depth == 0 => return index,
            '>' => depth -= 1,
            '<' => depth += 1,
            _ => {}
        }
    }
    trees.len()
}

pub(super) fn mentions_lifetime(tokens: TokenStream) -> bool {
    let trees: Vec<_> = tokens.into_iter().collect();
    trees.iter().enumerate().any(|(index, tree)| match tree {
        TokenTree::Ident(name) => name == "a" && is_punct(trees[..index].last(), '\''),
        TokenTree::Group(group) => mentions_lifetime(group.stream()),
        _ => false,
    })
}

/// The tokens with `'lifetime` for `'a`.
pub(super) fn with_lifetime(tokens: TokenStream, lifetime: &str) -> TokenStream {
    let trees: Vec<_> = tokens.into_iter().collect();
    let replace = |(index, tree): (usize, &TokenTree)| match tree {
        TokenTree::Ident(name) if name == "a" && is_punct(trees[..index].last(), '\'') => {
            Ident::new(lifetime, name.span()).into()
        }
        TokenTree::Group(group) => Group::new(group.delimiter(), with_lifetime(group.stream(), lifetime)).into(),
        _ => tree.clone(),
    };
    trees.iter().enumerate().map(replace).collect()
}
