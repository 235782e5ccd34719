//! Finding where a forest is ambiguous, and saying so.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use gll_runtime::sort::Arrange;

use super::budget::{Budget, Limited};
use super::choices::Choices;
use super::scene::{Flat, Scene, alt_index, alt_title, literal, plain, title};
use super::view::{Symbol, VertexId};
use crate::error::{Error, ErrorKind, escaped, quote};
use crate::input::Source;
use crate::input::Span;

/// The most children of a reading that a message shows.
const MOST_CHILDREN: usize = 7;
/// The most children that a message shows at either end where both readings agree.
const MOST_SHARED: usize = 3;
/// How many characters, bytes or tokens a message shows at each end of a long child.
const EDGE: usize = 12;

/// The named matches with several readings and no shorter one inside, in the order of the input.
pub(super) fn smallest_ambiguities(scene: Scene<'_>, budget: &mut Budget<'_>) -> Limited<Vec<VertexId>> {
    let graph = &scene.view.graph;
    budget.store::<(bool, u32)>(graph.vertices.len())?;
    // A choice in a prefix or a hidden rule is the enclosing named match's. Cycles pass through named
    // matches, so going round one until nothing changes settles it.
    let mut forked = vec![false; graph.vertices.len()];
    let mut shortest = vec![u32::MAX; graph.vertices.len()];
    let length = |vertex| scene.span(vertex).len() as u32;
    for component in scene.view.order().components() {
        let mut changed = true;
        while core::mem::take(&mut changed) {
            for &vertex in component {
                let edges = graph.edges(vertex);
                budget.step(edges.len())?;
                let targets = || edges.iter().flat_map(|edge| edge.targets());
                let forks = edges.len() > 1 || targets().any(|to| forked[to.index()] && !scene.is_named(to));
                let own = (forks && scene.is_named(vertex)).then(|| length(vertex));
                let least = targets().map(|to| shortest[to.index()]).chain(own).min().unwrap_or(u32::MAX);
                changed |= component.len() > 1 && (forks, least) != (forked[vertex.index()], shortest[vertex.index()]);
                (forked[vertex.index()], shortest[vertex.index()]) = (forks, least);
            }
        }
    }
    let is_smallest = |&v: &VertexId| forked[v.index()] && scene.is_named(v) && shortest[v.index()] == length(v);
    let mut found: Vec<_> = scene.view.order().vertices.iter().copied().filter(is_smallest).collect();
    found.arrange_by_key(|&vertex| graph.head(vertex));
    found.dedup_by_key(|vertex| graph.head(*vertex));
    Ok(found)
}

/// The error that tells of the shortest ambiguous text, if there is one.
pub(super) fn ambiguous_error(scene: Scene<'_>, budget: &mut Budget<'_>) -> Limited<Option<Error>> {
    let shortest = smallest_ambiguities(scene, budget)?.into_iter().min_by_key(|&vertex| scene.span(vertex).len());
    shortest.map(|vertex| describe(scene, vertex, budget)).transpose()
}

/// The error that shows the first two readings of an ambiguous match.
pub(super) fn describe(scene: Scene<'_>, vertex: VertexId, budget: &mut Budget<'_>) -> Limited<Error> {
    let mut choices = Choices::default();
    let mut next =
        || scene.next_reading(vertex, &mut choices, budget).map(|flat| flat.expect("the match is ambiguous"));
    let (first, second) = (next()?, next()?);

    // In a long list, point at the items in dispute.
    let (ours, theirs) = (&first.children, &second.children);
    let shared_start = ours.iter().zip(theirs).take_while(|(a, b)| a == b).count();
    let shared_end = ours[shared_start..].iter().rev().zip(theirs[shared_start..].iter().rev());
    let shared_end = shared_end.take_while(|(a, b)| a == b).count();
    let cut = |shared| if shared > MOST_SHARED && ours != theirs { shared } else { 0 };
    let (before, after) = (cut(shared_start), cut(shared_end));
    let disputed = [ours, theirs].into_iter().flat_map(|children| &children[before..children.len() - after]);
    let disputed = disputed.filter_map(|&child| scene.view.graph.span(child)).reduce(Span::hull);
    let span = disputed.filter(|_| before + after > 0).unwrap_or(scene.span(vertex));

    let [one, other] = [&first, &second].map(|flat| abridged(scene, flat, before, after));
    let text = if span.is_empty() { "the empty text".into() } else { quote(scene.source, span) };
    let readings = if one != other {
        format!("as {one} or as {other}")
    } else if first.alt == second.alt {
        format!("as {one} in two ways, which differ in the group, option or repetition that takes it")
    } else {
        let [a, b] = [first.alt, second.alt].map(|alt| alt_index(scene.names, alt) + 1);
        format!("as {one} by both its alternatives {a} and {b}")
    };
    let message = format!("{text} is ambiguous: `{}` reads it {readings}", scene.rule(vertex));
    Ok(Error::new(ErrorKind::Ambiguous, scene.source, span, message))
}

/// A reading in brackets, with each child's text as `show` gives it and `None` as a gap.
pub(super) fn bracketed(
    scene: Scene<'_>,
    flat: &Flat,
    children: impl Iterator<Item = Option<Symbol>>,
    show: fn(Source<'_>, Span) -> String,
) -> String {
    let mut text = format!("({}", alt_title(scene.names, flat.alt));
    for child in children {
        text.push(' ');
        text += &match child.zip(child.and_then(|child| scene.view.graph.span(child))) {
            None => "…".into(),
            Some((Symbol::Match(child), span)) => {
                let title = title(scene.rule(child), scene.label(child));
                if span.is_empty() { format!("({title})") } else { format!("({title} {})", show(scene.source, span)) }
            }
            Some((_, span)) => show(scene.source, span),
        };
    }
    text + ")"
}

/// A reading of bounded length, without its first `before` and last `after` children.
fn abridged(scene: Scene<'_>, flat: &Flat, before: usize, after: usize) -> String {
    let kept = &flat.children[before..flat.children.len() - after];
    let gap = |present: bool| present.then_some(None);
    let shown = kept.iter().take(MOST_CHILDREN).copied().map(Some);
    let children = gap(before > 0).into_iter().chain(shown).chain(gap(after > 0 || kept.len() > MOST_CHILDREN));
    bracketed(scene, flat, children, excerpt)
}

/// As [`literal`], without the middle of a long text. Readings differ at the ends of their children.
fn excerpt(source: Source<'_>, span: Span) -> String {
    let (first_end, last_start) = match source {
        Source::Text(text) => {
            let mut starts = text[span.range()].char_indices().map(|(at, _)| span.start + at);
            (starts.nth(EDGE).unwrap_or(span.end), starts.nth_back(EDGE - 1).unwrap_or(span.start))
        }
        Source::Bytes(_) => (span.start + EDGE, span.end.saturating_sub(EDGE)),
        Source::Tokens(_) => {
            let quoted = quote(source, span);
            return if span.is_empty() { literal(source, span) } else { quoted[1..quoted.len() - 1].into() };
        }
    };
    if first_end >= last_start {
        return literal(source, span);
    }
    let [first, last] = [span.start..first_end, last_start..span.end].map(|part| plain(source, part.into()));
    match source {
        Source::Text(_) => format!("{:?}", format!("{first}…{last}")),
        _ => format!("b\"{}…{}\"", escaped(&first), escaped(&last)),
    }
}
