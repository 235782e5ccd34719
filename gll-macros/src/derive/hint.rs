//! Telling rustc how to convert a field, from the containers in its type.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use super::item::split_at_commas;

/// The marker type for `Convert`, with `_` for what rustc can infer.
pub(super) fn marker(field_type: TokenStream, rt: &TokenStream) -> TokenStream {
    let fields = quote!(#rt::ast::fields);
    let trees: Vec<_> = field_type.into_iter().collect();
    if let [TokenTree::Group(group)] = &trees[..] {
        let parts = split_at_commas(group.stream()).into_iter().map(|part| marker(part.into_iter().collect(), rt));
        return match (group.delimiter(), &parts.collect::<Vec<_>>()[..]) {
            (_, []) => quote!(_),
            (Delimiter::Bracket, [item]) => quote!(#fields::Each<#item>),
            (_, [only]) => only.clone(),
            (_, parts) => quote!((#(#parts),*)),
        };
    }
    let open = trees.iter().position(|tree| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == '<'));
    let Some(([.., container], [_, inside @ .., _])) = open.map(|open| trees.split_at(open)) else { return quote!(_) };
    let inside = split_at_commas(inside.iter().cloned().collect()).into_iter().next().unwrap_or_default();
    let inside = marker(inside.into_iter().collect(), rt);
    match container.to_string().as_str() {
        "Box" | "Rc" | "Arc" => quote!(#fields::Boxed<#inside>),
        "Option" | "Vec" | "Spanned" => quote!(#fields::Each<#inside>),
        _ => quote!(_),
    }
}
