//! The lifetimes in a type from a grammar.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{BoundLifetimes, GenericParam, Lifetime, Macro, ParenthesizedGenericArguments, Token, TraitBound, Type};
use syn::{TypeFnPtr, TypeReference};

use super::is_punct;

/// Writes `'a` for each lifetime that `written` takes from outside, elided or not, and tells whether there is one.
pub(crate) fn name_lifetimes(written: &mut Type) -> bool {
    let mut namer = Namer::default();
    namer.visit_type_mut(written);
    namer.borrows
}

#[derive(Default)]
struct Namer {
    /// By the `for<…>`s around the place.
    bound: Vec<Ident>,
    /// Whether the place is in a function's signature, whose elided lifetimes are its own.
    in_signature: bool,
    borrows: bool,
}

impl Namer {
    fn binding(&mut self, names: Vec<Ident>, visit: impl FnOnce(&mut Self)) {
        let outer = self.bound.len();
        self.bound.extend(names);
        visit(self);
        self.bound.truncate(outer);
    }

    fn signature(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.in_signature, true);
        visit(self);
        self.in_signature = outer;
    }
}

impl VisitMut for Namer {
    fn visit_lifetime_mut(&mut self, Lifetime { ident: name, .. }: &mut Lifetime) {
        if self.bound.contains(name) {
            // The type will stand where an `'a` is declared already.
            if name == "a" {
                *name = format_ident!("__a", span = name.span());
            }
        } else if name != "static" && !(name == "_" && self.in_signature) {
            *name = Ident::new("a", name.span());
            self.borrows = true;
        }
    }

    fn visit_type_reference_mut(&mut self, reference: &mut TypeReference) {
        if reference.lifetime.is_none() && !self.in_signature {
            reference.lifetime = Some(Lifetime::new("'a", reference.and_token.span));
            self.borrows = true;
            return self.visit_type_mut(&mut reference.elem);
        }
        visit_mut::visit_type_reference_mut(self, reference);
    }

    fn visit_type_fn_ptr_mut(&mut self, function: &mut TypeFnPtr) {
        self.binding(names(&function.lifetimes), |namer| {
            namer.signature(|namer| visit_mut::visit_type_fn_ptr_mut(namer, function));
        });
    }

    fn visit_trait_bound_mut(&mut self, bound: &mut TraitBound) {
        self.binding(names(&bound.lifetimes), |namer| visit_mut::visit_trait_bound_mut(namer, bound));
    }

    fn visit_parenthesized_generic_arguments_mut(&mut self, arguments: &mut ParenthesizedGenericArguments) {
        self.signature(|namer| visit_mut::visit_parenthesized_generic_arguments_mut(namer, arguments));
    }

    /// Arguments that look like types are taken for types.
    fn visit_macro_mut(&mut self, call: &mut Macro) {
        match Punctuated::<Type, Token![,]>::parse_terminated.parse2(call.tokens.clone()) {
            Ok(mut types) => {
                types.iter_mut().for_each(|argument| self.visit_type_mut(argument));
                call.tokens = types.into_token_stream();
            }
            Err(_) => self.borrows |= mentions_a(call.tokens.clone()),
        }
    }
}

fn names(binder: &Option<BoundLifetimes>) -> Vec<Ident> {
    let name = |parameter: &GenericParam| match parameter {
        GenericParam::Lifetime(parameter) => Some(parameter.lifetime.ident.clone()),
        _ => None,
    };
    binder.iter().flat_map(|binder| &binder.lifetimes).filter_map(name).collect()
}

fn mentions_a(tokens: TokenStream) -> bool {
    let trees: Vec<_> = tokens.into_iter().collect();
    trees.iter().enumerate().any(|(index, tree)| match tree {
        TokenTree::Ident(name) => name == "a" && trees[..index].last().is_some_and(|last| is_punct(last, '\'')),
        TokenTree::Group(group) => mentions_a(group.stream()),
        _ => false,
    })
}
