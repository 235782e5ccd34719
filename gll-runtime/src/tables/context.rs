//! What a match inherits from those around it: a skip, the column of a block, and the text of earlier fields.

use crate::Table;
use crate::ids::{ClassId, SkipId, TokenId};

crate::ids! {
    /// A field whose text a later symbol reads.
    FieldId;
}

/// How a rule changes the context, for itself and for all that it calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scope {
    /// This takes the place of the grammar's own skip.
    Skip(SkipId),
    /// Lines are measured against the column of its first token.
    Block,
    /// A field starts with it. Unless it `is_nested`, the fields before it are another rule's, and are forgotten.
    #[allow(missing_docs)]
    Field { field: FieldId, is_nested: bool },
    /// That field has ended.
    AfterField,
    /// A list with this many items starts with it.
    Count(Count),
    /// One more item of that list has been taken.
    AfterItem,
}

impl Scope {
    /// Whether the next token may lie elsewhere, or be another, inside it than outside.
    pub fn moves_the_cursor(self) -> bool {
        matches!(self, Self::Skip(_) | Self::Block)
    }
}

/// A number that the input gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Count {
    /// The field that holds it.
    pub field: FieldId,
    /// How it is written there.
    pub numeral: Numeral,
}

/// A way to write a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Numeral {
    Decimal,
    Hexadecimal,
    BigEndian,
    LittleEndian,
}

impl Numeral {
    /// The number that all of `text` stands for, unless no input could be so long.
    pub fn read(self, text: &[u8]) -> Option<u32> {
        let digit = |base: u32| {
            move |sum: u32, &byte: &u8| {
                let digit = if base == 256 { byte.into() } else { char::from(byte).to_digit(base)? };
                sum.checked_mul(base)?.checked_add(digit)
            }
        };
        match self {
            _ if text.is_empty() => None,
            Self::Decimal => text.iter().try_fold(0, digit(10)),
            Self::Hexadecimal => text.iter().try_fold(0, digit(16)),
            Self::BigEndian => text.iter().try_fold(0, digit(256)),
            Self::LittleEndian => text.iter().rev().try_fold(0, digit(256)),
        }
    }
}

/// How a line is indented, compared with a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Depth {
    /// It lines up. The break before it is a `newline`.
    Same,
    /// It lies further right. The break before it is an `indent`.
    Deeper,
    /// It lies further left, or the answer would depend on the width of a tab.
    Other,
}

impl Depth {
    /// Each, in the order of their numbers.
    pub const ALL: [Self; 3] = [Self::Same, Self::Deeper, Self::Other];
}

/// How far right something stands, for two widths of a tab.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Column {
    /// If a tab goes on to the next multiple of eight.
    pub wide: u32,
    /// If it counts as one.
    pub narrow: u32,
}

impl Column {
    /// The column after one more character, given its first byte.
    #[inline]
    #[must_use]
    pub fn after(self, byte: u8) -> Self {
        match byte {
            b'\x0c' => Self::default(),
            b'\t' => Self { wide: (self.wide | 7).saturating_add(1), narrow: self.narrow + 1 },
            _ => Self { wide: self.wide.saturating_add(1), narrow: self.narrow + 1 },
        }
    }

    /// How it compares with that of `block`.
    #[inline]
    pub fn depth_in(self, block: Self) -> Depth {
        if self == block {
            Depth::Same
        } else if self.wide > block.wide && self.narrow > block.narrow {
            Depth::Deeper
        } else {
            Depth::Other
        }
    }
}

/// What a grammar with `newline`, `indent` or `block` needs. Its line breaks have classes that the engine picks.
#[derive(Clone, Debug)]
pub struct Lines {
    /// By [`Depth`], the token that a line break is.
    pub tokens: [TokenId; 3],
    /// And its class.
    pub classes: [ClassId; 3],
    /// The skips that hold `indent`.
    pub folding: Table<SkipId>,
}

/// Whether `byte` ends a line. A `\r\n` is two breaks.
#[inline(always)]
pub fn is_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}
