//! What repairs cost. The cheapest reading of the whole input wins.
//!
//! Text that the author wrote is dearer to drop than any is to insert, and a name or a number is
//! dearer than a mark. A run of drops costs more than a repeated insertion at each of its tokens
//! would, so `[1 2 3 4]` gets its commas and keeps its items.

pub(super) type Cost = i64;

/// Each error, besides its edits.
pub(super) const ERROR: Cost = 4;
/// Inserting a literal.
pub(super) const INSERT: Cost = 4;
/// Inserting a literal that leaves more to finish, or a name or a number, which will have no text.
pub(super) const INSERT_UNLIKELY: Cost = 5;
/// Dropping punctuation, or text that is no token.
pub(super) const DROP: Cost = 5;
/// Dropping any other token.
pub(super) const DROP_WORD: Cost = 8;
/// An error and a move that one of the last two repairs began with, together: a slip is often a habit.
pub(super) const HABIT: Cost = 6;
/// The same for a replacement, which hardly ever fits twice by chance.
pub(super) const SWAP_HABIT: Cost = 2;

/// On top of a drop that follows another edit of the same repair.
pub(super) const DROP_MORE: Cost = 2;
/// On top of an edit that lies far before its error.
pub(super) const FAR: Cost = 2;
/// On top of replacing the last word of the input, which more likely breaks off there: `[1 2` keeps its `2`.
pub(super) const CUT_SHORT: Cost = 2;
/// Off an insertion that leaves less to finish, and follows another edit of the same repair.
pub(super) const CLOSE_REBATE: Cost = 1;
/// Off an insertion and a drop at one place, which are one slip.
pub(super) const SWAP_REBATE: Cost = 1;

/// What an edit that has not helped is expected to need on top. It only steers the search.
pub(super) const DOUBT: Cost = 4;
