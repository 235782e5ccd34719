//! Automata over tokens that run ahead of the parser, to see which ways out of a conflict can go on.
//!
//! A scout only rules ways out. It ignores precedence and most filters, and where it knows no more,
//! it reports every way that is still alive. So it can cost time, but never a parse.

use crate::Table;
use crate::ids::{ClassId, TokenId};

crate::ids! {
    /// A state of a scout.
    RowId;
    /// A list of [`Move`]s, by its first.
    MoveId;
}

/// A set of ways. Way `n` of a branch has bit `n % 32`.
pub type WaySet = u32;

/// The bit of the way at `index`.
#[inline(always)]
pub fn way_bit(index: usize) -> WaySet {
    1 << (index % WaySet::BITS as usize)
}

/// All scouts of a grammar.
#[derive(Clone, Debug)]
pub struct Scouts {
    /// By [`RowId`] and then by class, a [`MoveId`] in two bytes, low byte first.
    pub rows: Table<u8>,
    /// How many classes there are.
    pub classes: u32,
    /// The lists of moves, end to end.
    pub moves: Table<Move>,
}

/// What a scout does with some of the tokens of a class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    /// The ways that take those tokens.
    pub ways: WaySet,
    /// Where they end.
    pub reach: Reach,
    /// The state after them, if looking further can rule out any of the ways.
    pub then: Option<RowId>,
    /// Whether it is the last of its list.
    pub last: bool,
}

/// Where the tokens of a [`Move`] end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reach {
    /// At the [`hint`](crate::lexer::Peek::hint).
    Hint,
    /// After this many bytes.
    Length(u32),
    /// Where this token does, if it matches.
    Token(TokenId),
}

impl Scouts {
    #[inline(always)]
    pub(crate) fn moves(&self, row: RowId, class: ClassId) -> MoveId {
        let cell = self.rows.as_chunks().0[row.index() * self.classes as usize + class.index()];
        MoveId(u16::from_le_bytes(cell).into())
    }
}
