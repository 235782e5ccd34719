//! The edits that can be tried at the site of an error.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hash::BuildHasher;

use gll_runtime::automaton::Cursor;
use gll_runtime::driver::{Pending, Want};
use gll_runtime::ids::{Pos, TokenId};
use gll_runtime::names::TokenKind;
use rustc_hash::FxBuildHasher;

use super::Recovery;
use super::costs::{self, Cost};
use super::edits::{Edit, Lexeme, Snapshot};
use super::site::{Boundary, Site};
use crate::input::{Source, Span};

/// The most places far before an error at which tokens are inserted.
const MOST_FAR_PLACES: usize = 4;
/// The most pieces of stray text that one move drops.
const MOST_STRAYS: usize = 32;

/// The kinds of move, in the order in which they are tried.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Insert,
    Drop,
    /// An insertion and a drop at one place.
    Swap,
    /// An insertion or a drop that lies far back.
    Far,
    /// An insertion at the error that closes nothing, and needs another edit after it.
    Guess,
}

/// One or two edits at one place.
pub(super) struct Move {
    pub edits: (Edit, Option<Edit>),
    pub cost: Cost,
    /// The parse after them.
    pub snapshot: Snapshot,
    /// Whether it is an insertion that leaves less to finish.
    pub closes: bool,
    /// `None` if it drops a word or a bracket, which repeating makes no cheaper.
    pub habit: Option<Habit>,
}

/// What a move does, wherever it is made.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Habit {
    inserted: Option<TokenId>,
    /// A hash of the text.
    dropped: Option<u64>,
}

/// The text that a drop takes out.
#[derive(Clone, Copy)]
struct Piece {
    span: Span,
    /// How many words it counts as: none for a mark, and two for a word that no one token covers.
    words: Cost,
}

impl Kind {
    pub fn next(self) -> Option<Self> {
        match self {
            Self::Insert => Some(Self::Drop),
            Self::Drop => Some(Self::Swap),
            Self::Swap => Some(Self::Far),
            Self::Far => Some(Self::Guess),
            Self::Guess => None,
        }
    }

    /// Whether it is likely enough to be tried before the others have failed.
    pub fn is_likely(self) -> bool {
        matches!(self, Self::Insert | Self::Drop | Self::Swap)
    }

    /// What a whole repair costs if it repeats such a move.
    pub fn cost_as_habit(self) -> Cost {
        if self == Self::Swap { costs::SWAP_HABIT } else { costs::HABIT }
    }

    /// The least that such a move costs.
    pub fn cost(self) -> Cost {
        match self {
            Self::Insert => costs::INSERT,
            Self::Drop => costs::DROP,
            Self::Swap => costs::INSERT + costs::DROP - costs::SWAP_REBATE,
            Self::Far => costs::INSERT + costs::FAR,
            Self::Guess => 2 * costs::INSERT + costs::DOUBT,
        }
    }
}

impl Habit {
    pub fn kind(self) -> Kind {
        match (self.inserted, self.dropped) {
            (Some(_), Some(_)) => Kind::Swap,
            (Some(_), None) => Kind::Insert,
            (None, _) => Kind::Drop,
        }
    }
}

impl Recovery<'_, '_> {
    /// The moves of one kind at one of the site's boundaries.
    pub(super) fn moves(&mut self, site: &Site, boundary: usize, kind: Kind) -> Vec<Move> {
        let (mut moves, is_at_error, boundary) = (Vec::new(), boundary == 0, &site.boundaries[boundary]);
        match kind {
            Kind::Insert => self.insertions(boundary, true, &mut moves),
            Kind::Drop => moves.extend(self.drop_next(&boundary.snapshot)),
            Kind::Swap => self.swaps(boundary, &mut moves),
            Kind::Far if is_at_error => return self.far_moves(site),
            Kind::Guess if is_at_error => self.insertions(boundary, false, &mut moves),
            Kind::Far | Kind::Guess => {}
        }
        moves
    }

    /// The insertions that close something or fit before the next token, if `helpful`, or else the others.
    fn insertions(&mut self, boundary: &Boundary, helpful: bool, moves: &mut Vec<Move>) {
        let distance = self.distance(&boundary.snapshot);
        for wants in boundary.wants.chunk_by(|a, b| a.token == b.token) {
            if self.opens_raw_text(wants, distance) {
                continue;
            }
            if helpful == (self.trend(wants, distance).is_lt() || self.may_go_on(wants, None)) {
                moves.push(self.insertion(&boundary.snapshot, wants, distance));
            }
        }
    }

    fn swaps(&mut self, boundary: &Boundary, moves: &mut Vec<Move>) {
        let Some(piece) = self.next_piece(&boundary.snapshot) else { return };
        let driver = &mut self.session.driver;
        let is_last = driver.peek_after(piece.span.end as Pos).at == driver.input_end();
        let cut_short = if piece.words > 0 && is_last { costs::CUT_SHORT } else { 0 };
        let distance = self.distance(&boundary.snapshot);
        for wants in boundary.wants.chunk_by(|a, b| a.token == b.token) {
            let is_in_place = wants.iter().all(|want| want.at as usize <= piece.span.start && !want.matched);
            if is_in_place
                && !self.opens_raw_text(wants, distance)
                && self.may_go_on(wants, Some(piece.span.end as Pos))
            {
                let insertion = self.insertion(&boundary.snapshot, wants, distance);
                let drop = self.drop(&insertion.snapshot, piece);
                moves.push(Move {
                    edits: (insertion.edits.0, Some(drop.edits.0)),
                    cost: insertion.cost + drop.cost + cut_short - costs::SWAP_REBATE,
                    habit: drop.habit.map(|habit| Habit { inserted: Some(wants[0].token), ..habit }),
                    ..drop
                });
            }
        }
    }

    /// Drops each token of the approach, and inserts literals where the matches that are still open began.
    fn far_moves(&mut self, site: &Site) -> Vec<Move> {
        let (approach, near) = (&site.approach, site.boundaries[site.boundaries.len() - 1].snapshot.end());
        let mut snapshots: Vec<Snapshot> = Vec::new();
        for &token in approach.tokens.iter().rev().filter(|&&token| token < near) {
            let run = self.run_to(snapshots.last().unwrap_or(&approach.start), token);
            snapshots.extend(run.alive());
        }
        let (mut moves, mut least, mut places) = (Vec::new(), u32::MAX, 0);
        for snapshot in snapshots.into_iter().rev() {
            let (distance, drop) = (self.distance(&snapshot), self.drop_next(&snapshot));
            if distance <= least && places < MOST_FAR_PLACES {
                (least, places) = (distance, places + 1);
                let mut wants = self.options(&snapshot).wants;
                wants.retain(|want| self.is_literal(want.token));
                self.insertions(&Boundary { snapshot, wants }, true, &mut moves);
            }
            moves.extend(drop);
        }
        moves.into_iter().map(|near| Move { cost: near.cost + costs::FAR, habit: None, ..near }).collect()
    }

    /// Inserts the token that all of `wants` are for, where `distance` tokens would finish the parse.
    fn insertion(&mut self, before: &Snapshot, wants: &[Want], distance: u32) -> Move {
        let (token, trend) = (wants[0].token, self.trend(wants, distance));
        let (snapshot, edit) = self.inserting(before, token, wants);
        // Of all the marks that could join two items, a separator is the one that gets forgotten.
        let is_separator = matches!(&*self.session.names.tokens[token.index()].name, "," | ";");
        let is_likely = self.is_literal(token) && (is_separator || trend.is_le());
        let cost = if is_likely { costs::INSERT } else { costs::INSERT_UNLIKELY };
        let habit = Some(Habit { inserted: Some(token), dropped: None });
        Move { edits: (edit, None), cost, snapshot, closes: trend.is_lt(), habit }
    }

    fn drop_next(&mut self, before: &Snapshot) -> Option<Move> {
        self.next_piece(before).map(|piece| self.drop(before, piece))
    }

    fn drop(&self, before: &Snapshot, Piece { span, words }: Piece) -> Move {
        let text = &self.session.driver.input().bytes[span.range()];
        let may_be_habit = words == 0 && !text.iter().any(|byte| b"()[]{}".contains(byte));
        Move {
            edits: (before.drop_of(span), None),
            cost: costs::DROP.max(words * costs::DROP_WORD),
            snapshot: before.dropping_to(span.end as Pos),
            closes: false,
            habit: may_be_habit.then(|| Habit { inserted: None, dropped: Some(FxBuildHasher.hash_one(text)) }),
        }
    }

    /// The next token, or the next run of stray text: what no token matches can only be dropped, so it goes as one.
    fn next_piece(&mut self, before: &Snapshot) -> Option<Piece> {
        let first = before.threads.iter().min_by_key(|thread| thread.end)?;
        let next = self.session.driver.next_of(first);
        let Lexeme { mut span, matched } = self.lexeme(next)?;
        if let Some(matched) = matched {
            let is_mark = !matches!(self.session.source, Source::Tokens(_))
                && self.session.driver.input().bytes[span.range()].iter().all(u8::is_ascii_punctuation);
            return Some(Piece {
                span,
                words: if is_mark { 0 } else { 1 + Cost::from((matched as usize) < span.end) },
            });
        }
        for _ in 1..MOST_STRAYS {
            let Some(next) = self.lexeme(span.end as Pos).filter(|next| next.matched.is_none()) else { break };
            span.end = next.span.end;
        }
        Some(Piece { span, words: 0 })
    }

    pub(super) fn is_literal(&self, token: TokenId) -> bool {
        self.session.names.tokens[token.index()].kind == TokenKind::Literal
    }

    /// Whether they want a token that opens something like a string, and has no one spelling. Hardly anyone forgets
    /// that, and after it all the rest of the input would fit.
    fn opens_raw_text(&self, wants: &[Want], distance: u32) -> bool {
        let skips_nothing = |want: &Want| self.session.driver.automaton().slot(want.next).cursor == Cursor::Unused;
        !self.is_literal(wants[0].token) && wants.iter().all(skips_nothing) && self.trend(wants, distance).is_gt()
    }

    /// Whether less or more than `distance` is left to finish after the token that `wants` are for.
    fn trend(&self, wants: &[Want], distance: u32) -> Ordering {
        wants.iter().map(|want| self.distance_from(want.next, want.gss)).min().cmp(&Some(distance))
    }

    /// Whether the token that `wants` are for can stand before the text at `resumed`, or else at their own place.
    fn may_go_on(&mut self, wants: &[Want], resumed: Option<Pos>) -> bool {
        wants.iter().any(|&Want { at, next, gss, left, .. }| {
            !self.session.driver.is_doomed(&Pending { end: resumed.unwrap_or(at), slot: next, gss, left, right: None })
        })
    }
}
