//! How many choices there are.

use super::{ConstructionError, check_bits, paper_length};

/// The number of [`choices`](super::choices()) that build a code of `bits` bits. The paper calls it
/// #ₙ.
///
/// This follows the paper's formula. The paper's table leaves out the one choice of just two
/// positions, so each count there is one lower.
///
/// ```
/// assert_eq!(chaotic_prng::construction_b::choice_count(6), Ok(8192));
/// ```
///
/// # Errors
/// It fails if `bits` is not from 3 to 28, or the count overflows, as it does from 10 bits on.
pub fn choice_count(bits: usize) -> Result<u128, ConstructionError> {
    check_bits(bits)?;
    // Half of the subsets of a set that is not empty have an even size.
    let exponent = free_positions(bits).saturating_sub(1);
    1_u128.checked_shl(exponent).ok_or(ConstructionError::Overflow { bits })
}

/// The number of [`paper_choices`](super::paper_choices) that build a code of `bits` bits. The
/// paper calls it #′ₙ.
///
/// ```
/// assert_eq!(chaotic_prng::construction_b::paper_choice_count(6), Ok(3003));
/// ```
///
/// # Errors
/// It fails if `bits` is not from 3 to 28, or the count overflows, as it does from 10 bits on.
pub fn paper_choice_count(bits: usize) -> Result<u128, ConstructionError> {
    check_bits(bits)?;
    binomial(free_positions(bits).into(), paper_length(bits) as u128 - 2)
        .ok_or(ConstructionError::Overflow { bits })
}

fn free_positions(bits: usize) -> u32 {
    (1 << (bits - 2)) - 2
}

fn binomial(n: u128, k: u128) -> Option<u128> {
    (1..=k.min(n - k)).try_fold(1_u128, |value, i| {
        // value · factor / i, in two parts, so that only a result too large overflows.
        let factor = n - i + 1;
        (value / i).checked_mul(factor)?.checked_add(value % i * factor / i)
    })
}
