//! Closing all that was left open at one place, as it is where somebody is typing.
//!
//! That can take more insertions than a search would string together. It would rather bend the text that follows into
//! the open phrase, and find errors in it to the end of the input.

use alloc::vec::Vec;
use core::cmp::Reverse;

use gll_runtime::context::is_break;
use gll_runtime::ids::Pos;
use gll_runtime::sort::Arrange;

use super::Recovery;
use super::edits::{Change, Edit, Snapshot};
use super::plan::Repair;
use super::site::Site;
use crate::input::Span;

/// The most tokens that are inserted.
const MOST_INSERTED: usize = 16;
/// The most lines at whose ends that is tried, and the most tokens that are taken back at each.
const MOST_LINES: usize = 3;
const MOST_DEAD_ENDS: usize = 3;
/// The steps that may always be taken.
const LEAST_STEPS: u64 = 20_000;

impl Recovery<'_, '_> {
    /// A run of insertions along the shortest way to finish, after which all the rest of the input parses.
    ///
    /// It gives up after about as many `steps` as it is told, which do not count against the search.
    pub(super) fn closing(&mut self, site: &Site, steps: u64) -> Option<Repair> {
        let before = self.session.driver.own_steps();
        let (checkpoint, deadline) = (self.session.driver.checkpoint(), before + LEAST_STEPS + steps);
        let cut = self.rest_of_line(site.last()).map(|rest| (site.last().clone(), Some(rest)));
        let mut starts = cut.into_iter().chain(self.places(site).into_iter().map(|place| (place, None)));
        let repair = starts.find_map(|(start, dropped)| self.close(start, dropped, deadline));
        self.rewind(checkpoint);
        self.session.driver.set_own_steps(before);
        repair
    }

    /// The parse at the error and at the ends of the last lines before it, those with the least to finish first.
    fn places(&mut self, site: &Site) -> Vec<Snapshot> {
        let (bytes, approach) = (self.session.source.bytes(), &site.approach);
        let starts_line = |&&token: &&Pos| {
            let before = bytes.get(..token as usize).unwrap_or_default().iter().rev();
            before.take_while(|byte| byte.is_ascii_whitespace()).any(is_break)
        };
        let mut places = Vec::from([site.last().clone()]);
        for &token in approach.tokens.iter().filter(starts_line).take(MOST_LINES) {
            places.extend(self.run_to(&approach.start, token).alive());
        }
        let mut places: Vec<_> = places.into_iter().map(|place| (self.distance(&place), place)).collect();
        places.arrange_by_key(|(distance, place)| (*distance, Reverse(place.end())));
        places.into_iter().map(|(_, place)| place).collect()
    }

    fn close(&mut self, start: Snapshot, dropped: Option<Span>, deadline: u64) -> Option<Repair> {
        let (mut way, mut edits, mut dead_ends) = (Vec::from([(start, u32::MAX)]), Vec::<Edit>::new(), Vec::new());
        while edits.len() < MOST_INSERTED && self.session.driver.own_steps() < deadline {
            let (from, mut distance) = way.last()?.clone();
            let Some((snapshot, edit)) = self.step_avoiding(&dead_ends, &from, &mut distance) else {
                // A filter may refuse what is shortest after some token, where another token would have done.
                let Change::Insert { token, .. } = edits.pop()?.change else { return None };
                (distance > 0 && dead_ends.len() < MOST_DEAD_ENDS).then(|| dead_ends.push(token))?;
                way.pop();
                continue;
            };
            edits.push(edit);
            let resumed = dropped.map_or_else(|| snapshot.clone(), |span| snapshot.dropping_to(span.end as Pos));
            // One insertion is the search's business.
            if edits.len() > 1 && !self.is_doomed(&resumed) && (self.cuts_short(&resumed) || self.finishes(&resumed)) {
                edits.extend(dropped.map(|span| snapshot.drop_of(span)));
                return Some(edits);
            }
            way.push((snapshot, distance));
        }
        None
    }

    /// From the next text to the end of its line, if that text is the quote of a string that is not closed.
    fn rest_of_line(&mut self, snapshot: &Snapshot) -> Option<Span> {
        let start = self.lexeme(snapshot.end()).filter(|lexeme| lexeme.matched.is_none())?.span.start;
        let rest = self.session.source.bytes().get(start..).filter(|rest| matches!(rest, [b'"' | b'\'' | b'`', ..]))?;
        let length = rest.iter().position(is_break).unwrap_or(rest.len());
        Some(Span { start, end: start + length })
    }
}
