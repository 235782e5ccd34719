//! `#[derive(Ast)]`: from a generated type to the user's own.

mod conversion;
mod entry;
pub mod fields;
mod with;

pub use conversion::Conversion;
pub use entry::{Ast, ConversionOf, FromText, NodeOf, Returns};
pub use with::{Outcome, Place, Unplaced};
