//! The scan of a block on 64-bit ARM, in a third of the instructions of the portable one.

use core::arch::aarch64::{
    vandq_u8, vcgtq_u8, vdupq_n_u8, vget_lane_u64, vld1q_u8, vreinterpret_u64_u8, vreinterpretq_u16_u8, vshrn_n_u16,
    vsubq_u8,
};

use super::BLOCK;

#[allow(unsafe_code)]
#[inline(always)]
pub(super) fn first_outside(block: &[u8; BLOCK], ranges: &[(u8, u8)]) -> Option<usize> {
    // SAFETY: this module is compiled only with NEON, and the one load reads the 16 bytes of `block`, unaligned.
    let outside = unsafe {
        let block = vld1q_u8(block.as_ptr());
        let mut outside = vdupq_n_u8(0xFF);
        for &(low, high) in ranges {
            let moved = vsubq_u8(block, vdupq_n_u8(low));
            outside = vandq_u8(outside, vcgtq_u8(moved, vdupq_n_u8(high.wrapping_sub(low))));
        }
        // NEON cannot gather a bit from each byte, but a narrowing shift leaves four.
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(outside))))
    };
    (outside != 0).then(|| outside.trailing_zeros() as usize / 4)
}
