//! One input's parse. Nothing here is generic, so it is compiled once.

use crate::automaton::SlotId;
use crate::engine::{Engine, Goal};
use crate::error::{Error, Place};
use crate::forest::Work;
use crate::ids::Pos;
use crate::input::Source;
use crate::names::Names;
use crate::span::Span;
use crate::sppf::NodeId;
use crate::syntax_error;

/// An engine, with what its errors need.
pub(crate) struct Session<'a> {
    pub engine: Engine<'a>,
    pub source: Source<'a>,
    pub names: &'a Names,
    pub entry: SlotId,
}

/// Parses the whole input, and returns the root of its forest.
pub(crate) fn whole(session: &mut Session<'_>) -> Result<NodeId, Error> {
    session.run(Goal::Whole, session.first_offset())?;
    let accepted = session.engine.store.accepted.len();
    if accepted > 0 {
        return Ok(session.engine.root(0..accepted));
    }
    // Errors cost nothing until there is one. A second run is careful from where the first one ended.
    // If a filter ended every thread there, the last token was wanted some way before.
    let furthest = session.engine.furthest;
    for margin in [0, 1 << 8, 1 << 16, Pos::MAX] {
        session.engine.careful_from = furthest.saturating_sub(margin);
        session.run(Goal::Whole, session.first_offset())?;
        if syntax_error::last_wanted(&session.engine) >= Some(session.engine.careful_from) || margin >= furthest {
            break;
        }
    }
    Err(syntax_error::report(&mut session.engine, session.source, session.names, Place::START))
}

impl Session<'_> {
    /// Where parsing starts: after a byte-order mark, if there is one.
    pub fn first_offset(&self) -> Pos {
        if matches!(self.source, Source::Text(text) if text.starts_with('\u{feff}')) { 3 } else { 0 }
    }

    pub fn run(&mut self, goal: Goal, from: Pos) -> Result<(), Error> {
        self.engine.start(goal, self.entry, from);
        self.engine.drive();
        self.within_limits()
    }

    pub fn within_limits(&mut self) -> Result<(), Error> {
        let Some(exceeded) = self.engine.final_check() else { return Ok(()) };
        Err(Error::limit(self.source, Span::new(self.engine.furthest, self.engine.furthest), exceeded))
    }

    pub fn work(&mut self) -> Work {
        let (gss_nodes, gss_edges) = self.engine.store.gss.size();
        Work { gss_nodes, gss_edges, ..self.engine.work.clone() }
    }
}
