//! Types and items, read by `syn` without its feature `full`.
//!
//! That feature would double the time to build `syn`, only to read the expression in `[u8; if WIDE { 8 } else { 4 }]`
//! or `Buffer<{ … }>`. So such an expression is passed through as a macro's argument, which `syn` leaves unread.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{DeriveInput, Expr, Type};

use super::is_punct;

pub(crate) fn parse_type(tokens: TokenStream) -> syn::Result<Type> {
    let mut parsed = syn::parse2(mask(tokens))?;
    Unmask.visit_type_mut(&mut parsed);
    Ok(parsed)
}

pub(crate) fn parse_item(tokens: TokenStream) -> syn::Result<DeriveInput> {
    let mut parsed = syn::parse2(mask(tokens))?;
    Unmask.visit_derive_input_mut(&mut parsed);
    Ok(parsed)
}

fn mask(tokens: TokenStream) -> TokenStream {
    let trees: Vec<_> = tokens.into_iter().collect();
    let mask_one = |(index, tree): (usize, &TokenTree)| {
        let is_beside =
            |at: usize, puncts: &str| trees.get(at).is_some_and(|it| puncts.chars().any(|c| is_punct(it, c)));
        let TokenTree::Group(group) = tree else { return tree.clone().into() };
        let inside = match group.delimiter() {
            // `syn` reads neither an attribute's arguments nor a macro's.
            _ if is_beside(index.wrapping_sub(1), "#!") => return tree.clone().into(),
            Delimiter::Brace if is_beside(index.wrapping_sub(1), "<,") && is_beside(index + 1, ">,") => {
                unread(group.stream())
            }
            Delimiter::Bracket => {
                let mut inside = group.stream().into_iter();
                let item = mask(inside.by_ref().take_while(|tree| !is_punct(tree, ';')).collect());
                let length: TokenStream = inside.collect();
                let length = (!length.is_empty()).then(|| unread(length)).into_iter();
                quote!(#item #(; #length)*)
            }
            _ => mask(group.stream()),
        };
        with_inside(group, inside)
    };
    trees.iter().enumerate().map(mask_one).collect()
}

fn unread(expression: TokenStream) -> TokenStream {
    quote!(__unread!(#expression))
}

fn with_inside(group: &Group, inside: TokenStream) -> TokenStream {
    let mut changed = Group::new(group.delimiter(), inside);
    changed.set_span(group.span());
    TokenTree::from(changed).into()
}

struct Unmask;

impl VisitMut for Unmask {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        *expression = Expr::Verbatim(unmask(quote!(#expression)));
    }
}

fn unmask(tokens: TokenStream) -> TokenStream {
    let (mut trees, mut plain) = (tokens.into_iter(), TokenStream::new());
    while let Some(tree) = trees.next() {
        plain.extend(match tree {
            TokenTree::Ident(name) if name == "__unread" => match trees.nth(1) {
                Some(TokenTree::Group(arguments)) => arguments.stream(),
                _ => TokenStream::new(),
            },
            TokenTree::Group(group) => with_inside(&group, unmask(group.stream())),
            tree => tree.into(),
        });
    }
    plain
}
