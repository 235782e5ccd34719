//! The procedural macros behind `gll-grammar`. Depend on that package, not on this one.

mod debug;
mod derive;
mod emit;
mod expand;
mod include;
mod labels;
mod lexer;
mod manifest;
mod origin;
mod printed;
mod rust;

use proc_macro::TokenStream;

/// The body of `gll::grammar!`, which puts the path of its crate and a `;` before the grammar.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    expand::grammar(input.into()).into()
}

/// The type must be a struct or an enum with no generic parameters.
#[proc_macro_derive(Ast, attributes(ast))]
pub fn ast(input: TokenStream) -> TokenStream {
    derive::ast(input.into()).into()
}
