//! One input's parse. Nothing here is generic, so it is compiled once.

use gll_runtime::automaton::SlotId;
use gll_runtime::driver::{Driver, Goal};
use gll_runtime::ids::Pos;
use gll_runtime::names::Names;
use gll_runtime::sppf::NodeId;

use crate::error::{Error, Place};
use crate::input::Source;
use crate::input::Span;
use crate::syntax_error;

/// An engine, with what its errors need.
pub(crate) struct Session<'a> {
    pub driver: Driver<'a>,
    pub source: Source<'a>,
    pub names: &'a Names,
    pub entry: SlotId,
}

/// Parses the whole input, and returns the root of its forest.
pub(crate) fn whole(session: &mut Session<'_>) -> Result<NodeId, Error> {
    session.run_whole()?;
    let accepted = session.driver.accepted().len();
    if accepted > 0 {
        return Ok(session.driver.root(0..accepted));
    }
    // Errors cost nothing until there is one. A second run is careful from where the first one ended.
    // If a filter ended every thread there, the last token was wanted some way before.
    let furthest = session.driver.furthest();
    for margin in [0, 1 << 8, 1 << 16, Pos::MAX] {
        let careful_from = furthest.saturating_sub(margin);
        session.driver.take_care_from(careful_from);
        session.run_whole()?;
        if syntax_error::last_wanted(&session.driver) >= Some(careful_from) || margin >= furthest {
            break;
        }
    }
    Err(syntax_error::report(&mut session.driver, session.source, session.names, Place::START))
}

impl Session<'_> {
    pub fn first_offset(&self) -> Pos {
        self.source.first_offset()
    }

    pub fn run(&mut self, goal: Goal, from: Pos) -> Result<(), Error> {
        self.driver.start(goal, self.entry, from);
        self.driver.drive();
        self.within_limits()
    }

    #[inline]
    fn run_whole(&mut self) -> Result<(), Error> {
        self.driver.parse_whole(self.entry, self.first_offset());
        self.within_limits()
    }

    pub fn within_limits(&mut self) -> Result<(), Error> {
        let Some(exceeded) = self.driver.exceeded() else { return Ok(()) };
        Err(Error::limit(self.source, Span::new(self.driver.furthest(), self.driver.furthest()), exceeded))
    }
}
