//! Measuring progress in tokens, so that comments and long names count for nothing.

use alloc::vec;
use alloc::vec::Vec;

use gll_runtime::ids::Pos;

use super::Recovery;

/// The ruler is laid anew at a place that lies more bytes than this past its end.
const LEAP: Pos = 256;
/// Where it has no marks, a token is taken to be this long.
const BYTES_PER_TOKEN: Pos = 4;

/// A place, counted in tokens.
pub(super) type Count = i64;

/// The tokens of a stretch of the input, as they read without regard to the parse.
pub(super) struct Ruler {
    /// Where the stretch starts, and then where each of its tokens ends.
    marks: Vec<Pos>,
    /// The count at its start.
    first: Count,
}

impl Ruler {
    pub fn new(start: Pos) -> Self {
        Self { marks: vec![start], first: 0 }
    }

    /// About how many tokens end at or before `at`. Only the difference of two counts has a meaning.
    pub fn count(&mut self, recovery: &mut Recovery<'_, '_>, at: Pos) -> Count {
        if let Some(before) = self.marks[0].checked_sub(at) {
            return self.first - Count::from(before.div_ceil(BYTES_PER_TOKEN));
        }
        while self.end() < at {
            let next = recovery.session.driver.peek_after(self.end()).at;
            if at.saturating_sub(next) > LEAP {
                let first = self.first + self.marks.len() as Count + Count::from((at - next) / BYTES_PER_TOKEN);
                *self = Self { marks: vec![at], first };
            } else if !self.extend(recovery) {
                break;
            }
        }
        self.first + self.marks.partition_point(|&mark| mark <= at) as Count - 1
    }

    /// The place whose count is `count`, or `Pos::MAX` if the input ends before it.
    pub fn place(&mut self, recovery: &mut Recovery<'_, '_>, count: Count) -> Pos {
        let index = (count - self.first).max(0) as usize;
        while self.marks.len() <= index && self.extend(recovery) {}
        self.marks.get(index).copied().unwrap_or(Pos::MAX)
    }

    fn end(&self) -> Pos {
        self.marks[self.marks.len() - 1]
    }

    fn extend(&mut self, recovery: &mut Recovery<'_, '_>) -> bool {
        let token = recovery.next_token(self.end());
        self.marks.extend(token.map(|token| token.end as Pos));
        token.is_some()
    }
}
