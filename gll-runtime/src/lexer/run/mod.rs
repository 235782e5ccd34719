//! Passing over a run of like bytes, sixteen at a time.

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;

/// A set of bytes, as a few ranges for [`pass`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Run {
    /// How many of the ranges count.
    pub count: u8,
    /// The ranges.
    pub ranges: [(u8, u8); Self::CAPACITY],
}

impl Run {
    /// The most ranges in a run.
    pub const CAPACITY: usize = 6;
    /// The set of no bytes.
    pub const EMPTY: Self = Self { count: 0, ranges: [(0, 0); Self::CAPACITY] };

    /// The ranges that count.
    #[inline]
    pub fn ranges(&self) -> &[(u8, u8)] {
        &self.ranges[..self.count.into()]
    }
}

/// The first position from `at` whose byte is in none of `ranges`, or the end of `bytes`.
///
/// A range holds both its ends, and wraps around if the second is the lower.
// An optimised caller passes constant ranges, which fold into the comparisons.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn pass(bytes: &[u8], mut at: usize, ranges: &[(u8, u8)]) -> usize {
    // Unoptimised vector code is slower than the plain loop.
    if cfg!(not(debug_assertions))
        // Most runs end in their first block, which is spared the setting up of a loop.
        && let Some(block) = block_at(bytes, at)
    {
        if let Some(inside) = first_outside(block, ranges) {
            return at + inside;
        }
        at += BLOCK;
        while let Some(block) = block_at(bytes, at) {
            if let Some(inside) = first_outside(block, ranges) {
                return at + inside;
            }
            at += BLOCK;
        }
    }
    pass_singly(bytes, at, ranges)
}

const BLOCK: usize = 16;

#[inline(always)]
fn block_at(bytes: &[u8], at: usize) -> Option<&[u8; BLOCK]> {
    // Saying that a position has 32 bits spares the test for overflow.
    let at = at as u32 as usize;
    bytes.get(at..at.checked_add(BLOCK)?)?.first_chunk()
}

// A short input is all tail, so the constant ranges are worth having here too.
#[cfg_attr(not(debug_assertions), inline(always))]
fn pass_singly(bytes: &[u8], mut at: usize, ranges: &[(u8, u8)]) -> usize {
    'bytes: while at < bytes.len() {
        let mut rest = ranges;
        while let [(low, high), others @ ..] = rest {
            if bytes[at].wrapping_sub(*low) <= high.wrapping_sub(*low) {
                at += 1;
                continue 'bytes;
            }
            rest = others;
        }
        break;
    }
    at
}

/// The place of the first byte of `block` that is in none of `ranges`.
#[inline(always)]
#[allow(unreachable_code)]
fn first_outside(block: &[u8; BLOCK], ranges: &[(u8, u8)]) -> Option<usize> {
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    return neon::first_outside(block, ranges);
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    return sse2::first_outside(block, ranges);
    portable::first_outside(block, ranges)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_agree_with_single_bytes() {
        let sets: [&[(u8, u8)]; 5] =
            [&[], &[(0, 255)], &[(11, 9)], &[(b'0', b'9'), (b'_', b'_')], &[(32, 33), (35, 91), (93, 255)]];
        for ranges in sets {
            let filler = ranges.first().map_or(0, |range| range.0);
            for byte in 0..=255 {
                for place in 0..BLOCK {
                    let mut block = [filler; BLOCK];
                    block[place] = byte;
                    let expected = Some(pass_singly(&block, 0, ranges)).filter(|&inside| inside < BLOCK);
                    assert_eq!(first_outside(&block, ranges), expected);
                    assert_eq!(portable::first_outside(&block, ranges), expected);
                }
            }
        }
    }
}
