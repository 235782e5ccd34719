//! `#[derive(Ast)]`.
//!
//! The derive cannot see the grammar. It writes a `match` on the generated type with the user's own
//! names and spans, so rustc finds each mismatch and points at the user's line.

mod facade;
mod hint;
mod item;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::origin::respan;
use item::{Field, Item, Mistake, Style, Variant};

pub(crate) fn ast(input: TokenStream) -> TokenStream {
    let error = |Mistake { span, message }| quote_spanned!(span=> ::core::compile_error! { #message });
    item::read(input).map_or_else(error, |item| implement(&item))
}

fn implement(item: &Item) -> TokenStream {
    let Item { name, syntax, .. } = item;
    let facade = item.facade.clone().unwrap_or_else(facade::find);
    let rt = quote!(#facade::__private);
    let arms = item.variants.iter().map(|variant| arm(item, variant, &rt));
    let node = local("__node", name.span());
    let conversion = local("__conversion", name.span());
    quote! {
        #[automatically_derived]
        #[allow(elided_lifetimes_in_paths, unused_imports)]
        impl #rt::ast::Ast for #name {
            type Syntax = <fn(&'static ()) -> #syntax as #rt::ast::Returns>::Type;

            fn convert<'a>(
                #node: &'a #rt::ast::NodeOf<'a, Self>,
                #conversion: &mut #rt::ast::ConversionOf<'a, Self>,
            ) -> ::core::option::Option<Self> {
                use #rt::ast::Unplaced as _;
                match #node { #(#arms)* }
            }
        }

        // The bound holds for a grammar of text. With its `for`, it is no error where it does not.
        #[automatically_derived]
        impl ::core::str::FromStr for #name
        where
            for<'a> Self: #rt::ast::FromText<'a>,
        {
            type Err = #rt::error::Error;

            fn from_str(text: &str) -> ::core::result::Result<Self, #rt::error::Error> {
                #rt::ast::FromText::from_text(text)
            }
        }
    }
}

fn arm(item: &Item, variant: &Variant, rt: &TokenStream) -> TokenStream {
    let at = variant.name.as_ref().unwrap_or(&item.name).span();
    let variables: Vec<_> =
        variant.fields.iter().enumerate().map(|(index, field)| local(&format!("__field{index}"), field.span)).collect();

    let sources = variant.fields.iter().map(|field| field.rename.as_ref().unwrap_or(&field.member));
    let bindings = match variant.style {
        Style::Unit => quote!(),
        Style::Tuple if variant.fields.iter().all(|field| field.rename.is_none()) => {
            quote_spanned!(at=> (#(#variables),*))
        }
        Style::Tuple | Style::Named => quote_spanned!(at=> { #(#sources: #variables),* }),
    };
    let syntax = respan(item.syntax.clone(), at);
    let source_name = variant.rename.clone().or_else(|| variant.name.clone().map(Into::into)).into_iter();
    let pattern = quote_spanned!(at=> #syntax #(::#source_name)* #bindings);

    let values = variant.fields.iter().zip(&variables).map(|(field, variable)| value(field, variable, rt));
    let (name, members) = (variant.name.iter(), variant.fields.iter().map(|field| &field.member));
    quote! {
        #pattern => {
            #(let #variables = #values;)*
            ::core::option::Option::Some(Self #(::#name)* { #(#members: #variables?),* })
        }
    }
}

/// An `Option` of the field's value, made from the generated field in `source`.
fn value(field: &Field, source: &Ident, rt: &TokenStream) -> TokenStream {
    let (conversion, field_type) = (local("__conversion", field.span), &field.field_type);
    match &field.with {
        Some(function) => quote_spanned! {field.span=>
            #conversion.with::<#field_type, _, _>(#rt::ast::Place(#conversion, #source).span(), || (#function)(#source))
        },
        None => {
            let how = hint::marker(field_type.clone(), rt);
            quote_spanned!(field.span=> #conversion.field::<#field_type, #how, _>(#source))
        }
    }
}

/// A variable of the derive's own, which errors show at `span`.
fn local(name: &str, span: Span) -> Ident {
    format_ident!("{name}", span = Span::call_site().located_at(span))
}
