//! A view, with the names and the input that it takes to show it.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use gll_runtime::ids::AltId;
use gll_runtime::names::{Names, RuleKind};

use super::budget::{Budget, Limited};
use super::choices::Choices;
use super::view::{Symbol, VertexId, View};
use crate::error::escaped;
use crate::input::Source;
use crate::input::Span;

#[derive(Clone, Copy)]
pub(super) struct Scene<'f> {
    pub view: &'f View,
    pub names: &'f Names,
    pub source: Source<'f>,
}

/// One reading of a named match: its tokens and named children, with hidden rules opened.
#[derive(Clone)]
pub(super) struct Flat {
    pub alt: AltId,
    pub children: Vec<Symbol>,
}

impl<'f> Scene<'f> {
    /// Whether `vertex` is a match of a rule that the grammar names.
    pub fn is_named(self, vertex: VertexId) -> bool {
        self.view.graph.head(vertex).is_some_and(|head| self.names.rules[head.rule.index()].kind == RuleKind::Named)
    }

    pub fn rule(self, vertex: VertexId) -> &'f str {
        &self.names.rules[self.view.graph.head_of_match(vertex).rule.index()].name
    }

    pub fn span(self, vertex: VertexId) -> Span {
        self.view.graph.head_of_match(vertex).extent.span()
    }

    /// The label that all of a match's readings have.
    pub fn label(self, vertex: VertexId) -> Option<&'f str> {
        let alts = self.view.graph.edges(vertex).iter().filter_map(|edge| edge.alt());
        let mut labels = alts.map(|alt| self.names.alts[alt.index()].label.as_deref());
        labels.next()?.filter(|&first| labels.all(|label| label == Some(first)))
    }

    /// The next reading of a named match.
    pub fn next_reading(
        self,
        vertex: VertexId,
        choices: &mut Choices,
        budget: &mut Budget<'_>,
    ) -> Limited<Option<Flat>> {
        let graph = &self.view.graph;
        let first = if choices.advance() { choices.pick(graph.edges(vertex)) } else { None };
        let Some((alt, body)) = first.and_then(|edge| Some((edge.alt()?, edge.left))) else { return Ok(None) };
        let mut children = Vec::new();
        // The prefixes before the hidden matches that are being read.
        let (mut next, mut outer) = (Some(body), Vec::new());
        while let Some(vertex) = next.take().or_else(|| outer.pop()) {
            let Some(edge) = choices.pick(graph.edges(vertex)) else { continue };
            budget.step(1)?;
            next = Some(edge.left);
            match edge.last {
                Symbol::Match(child) if !self.is_named(child) => outer.extend(next.replace(child)),
                Symbol::Match(_) | Symbol::Token(_) => children.push(edge.last),
                Symbol::Mark(_) | Symbol::Reduce(_) => {}
            }
        }
        children.reverse();
        Ok(Some(Flat { alt, children }))
    }
}

/// `Rule.Label`, or `Rule`.
pub(super) fn title(rule: &str, label: Option<&str>) -> String {
    label.map_or_else(|| rule.into(), |label| format!("{rule}.{label}"))
}

/// The [`title`] of an alternative.
pub(super) fn alt_title(names: &Names, alt: AltId) -> String {
    let alt = &names.alts[alt.index()];
    title(&names.rules[alt.rule.index()].name, alt.label.as_deref())
}

/// An alternative's place in its rule, from 0.
pub(super) fn alt_index(names: &Names, alt: AltId) -> usize {
    let rule = names.alts[alt.index()].rule;
    alt.index() - names.alts.partition_point(|other| other.rule < rule)
}

/// Part of the input as Rust would write it: `"text"`, `b"bytes"`, or each token's `Debug` form.
pub(super) fn literal(source: Source<'_>, span: Span) -> String {
    match source {
        Source::Text(text) => format!("{:?}", &text[span.range()]),
        Source::Bytes(bytes) => format!("b\"{}\"", bytes[span.range()].escape_ascii()),
        Source::Tokens(_) if span.is_empty() => "\"\"".into(),
        Source::Tokens(_) => escaped(&plain(source, span)),
    }
}

/// Part of the input, without quotes.
pub(super) fn plain(source: Source<'_>, span: Span) -> String {
    match source {
        Source::Text(text) => text[span.range()].into(),
        Source::Bytes(bytes) => format!("{}", bytes[span.range()].escape_ascii()),
        Source::Tokens(tokens) => span.range().map(|at| format!("{:?}", tokens.show(at))).collect::<Vec<_>>().join(" "),
    }
}
