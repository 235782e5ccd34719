//! Each action as a function of its own, so that it sees its fields and nothing of the builder.

use gll_compiler::grammar::Action;
use gll_runtime::ids::RuleId;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::Emitter;
use super::spell::Holder;
use gll_compiler::values::{Field, Make, mentions_variable};

impl Emitter<'_> {
    pub(super) fn actions(&self, rule: RuleId) -> TokenStream {
        let alternatives = self.values.rules[rule.index()].alternatives.iter().enumerate();
        alternatives
            .filter_map(|(place, alt)| match &alt.make {
                Make::Action(action) => {
                    let (lints, function) =
                        (self.lints(rule, place), self.action(rule, place, action, &alt.read.fields));
                    Some(self.origin.signpost(action.block.0, quote!(#lints #function)))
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
        let [span, arena] = ["span", "arena"].map(|variable| {
            let is_field = fields.iter().flat_map(|field| &field.name).any(|name| name.text == variable);
            let is_used = !is_field && mentions_variable(self.origin.sources.text(action.block.0), variable);
            Ident::new(if is_used { variable } else { "_" }, at)
        });
        let names = fields.iter().flat_map(|field| &field.name).map(|name| self.ident(name));
        let types = fields.iter().map(|field| self.field_type(&field.shape, Holder::Action));
        // The user may reorder or grow a list in place.
        let parameters = quote! {
            #[allow(unused_variables)] #span: #rt::span::Span,
            #[allow(unused_variables)] #arena: &'a #rt::value::Arena,
            #(#[allow(unused_mut)] mut #names: #types),*
        };
        if !action.fallible {
            return quote!(#[inline] fn #name<'a>(#parameters) -> #output #block);
        }
        let settle = quote_spanned!(at=> settle());
        quote! {
            #[inline]
            fn #name<'a>(#parameters) -> ::core::result::Result<#output, #rt::value::Failure> {
                #[allow(unused_imports)]
                use #rt::value::Settle as _;
                #rt::value::Attempt::<#output, _>::run(move || #block).#settle
            }
        }
    }
}

/// The function for the action of the alternative at `place` in `rule`.
pub(super) fn action_name(rule: RuleId, place: usize) -> Ident {
    format_ident!("__action_{}_{place}", rule.0)
}
