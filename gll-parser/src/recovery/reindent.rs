//! Mending an error by giving one line another indentation.
//!
//! A line that is wrongly indented may fit some other block, so that a later one fails. It then opens a match that is
//! still under way, and its right column is that of a line or a block near it.

use alloc::string::String;
use alloc::vec::Vec;

use gll_runtime::context::{Column, is_break};
use gll_runtime::driver::{GssId, Line};
use gll_runtime::ids::Pos;

use super::Recovery;
use super::edits::Snapshot;
use super::run::{Approach, Run};
use crate::collections::{HashSet, sorted_set};
use crate::error::RepairEdit;
use crate::input::Span;

/// The most lines before that of the error to try, and the most open matches to look at for them.
const MOST_LINES: usize = 6;
const MOST_CALLS: usize = 256;
/// The most columns to try for each, and the most later lines to look at for one.
const MOST_COLUMNS: usize = 16;
const MOST_LATER: usize = 64;
/// The columns that a block is indented by, where no line shows it.
const STEP: u32 = 4;

/// A line with a new indentation.
pub(super) struct Reindent {
    line: Line,
    column: Column,
    /// The line of the error.
    failed: Line,
    /// The parse after that has begun, unless it is over.
    pub snapshot: Option<Snapshot>,
}

impl Recovery<'_, '_> {
    /// Reindents the line that lets the parse from `start` get furthest, if that is past the line after the error.
    /// There is none unless the error is at the first token of a line.
    pub(super) fn reindent(&mut self, start: &Snapshot, approach: &Approach, error: Pos) -> Option<Reindent> {
        self.session.driver.automaton().lines.as_ref()?;
        let failed = self.line_around(error, start.end()).filter(|line| line.text == error)?;
        let next = self.line_after(failed);
        let (lines, columns) = self.suspects(start, approach, failed, next);
        let checkpoint = self.session.driver.checkpoint();
        let mut snapshots: Vec<Snapshot> = Vec::new();
        for &line in &lines {
            let before = snapshots.last().unwrap_or(start).clone();
            let horizon = self.break_before(line);
            snapshots.push(self.run_to(&before, horizon).alive().unwrap_or(before));
        }
        let (mut best, mut furthest) = (None, next.text);
        for (index, &line) in lines.iter().enumerate().rev() {
            for &column in columns.iter().filter(|&&column| column != line.column) {
                let reach = if furthest < Pos::MAX { self.try_column(&snapshots[index], line, column) } else { break };
                if reach > furthest {
                    (best, furthest) = (Some((index, column)), reach);
                }
            }
        }
        let Some((index, column)) = best else {
            self.rewind(checkpoint);
            return None;
        };
        self.session.driver.reindent(lines[index].start, column);
        let snapshot = self.run_to(&snapshots[index], error + 1).alive();
        Some(Reindent { line: lines[index], column, failed, snapshot })
    }

    /// How far the parse gets, which is `Pos::MAX` if it finishes.
    fn try_column(&mut self, before: &Snapshot, line: Line, column: Column) -> Pos {
        let checkpoint = self.session.driver.checkpoint();
        self.session.driver.reindent(line.start, column);
        let reach = if let Run::Dead { reach } = self.run_to(before, Pos::MAX) { reach } else { Pos::MAX };
        self.session.driver.undo_reindent();
        self.rewind(checkpoint);
        reach
    }

    /// The lines to try, in order, and the columns, those nearest to the failed line's first.
    fn suspects(
        &mut self,
        start: &Snapshot,
        approach: &Approach,
        failed: Line,
        next: Line,
    ) -> (Vec<Line>, Vec<Column>) {
        let checkpoint = self.session.driver.checkpoint();
        let last = approach.tokens.first().and_then(|&last| self.run_to(&approach.near, last).alive());
        let calls = self.open_calls([&approach.near].into_iter().chain(&last));
        let driver = &self.session.driver;
        let mut columns: Vec<_> = calls.iter().filter_map(|&call| driver.block_of(call)).collect();
        let places = calls.iter().map(|&call| driver.start_of(call)).chain(approach.tokens.first().copied());
        let mut places = sorted_set(places.filter(|&place| start.end() <= place && place < failed.start).collect());
        self.rewind(checkpoint);

        let mut lines = alloc::vec![failed];
        while let Some(place) = places.pop().filter(|_| lines.len() <= MOST_LINES) {
            if place < lines[lines.len() - 1].start {
                lines.extend(self.line_around(place, start.end()));
            }
        }
        let later = core::iter::successors(Some(next), |&line| Some(self.line_after(line)));
        let shallower = later.take(MOST_LATER).find(|line| line.column.wide < failed.column.wide);
        columns.extend(lines.iter().chain([&next]).chain(&shallower).map(|line| line.column));
        columns.extend(lines.iter().skip(1).map(|line| (0..STEP).fold(line.column, |column, _| column.after(b' '))));
        let keyed = columns.into_iter().map(|it| (it.wide.abs_diff(failed.column.wide), it.wide, it.narrow));
        let columns = sorted_set(keyed.collect()).into_iter().map(|(_, wide, narrow)| Column { wide, narrow });
        lines.reverse();
        (lines, columns.take(MOST_COLUMNS).collect())
    }

    fn open_calls<'s>(&self, snapshots: impl Iterator<Item = &'s Snapshot>) -> Vec<GssId> {
        let mut calls: Vec<_> = snapshots.flat_map(|snapshot| &snapshot.threads).map(|thread| thread.gss).collect();
        let (mut seen, mut done) = (HashSet::default(), 0);
        while let Some(&call) = calls.get(done).filter(|_| done < MOST_CALLS) {
            calls.extend(self.session.driver.callers(call).map(|caller| caller.gss).filter(|&it| seen.insert(it)));
            done += 1;
        }
        calls
    }

    /// The line that holds `place`, unless that starts before `floor`.
    fn line_around(&mut self, place: Pos, floor: Pos) -> Option<Line> {
        let before = &self.session.driver.input().bytes[floor.min(place) as usize..place as usize];
        let first = (floor == self.session.first_offset()).then_some(floor);
        let start = before.iter().rposition(is_break).map(|index| floor + index as Pos + 1).or(first)?;
        Some(self.session.driver.line_from(start)).filter(|line| line.start == start)
    }

    fn line_after(&mut self, line: Line) -> Line {
        let rest = &self.session.driver.input().bytes[line.text as usize..];
        let end = line.text + rest.iter().position(is_break).unwrap_or(rest.len()) as Pos;
        self.session.driver.line_from(end)
    }

    /// The break that leads to `line`, over any blank lines.
    fn break_before(&mut self, line: Line) -> Pos {
        let (bytes, mut end) = (self.session.driver.input().bytes, line.start.saturating_sub(1));
        loop {
            let Some(earlier) = bytes[..end as usize].iter().rposition(is_break) else { return 0 };
            if self.session.driver.peek_after(earlier as Pos + 1).at < end || !self.session.driver.spend(1) {
                return end;
            }
            end = earlier as Pos;
        }
    }
}

impl Reindent {
    pub fn sentence(&self) -> String {
        if self.line == self.failed { "reindented this line" } else { "reindented an earlier line" }.into()
    }

    /// The edits that would do the same to the text.
    pub fn edits(&self) -> Vec<RepairEdit> {
        let blanks = blanks_to(self.column);
        let old = Span::new(self.line.start, self.line.text);
        let insertion =
            (!blanks.is_empty()).then(|| RepairEdit::insertion(old.start, "indentation".into(), Some(blanks)));
        insertion.into_iter().chain((!old.is_empty()).then(|| RepairEdit::deletion(old))).collect()
    }
}

/// Tabs and spaces that lead to `column` by both its measures. Whole tabs come first, and spaces last.
fn blanks_to(Column { wide, narrow }: Column) -> String {
    // A tab saves seven characters, or fewer where spaces stand before it.
    let saved = (wide - narrow) as usize;
    let mut blanks = "\t".repeat(saved / 7);
    if !saved.is_multiple_of(7) {
        blanks += &(" ".repeat(7 - saved % 7) + "\t");
    }
    blanks + &" ".repeat(wide as usize - 8 * saved.div_ceil(7))
}
