//! The struct or enum that the derive stands on.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Error, Fields, Type};

use super::options::{Options, Owner};
use crate::rust::parse_item;

pub(super) struct Item {
    pub name: Ident,
    /// The generated type.
    pub syntax: TokenStream,
    /// Its `#[ast(crate = path)]`.
    pub facade: Option<TokenStream>,
    /// A struct has one, with no name.
    pub variants: Vec<Variant>,
}

pub(super) struct Variant {
    pub name: Option<Ident>,
    pub rename: Option<TokenTree>,
    pub style: Style,
    /// Of its fields, with their brackets.
    pub span: Span,
    pub fields: Vec<Field>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Unit,
    Tuple,
    Named,
}

pub(super) struct Field {
    /// Its name or its position.
    pub member: TokenTree,
    pub field_type: Type,
    /// Of its type.
    pub span: Span,
    pub rename: Option<TokenTree>,
    pub with: Option<TokenStream>,
}

/// Adds each mistake to `mistakes`. There is no item if no trait can be implemented for it.
pub(super) fn read(input: TokenStream, mistakes: &mut Vec<Error>) -> Option<Item> {
    parse_item(input).and_then(|input| item(input, mistakes)).map_err(|mistake| mistakes.push(mistake)).ok()
}

fn item(
    DeriveInput { attrs, ident: name, generics, data, .. }: DeriveInput,
    mistakes: &mut Vec<Error>,
) -> syn::Result<Item> {
    let Options { rule, facade, .. } = Options::read(&attrs, Owner::Type, mistakes);
    if !generics.params.is_empty() {
        let message = "an `Ast` type owns its data, and takes no parameters\nhelp: use `String` for text";
        return Err(Error::new(generics.lt_token.span(), message));
    }
    if rule.is_none() && mistakes.is_empty() {
        let help = format!("help: name the rule's generated type, as in `#[ast(syntax::{name})]`");
        mistakes.push(Error::new(name.span(), format!("`{name}` does not say which rule it is made from\n{help}")));
    }
    let variants = match data {
        Data::Struct(data) => vec![variant(None, Options::default(), data.fields, mistakes)],
        Data::Enum(data) => {
            let read = |syn::Variant { attrs, ident, fields, .. }| {
                variant(Some(ident), Options::read(&attrs, Owner::Member, mistakes), fields, mistakes)
            };
            data.variants.into_iter().map(read).collect()
        }
        Data::Union(data) => return Err(Error::new(data.union_token.span, "`Ast` is derived for a struct or an enum")),
    };
    Ok(Item { name, syntax: rule.unwrap_or_default(), facade, variants })
}

fn variant(name: Option<Ident>, options: Options, fields: Fields, mistakes: &mut Vec<Error>) -> Variant {
    let (style, span) = match &fields {
        Fields::Named(fields) => (Style::Named, fields.brace_token.span.join()),
        Fields::Unnamed(fields) => (Style::Tuple, fields.paren_token.span.join()),
        Fields::Unit => (Style::Unit, Span::call_site()),
    };
    let mut fields: Vec<_> =
        fields.into_iter().enumerate().map(|(position, it)| field(it, position, mistakes)).collect();
    match (options.with, &mut fields[..], &name) {
        (Some(function), [only], _) => only.with = Some(function),
        (Some(_), _, Some(name)) => {
            mistakes.push(Error::new(name.span(), "`with` makes one field\nhelp: put the attribute on that field"));
        }
        _ => {}
    }
    Variant { name, rename: options.rename, style, span, fields }
}

fn field(syn::Field { attrs, ident, ty, .. }: syn::Field, position: usize, mistakes: &mut Vec<Error>) -> Field {
    let Options { rename, with, .. } = Options::read(&attrs, Owner::Member, mistakes);
    let (span, mut position) = (ty.span(), Literal::usize_unsuffixed(position));
    position.set_span(span);
    Field { member: ident.map_or(position.into(), TokenTree::from), field_type: ty, span, rename, with }
}
