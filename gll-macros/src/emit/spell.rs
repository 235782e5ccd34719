//! How names and types are written in Rust.

use gll_compiler::grammar::{InputKind, Name};
use gll_runtime::ids::RuleId;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Emitter;
use crate::rust::{identifier, unlinted};
use gll_compiler::values::{Shape, Value};

/// What holds a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Holder {
    /// A generated type, which refers to other nodes and to lists in the arena.
    Node,
    /// An action, which owns them.
    Action,
}

impl Emitter<'_> {
    /// A name, with the span that the user gave it.
    pub(super) fn ident(&self, name: &Name) -> Ident {
        identifier(&name.text, self.origin.span(name.location))
    }

    /// The name of a type or a variant. A grammar may spell it in a case that Rust's lints would not take from the user.
    pub(super) fn type_ident(&self, name: &Name) -> Ident {
        let span = self.origin.span(name.location);
        identifier(&name.text, if name.text.contains('_') { unlinted(span) } else { span })
    }

    pub(super) fn rule_ident(&self, rule: RuleId) -> Ident {
        self.type_ident(&self.grammar.rules[rule.index()].name)
    }

    /// A rule's own type, with `lifetime` if it has one.
    pub(super) fn rule_type(&self, rule: RuleId, lifetime: &TokenStream) -> TokenStream {
        let name = self.rule_ident(rule);
        if self.has_lifetime(rule) { quote!(#name<#lifetime>) } else { quote!(#name) }
    }

    pub(super) fn has_lifetime(&self, rule: RuleId) -> bool {
        self.values.fields(rule).any(|field| self.field_borrows(&field.shape))
    }

    fn field_borrows(&self, shape: &Shape) -> bool {
        match shape {
            Shape::Plain(Value::Node(rule)) | Shape::Spanned(Value::Node(rule)) => !self.is_unit(*rule),
            Shape::Plain(value) | Shape::Spanned(value) => self.borrows(*value),
            Shape::Bool => false,
            Shape::Option(inner) => self.field_borrows(inner),
            Shape::List(_) => true,
            Shape::Tuple(parts) => parts.iter().any(|part| self.field_borrows(part)),
        }
    }

    /// Whether the type of `value` mentions `'a`.
    pub(super) fn borrows(&self, value: Value) -> bool {
        match value {
            Value::Text => true,
            Value::Node(rule) => self.has_lifetime(rule),
            Value::Computed(rule) => {
                self.grammar.rules[rule.index()].result.is_some_and(|code| self.types[code].borrows)
            }
        }
    }

    /// Whether the rule's type has only unit variants, so that it is held by value.
    pub(super) fn is_unit(&self, rule: RuleId) -> bool {
        self.values.fields(rule).next().is_none()
    }

    /// What the grammar parses. Another lexer's tokens may borrow for `'a`.
    pub(super) fn input_type(&self) -> TokenStream {
        self.input_type_for(&quote!('a))
    }

    pub(super) fn input_type_for(&self, lifetime: &TokenStream) -> TokenStream {
        match self.grammar.input {
            InputKind::Text => quote!(::core::primitive::str),
            InputKind::Bytes => quote!([::core::primitive::u8]),
            InputKind::Tokens(token) => {
                let token = self.user_type_for(token, lifetime);
                quote!([#token])
            }
        }
    }

    /// Whether the input's type mentions `'a`.
    pub(super) fn input_borrows(&self) -> bool {
        matches!(self.grammar.input, InputKind::Tokens(token) if self.types[token].borrows)
    }

    pub(super) fn value_type(&self, value: Value) -> TokenStream {
        match value {
            Value::Text => {
                let input = self.input_type();
                quote!(&'a #input)
            }
            Value::Node(rule) => self.rule_type(rule, &quote!('a)),
            Value::Computed(rule) => {
                self.grammar.rules[rule.index()].result.map(|code| self.user_type(code)).unwrap_or_default()
            }
        }
    }

    /// The type of a field.
    pub(super) fn field_type(&self, shape: &Shape, holder: Holder) -> TokenStream {
        let rt = self.rt;
        let held = |value| {
            let (reference, value_type) =
                (self.is_in_arena(value, holder).then(|| quote!(&'a)), self.value_type(value));
            quote!(#reference #value_type)
        };
        match shape {
            Shape::Plain(value) => held(*value),
            Shape::Spanned(value) => {
                let value = held(*value);
                quote!(#rt::span::Spanned<#value>)
            }
            Shape::Bool => quote!(::core::primitive::bool),
            Shape::Option(inner) => {
                let inner = self.field_type(inner, holder);
                quote!(::core::option::Option<#inner>)
            }
            Shape::List(item) => {
                // The items of a list lie in it, and need no reference each.
                let item = self.field_type(item, if item.value().is_some() { Holder::Action } else { holder });
                if holder == Holder::Node { quote!(&'a [#item]) } else { quote!(#rt::Vec<#item>) }
            }
            Shape::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.field_type(part, holder));
                quote!((#(#parts),*))
            }
        }
    }

    /// Whether `holder` refers to `value` in the arena.
    pub(super) fn is_in_arena(&self, value: Value, holder: Holder) -> bool {
        holder == Holder::Node && matches!(value, Value::Node(rule) if !self.is_unit(rule))
    }
}
