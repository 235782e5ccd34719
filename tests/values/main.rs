//! The values that grammars give: generated types, actions, `#[derive(Ast)]`, and each kind of input.

mod actions;
mod inputs;
mod owned;
mod types;
