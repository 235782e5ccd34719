//! Telling rustc how to convert a field, from the containers in its type.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{GenericArgument, PathArguments, PathSegment, Type, TypeGroup, TypeParen};

/// The marker type for `Convert`, with `_` for what rustc can infer.
pub(super) fn marker(field_type: &Type, rt: &TokenStream) -> TokenStream {
    let around = |container, inside| {
        let inside = marker(inside, rt);
        quote!(#rt::ast::fields::#container<#inside>)
    };
    match field_type {
        Type::Group(TypeGroup { elem, .. }) | Type::Paren(TypeParen { elem, .. }) => marker(elem, rt),
        Type::Slice(slice) => around(quote!(Each), &slice.elem),
        Type::Tuple(tuple) if tuple.elems.len() > 1 => {
            let parts = tuple.elems.iter().map(|part| marker(part, rt));
            quote!((#(#parts),*))
        }
        Type::Path(path) => match path.path.segments.last().and_then(container) {
            Some((name, inside)) if ["Box", "Rc", "Arc"].contains(&&*name) => around(quote!(Boxed), inside),
            Some((name, inside)) if ["Option", "Vec", "Spanned"].contains(&&*name) => around(quote!(Each), inside),
            _ => quote!(_),
        },
        _ => quote!(_),
    }
}

/// The name and the first argument of `Name<Type, …>`.
fn container(segment: &PathSegment) -> Option<(String, &Type)> {
    let PathArguments::AngleBracketed(arguments) = &segment.arguments else { return None };
    let GenericArgument::Type(inside) = arguments.args.first()? else { return None };
    Some((segment.ident.to_string(), inside))
}
