//! The values that grammars give: generated types, actions, `#[derive(Ast)]`, and each kind of input.

mod actions;
mod attributes;
mod inputs;
mod owned;
mod readings;
mod reuse;
mod types;
