//! A forest as text.

mod dot;
mod json;
mod outline;
mod page;
mod snapshot;

use alloc::string::String;

use super::budget::{Budget, Limited};
use super::scene::Scene;
use crate::input::Span;
pub(super) use dot::dot_notice;
use outline::Outline;
use page::Page;

/// A form in which [`Forest::render`](super::Forest::render) writes a forest. Each is polynomial in
/// the input, and depends on the grammar and the input alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The indented text that a forest displays as.
    Snapshot,
    /// A versioned list of nodes, for other programs.
    Json,
    /// A Graphviz drawing of the nodes and their readings.
    Dot,
    /// A Graphviz drawing of the binarized shared packed parse forest.
    BinarizedDot,
}

pub(super) fn print(scene: Scene<'_>, dropped: &[Span], format: Format, budget: &mut Budget<'_>) -> Limited<String> {
    let outline = &Outline::new(scene, budget)?;
    let mut text = String::new();
    let page = &mut Page { text: &mut text, budget };
    match format {
        Format::Snapshot => snapshot::snapshot(outline, dropped, page),
        Format::Json => json::json(outline, dropped, page),
        Format::Dot => dot::dot(outline, page),
        Format::BinarizedDot => dot::binarized_dot(outline, page),
    }?;
    Ok(text)
}
