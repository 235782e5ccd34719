//! The order in which a backtracking parser would try things, for `ordered` rules.
//!
//! Each rule is an automaton over the [events](crate::event) of its matches. Of two trees, the first is the one
//! that takes the arrow of lower rank at the first place where they part.

use crate::ids::{AltId, RuleId};

crate::ids! {
    /// A place in a rule, between two of its events.
    PlaceId;
}

impl PlaceId {
    /// Where the matches of `rule` start.
    pub const fn start(rule: RuleId) -> Self {
        Self(2 * rule.0)
    }

    /// Where they end.
    pub const fn end(rule: RuleId) -> Self {
        Self(2 * rule.0 + 1)
    }
}

/// A move from one place to the next.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Arrow {
    pub from: PlaceId,
    pub to: PlaceId,
    pub takes: Takes,
}

/// What an [`Arrow`] passes over.
#[derive(Clone, Copy, Debug)]
pub enum Takes {
    /// Nothing: it is the way of this rank out of a choice.
    Way(u32),
    /// A token, or a match of a rule.
    Child,
    /// This mark.
    Mark(u32),
    /// The end of this alternative.
    Reduce(AltId),
    /// The match that has just ended, as the first child of another of its rule.
    Itself,
}
