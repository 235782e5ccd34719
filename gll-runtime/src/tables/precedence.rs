//! Precedence as an argument and a result (Afroozeh and Izmaylova, PEPM 2016).
//!
//! Levels count from 1, tightest first. A call passes a *limit* down its left edge: how tight an
//! operator there has to be. A match returns what is *open* on its right edge: the loosest level
//! with a right operand. Zero means no limit, and nothing open.

/// One number up to [`Levels::MAX`] in each of eight lanes. Rules that are operands of
/// each other have a lane each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Levels(pub u64);

const HIGH_BITS: u64 = 0x8080_8080_8080_8080;

impl Levels {
    /// How many lanes there are.
    pub const LANES: usize = 8;
    /// The largest number in a lane.
    pub const MAX: u8 = 127;
    /// Zero in every lane.
    pub const ZERO: Self = Self(0);
    /// [`Self::MAX`] in every lane.
    pub const FULL: Self = Self(!HIGH_BITS);

    /// These levels, with `value` in `lane`.
    #[must_use]
    pub const fn with(self, lane: usize, value: u8) -> Self {
        Self(self.0 & !(0xFF << (8 * lane)) | (value as u64) << (8 * lane))
    }

    /// The high bit of each lane in which `self` is at least `other`.
    #[inline(always)]
    const fn at_least(self, other: Self) -> u64 {
        ((self.0 | HIGH_BITS) - other.0) & HIGH_BITS
    }

    #[inline(always)]
    const fn within(self, bound: Self) -> bool {
        bound.at_least(self) == HIGH_BITS
    }

    /// [`Self::MAX`] in each lane that is not zero.
    #[must_use]
    pub const fn lanes(self) -> Self {
        Self((self.at_least(Self(HIGH_BITS >> 7)) >> 7) * Self::MAX as u64)
    }

    #[inline(always)]
    pub(crate) const fn max(self, other: Self) -> Self {
        let ours = (self.at_least(other) >> 7) * 0xFF;
        Self(self.0 & ours | other.0 & !ours)
    }
}

/// Makes a callee's limit from its caller's, or a match's open levels from its last child's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lift {
    /// [`Levels::MAX`] in the lanes that are handed on.
    pub keep: Levels,
    /// The least that each lane becomes.
    pub raise: Levels,
}

impl Lift {
    /// Gives zero, whatever it is given.
    pub const CLEAR: Self = Self::new(0, 0);

    /// From the bits of its fields.
    #[inline(always)]
    pub const fn new(keep: u64, raise: u64) -> Self {
        Self { keep: Levels(keep), raise: Levels(raise) }
    }

    /// What it makes of `levels`.
    #[inline(always)]
    #[must_use]
    pub const fn apply(self, levels: Levels) -> Levels {
        if self.keep.0 == 0 { self.raise } else { Levels(levels.0 & self.keep.0).max(self.raise) }
    }
}

/// What an operator asks of the place where it stands, and of its left operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Gate {
    /// The highest limit that lets the operator in.
    pub limit: Levels,
    /// The loosest level that its left operand may have open.
    pub open: Levels,
}

impl Gate {
    /// From the bits of its fields.
    #[inline(always)]
    pub const fn new(limit: u64, open: u64) -> Self {
        Self { limit: Levels(limit), open: Levels(open) }
    }

    /// Whether the operator may stand under `limit`, after an operand that left `open`.
    #[inline(always)]
    pub const fn admits(self, limit: Levels, open: Levels) -> bool {
        limit.within(self.limit) && open.within(self.open)
    }

    /// Whether the operator is too loose for this place, and so could only be a caller's.
    #[inline(always)]
    pub const fn is_callers(self, limit: Levels) -> bool {
        !limit.within(self.limit)
    }
}

/// What a match does with its first child, in a tangle of rules that are each other's left operands.
///
/// There a limit for each operator on the way down would multiply the calls. So the test goes the other way: a match
/// returns a *lead*, which tells in each lane what the operand on its left edge left open, plus one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Relay {
    /// [`Levels::MAX`] in the lanes of the rules that the child is an operand of.
    pub noted: Levels,
    /// The same, for the match's own rule, whose operand may lie inside the child.
    pub own: Levels,
    /// What that operand has to pass.
    pub gate: Gate,
}

impl Relay {
    /// The lead of the match, given the child's and what that left `open`, unless the gate refuses.
    pub(crate) fn apply(self, limit: Levels, lead: Levels, open: Levels) -> Option<Levels> {
        const ONES: u64 = HIGH_BITS >> 7;
        let operand = lead.0 & self.own.0;
        let passes = operand == 0 || self.gate.admits(limit, Levels(operand - (ONES & self.own.0)));
        passes.then_some(Levels(lead.0 & !self.own.0 | (open.0 + ONES) & self.noted.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lanes_do_not_disturb_each_other() {
        for (a, b) in (0..=Levels::MAX).flat_map(|a| (0..=Levels::MAX).map(move |b| (a, b))) {
            let (x, y) = (Levels::ZERO.with(3, a).with(4, b), Levels::ZERO.with(3, b).with(4, a));
            assert_eq!(Levels::max(x, y), Levels::ZERO.with(3, a.max(b)).with(4, a.max(b)));
            assert_eq!(x.within(Levels::FULL.with(3, b)), a <= b);
        }
    }
}
