//! Skipping text until some rule can resume (after Röhrich, 1980).
//!
//! The shortest way to finish the parse closes the open rules one by one. Text is dropped until
//! what follows fits somewhere along that way. The end of the input always fits at its end.

use alloc::vec;
use alloc::vec::Vec;

use gll_runtime::driver::{GssId, Want};
use gll_runtime::ids::{Pos, TokenId};
use gll_runtime::names::TokenKind;

use super::Recovery;
use super::edits::{Edit, Snapshot};
use super::trial::CONVINCING;
use crate::input::Span;

/// How many tokens along the way a rule may resume.
const MOST_INSERTED: usize = 32;

impl Recovery<'_, '_> {
    /// The edits, and the snapshot to go on from unless they reach the end of the input.
    pub(super) fn fall_back(&mut self, start: Snapshot) -> (Option<Snapshot>, Vec<Edit>) {
        let (checkpoint, nodes) = (self.session.driver.checkpoint(), self.session.driver.calls());
        let (inserted, dropped) = self.find_resumption(&start);
        self.session.driver.rewind(checkpoint);
        self.distances.truncate(nodes);

        let drop = dropped.map(Edit::Drop);
        let Some(inserted) = inserted else {
            let start = dropped.map_or(start.clone(), |span| start.dropping_to(span.end as Pos));
            let inserted = self.finish(start);
            return (None, drop.into_iter().chain(inserted.into_iter().map(Edit::Insert)).collect());
        };
        let edits: Vec<_> = inserted.into_iter().map(Edit::Insert).chain(drop).collect();
        (Some(self.replay(start, &edits)), edits)
    }

    /// The tokens to insert and the text to drop. No tokens means that nothing fits before the end.
    fn find_resumption(&mut self, start: &Snapshot) -> (Option<Vec<TokenId>>, Option<Span>) {
        let (mut way, mut tokens, mut distance) = (vec![start.clone()], Vec::new(), u32::MAX);
        while tokens.len() < MOST_INSERTED
            && let Some((token, next)) = self.step_towards_end(&way[tokens.len()], &mut distance)
        {
            tokens.push(token);
            way.push(next);
        }
        let (mut end, mut dropped) = (start.end(), None::<Span>);
        while let Some(next) = self.next_token(end).filter(|_| self.session.driver.spend(1)) {
            for (count, snapshot) in way.iter().enumerate() {
                let snapshot = if dropped.is_some() { snapshot.dropping_to(end) } else { snapshot.clone() };
                let mut horizon = end;
                let changed = count > 0 || dropped.is_some();
                if changed && self.trial(&snapshot, next.start as Pos, CONVINCING, &mut horizon).works() {
                    tokens.truncate(count);
                    return (Some(tokens), dropped);
                }
            }
            dropped = Some(Span { start: dropped.unwrap_or(next).start, end: next.end });
            end = next.end as Pos;
        }
        (None, dropped)
    }

    /// Inserts tokens at the end of the input until it is accepted. If the filters
    /// forbid the shortest way there, they are set aside.
    fn finish(&mut self, mut snapshot: Snapshot) -> Vec<TokenId> {
        let (mut tokens, mut distance) = (Vec::new(), u32::MAX);
        loop {
            if let Some((token, next)) = self.step_towards_end(&snapshot, &mut distance) {
                tokens.push(token);
                snapshot = next;
                continue;
            }
            let driver = &mut self.session.driver;
            if !driver.accepted().is_empty() || driver.is_lenient() {
                return tokens;
            }
            driver.set_filters_aside();
            distance = u32::MAX;
        }
    }

    /// Inserts the token that leaves the fewest to go, if the parse is not complete and that is below `distance`.
    fn step_towards_end(&mut self, snapshot: &Snapshot, distance: &mut u32) -> Option<(TokenId, Snapshot)> {
        let options = self.options(snapshot);
        if options.complete {
            return None;
        }
        self.measure_new_nodes();
        let (automaton, names) = (self.session.driver.automaton(), self.session.names);
        let left = |want: &Want| automaton.slot(want.next).distance.saturating_add(self.distances[want.gss.index()]);
        let best = *options
            .wants
            .iter()
            .min_by_key(|want| (left(want), names.tokens[want.token.index()].kind != TokenKind::Literal))?;
        if left(&best) >= *distance {
            return None;
        }
        *distance = left(&best);
        let wants: Vec<_> = options.wants.into_iter().filter(|want| want.token == best.token).collect();
        Some((best.token, self.inserting(snapshot, &wants)))
    }

    /// Extends `distances` to all nodes. A caller is older than its callee, or of the same round.
    fn measure_new_nodes(&mut self) {
        let driver = &self.session.driver;
        let new = self.distances.len().max(1)..driver.calls();
        self.distances.resize(new.end, u32::MAX);
        self.distances[GssId::ROOT.index()] = 0;
        let mut changed = true;
        while core::mem::take(&mut changed) {
            for node in new.clone() {
                for caller in driver.callers(GssId::new(node)) {
                    let distance = driver
                        .automaton()
                        .slot(caller.slot)
                        .distance
                        .saturating_add(self.distances[caller.gss.index()]);
                    changed |= distance < self.distances[node];
                    self.distances[node] = self.distances[node].min(distance);
                }
            }
        }
    }
}
