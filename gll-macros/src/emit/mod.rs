//! The items that `grammar!` expands to, apart from the labelled parser itself.
//!
//! Only the rules' types stand in the user's scope. The rest is inside a `const _`, where every name
//! begins with `__`, because actions see that scope too.
//!
//! Nothing here has an `#[allow]`, which is an error under the user's `#![forbid]`. Lints pass over the macro's own tokens.

mod actions;
mod aliases;
mod builder;
mod entry;
mod language;
mod notation;
mod patterns;
mod pop;
mod spell;
mod stubs;
mod types;

use gll_compiler::grammar::Grammar;
use gll_runtime::ids::RuleId;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::origin::Origin;
use crate::rust::free;
pub(crate) use aliases::UserTypes;
use gll_compiler::values::Values;

/// The variables of the code outside `__labels`, apart from the numbered ones.
const VARIABLES: &str = "__alt __arena __b __buffer __cover __index __input __mark __matcher __rule __s __scratch __span __start __text __token __tree __value";

/// All that code is written from.
pub(crate) struct Emitter<'g> {
    pub grammar: &'g Grammar,
    pub values: &'g Values,
    pub types: &'g UserTypes,
    pub origin: &'g Origin,
    /// The path of `gll::__private`.
    pub rt: &'g TokenStream,
    /// Whether the code will stand inside the `const _`, and can use its aliases.
    pub is_hidden: bool,
}

impl Emitter<'_> {
    /// The expansion of a sound grammar, around the items of its parser.
    pub fn parser(&self, labels: &TokenStream, need_no_engine: bool) -> TokenStream {
        let (rt, is_direct) = (self.rt, need_no_engine && self.may_build_directly());
        let types = self.rule_ids().map(|rule| Self { is_hidden: false, ..*self }.type_definition(rule));
        // These parameters show in the docs, so they have plain names, which actions must still see as the user's.
        let parameters = free([format_ident!("input"), format_ident!("arena")]);
        let entry_points = self.rule_ids().map(|rule| self.entry_points(rule));
        // What the actions and matchers call is not dead code, even where no value is ever asked for.
        let build = self.values.is_typed().then(|| quote!(__build));
        let hidden = self.hidden([
            quote!(let _ = (__Language, #build);),
            // In a module, no item or trait of the user's can clash with the parser's own names.
            quote!(mod __labels { #labels }),
            self.language(&quote!(#rt::parser::Parser::compiled(&__labels::PROGRAM, __rule))),
            self.builder(),
            self.roots(|value, spanned| self.build_root(value, spanned), is_direct),
            self.rule_ids().map(|rule| self.actions(rule)).collect(),
            quote!(const _: () = { #parameters #(#entry_points)* };),
        ]);
        quote!(#(#types)* #hidden)
    }

    fn hidden(&self, items: impl IntoIterator<Item = TokenStream>) -> TokenStream {
        let (items, dependencies, aliases) = (items.into_iter(), self.origin.dependencies(), self.aliases());
        let named = VARIABLES.split(' ').map(|name| format_ident!("{name}"));
        let numbers = 0..self.most_fields();
        let variables = free(named.chain(pop::variables(numbers.clone())).chain(pop::lists(numbers)));
        quote!(const _: () = { #dependencies #aliases #variables #(#items)* };)
    }

    /// The most fields that one symbol or alternative gives.
    fn most_fields(&self) -> usize {
        let mut most = 0;
        for alternative in self.values.rules.iter().flat_map(|rule| &rule.alternatives) {
            alternative.read.visit(&mut |read| most = most.max(read.fields.len()));
        }
        most
    }

    fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.grammar.rules.len()).map(RuleId::new)
    }
}
