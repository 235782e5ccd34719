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

/// What becomes of the text that follows the place.
#[derive(Clone, Copy)]
enum Sequel {
    /// It comes after all the insertions.
    Kept,
    /// This much of it is left out.
    Dropped(Span),
    /// It starts here with closing brackets, and insertions go on either side of them. An editor that closes brackets
    /// leaves such text as `for (int i =)`.
    Brackets(Pos),
}

/// A point on the way to finish.
#[derive(Clone)]
struct Stage {
    snapshot: Snapshot,
    /// The insertion that led here, unless that was a bracket of the input, or this is the start.
    edit: Option<Edit>,
    /// The next insertion has to leave fewer tokens to go than this.
    distance: u32,
    /// Where the bracket of the input starts that is taken as soon as it fits.
    bracket: Option<Pos>,
}

impl Recovery<'_, '_> {
    /// Insertions along the shortest way to finish, after which all the rest of the input parses.
    ///
    /// It gives up after about as many `steps` as it is told, and as many again if there are brackets to go around.
    /// They do not count against the search.
    pub(super) fn closing(&mut self, site: &Site, steps: u64) -> Option<Vec<Repair>> {
        let (checkpoint, before) = (self.session.driver.checkpoint(), self.session.driver.own_steps());
        let (last, patience) = (site.last(), LEAST_STEPS + steps);
        let cut = self.rest_of_line(last).map(|rest| (last.clone(), Sequel::Dropped(rest)));
        let mut starts = cut.into_iter().chain(self.places(site).into_iter().map(|place| (place, Sequel::Kept)));
        let repairs = starts.find_map(|(start, sequel)| self.close(start, sequel, before + patience)).or_else(|| {
            let sequel = Sequel::Brackets(self.closing_bracket(last)?);
            self.close(last.clone(), sequel, self.session.driver.own_steps() + patience)
        });
        self.rewind(checkpoint);
        self.session.driver.set_own_steps(before);
        repairs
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

    /// There is one repair for each place that gets insertions.
    fn close(&mut self, start: Snapshot, sequel: Sequel, deadline: u64) -> Option<Vec<Repair>> {
        let bracket = if let Sequel::Brackets(at) = sequel { Some(at) } else { None };
        let mut way = Vec::from([Stage { snapshot: start, edit: None, distance: u32::MAX, bracket }]);
        let mut dead_ends = Vec::new();
        while way.len() <= MOST_INSERTED && self.session.driver.own_steps() < deadline {
            let Stage { snapshot: from, mut distance, bracket, .. } = way.last()?.clone();
            if let Some(snapshot) = bracket.and_then(|at| self.run_to(&from, at + 1).alive()) {
                way.push(Stage { bracket: self.closing_bracket(&snapshot), snapshot, edit: None, distance: u32::MAX });
                continue;
            }
            let Some((snapshot, edit)) = self.step_avoiding(&dead_ends, &from, &mut distance) else {
                // A filter may refuse what is shortest after some token, where another token would have done.
                let Change::Insert { token, .. } = way.pop()?.edit?.change else { return None };
                (distance > 0 && dead_ends.len() < MOST_DEAD_ENDS).then(|| dead_ends.push(token))?;
                continue;
            };
            way.push(Stage { snapshot, edit: Some(edit), distance, bracket });
            if let Some(repairs) = self.finished(&way[1..], sequel) {
                return Some(repairs);
            }
        }
        None
    }

    /// The repairs of `way`, if the rest of the input parses after it.
    fn finished(&mut self, way: &[Stage], sequel: Sequel) -> Option<Vec<Repair>> {
        // One insertion is the search's business.
        let [_, .., Stage { snapshot, .. }] = way else { return None };
        let (resumed, drop) = match sequel {
            // That has been tried with the text kept.
            Sequel::Brackets(_) if way.iter().all(|stage| stage.edit.is_some()) => return None,
            Sequel::Kept | Sequel::Brackets(_) => (snapshot.clone(), None),
            Sequel::Dropped(span) => (snapshot.dropping_to(span.end as Pos), Some(snapshot.drop_of(span))),
        };
        self.rest_parses(&resumed).then(|| {
            let runs = way.split(|stage| stage.edit.is_none()).filter(|run| !run.is_empty());
            runs.map(|run| run.iter().filter_map(|stage| stage.edit).chain(drop).collect()).collect()
        })
    }

    fn rest_parses(&mut self, snapshot: &Snapshot) -> bool {
        !self.is_doomed(snapshot) && (self.cuts_short(snapshot) || self.finishes(snapshot))
    }

    /// Where the next token starts, if it is a closing bracket on the same line.
    fn closing_bracket(&mut self, snapshot: &Snapshot) -> Option<Pos> {
        let (end, bytes) = (snapshot.end(), self.session.source.bytes());
        let token = self.next_token(end)?;
        let is_bracket = matches!(bytes.get(token.range())?, b")" | b"]" | b"}");
        (is_bracket && !bytes[end as usize..token.start].iter().any(is_break)).then_some(token.start as Pos)
    }

    /// From the next text to the end of its line, if that text is the quote of a string that is not closed.
    fn rest_of_line(&mut self, snapshot: &Snapshot) -> Option<Span> {
        let start = self.lexeme(snapshot.end()).filter(|lexeme| lexeme.matched.is_none())?.span.start;
        let rest = self.session.source.bytes().get(start..).filter(|rest| matches!(rest, [b'"' | b'\'' | b'`', ..]))?;
        let length = rest.iter().position(is_break).unwrap_or(rest.len());
        Some(Span { start, end: start + length })
    }
}
