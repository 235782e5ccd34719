//! The scan of a block, in a shape that compilers turn into vector code.

use super::BLOCK;

#[inline(always)]
pub(super) fn first_outside(block: &[u8; BLOCK], ranges: &[(u8, u8)]) -> Option<usize> {
    let mut outside = [0xFF_u8; BLOCK];
    for &(low, high) in ranges {
        for (outside, byte) in outside.iter_mut().zip(block) {
            *outside &= if byte.wrapping_sub(low) > high.wrapping_sub(low) { 0xFF } else { 0 };
        }
    }
    let outside = u128::from_le_bytes(outside);
    (outside != 0).then(|| outside.trailing_zeros() as usize / 8)
}
