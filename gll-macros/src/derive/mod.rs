//! `#[derive(Ast)]`.
//!
//! The derive cannot see the grammar. It writes a `match` on the generated type with the user's own
//! names and spans, so rustc finds each mismatch and points at the user's line.

mod facade;
mod hint;
mod item;
mod options;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::rust::{free, unlinted};
use item::{Field, Item, Style, Variant};

pub(crate) fn ast(input: TokenStream) -> TokenStream {
    let mut mistakes = Vec::new();
    let item = item::read(input, &mut mistakes);
    let errors: TokenStream = mistakes.into_iter().map(syn::Error::into_compile_error).collect();
    let Some(item) = item else { return errors };
    let facade = item.facade.clone().unwrap_or_else(facade::find);
    let rt = quote!(#facade::__private);
    // The path is written once, so that a wrong one is one error.
    let path = &item.syntax;
    let syntax = alias(&item, path.clone().into_iter().last().map_or(item.name.span(), |name| name.span()));
    let (import, arms) = if errors.is_empty() {
        let arms = item.variants.iter().map(|variant| arm(&item, variant, &rt));
        (quote_spanned!(syntax.span()=> use #path as #syntax;), arms.collect())
    } else {
        // As for a broken grammar: rustc accepts every use of a name imported from among errors.
        (quote!(mod __mistakes { #errors } use __mistakes::#syntax;), quote!(_ => ::core::option::Option::None))
    };
    let traits = implement(&item.name, &syntax, &arms, &rt);
    let most_fields = item.variants.iter().map(|variant| variant.fields.len()).max().unwrap_or(0);
    let named = ["__conversion", "__node", "__text"].map(|name| format_ident!("{name}"));
    let variables = free(named.into_iter().chain((0..most_fields).map(|index| format_ident!("__field{index}"))));
    quote!(const _: () = { #import #variables #traits };)
}

/// What the generated type is called here. Errors show it, so it is like the type's own name.
fn alias(item: &Item, at: Span) -> Ident {
    let name = item.syntax.clone().into_iter().last().map(|name| name.to_string()).unwrap_or_default();
    format_ident!("__{}", name.trim_start_matches("r#"), span = item.name.span().located_at(at))
}

/// `Ast` and `FromStr`, where `arms` match on the generated type `syntax`.
fn implement(name: &Ident, syntax: &Ident, arms: &TokenStream, rt: &TokenStream) -> TokenStream {
    let node = local("__node", name.span());
    let conversion = local("__conversion", name.span());
    // Its lifetime, if it has one, is left out.
    let syntax = local(&syntax.to_string(), syntax.span());
    quote! {
        #[automatically_derived]
        impl #rt::ast::Ast for #name {
            type Syntax = <fn(&'static ()) -> #syntax as #rt::ast::Returns>::Type;

            fn convert<'a>(
                #node: &'a #rt::ast::NodeOf<'a, Self>,
                #conversion: &mut #rt::ast::ConversionOf<'a, Self>,
            ) -> ::core::option::Option<Self> {
                use #rt::ast::Unplaced as _;
                match #node { #arms }
            }
        }

        // The bound holds for a grammar of text. With its `for`, it is no error where it does not.
        #[automatically_derived]
        impl ::core::str::FromStr for #name
        where
            for<'a> Self: #rt::ast::FromText<'a>,
        {
            type Err = #rt::error::Error;

            fn from_str(__text: &::core::primitive::str) -> ::core::result::Result<Self, #rt::error::Error> {
                #rt::ast::FromText::from_text(__text)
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
            quote_spanned!(variant.span=> (#(#variables),*))
        }
        Style::Tuple | Style::Named => quote_spanned!(variant.span=> { #(#sources: #variables),* }),
    };
    let source_name = variant.rename.clone().or_else(|| variant.name.clone().map(Into::into)).into_iter();
    let syntax = alias(item, at);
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
        Some(function) => {
            let call = quote_spanned!(unlinted(field.span)=> || (#function)(#source));
            quote_spanned! {field.span=>
                #conversion.with::<#field_type, _, _>(#rt::ast::Place(#conversion, #source).span(), #call)
            }
        }
        None => {
            let how = hint::marker(field_type, rt);
            quote_spanned!(field.span=> #conversion.field::<#field_type, #how, _>(#source))
        }
    }
}

/// A variable of the derive's own, which errors show at `span`.
fn local(name: &str, span: Span) -> Ident {
    format_ident!("{name}", span = unlinted(span))
}
