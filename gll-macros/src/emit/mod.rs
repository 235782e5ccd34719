//! The items that `grammar!` expands to, apart from the labelled parser itself.
//!
//! Only the rules' types stand in the user's scope. The rest is inside a `const _`, where every name
//! begins with `__`, because actions see that scope too.

mod actions;
mod aliases;
mod builder;
mod entry;
mod language;
mod pop;
mod spell;
mod stubs;
mod types;

use gll_compiler::grammar::Grammar;
use gll_runtime::ids::RuleId;
use proc_macro2::TokenStream;
use quote::quote;

use crate::origin::Origin;
use gll_compiler::values::Values;

/// All that code is written from.
pub(crate) struct Emitter<'g> {
    pub grammar: &'g Grammar,
    pub values: &'g Values,
    pub origin: &'g Origin,
    /// The path of `gll::__private`.
    pub rt: &'g TokenStream,
    /// Whether the code will stand inside the `const _`, and can use its aliases.
    pub is_hidden: bool,
}

impl Emitter<'_> {
    /// The expansion of a sound grammar, around the items of its parser.
    pub fn parser(&self, labels: &TokenStream) -> TokenStream {
        let rt = self.rt;
        let types = self.rule_ids().map(|rule| Self { is_hidden: false, ..*self }.type_definition(rule));
        let hidden = self.hidden([
            // In a module, no item or trait of the user's can clash with the parser's own names.
            quote!(mod __labels { #labels pub static PROGRAM: &#rt::parser::Compiled = &__PROGRAM; }),
            self.language(&quote!(#rt::parser::Parser::compiled(__labels::PROGRAM, __rule))),
            self.builder(),
            self.roots(|value, spanned| self.build_root(value, spanned)),
            self.rule_ids().flat_map(|rule| [self.entry_points(rule), self.actions(rule)]).collect(),
        ]);
        quote!(#(#types)* #hidden)
    }

    fn hidden(&self, items: impl IntoIterator<Item = TokenStream>) -> TokenStream {
        let (items, dependencies, aliases) = (items.into_iter(), self.origin.dependencies(), self.aliases());
        quote! {
            #[allow(dead_code, private_bounds, private_interfaces, clippy::all, clippy::pedantic)]
            const _: () = { #dependencies #aliases #(#items)* };
        }
    }

    fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.grammar.rules.len()).map(RuleId::new)
    }
}
