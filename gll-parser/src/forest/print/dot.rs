//! Drawings for Graphviz.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::{self, Write};

use super::outline::{Outline, Piece};
use super::page::Page;
use crate::forest::budget::Limited;
use crate::forest::scene::{alt_title, title};
use crate::forest::view::{Symbol, VertexId};

const OPENING: &str = "digraph forest {
  ordering=out;
  node [fontname=\"Helvetica\", fontsize=11, shape=box, height=0.3];
  edge [arrowsize=0.6, color=\"#555555\"];
";
const RULE: &str = "style=\"rounded\"";
const AMBIGUOUS_RULE: &str = "style=\"rounded,filled\", fillcolor=\"#ffd9a0\"";
const PART: &str = "style=\"dashed\"";
const AMBIGUOUS_PART: &str = "style=\"dashed,filled\", fillcolor=\"#ffd9a0\"";
const TOKEN: &str = "style=\"filled\", fillcolor=\"#e8eef7\", color=\"#e8eef7\"";
const READING: &str = "shape=ellipse, fontsize=9, height=0.2, width=0.2, margin=0.02, color=\"#c06000\"";
const PACKED: &str = "shape=point, width=0.1, height=0.1, color=\"#c06000\"";

/// The most characters on a line of a label.
const LONGEST_LINE: usize = 60;

/// The forest as the snapshot shows it, with each shared node drawn once.
pub(super) fn dot(outline: &Outline<'_>, page: &mut Page<'_, '_>) -> Limited<()> {
    let scene = outline.scene;
    write!(page, "{OPENING}")?;
    let mut numbered = outline.numbered(page.budget)?;
    while let Some((id, piece)) = numbered.pop() {
        let rows = outline.rows(piece, page.budget)?;
        let is_ambiguous = rows.len() > 1;
        let span = outline.span(piece).map_or_else(String::new, |span| span.to_string());
        let (label, style) = match piece {
            Piece::Token(token) => (token_label(outline, token), TOKEN),
            Piece::Part(_) => (format!("part\n{span}"), AMBIGUOUS_PART),
            Piece::Node(vertex) => {
                let title = title(scene.rule(vertex), scene.label(vertex));
                (format!("{title}\n{span}"), if is_ambiguous { AMBIGUOUS_RULE } else { RULE })
            }
        };
        writeln!(page, "  n{id} [label={}, {style}];", Label(&label))?;
        for (index, row) in rows.into_iter().enumerate() {
            let mut parent = format!("n{id}");
            if is_ambiguous {
                parent = format!("n{id}r{index}");
                let label = row.alt.and_then(|alt| scene.names.alts[alt.index()].label.as_deref());
                writeln!(page, "  {parent} [label={}, {READING}];", Label(label.unwrap_or("")))?;
                writeln!(page, "  n{id} -> {parent} [style=dashed, arrowhead=none];")?;
            }
            for child in row.pieces {
                writeln!(page, "  {parent} -> n{};", numbered.number(child))?;
            }
        }
    }
    write!(page, "}}")
}

/// The binarized forest of the GLL papers: symbol nodes, intermediate nodes, and packed nodes as dots.
pub(super) fn binarized_dot(outline: &Outline<'_>, page: &mut Page<'_, '_>) -> Limited<()> {
    let scene = outline.scene;
    let graph = &scene.view.graph;
    // A prefix that adds only a mark, or is one symbol alone, is drawn as what it holds.
    let drawn = |mut vertex| loop {
        match *graph.edges(vertex) {
            [] => return None,
            _ if graph.head(vertex).is_some() => return Some(Piece::Node(vertex)),
            [only] if matches!(only.last, Symbol::Mark(_)) => vertex = only.left,
            [only] if only.left == VertexId::START => return piece_of(only.last),
            _ => return Some(Piece::Part(vertex)),
        }
    };

    write!(page, "{OPENING}")?;
    let mut numbered = outline.numbered(page.budget)?;
    while let Some((id, piece)) = numbered.pop() {
        let vertex = match piece {
            Piece::Node(vertex) | Piece::Part(vertex) => vertex,
            Piece::Token(token) => {
                writeln!(page, "  n{id} [label={}, {TOKEN}];", Label(&token_label(outline, token)))?;
                continue;
            }
        };
        let edges = graph.edges(vertex);
        page.budget.step(edges.len())?;
        let (label, plain, ambiguous) = if scene.is_named(vertex) {
            (format!("{}\n{}", scene.rule(vertex), scene.span(vertex)), RULE, AMBIGUOUS_RULE)
        } else {
            let end = edges.iter().filter_map(|edge| graph.span(edge.last)).chain(outline.span(piece));
            (end.map(|span| span.end).max().map_or_else(String::new, |end| format!("..{end}")), PART, AMBIGUOUS_PART)
        };
        writeln!(page, "  n{id} [label={}, {}];", Label(&label), if edges.len() > 1 { ambiguous } else { plain })?;
        for (index, edge) in edges.iter().enumerate() {
            let tooltip = edge.alt().map_or_else(String::new, |alt| alt_title(scene.names, alt));
            writeln!(page, "  n{id}p{index} [tooltip={}, {PACKED}];", Label(&tooltip))?;
            writeln!(page, "  n{id} -> n{id}p{index} [arrowhead=none];")?;
            for child in drawn(edge.left).into_iter().chain(piece_of(edge.last)) {
                writeln!(page, "  n{id}p{index} -> n{};", numbered.number(child))?;
            }
        }
    }
    write!(page, "}}")
}

/// A drawing that holds nothing but `message`.
pub(in crate::forest) fn dot_notice(message: &str) -> String {
    format!("{OPENING}  error [label={}];\n}}", Label(&message.replace(": ", ":\n")))
}

fn piece_of(symbol: Symbol) -> Option<Piece> {
    match symbol {
        Symbol::Token(token) => Some(Piece::Token(token)),
        Symbol::Match(vertex) => Some(Piece::Node(vertex)),
        Symbol::Mark(_) | Symbol::Reduce(_) => None,
    }
}

fn token_label(outline: &Outline<'_>, token: u32) -> String {
    let leaf = outline.leaf(token);
    let detail = outline.token_detail(leaf).map_or_else(String::new, |detail| format!("{detail}\n"));
    format!("{}\n{detail}{}", outline.token_title(leaf), leaf.span())
}

/// A quoted label in which nothing but a line break means anything to Graphviz.
struct Label<'t>(&'t str);

impl fmt::Display for Label<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for (index, line) in self.0.lines().enumerate() {
            f.write_str(if index == 0 { "" } else { "\\n" })?;
            let mut chars = line.chars();
            for c in chars.by_ref().take(LONGEST_LINE) {
                match c {
                    '"' | '\\' => write!(f, "\\{c}")?,
                    '&' => f.write_str("&amp;")?,
                    _ => f.write_char(c)?,
                }
            }
            f.write_str(if chars.next().is_some() { "…" } else { "" })?;
        }
        f.write_char('"')
    }
}
