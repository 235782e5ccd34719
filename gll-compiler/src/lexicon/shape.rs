//! What the form of a pattern tells.

use regex_syntax::hir::{Hir, HirKind};

use super::characters::HAVE_WIDE_CASES;
use crate::grammar::{Case, InputKind, Pattern};

/// Whether an automaton can match it: it has no filter and no external.
pub fn is_regular(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Literal { .. } | Pattern::Regex(_) => true,
        Pattern::Sequence(items) | Pattern::Choice(items) => items.iter().all(is_regular),
        Pattern::Repeat { item, .. } => is_regular(item),
        _ => false,
    }
}

/// Whether a regular pattern has a lazy repetition.
pub fn is_lazy(pattern: &Pattern) -> bool {
    fn has_lazy(hir: &Hir) -> bool {
        matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
            || hir.kind().subs().iter().any(has_lazy)
    }
    match pattern {
        Pattern::Regex(hir) => has_lazy(hir),
        Pattern::Sequence(items) | Pattern::Choice(items) => items.iter().any(is_lazy),
        Pattern::Repeat { item, lazy, .. } => *lazy || is_lazy(item),
        _ => false,
    }
}

/// The parts of a sequence, with those of the sequences in it; or else the pattern alone.
pub fn parts(pattern: &Pattern) -> Vec<&Pattern> {
    match pattern {
        Pattern::Sequence(items) => items.iter().flat_map(parts).collect(),
        _ => vec![pattern],
    }
}

/// The branches of a choice, with those of the choices in it; or else the pattern alone.
pub fn branches(pattern: &Pattern) -> Vec<&Pattern> {
    match pattern {
        Pattern::Choice(items) => items.iter().flat_map(branches).collect(),
        Pattern::Sequence(items) if items.len() == 1 => branches(&items[0]),
        _ => vec![pattern],
    }
}

/// The pattern without the groups that hold nothing else.
pub fn bare(pattern: &Pattern) -> &Pattern {
    match pattern {
        Pattern::Sequence(items) | Pattern::Choice(items) if items.len() == 1 => bare(&items[0]),
        _ => pattern,
    }
}

/// Bounds on the length of a match, in bytes.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub min: u32,
    /// `u32::MAX` if there is no bound.
    pub max: u32,
}

impl Extent {
    /// Those of `pattern`, given those of an external.
    pub fn of(pattern: &Pattern, external: Self) -> Self {
        let bound = |length: usize| u32::try_from(length).unwrap_or(u32::MAX);
        match pattern {
            Pattern::Literal { bytes, case } => {
                let length = bound(bytes.len());
                let may_vary = |&byte: &u8| !byte.is_ascii() || HAVE_WIDE_CASES.contains(char::from(byte));
                let varies = *case == Case::Unicode && bytes.iter().any(may_vary);
                if varies { Self { min: 1, max: length.saturating_mul(3) } } else { Self::exactly(length) }
            }
            Pattern::Regex(hir) => Self {
                min: hir.properties().minimum_len().map_or(0, bound),
                max: hir.properties().maximum_len().map_or(u32::MAX, bound),
            },
            Pattern::External(_) => external,
            Pattern::Any(_) | Pattern::Line(_) => Self { min: 1, max: u32::MAX },
            Pattern::Same(_) | Pattern::Take(_) | Pattern::Counted(..) => Self { min: 0, max: u32::MAX },
            Pattern::Sequence(_) | Pattern::Field(..) => {
                pattern.children().into_iter().map(|item| Self::of(item, external)).fold(
                    Self::exactly(0),
                    |sum, item| Self { min: sum.min.saturating_add(item.min), max: sum.max.saturating_add(item.max) },
                )
            }
            Pattern::Choice(items) => items
                .iter()
                .map(|item| Self::of(item, external))
                .reduce(|all, item| Self { min: all.min.min(item.min), max: all.max.max(item.max) })
                .unwrap_or(Self::exactly(0)),
            Pattern::Repeat { item, min, max, .. } => {
                let item = Self::of(item, external);
                Self { min: item.min.saturating_mul(*min), max: item.max.saturating_mul(max.unwrap_or(u32::MAX)) }
            }
            Pattern::Except(item, _) => Self::of(item, external),
            Pattern::FollowedBy(_) | Pattern::NotFollowedBy(_) | Pattern::After(_) => Self::exactly(0),
        }
    }

    /// Those of each external in a grammar with this input.
    pub fn of_externals(input: &InputKind) -> Self {
        if let InputKind::Tokens(_) = input { Self::exactly(1) } else { Self { min: 1, max: u32::MAX } }
    }

    pub fn exactly(length: u32) -> Self {
        Self { min: length, max: length }
    }

    pub fn is_bounded(self) -> bool {
        self.max < u32::MAX
    }

    /// The length of every match, if they all have one.
    pub fn fixed(self) -> Option<u32> {
        (self.min == self.max && self.is_bounded()).then_some(self.max)
    }
}
