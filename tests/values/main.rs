//! The values that grammars give: generated types, actions, `#[derive(Ast)]`, and each kind of input.

mod actions;
mod attributes;
mod inputs;
mod layout;
mod manners;
mod one_pass;
mod owned;
mod patterns;
mod readings;
mod reuse;
mod rust_syntax;
mod types;
