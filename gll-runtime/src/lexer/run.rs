//! Passing over a run of like bytes, sixteen at a time.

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
    if cfg!(not(debug_assertions)) {
        while let Some(block) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
            let inside = leading_inside(block, ranges);
            if inside < BLOCK {
                return at + inside;
            }
            at += BLOCK;
        }
    }
    pass_singly(bytes, at, ranges)
}

const BLOCK: usize = 16;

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

/// How many bytes at the start of `block` are in `ranges`.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
#[inline(always)]
fn leading_inside(block: &[u8; BLOCK], ranges: &[(u8, u8)]) -> usize {
    use core::arch::x86_64::{
        _mm_add_epi8, _mm_and_si128, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_set1_epi8,
    };
    // SAFETY: the `cfg` above ensures SSE2, and the one load reads the 16 bytes of `block`, unaligned.
    let outside = unsafe {
        let block = _mm_loadu_si128(block.as_ptr().cast());
        let mut outside = _mm_set1_epi8(-1);
        for &(low, high) in ranges {
            // SSE2 compares signed bytes only, so move the range to start at -128.
            let shift = 0x80_u8.wrapping_sub(low);
            let moved = _mm_add_epi8(block, _mm_set1_epi8(shift as i8));
            outside = _mm_and_si128(outside, _mm_cmpgt_epi8(moved, _mm_set1_epi8(high.wrapping_add(shift) as i8)));
        }
        _mm_movemask_epi8(outside)
    };
    (outside | 1 << BLOCK).trailing_zeros() as usize
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use portable_leading_inside as leading_inside;

/// The same, in a shape that compilers turn into vector code.
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
#[inline(always)]
fn portable_leading_inside(block: &[u8; BLOCK], ranges: &[(u8, u8)]) -> usize {
    let mut outside = [0xFF_u8; BLOCK];
    for &(low, high) in ranges {
        for (outside, byte) in outside.iter_mut().zip(block) {
            *outside &= if byte.wrapping_sub(low) > high.wrapping_sub(low) { 0xFF } else { 0 };
        }
    }
    u128::from_le_bytes(outside).trailing_zeros() as usize / 8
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
                    let expected = pass_singly(&block, 0, ranges);
                    assert_eq!(leading_inside(&block, ranges), expected);
                    assert_eq!(portable_leading_inside(&block, ranges), expected);
                }
            }
        }
    }
}
