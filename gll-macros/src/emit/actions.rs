//! Each action as a function of its own, so that it sees its fields and nothing of the builder.

use gll_compiler::grammar::Action;
use gll_runtime::ids::RuleId;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;

use super::Emitter;
use super::spell::Holder;
use crate::rust::free;
use gll_compiler::values::{Field, Make, mentions_variable};

impl Emitter<'_> {
    pub(super) fn actions(&self, rule: RuleId) -> TokenStream {
        let alternatives = self.values.rules[rule.index()].alternatives.iter().enumerate();
        alternatives
            .filter_map(|(place, alt)| match &alt.make {
                Make::Action(action) => {
                    let (lints, function) =
                        (self.lints(rule, place), self.action(rule, place, action, &alt.read.fields));
                    Some(quote!(#lints #function))
                }
                _ => None,
            })
            .collect()
    }

    /// The `#[allow]`s on an alternative, its rule and the grammar.
    fn lints(&self, rule: RuleId, place: usize) -> TokenStream {
        let rule = &self.grammar.rules[rule.index()];
        let attributes =
            self.grammar.attributes.iter().chain(&rule.attributes).chain(&rule.alternatives[place].attributes);
        self.attributes(attributes.filter(|attribute| self.is_called(attribute, "allow")))
    }

    fn action(&self, rule: RuleId, place: usize, action: &Action, fields: &[Field]) -> TokenStream {
        let rt = self.rt;
        let (name, block, at) =
            (action_name(rule, place), self.origin.code(action.block), self.origin.span(action.block.0));
        let output = self.grammar.rules[rule.index()].result.map(|code| self.user_type(code));
        let is_field = |variable| fields.iter().flat_map(|field| &field.name).any(|name| name.text == variable);
        let text = self.origin.sources.text(action.block.0);
        let implicit = ["span", "arena"].into_iter().filter(|name| !is_field(*name) && mentions_variable(text, name));
        let bindings: TokenStream = implicit.map(|name| bind(name, &block, at)).collect();
        let block = self.origin.signpost(action.block.0, block);
        let names = fields.iter().flat_map(|field| &field.name).map(|name| self.ident(name));
        let types = fields.iter().map(|field| self.field_type(&field.shape, Holder::Action));
        // The user may reorder or grow a list in place.
        let parameters = quote!(__span: #rt::span::Span, __arena: &'a #rt::value::Arena, #(mut #names: #types),*);
        if !action.fallible {
            // The parentheses keep `unused_braces` away from the user's block.
            let body = if bindings.is_empty() { block } else { quote!({ #bindings (#block) }) };
            return quote!(#[inline] fn #name<'a>(#parameters) -> #output #body);
        }
        let settle = quote_spanned!(at=> settle());
        quote! {
            #[inline]
            fn #name<'a>(#parameters) -> ::core::result::Result<#output, #rt::value::Failure> {
                use #rt::value::Settle as _;
                #bindings
                #rt::value::Attempt::<#output, _>::run(move || #block).#settle
            }
        }
    }
}

/// Statements that make the parameter `__name` a variable `name` for all of `block`.
///
/// A `macro_rules` can put a block together from tokens that see different variables, and there is no asking a token
/// which it sees. So each mention gets a binding.
fn bind(name: &str, block: &TokenStream, at: Span) -> TokenStream {
    let variables = mentions(name, block.clone()).into_iter().map(|span| Ident::new(name, span.located_at(at)));
    let (freed, parameter) = (free([format_ident!("{name}")]), format_ident!("__{name}"));
    quote!(#freed #(let #variables = #parameter; let _ = &#variables;)*)
}

/// The tokens that are `name`, and the strings that may format it.
fn mentions(name: &str, tokens: TokenStream) -> Vec<Span> {
    let in_tree = |tree| match tree {
        TokenTree::Group(group) => mentions(name, group.stream()),
        TokenTree::Ident(word) if word.unraw() == name => vec![word.span()],
        TokenTree::Literal(text) if text.to_string().contains(name) => vec![text.span()],
        _ => Vec::new(),
    };
    tokens.into_iter().flat_map(in_tree).collect()
}

/// The function for the action of the alternative at `place` in `rule`.
pub(super) fn action_name(rule: RuleId, place: usize) -> Ident {
    format_ident!("__action_{}_{place}", rule.0)
}
