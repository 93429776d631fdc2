//! Exactly uniform integers. Seeded results depend on this method, so it never changes.

use rand_core::Rng;

/// ⌊2³²/φ⌋, which is odd: its multiples spread evenly and reach every word.
const GOLDEN_STEP: u32 = 0x9e37_79b9;

/// Draws a uniform integer in `0..bound`, by Lemire's method of multiplying and rejecting. `bound`
/// must not be zero.
///
/// Each retry adds a new offset to its word. That leaves a uniform word uniform, and it keeps a
/// constant source from being rejected for ever.
#[inline]
pub(crate) fn below<R: Rng + ?Sized>(rng: &mut R, bound: u32) -> u32 {
    let mut offset = 0;
    loop {
        let product = u64::from(rng.next_u32().wrapping_add(offset)) * u64::from(bound);
        let low = product as u32;
        // The lowest 2³² mod `bound` values are rejected. The first test usually saves the
        // division.
        if low >= bound || low >= bound.wrapping_neg() % bound {
            return (product >> 32) as u32;
        }
        offset = offset.wrapping_add(GOLDEN_STEP);
    }
}

/// Puts `items` in a uniformly random order (Fisher–Yates).
pub(crate) fn shuffle<T, R: Rng + ?Sized>(rng: &mut R, items: &mut [T]) {
    for last in (1..items.len()).rev() {
        items.swap(last, below(rng, last as u32 + 1) as usize);
    }
}
