//! Matches of a rule in part of an input.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use gll_runtime::driver::{Accepted, Goal};
use gll_runtime::ids::Pos;
use gll_runtime::lexer::Notes;
use gll_runtime::sppf::NodeId;

use super::Parser;
use crate::error::Error;
use crate::forest::{Forest, Parsed};
use crate::input::Source;
use crate::session::Session;
use crate::value::Rule;

impl<R: Rule> Parser<R> {
    /// A forest for each prefix of the input that the rule derives, shortest first, from one parse.
    ///
    /// The only item is an error if a limit is passed.
    pub fn prefixes<'a>(&mut self, input: &'a R::Input) -> Prefixes<'a, R> {
        let forests = match self.session(input, prefixes) {
            Ok(roots) => {
                let all = self.take_parsed(NodeId::NONE);
                roots.into_iter().map(|root| Ok(Forest::new(Parsed { root, ..all.clone() }, input))).collect()
            }
            Err(error) => alloc::vec![Err(error)],
        };
        Prefixes(forests.into_iter())
    }

    /// A forest for each match anywhere in the input: the longest at the leftmost place, and so
    /// on from its end. Empty matches are left out.
    ///
    /// The limits hold for the whole search. If one is passed, the last item is that error.
    pub fn find_iter<'p, 'a>(&'p mut self, input: &'a R::Input) -> FindIter<'p, 'a, R> {
        FindIter { parser: self, input, from: Some(0), steps: 0, notes: None }
    }
}

/// The iterator of [`Parser::prefixes`].
#[must_use = "iterators are lazy"]
pub struct Prefixes<'a, R: Rule>(alloc::vec::IntoIter<Result<Forest<'a, R>, Error>>);

/// The iterator of [`Parser::find_iter`].
#[must_use = "iterators are lazy"]
pub struct FindIter<'p, 'a, R: Rule> {
    parser: &'p mut Parser<R>,
    input: &'a R::Input,
    /// Where the search goes on, unless it is over.
    from: Option<Pos>,
    steps: u64,
    /// What the lexer has learnt of the input so far.
    notes: Option<Notes>,
}

fn prefixes(session: &mut Session<'_>) -> Result<Vec<NodeId>, Error> {
    session.run(Goal::Prefixes, session.first_offset())?;
    let groups = by_end(session.driver.accepted());
    Ok(groups.into_iter().map(|group| session.driver.root(group)).collect())
}

/// The next match at or after `from`: its root, its end, and the steps so far.
fn find(session: &mut Session<'_>, from: Pos) -> Result<Option<(NodeId, Pos, u64)>, Error> {
    let starts = session.driver.automaton().slot(session.entry).ahead;
    for at in from.max(session.first_offset())..session.driver.input_end() {
        if matches!(session.source, Source::Text(text) if !text.is_char_boundary(at as usize)) {
            continue;
        }
        let driver = &mut session.driver;
        if !driver.spend(1) {
            break;
        }
        if driver.automaton().holds(starts, driver.peek_at(at).class) {
            driver.skip_nothing_at(at);
            session.run(Goal::Prefixes, at)?;
            let accepted = session.driver.accepted();
            if let Some(longest) = by_end(accepted).pop().filter(|longest| accepted[longest.start].end > at) {
                let end = accepted[longest.start].end;
                return Ok(Some((session.driver.root(longest), end, session.driver.steps())));
            }
        }
    }
    session.within_limits().map(|()| None)
}

/// The ranges of matches that have the same end. Rounds come in order, so they stand together.
fn by_end(accepted: &[Accepted]) -> Vec<Range<usize>> {
    let mut from = 0;
    let range = |group: &[Accepted]| {
        from += group.len();
        from - group.len()..from
    };
    accepted.chunk_by(|a, b| a.end == b.end).map(range).collect()
}

impl<'a, R: Rule> Iterator for Prefixes<'a, R> {
    type Item = Result<Forest<'a, R>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<R: Rule> DoubleEndedIterator for Prefixes<'_, R> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.next_back()
    }
}

impl<'a, R: Rule> Iterator for FindIter<'_, 'a, R> {
    type Item = Result<Forest<'a, R>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let (from, steps) = (self.from.take()?, self.steps);
        let found = self.parser.next_session(self.input, &mut self.notes, |session| {
            session.driver.spend(steps);
            find(session, from)
        });
        Some(found.transpose()?.map(|(root, end, steps)| {
            (self.from, self.steps) = (Some(end), steps);
            Forest::new(self.parser.take_parsed(root), self.input)
        }))
    }
}

impl<R: Rule> ExactSizeIterator for Prefixes<'_, R> {}
impl<R: Rule> FusedIterator for Prefixes<'_, R> {}
impl<R: Rule> FusedIterator for FindIter<'_, '_, R> {}

impl<R: Rule> fmt::Debug for Prefixes<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Prefixes").field("left", &self.len()).finish()
    }
}

impl<R: Rule> fmt::Debug for FindIter<'_, '_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FindIter").field("parser", &self.parser).field("from", &self.from).finish_non_exhaustive()
    }
}
