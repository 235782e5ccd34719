//! Lossless syntax trees.
//!
//! A tree's events become `items`, with the text between their tokens. `shape` reads those from right to left, by the
//! grammar's [anatomy](gll_runtime::anatomy), and `entries` lays the result out flat. An item may be a whole subtree
//! of an earlier tree, which is how a reparse keeps what an edit has not touched.

mod completion;
mod element;
mod entries;
mod items;
mod leaf;
mod lines;
mod node;
#[cfg(feature = "reparse")]
mod reparse;
mod shape;
mod tree;
mod value;

use alloc::vec;
use alloc::vec::Vec;

use gll_runtime::ids::RuleId;
use gll_runtime::sort::Arrange;

use crate::error::Error;
use crate::forest::first_tree;
use crate::input::Span;
use crate::limits::Limits;
use crate::recovery::{self, Outcome};
use crate::session::Session;
pub(crate) use completion::complete;
pub use completion::{Candidate, Completion, Status};
pub use element::{Element, WalkEvent};
use entries::{Kind, Part};
use items::Items;
pub use leaf::{Leaf, LeafKind};
pub use lines::{LineIndex, Position, Unit};
pub use node::Node;
#[cfg(feature = "reparse")]
pub(crate) use reparse::{Edit, Trail};
pub use tree::SyntaxTree;

/// What a parse has made of a text.
pub(crate) struct Draft {
    /// In preorder.
    parts: Vec<Part>,
    errors: Vec<Error>,
}

impl Draft {
    /// A root that holds all of `text` as dropped.
    pub fn unparsed(rule: RuleId, text: &str, errors: Vec<Error>) -> Self {
        let root = Part::new(Kind::Unparsed(rule), 0);
        let parts =
            if text.is_empty() { vec![root] } else { vec![Part { size: 2, ..root }, Part::new(Kind::Dropped, 0)] };
        Self { parts, errors }
    }
}

/// Parses the whole text, which is a match of `rule` or is repaired to one.
pub(crate) fn parse(session: &mut Session<'_>, rule: RuleId, limits: &Limits) -> Draft {
    session.driver.parse_whole(session.entry, session.first_offset());
    let Outcome { mut errors, root, dropped } = match session.driver.accepted().len() {
        0 => recovery::recover(session),
        accepted => Outcome { root: Some(session.driver.root(0..accepted)), ..Outcome::default() },
    };
    let (names, source) = (session.names, session.source);
    let events = root.map(|root| first_tree((session.driver.sppf(), root), names, limits, source, &mut errors));
    errors.arrange_by_key(|error| error.span().start);
    match events {
        Some(Ok(events)) if !events.is_empty() => {
            let mut items = Items::new(session, &dropped, Vec::with_capacity(events.len() * 5 / 4), 0);
            items.extend(&events);
            let items = items.finish();
            match session.within_limits() {
                Ok(()) => return Draft { parts: shape::parts(items, names, session.driver.input_end()), errors },
                Err(error) => errors.push(error),
            }
        }
        Some(Err(exceeded)) => errors.push(Error::limit(source, Span::default(), exceeded)),
        _ => {}
    }
    Draft::unparsed(rule, session.text(), errors)
}

impl<'a> Session<'a> {
    /// The input, which is text wherever there are syntax trees.
    fn text(&self) -> &'a str {
        if let crate::input::Source::Text(text) = self.source { text } else { "" }
    }
}
