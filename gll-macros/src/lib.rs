//! The procedural macros behind `gll-grammar`. Depend on that package, not on this one.

mod derive;
mod emit;
mod expand;
mod labels;
mod lexer;
mod origin;
mod values;

use proc_macro::TokenStream;

/// The body of `gll::grammar!`, which puts the path of its crate and a `;` before the grammar.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    expand::grammar(input.into()).into()
}

/// Makes a struct or enum of your own the value of a rule: it gets `FromStr` and the trait `Ast`.
///
/// `#[ast(path::Rule)]` names the rule's generated type. Variants are matched by name, and fields by
/// name or position. `#[ast(rename = name)]` and `#[ast(with = function)]` cover the rest.
#[proc_macro_derive(Ast, attributes(ast))]
pub fn ast(input: TokenStream) -> TokenStream {
    derive::ast(input.into()).into()
}
