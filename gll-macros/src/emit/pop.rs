//! Code that takes an alternative's symbols off the stacks, right to left.
//!
//! It runs with the builder in `__b` and the stacks of values in `__s`.

use std::ops::Range;

use gll_runtime::event::{FIRST, NOTHING};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::Emitter;
use super::spell::Holder;
use crate::rust::respan;
use gll_compiler::values::{Field, Read, ReadKind, Shape, Value};

/// Writes the code for a [`Read`].
#[derive(Clone, Copy)]
pub(super) struct Popper<'e> {
    emitter: &'e Emitter<'e>,
    holder: Holder,
    /// Whether the span of each token goes into `__cover`.
    covering: bool,
}

impl<'e> Popper<'e> {
    pub fn new(emitter: &'e Emitter<'e>, holder: Holder) -> Self {
        Self { emitter, holder, covering: false }
    }

    /// Statements that pop `read` and give its fields these names. Empty if it left nothing to pop.
    pub fn bind(self, read: &Read, names: &[Ident]) -> TokenStream {
        let rt = self.emitter.rt;
        let value = match (&read.kind, &read.fields[..]) {
            (ReadKind::Sequence(parts), _) => return self.sequence(parts, names),
            (ReadKind::Token(_) | ReadKind::Rule(..) | ReadKind::Text(_), []) => return self.dropped(read),
            (ReadKind::Token(_), [Field { shape: Shape::Spanned(_), .. }]) => quote!(__b.spanned_text()),
            (ReadKind::Token(_), _) => quote!(__b.text()),
            (ReadKind::Rule(rule, location), _) => {
                let value = self.emitter.values.rules[rule.index()].value;
                let popped = self.rule_value(value, self.emitter.grammar.rules[rule.index()].spanned);
                self.checked(popped, value, *location)
            }
            (ReadKind::Text(inner), _) => {
                let inner = self.bind(inner, &[]);
                quote!({ let __text = __b.text(); #inner __text })
            }
            (ReadKind::Choice(branches), fields) => self.choice(branches, fields),
            (ReadKind::List { item, separator }, _) => self.list(item, separator.as_deref()),
            (ReadKind::Tuple(inner), _) => {
                let (popped, parts) = self.open(inner);
                let parts = inner.fields.iter().zip(&parts).map(|(field, part)| self.held(&field.shape, part));
                quote!({ #popped (#(#parts),*) })
            }
            (ReadKind::Cover(inner), _) => {
                let inner = Self { covering: true, ..self }.bind(inner, &[]);
                quote!({ let mut __cover = <#rt::value::Cover as ::core::default::Default>::default(); #inner __b.covered(__cover) })
            }
            (ReadKind::Present(inner), _) => {
                let inner = self.bind(inner, &[]);
                quote!(__b.mark() != #NOTHING && { #inner true })
            }
        };
        let names = together(names);
        quote!(let #names = #value;)
    }

    /// An expression that pops a rule's value.
    pub fn rule_value(self, value: Value, spanned: bool) -> TokenStream {
        let rt = self.emitter.rt;
        let popped = if value == Value::Text {
            quote!(__b.text())
        } else {
            let stack = stack_name(value);
            quote!(__s.#stack.pop())
        };
        if spanned { quote!(#rt::span::Spanned { span: __b.pop_span(), value: #popped }) } else { popped }
    }

    /// `variable` as a field, a part of a tuple or the inside of an option. A node moves to the arena.
    pub fn held(self, shape: &Shape, variable: &Ident) -> TokenStream {
        let rt = self.emitter.rt;
        match *shape {
            Shape::Plain(value) if self.emitter.is_in_arena(value, self.holder) => quote!(&*__b.arena.alloc(#variable)),
            Shape::Spanned(value) if self.emitter.is_in_arena(value, self.holder) => {
                quote!(#rt::span::Spanned { span: #variable.span, value: &*__b.arena.alloc(#variable.value) })
            }
            _ => quote!(#variable),
        }
    }

    /// Statements that pop all of `read` but its one `value`, which stays where it is, if that can be done.
    pub fn hand_on(self, read: &Read, value: Value) -> Option<TokenStream> {
        match (&read.kind, &read.fields[..]) {
            (ReadKind::Token(_) | ReadKind::Rule(..), [field]) if field.shape == Shape::Plain(value) => Some(quote!()),
            (ReadKind::Rule(..), [field]) if field.shape == Shape::Spanned(value) => Some(quote!(__b.drop_span();)),
            (ReadKind::Sequence(parts), _) => {
                let mut parts = parts.iter().filter(|part| !self.leaves_nothing(part));
                if let (Some(only), None) = (parts.next(), parts.next()) { self.hand_on(only, value) } else { None }
            }
            (ReadKind::Choice(branches), _) => {
                let first = self.hand_on(branches.first()?, value)?;
                let is_alike = |branch| self.hand_on(branch, value).is_some_and(|it| it.is_empty() == first.is_empty());
                let is_flat = |branch: &Read| self.only_symbol(branch).is_some();
                branches.iter().all(|it| is_flat(it) && is_alike(it)).then(|| quote!(__b.mark(); #first))
            }
            _ => None,
        }
    }

    /// The token or rule that gives the field of `read`, if no other symbol left anything to pop.
    fn only_symbol(self, read: &Read) -> Option<&Read> {
        match &read.kind {
            ReadKind::Token(_) | ReadKind::Rule(..) if !read.fields.is_empty() => Some(read),
            ReadKind::Sequence(parts) => {
                let mut parts = parts.iter().filter(|part| !self.leaves_nothing(part));
                if let (Some(only), None) = (parts.next(), parts.next()) { self.only_symbol(only) } else { None }
            }
            _ => None,
        }
    }

    fn leaves_nothing(self, read: &Read) -> bool {
        match &read.kind {
            ReadKind::Token(token) => !self.emitter.values.kept_tokens.contains(token.index()),
            ReadKind::Sequence(parts) => parts.iter().all(|part| self.leaves_nothing(part)),
            _ => false,
        }
    }

    /// As `bind`, with names of its own. They are for use inside a block.
    fn open(self, read: &Read) -> (TokenStream, Vec<Ident>) {
        let names = variables(0..read.fields.len());
        (self.bind(read, &names), names)
    }

    fn sequence(self, parts: &[Read], mut names: &[Ident]) -> TokenStream {
        let bind_part = |part: &Read| {
            let own;
            (names, own) = names.split_at(names.len() - part.fields.len());
            self.bind(part, own)
        };
        parts.iter().rev().map(bind_part).collect()
    }

    fn dropped(self, read: &Read) -> TokenStream {
        match &read.kind {
            _ if self.leaves_nothing(read) => quote!(),
            ReadKind::Rule(rule, _) => {
                let popped = self.rule_value(
                    self.emitter.values.rules[rule.index()].value,
                    self.emitter.grammar.rules[rule.index()].spanned,
                );
                quote!(let _ = #popped;)
            }
            ReadKind::Text(inner) => {
                let inner = self.bind(inner, &[]);
                quote!(__b.drop_span(); #inner)
            }
            _ if self.covering => quote!(__b.widen(&mut __cover);),
            _ => quote!(__b.drop_span();),
        }
    }

    /// Has rustc check that a generated type can hold a computed value, and blame the rule's name if not.
    fn checked(self, popped: TokenStream, value: Value, location: gll_compiler::diagnostic::Location) -> TokenStream {
        if self.holder == Holder::Action || !matches!(value, Value::Computed(_)) {
            return popped;
        }
        let (rt, value_type) = (self.emitter.rt, self.emitter.value_type(value));
        let at = self.emitter.origin.span(location);
        let value_type = respan(value_type, at);
        let check = quote_spanned!(at=> #rt::value::in_arena::<#value_type>());
        quote!({ #check; #popped })
    }

    fn choice(self, branches: &[Read], fields: &[Field]) -> TokenStream {
        let arms = branches.iter().enumerate().map(|(mark, branch)| {
            let (popped, names) = self.open(branch);
            let results = fields.iter().map(|field| {
                match branch.fields.iter().zip(&names).find(|(own, _)| own.is_named_like(field)) {
                    Some((own, name)) if own.shape == field.shape => quote!(#name),
                    Some((own, name)) => {
                        let held = self.held(&own.shape, name);
                        quote!(::core::option::Option::Some(#held))
                    }
                    None => quote!(::core::option::Option::None),
                }
            });
            let results = block_value(&results.collect::<Vec<_>>());
            let mark = Literal::usize_unsuffixed(mark);
            let pattern =
                if branches.last().is_some_and(|last| std::ptr::eq(last, branch)) { quote!(_) } else { quote!(#mark) };
            quote!(#pattern => { #popped #results })
        });
        quote!(match __b.mark() { #(#arms)* })
    }

    fn list(self, item: &Read, separator: Option<&Read>) -> TokenStream {
        let rt = self.emitter.rt;
        // A list of plain values is already in order on their stack.
        if let Some(only) = self.only_symbol(item).filter(|_| separator.is_none_or(|read| self.leaves_nothing(read)))
            && let (ReadKind::Rule(_, location), Shape::Plain(value)) = (&only.kind, &only.fields[0].shape)
            && *value != Value::Text
        {
            let stack = stack_name(*value);
            let taken = match self.holder {
                Holder::Node => quote!(__s.#stack.pop_slice(__b.list_length(), __b.arena)),
                Holder::Action => quote!(__s.#stack.pop_vec(__b.list_length())),
            };
            return self.checked(taken, *value, *location);
        }
        let (popped, items) = self.open(item);
        let separator = separator.map(|read| self.bind(read, &[]));
        let lists = lists(0..items.len());
        let finish = |list| match self.holder {
            Holder::Node => quote!(#list.into_slice(__b.arena)),
            Holder::Action => quote!(#list.into_vec()),
        };
        let finished = block_value(&lists.iter().map(finish).collect::<Vec<_>>());
        quote!({
            #(let mut #lists = #rt::value::Stack::new(__b.scratch);)*
            let mut __mark = __b.mark();
            while __mark != #NOTHING {
                #popped
                #(#lists.push(#items);)*
                if __mark == #FIRST {
                    break;
                }
                #separator
                __mark = __b.mark();
            }
            #finished
        })
    }
}

/// The field of `__Stacks` that holds a typed value.
pub(super) fn stack_name(value: Value) -> Ident {
    match value {
        Value::Text => format_ident!("__texts"),
        Value::Node(rule) | Value::Computed(rule) => format_ident!("__values{}", rule.0),
    }
}

pub(super) fn variables(indices: Range<usize>) -> Vec<Ident> {
    indices.map(|index| format_ident!("__field{index}")).collect()
}

/// The variables that gather the items of a list, one for each field of an item.
pub(super) fn lists(indices: Range<usize>) -> Vec<Ident> {
    indices.map(|index| format_ident!("__list{index}")).collect()
}

/// One item alone, and any other number as a tuple.
fn together(items: &[impl quote::ToTokens]) -> TokenStream {
    if let [only] = items { quote!(#only) } else { quote!((#(#items),*)) }
}

/// The end of a block whose value is `items`. Clippy objects to a `()` there.
fn block_value(items: &[TokenStream]) -> Option<TokenStream> {
    (!items.is_empty()).then(|| together(items))
}
