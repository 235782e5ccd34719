//! The scan of a block on x86-64.

use core::arch::x86_64::{
    _mm_add_epi8, _mm_and_si128, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_set1_epi8,
};

use super::BLOCK;

#[allow(unsafe_code)]
#[inline(always)]
pub(super) fn first_outside(block: &[u8; BLOCK], ranges: &[(u8, u8)]) -> Option<usize> {
    // SAFETY: this module is compiled only with SSE2, and the one load reads the 16 bytes of `block`, unaligned.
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
    (outside != 0).then(|| outside.trailing_zeros() as usize)
}
