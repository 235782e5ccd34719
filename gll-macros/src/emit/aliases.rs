//! The user's own types: each `-> Type`, and another lexer's token.
//!
//! Each is written out once, in an alias, so that a mistake in it is one error.

use std::ops::Index;

use gll_compiler::collections::IndexMap;
use gll_compiler::grammar::{Code, Grammar, InputKind};
use gll_compiler::{Diagnostic, Location};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Type;

use super::Emitter;
use crate::origin::Origin;
use crate::rust::{name_lifetimes, parse_type};

/// The types that are written in a grammar.
pub(crate) struct UserTypes(IndexMap<Location, UserType>);

pub(crate) struct UserType {
    /// With `'a` for each lifetime that it has or elides.
    pub written: Type,
    /// Whether it mentions `'a`.
    pub borrows: bool,
}

impl UserTypes {
    pub fn new(grammar: &Grammar, origin: &Origin, mistakes: &mut Vec<Diagnostic>) -> Self {
        let read = |code: Code| {
            let mut written = parse_type(origin.code(code)).unwrap_or_else(|error| {
                mistakes.push(Diagnostic::new(code.0, format!("this is not a Rust type: {error}")));
                // The module of a grammar's errors has every name, and rustc accepts every use of one.
                let mistakes = origin.mistakes_module();
                syn::parse_quote!(#mistakes::Unknown)
            });
            let borrows = name_lifetimes(&mut written);
            (code.0, UserType { written, borrows })
        };
        let token = if let InputKind::Tokens(token) = grammar.input { Some(token) } else { None };
        Self(grammar.rules.iter().filter_map(|rule| rule.result).chain(token).map(read).collect())
    }
}

impl Index<Code> for UserTypes {
    type Output = UserType;

    fn index(&self, code: Code) -> &UserType {
        &self.0[&code.0]
    }
}

impl Emitter<'_> {
    pub(super) fn aliases(&self) -> TokenStream {
        let alias = |(&location, UserType { written, .. }): (&Location, &UserType)| {
            let name = self.alias_name(Code(location));
            quote!(type #name<'a> = #written;)
        };
        self.types.0.iter().map(alias).collect()
    }

    /// A type from the grammar. It mentions `'a` if it has or elides a lifetime.
    pub(super) fn user_type(&self, code: Code) -> TokenStream {
        self.user_type_for(code, &quote!('a))
    }

    /// The same with another lifetime, which only hidden code has.
    pub(super) fn user_type_for(&self, code: Code, lifetime: &TokenStream) -> TokenStream {
        let UserType { written, borrows } = &self.types[code];
        if !self.is_hidden {
            return written.to_token_stream();
        }
        let name = self.alias_name(code);
        if *borrows {
            quote_spanned!(name.span()=> #name<#lifetime>)
        } else {
            quote_spanned!(name.span()=> #name<'static>)
        }
    }

    fn alias_name(&self, Code(location): Code) -> Ident {
        format_ident!("__Type{}x{}", location.file.0, location.start, span = self.origin.span(location))
    }
}
