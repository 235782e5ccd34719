//! The builder: a stack for each type of value, and a function for the end of each alternative.

use gll_runtime::ids::RuleId;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::Emitter;
use super::actions::action_name;
use super::pop::{Popper, stack_name, variables};
use super::spell::Holder;
use crate::rust::respan;
use gll_compiler::collections::IndexSet;
use gll_compiler::grammar::InputKind;
use gll_compiler::values::{AltValue, Make, Read, ReadKind, Shape, Value};

impl Emitter<'_> {
    /// `__build`, which all rules share. A grammar with no typed rule has none.
    pub(super) fn builder(&self) -> TokenStream {
        if !self.values.is_typed() {
            return quote!();
        }
        let (rt, input, uses_spans) = (self.rt, self.input_type(), self.values.uses_spans);
        let values = self.values.rules.iter().map(|rule| rule.value).filter(|&value| value != Value::Text);
        let values: IndexSet<_> = values.collect();
        let stacks: Vec<_> = values.iter().map(|&value| stack_name(value)).collect();
        let types = values.iter().map(|&value| self.value_type(value));
        let kept = self.values.kept_tokens.items().into_iter().map(Literal::usize_unsuffixed);
        let (functions, arms) = self.reductions();
        let named_alts = self.values.rules.iter().map(|rule| rule.alternatives.len() as u32).sum::<u32>();
        let hidden = uses_spans.then(|| quote!(#named_alts.. => __b.reduce_hidden(__alt),));
        quote! {
            type __Builder<'__t, 'a> = #rt::value::Builder<'__t, 'a, #input>;

            struct __Stacks<'__t, 'a> {
                #(#stacks: #rt::value::Stack<'__t, #types>,)*
                __input: ::core::marker::PhantomData<&'a ()>,
            }

            fn __build<'__t, 'a>(
                __tree: #rt::value::Blueprint<'__t, 'a, #input>,
            ) -> ::core::result::Result<(__Builder<'__t, 'a>, __Stacks<'__t, 'a>), #rt::error::Error> {
                __Builder::run(&__tree, <__Language<'a> as #rt::start::Language>::SOURCE)
            }

            impl<'__t, 'a> #rt::value::Reducer<'__t, 'a, #input> for __Stacks<'__t, 'a> {
                const SPANS: ::core::primitive::bool = #uses_spans;

                #[inline]
                fn new(__scratch: &'__t #rt::value::Arena) -> Self {
                    Self { #(#stacks: #rt::value::Stack::new(__scratch),)* __input: ::core::marker::PhantomData }
                }

                #[inline]
                fn keeps(__token: ::core::primitive::u32) -> ::core::primitive::bool {
                    match __token {
                        #(#kept => true,)*
                        _ => false,
                    }
                }

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn reduce(
                    &mut self,
                    __b: &mut __Builder<'__t, 'a>,
                    __alt: ::core::primitive::u32,
                ) -> ::core::result::Result<(), #rt::value::Failure> {
                    match __alt {
                        #arms
                        #hidden
                        _ => {}
                    }
                    ::core::result::Result::Ok(())
                }
            }

            #functions
        }
    }

    /// The body that builds a value from `__tree`.
    pub(super) fn build_root(&self, value: Value, spanned: bool) -> TokenStream {
        let rt = self.rt;
        let stacks = match self.values.is_typed() {
            true => quote!(let (mut __b, mut __s) = __build(__tree)?;),
            false => quote!(let mut __b = #rt::value::Builder::skim(&__tree);),
        };
        let root = Popper::new(self, Holder::Action).rule_value(value, spanned);
        quote!(#stacks ::core::result::Result::Ok(#root))
    }

    /// Whether no code of the user's could tell that values are built before the parse has ended, or built twice.
    pub(super) fn may_build_directly(&self) -> bool {
        let mut alternatives = self.values.rules.iter().flat_map(|rule| &rule.alternatives);
        self.values.is_typed()
            && self.grammar.externals.is_empty()
            && !matches!(self.grammar.input, InputKind::Tokens(_))
            && !alternatives.any(|alt| matches!(alt.make, Make::Action(_)))
    }

    /// The method that builds a value while it parses.
    pub(super) fn build_root_directly(&self, value: Value, spanned: bool) -> TokenStream {
        let (rt, input) = (self.rt, self.input_type());
        let root = Popper::new(self, Holder::Action).rule_value(value, spanned);
        quote! {
            #[inline]
            fn build_directly<'a>(__tree: #rt::value::Errand<'_, 'a, #input>) -> ::core::option::Option<Self::Value<'a>> {
                __tree.run::<__labels::Labels, __Stacks<'_, 'a>, _>(|__b, __s| #root)
            }
        }
    }

    /// A function for each alternative that has work to do, and the arms that call them.
    fn reductions(&self) -> (TokenStream, TokenStream) {
        let rt = self.rt;
        let (mut functions, mut arms) = (TokenStream::new(), TokenStream::new());
        let places =
            |rule: RuleId| (0..self.values.rules[rule.index()].alternatives.len()).map(move |place| (rule, place));
        for (id, (rule, place)) in self.rule_ids().flat_map(places).enumerate() {
            let alt = &self.values.rules[rule.index()].alternatives[place];
            let body = self.left_in_place(rule, alt).unwrap_or_else(|| {
                let span = self.grammar.rules[rule.index()].spanned.then(|| quote!(__b.push_span();));
                let value = self.reduction(rule, place, alt);
                quote!(#value #span)
            });
            if body.is_empty() {
                continue;
            }
            let (name, id) = (format_ident!("__reduce_{id}"), Literal::usize_unsuffixed(id));
            let signature = quote!(fn #name<'__t, 'a>(__b: &mut __Builder<'__t, 'a>, __s: &mut __Stacks<'__t, 'a>));
            if matches!(&alt.make, Make::Action(action) if action.fallible) {
                let result = quote!(::core::result::Result);
                functions
                    .extend(quote!(#[inline] #signature -> #result<(), #rt::value::Failure> { #body #result::Ok(()) }));
                arms.extend(quote!(#id => return #name(__b, self),));
            } else {
                functions.extend(quote!(#[inline] #signature { #body }));
                arms.extend(quote!(#id => #name(__b, self),));
            }
        }
        (functions, arms)
    }

    /// The statements for an alternative that is just another spanned rule, whose value and span are its own.
    fn left_in_place(&self, rule: RuleId, AltValue { read, make }: &AltValue) -> Option<TokenStream> {
        let shape = Shape::Spanned(self.values.rules[rule.index()].value);
        let is_whole =
            |read: &Read| matches!((&read.kind, &read.fields[..]), (ReadKind::Rule(..), [it]) if it.shape == shape);
        if !self.grammar.rules[rule.index()].spanned || !matches!(make, Make::HandOn(_)) {
            return None;
        }
        match &alone(read).kind {
            ReadKind::Choice(branches) => branches.iter().map(alone).all(is_whole).then(|| quote!(__b.mark();)),
            _ => is_whole(alone(read)).then(TokenStream::new),
        }
    }

    /// Statements that pop an alternative's symbols and push its value.
    fn reduction(&self, rule: RuleId, place: usize, AltValue { read, make }: &AltValue) -> TokenStream {
        let value = self.values.rules[rule.index()].value;
        let holder = if matches!(make, Make::Struct | Make::Variant(_)) { Holder::Node } else { Holder::Action };
        let popper = Popper::new(self, holder);
        let fields = variables(0..read.fields.len());
        let held = || read.fields.iter().zip(&fields).map(|(field, variable)| popper.held(&field.shape, variable));
        let made = match make {
            Make::MatchedText | Make::Nothing => {
                let dropped = popper.bind(read, &[]);
                return quote!(#dropped __b.push_span(););
            }
            Make::HandOn(location) => {
                if let Some(in_place) = popper.hand_on(read, value) {
                    return in_place;
                }
                let inner = (read.fields[0].shape == Shape::Spanned(value)).then(|| quote!(.value));
                let (field, at) = (&fields[0], self.origin.span(*location));
                respan(quote!(#field #inner), field.span().located_at(at))
            }
            Make::Struct | Make::Variant(_) => {
                let name = self.rule_ident(if let Value::Node(owner) = value { owner } else { rule });
                let label =
                    if let Make::Variant(label) = make { Some(self.type_ident(label)) } else { None }.into_iter();
                let fields = self.field_list(&read.fields, &quote!(), held());
                quote!(#name #(::#label)* #fields)
            }
            Make::Action(action) => {
                let (name, check) = (action_name(rule, place), action.fallible.then(|| quote!(?)));
                quote!(#name(__b.span(), __b.arena, #(#fields),*) #check)
            }
        };
        let popped = popper.bind(read, &fields);
        if value == Value::Text {
            return quote!(#popped __b.push_text(#made););
        }
        let (stack, value_type) = (stack_name(value), self.value_type(value));
        quote!(#popped let __value: #value_type = #made; __s.#stack.push(__value);)
    }
}

/// `read`, or the one part of a sequence.
fn alone(read: &Read) -> &Read {
    match &read.kind {
        ReadKind::Sequence(parts) if parts.len() == 1 => alone(&parts[0]),
        _ => read,
    }
}
