//! The functions that users call on a rule's type, and the traits behind them.

use gll_runtime::ids::RuleId;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Emitter;
use super::spell::Holder;
use gll_compiler::collections::IndexSet;
use gll_compiler::values::{Shape, Value};

impl Emitter<'_> {
    pub(super) fn entry_points(&self, id: RuleId) -> TokenStream {
        let rt = self.rt;
        let (value, spanned) = self.root_of(id);
        let (root, index) = (root_name(value, spanned), id.0);
        let (own_type, input) = (self.rule_type(id, &quote!('a)), self.input_type());
        let output = self.field_type(&Shape::of(value, spanned), Holder::Action);
        // A rule's type may have no lifetime to lend to tokens that borrow, but a reference to it has.
        let (start, root_lifetime) = match self.input_borrows() {
            true => (quote!(&'a #own_type), quote!('a)),
            false => (self.rule_type(id, &quote!('static)), quote!('static)),
        };
        let (on_impl, on_fn) = if self.has_lifetime(id) { (quote!('a), quote!()) } else { (quote!(), quote!('a)) };
        let on_parser = self.input_borrows().then_some(&on_fn);
        let result = quote!(::core::result::Result<#output, #rt::error::Error>);
        let parse = (!self.borrows(value)).then(|| {
            quote! {
                /// Parses the whole input to its one value.
                #[inline]
                pub fn parse<#on_fn>(input: &'a #input) -> #result {
                    #rt::start::parse::<#start>(input)
                }
            }
        });
        // Clippy takes such a function for a constructor. Elsewhere an `allow` could clash with a `forbid`.
        let name = self.grammar.rules[id.index()].name.text.as_str();
        let is_named_like_function = ["Parse", "ParseIn", "Forest", "Parser"].contains(&name);
        let allow = is_named_like_function.then(|| quote!(#[allow(clippy::self_named_constructors)]));
        quote! {
            impl<'a, __B: #rt::start::Builds> #rt::start::Start for #start
            where
                #root<#root_lifetime>: #rt::start::Same<As = __B>,
            {
                type Builds = __B;
                const RULE: ::core::primitive::u32 = #index;
            }

            #allow
            impl<#on_impl> #own_type {
                #parse

                /// Parses the whole input to its one value, which may borrow from the input and the arena.
                #[inline]
                pub fn parse_in<#on_fn>(input: &'a #input, arena: &'a #rt::value::Arena) -> #result {
                    #rt::start::parse_in::<#start>(input, arena)
                }

                /// Parses the whole input to all of its trees.
                #[inline]
                pub fn forest<#on_fn>(
                    input: &'a #input,
                ) -> ::core::result::Result<#rt::forest::Forest<'a, #start>, #rt::error::Error> {
                    #rt::parser::Parser::forest(&mut Self::parser(), input)
                }

                /// A parser for this rule, which keeps its buffers from one input to the next.
                #[inline]
                pub fn parser<#on_parser>() -> #rt::parser::Parser<#start> {
                    #rt::start::parser()
                }
            }
        }
    }

    /// A private type for each type of value, with `build` as the body that makes it from `__tree`.
    pub(super) fn roots(&self, build: impl Fn(Value, bool) -> TokenStream, is_direct: bool) -> TokenStream {
        let rt = self.rt;
        let input = self.input_type_for(&quote!('__i));
        let roots: IndexSet<_> = self.rule_ids().map(|id| self.root_of(id)).collect();
        let root = |(value, spanned)| {
            let (name, body) = (root_name(value, spanned), build(value, spanned));
            let output = self.field_type(&Shape::of(value, spanned), Holder::Action);
            let (bare, unwrap) = (self.value_type(value), spanned.then(|| quote!(.value)));
            let direct = is_direct.then(|| self.build_root_directly(value, spanned));
            let owned = (!self.borrows(value)).then(|| {
                quote! {
                    impl<'__i> #rt::start::BuildsOwned for #name<'__i> {
                        type Owned = #output;

                        #[inline]
                        fn own(__value: Self::Value<'_>) -> #output {
                            __value
                        }
                    }
                }
            });
            quote! {
                struct #name<'__i>(&'__i ());

                impl<'__i> #rt::start::Builds for #name<'__i> {
                    type Language = __Language<'__i>;
                    type Value<'a> = #output;
                    type Bare<'a> = #bare;

                    #[inline]
                    fn build<'a>(
                        __tree: #rt::value::Blueprint<'_, 'a, #input>,
                    ) -> ::core::result::Result<Self::Value<'a>, #rt::error::Error> {
                        #body
                    }

                    #direct

                    #[inline]
                    fn bare<'a>(__value: Self::Value<'a>) -> Self::Bare<'a> {
                        __value #unwrap
                    }
                }

                #owned
            }
        };
        roots.into_iter().map(root).collect()
    }

    fn root_of(&self, id: RuleId) -> (Value, bool) {
        (self.values.rules[id.index()].value, self.grammar.rules[id.index()].spanned)
    }
}

fn root_name(value: Value, spanned: bool) -> Ident {
    let spanned = if spanned { "Spanned" } else { "" };
    match value {
        Value::Text => format_ident!("__{spanned}Text"),
        Value::Node(rule) | Value::Computed(rule) => format_ident!("__{spanned}Value{}", rule.0),
    }
}
