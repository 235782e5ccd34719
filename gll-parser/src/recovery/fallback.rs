//! Skipping text until some rule can resume (after Röhrich, 1980).
//!
//! The shortest way to finish the parse closes the open rules one by one. Text is dropped until
//! what follows fits somewhere along that way. The end of the input always fits at its end.

use alloc::vec;
use alloc::vec::Vec;

use gll_runtime::driver::Want;
use gll_runtime::ids::{Pos, TokenId};

use super::Recovery;
use super::edits::{Edit, Snapshot};
use super::run::{Run, token_starts};
use crate::input::Span;

/// How many tokens along the way a rule may resume.
const MOST_INSERTED: usize = 32;
/// A rule has resumed if the parse then takes this many tokens.
const CONVINCING: usize = 3;

impl Recovery<'_, '_> {
    /// The edits, and the snapshot to go on from unless they reach the end of the input.
    pub(super) fn fall_back(&mut self, start: Snapshot) -> (Option<Snapshot>, Vec<Edit>) {
        let checkpoint = self.session.driver.checkpoint();
        let resumption = self.find_resumption(&start);
        self.rewind(checkpoint);
        match resumption {
            Ok(edits) => (self.replay(start, &edits), edits),
            Err(None) => (None, self.finish(start)),
            Err(Some(rest)) => {
                let mut edits = vec![start.drop_of(rest)];
                edits.extend(self.finish(start.dropping_to(rest.end as Pos)));
                (None, edits)
            }
        }
    }

    /// The tokens to insert and the text to drop. If nothing fits before the end, it fails with the text up to there.
    fn find_resumption(&mut self, start: &Snapshot) -> Result<Vec<Edit>, Option<Span>> {
        let (mut way, mut edits, mut distance) = (vec![start.clone()], Vec::new(), u32::MAX);
        while edits.len() < MOST_INSERTED
            && let Some((next, edit)) = self.step_towards_end(&way[edits.len()], &mut distance)
        {
            edits.push(edit);
            way.push(next);
        }
        let (mut end, mut dropped) = (start.end(), None::<Span>);
        while let Some(next) = self.next_token(end).filter(|_| self.session.driver.spend(1)) {
            for (count, snapshot) in way.iter().enumerate() {
                let resumed = if dropped.is_some() { snapshot.dropping_to(end) } else { snapshot.clone() };
                if (count > 0 || dropped.is_some()) && self.goes_on(&resumed, next.start as Pos) {
                    edits.truncate(count);
                    edits.extend(dropped.map(|span| snapshot.drop_of(span)));
                    return Ok(edits);
                }
            }
            dropped = Some(Span { start: dropped.unwrap_or(next).start, end: next.end });
            end = next.end as Pos;
        }
        Err(dropped)
    }

    /// Whether the parse takes a few tokens from `from` on, or the rest of the input.
    fn goes_on(&mut self, snapshot: &Snapshot, from: Pos) -> bool {
        if self.is_doomed(snapshot) {
            return false;
        }
        let (checkpoint, events) = (self.session.driver.checkpoint(), self.session.driver.sppf().events.len());
        let mut run = Run::Alive(snapshot.clone());
        let goes_on = loop {
            let starts = token_starts(&self.session.driver.sppf().events[events..]);
            let is_convincing = starts.take_while(|&start| start >= from).nth(CONVINCING - 1).is_some();
            match run {
                Run::Alive(snapshot) if !is_convincing => {
                    let next = self.session.driver.peek_after(snapshot.end()).at;
                    run = self.run_to(&snapshot, next.saturating_add(4 * CONVINCING as Pos));
                }
                _ => break is_convincing || matches!(run, Run::Accepted),
            }
        };
        self.rewind(checkpoint);
        goes_on
    }

    /// Inserts tokens at the end of the input until it is accepted. If the filters
    /// forbid the shortest way there, they are set aside.
    fn finish(&mut self, mut snapshot: Snapshot) -> Vec<Edit> {
        let (mut edits, mut distance) = (Vec::new(), u32::MAX);
        loop {
            if let Some((next, edit)) = self.step_towards_end(&snapshot, &mut distance) {
                edits.push(edit);
                snapshot = next;
                continue;
            }
            let driver = &mut self.session.driver;
            if !driver.accepted().is_empty() || driver.is_lenient() {
                return edits;
            }
            driver.set_filters_aside();
            distance = u32::MAX;
        }
    }

    /// Inserts the token that leaves the fewest to go, if the parse is not complete and that is below `distance`.
    fn step_towards_end(&mut self, snapshot: &Snapshot, distance: &mut u32) -> Option<(Snapshot, Edit)> {
        self.step_avoiding(&[], snapshot, distance)
    }

    /// The same, with none of the `avoided` tokens.
    pub(super) fn step_avoiding(
        &mut self,
        avoided: &[TokenId],
        snapshot: &Snapshot,
        distance: &mut u32,
    ) -> Option<(Snapshot, Edit)> {
        let mut options = self.options(snapshot);
        options.wants.retain(|want| !avoided.contains(&want.token));
        if options.complete {
            return None;
        }
        self.distances.measure(&self.session.driver);
        let left = |want: &Want| self.distance_from(want.next, want.gss);
        let best = *options.wants.iter().min_by_key(|want| (left(want), !self.is_literal(want.token)))?;
        if left(&best) >= *distance {
            return None;
        }
        *distance = left(&best);
        let wants: Vec<_> = options.wants.into_iter().filter(|want| want.token == best.token).collect();
        Some(self.inserting(snapshot, best.token, &wants))
    }
}
