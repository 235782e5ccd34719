//! The snapshot format. Users commit it, so it must not change.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use gll_runtime::ids::{AltId, RuleId};

use super::outline::{Outline, Piece};
use super::page::Page;
use crate::collections::HashMap;
use crate::forest::budget::Limited;
use crate::forest::scene::{alt_title, literal, title};
use crate::input::Span;

/// Deeper lines give their depth as a number: indenting them would take quadratic space.
const DEEPEST_INDENT: usize = 256;

pub(super) fn snapshot(outline: &Outline<'_>, dropped: &[Span], page: &mut Page<'_, '_>) -> Limited<()> {
    page.budget.store::<Option<Written>>(outline.slots())?;
    let mut writer = Writer {
        outline,
        pending: vec![(0, Line::Piece(outline.root()))],
        written: vec![None; outline.slots()],
        namesakes: HashMap::default(),
    };
    while let Some((depth, line)) = writer.pending.pop() {
        match depth {
            0 => {}
            1..=DEEPEST_INDENT => write!(page, "\n{:1$}", "", depth * 2)?,
            _ => write!(page, "\n[{depth}] ")?,
        }
        match line {
            Line::Piece(piece) => writer.piece(piece, depth, page)?,
            Line::Reading(None) => write!(page, "reading")?,
            Line::Reading(Some(alt)) => write!(page, "reading {}", alt_title(outline.scene.names, alt))?,
        }
    }
    dropped.iter().try_for_each(|&span| write!(page, "\ndropped {span} {}", literal(outline.scene.source, span)))
}

enum Line {
    Piece(Piece),
    Reading(Option<AltId>),
}

struct Writer<'o, 'f> {
    outline: &'o Outline<'f>,
    /// The lines to come and their depths, the next one last.
    pending: Vec<(usize, Line)>,
    /// By slot.
    written: Vec<Option<Written>>,
    /// How many pieces of a rule, or parts, have been written over a span.
    namesakes: HashMap<(Span, Option<RuleId>), u32>,
}

#[derive(Clone, Copy)]
struct Written {
    /// Which of its namesakes it is, from 1.
    ordinal: u32,
    has_lines: bool,
}

impl Writer<'_, '_> {
    fn piece(&mut self, piece: Piece, depth: usize, page: &mut Page<'_, '_>) -> Limited<()> {
        let Self { outline, .. } = *self;
        let scene = outline.scene;
        let (title, rule) = match piece {
            Piece::Token(token) => {
                let leaf = outline.leaf(token);
                write!(page, "{} {}", outline.token_title(leaf), leaf.span())?;
                return outline.token_detail(leaf).map_or(Ok(()), |detail| write!(page, " {detail}"));
            }
            Piece::Node(vertex) => {
                (title(scene.rule(vertex), scene.label(vertex)), Some(scene.view.graph.head_of_match(vertex).rule))
            }
            Piece::Part(_) => ("part".into(), None),
        };
        let span = outline.span(piece);
        let name = |ordinal| name(&title, span, ordinal);
        if let Some(Written { ordinal, has_lines }) = self.written[outline.slot(piece)] {
            return write!(page, "{}{}", name(ordinal), if has_lines { " (see above)" } else { "" });
        }

        let rows = outline.rows(piece, page.budget)?;
        let is_ambiguous = rows.len() > 1;
        let mut ordinal = 1;
        // Without a span it has no name to be called by, so it is written out each time.
        if let Some(span) = span {
            page.budget.store::<[(Span, Option<RuleId>, u32); 2]>(1)?;
            let count = self.namesakes.entry((span, rule)).or_default();
            *count += 1;
            ordinal = *count;
            let has_lines = is_ambiguous || rows.iter().any(|row| !row.pieces.is_empty());
            self.written[outline.slot(piece)] = Some(Written { ordinal, has_lines });
        }
        for row in rows.into_iter().rev() {
            let inner = depth + 1 + usize::from(is_ambiguous);
            self.pending.extend(row.pieces.into_iter().rev().map(|piece| (inner, Line::Piece(piece))));
            if is_ambiguous {
                self.pending.push((depth + 1, Line::Reading(row.alt)));
            }
        }
        write!(page, "{}{}", name(ordinal), if is_ambiguous { " ambiguous" } else { "" })
    }
}

fn name(title: &str, span: Option<Span>, ordinal: u32) -> String {
    match (span, ordinal) {
        (None, _) => title.into(),
        (Some(span), 1) => format!("{title} {span}"),
        (Some(span), _) => format!("{title} {span} #{ordinal}"),
    }
}
