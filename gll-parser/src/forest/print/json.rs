//! The JSON format. A change that could break a reader takes a new version.

use core::fmt::{self, Write};

use gll_runtime::names::TokenKind;

use super::outline::{Numbered, Outline, Piece};
use super::page::Page;
use crate::forest::budget::Limited;
use crate::forest::count::count_view;
use crate::forest::scene::{alt_index, plain};
use crate::input::Span;

const VERSION: u32 = 1;

pub(super) fn json(outline: &Outline<'_>, dropped: &[Span], page: &mut Page<'_, '_>) -> Limited<()> {
    let count = count_view(outline.scene.view, page.budget)?;
    write!(page, r#"{{"version":{VERSION},"count":"{count}","root":0,"nodes":["#)?;
    let mut numbered = outline.numbered(page.budget)?;
    while let Some((id, piece)) = numbered.pop() {
        write!(page, "{}\n{{\"id\":{id},", comma(id as usize))?;
        node(outline, piece, &mut numbered, page)?;
        write!(page, "}}")?;
    }
    write!(page, "\n],\"dropped\":[")?;
    for (index, &span) in dropped.iter().enumerate() {
        write!(
            page,
            r#"{}{{{},"text":{}}}"#,
            comma(index),
            Place(Some(span)),
            Quoted(&plain(outline.scene.source, span))
        )?;
    }
    write!(page, "]}}")
}

fn node(outline: &Outline<'_>, piece: Piece, numbered: &mut Numbered<'_, '_>, page: &mut Page<'_, '_>) -> Limited<()> {
    let scene = outline.scene;
    let place = Place(outline.span(piece));
    match piece {
        Piece::Node(vertex) => write!(page, r#""type":"rule","name":{},{place}"#, Quoted(scene.rule(vertex)))?,
        Piece::Part(_) => write!(page, r#""type":"part",{place}"#)?,
        Piece::Token(token) => {
            let leaf = outline.leaf(token);
            let token = &scene.names.tokens[leaf.token.index()];
            let kind = match token.kind {
                TokenKind::Literal => "literal",
                TokenKind::Regex => "regex",
                _ => "named",
            };
            write!(page, r#""type":"token","name":{},"kind":"{kind}",{place},"#, Quoted(&token.name))?;
            return write!(
                page,
                r#""text":{},"inserted":{}"#,
                Quoted(&plain(scene.source, leaf.span())),
                leaf.inserted
            );
        }
    }
    write!(page, r#","readings":["#)?;
    for (index, row) in outline.rows(piece, page.budget)?.into_iter().enumerate() {
        write!(page, "{}{{", comma(index))?;
        if let Some(alt) = row.alt {
            write!(page, r#""alternative":{},"label":"#, alt_index(scene.names, alt))?;
            match &scene.names.alts[alt.index()].label {
                Some(label) => write!(page, "{},", Quoted(label))?,
                None => write!(page, "null,")?,
            }
        }
        write!(page, r#""children":["#)?;
        for (index, child) in row.pieces.into_iter().enumerate() {
            write!(page, "{}{}", comma(index), numbered.number(child))?;
        }
        write!(page, "]}}")?;
    }
    write!(page, "]")
}

fn comma(index: usize) -> &'static str {
    if index == 0 { "" } else { "," }
}

/// The members `start` and `end`.
struct Place(Option<Span>);

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(Span { start, end }) => write!(f, r#""start":{start},"end":{end}"#),
            None => f.write_str(r#""start":null,"end":null"#),
        }
    }
}

/// A JSON string that is also safe in an HTML `<script>` and on a terminal.
struct Quoted<'t>(&'t str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for c in self.0.chars() {
            match c {
                '"' | '\\' => write!(f, "\\{c}")?,
                '\n' => f.write_str("\\n")?,
                _ if c.is_control() || matches!(c, '<' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}') => {
                    write!(f, "\\u{:04x}", u32::from(c))?;
                }
                _ => f.write_char(c)?,
            }
        }
        f.write_char('"')
    }
}
