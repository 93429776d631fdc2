//! Construction B, which extends a Gray code by two bits.
//!
//! The construction is by van Zanten and Suparta. It has four steps, of which the paper prints the
//! first. It builds a code of n bits from a code of n − 2 bits, called the *base*. Let S be the
//! list of the base's transitions, which are the bits that it flips, in order. The two new bits are
//! p = n − 2 and q = n − 1. Below, letters side by side are joined into one list, and ᴿ reverses a
//! list.
//!
//! 1. Choose an even number l of positions in S, including the first two. We call these positions a
//!    *choice*. Let s₁ to sₗ be the transitions there, so that S is s₁ s₂ u₁ s₃ u₂ … sₗ v. Each uₖ
//!    is the stretch between two chosen positions, and v is the stretch after the last. Any stretch
//!    may be empty.
//! 2. Make a list U from S. Put p between s₁ and s₂. For odd k, replace uₖ by uₖ p uₖᴿ q uₖ. For
//!    even k, replace it by uₖ q uₖᴿ p uₖ.
//! 3. Let V be the list vᴿ q v. Let W′ be the list p S q, with its first two elements exchanged.
//! 4. The new code's transitions are Uᴿ V W′.
//!
//! In the new code, bits p and q flip l times each. Suppose that bit i flips TC(i) times in the
//! base, and that mᵢ of the chosen transitions flip it. Then it flips 4·TC(i) − 2·mᵢ times in the
//! new code. So we can work out which mᵢ give a [balanced](GrayCode::is_balanced) code, and need no
//! search. [`GrayCode::balanced`], [`GrayCode::random_balanced`] and [`balanced_choices`] all do
//! that.
//!
//! ```
//! use chaotic_prng::{GrayCode, construction_b};
//!
//! let base = GrayCode::reflected(3)?;
//! assert_eq!(construction_b::paper_choices(&base)?.count(), 15);
//! for positions in construction_b::balanced_choices(&base)? {
//!     assert!(construction_b::extend(&base, &positions)?.is_balanced());
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Each module uses only those above it.
mod quota;
mod subsets;

mod balanced;
mod choices;
mod count;

use alloc::vec::Vec;

use crate::gray_code::GrayCode;
pub(crate) use balanced::balanced_code;
pub(crate) use choices::balanced_extensions;
pub use choices::{balanced_choices, choices, paper_choices};
pub use count::{choice_count, paper_choice_count};

/// Why Construction B cannot be applied, or why its choices cannot be counted.
///
/// ```
/// use chaotic_prng::construction_b::{ConstructionError, choice_count};
///
/// assert_eq!(choice_count(10), Err(ConstructionError::Overflow { bits: 10 }));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ConstructionError {
    /// The new code would not have 3 to 28 bits.
    #[error("Construction B builds codes of 3 to 28 bits, not {bits}")]
    UnsupportedWidth {
        /// The width of the new code.
        bits: usize,
    },
    /// The positions do not begin with 0 and 1.
    #[error("the chosen positions must begin with 0 and 1")]
    MissingFirstTwo,
    /// The number of positions is odd.
    #[error("{count} positions are chosen, but their number must be even")]
    OddCount {
        /// The number of positions.
        count: usize,
    },
    /// A position is not above the one before it.
    #[error("entry {index} of the choice is {position}, but positions must increase")]
    NotIncreasing {
        /// The index of that position in the choice, from 0.
        index: usize,
        /// Its value.
        position: usize,
    },
    /// A position is past the end of the base code.
    #[error("position {position} is chosen, but the base code has {length} transitions")]
    OutOfRange {
        /// The position.
        position: usize,
        /// The length of the base code.
        length: usize,
    },
    /// The count does not fit in a `u128`.
    #[error("the number of choices for {bits} bits does not fit in a u128")]
    Overflow {
        /// The width of the new code.
        bits: usize,
    },
}

/// Extends `base` by two bits, with the given choice of positions in its transitions. The new code
/// starts at 0.
///
/// ```
/// use chaotic_prng::{GrayCode, construction_b};
///
/// let code = construction_b::extend(&GrayCode::reflected(2)?, &[0, 1, 2, 3])?;
/// assert_eq!(code, "2,3,4,1,4,3,2,3,1,4,1,3,2,1,2,4".parse()?); // the paper's L⁴
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// It fails if `base` has more than 26 bits, or if the choice is not valid. The positions must
/// begin with 0 and 1, increase, and lie within the base code. Their number must be even.
pub fn extend(base: &GrayCode, positions: &[usize]) -> Result<GrayCode, ConstructionError> {
    check_bits(base.bits() + 2)?;
    let length = base.transitions().len();
    if !positions.starts_with(&[0, 1]) {
        return Err(ConstructionError::MissingFirstTwo);
    }
    if let Some(index) = (1..positions.len()).find(|&i| positions[i] <= positions[i - 1]) {
        return Err(ConstructionError::NotIncreasing { index, position: positions[index] });
    }
    if let Some(&position) = positions.iter().find(|&&position| position >= length) {
        return Err(ConstructionError::OutOfRange { position, length });
    }
    if !positions.len().is_multiple_of(2) {
        return Err(ConstructionError::OddCount { count: positions.len() });
    }
    Ok(extend_valid(base, positions))
}

/// Steps 2 to 4, for a choice that is known to be valid.
fn extend_valid(base: &GrayCode, positions: &[usize]) -> GrayCode {
    let s = base.transitions();
    let (p, q) = (base.bits() as u8, base.bits() as u8 + 1);
    let v = &s[positions[positions.len() - 1] + 1..];
    let mut code = Vec::with_capacity(4 * s.len());

    // Uᴿ
    code.extend([s[0], p, s[1]]);
    for (k, ends) in positions.windows(2).enumerate().skip(1) {
        let u = &s[ends[0] + 1..ends[1]];
        let (first, second) = if k % 2 == 1 { (p, q) } else { (q, p) };
        code.extend(u);
        code.push(first);
        code.extend(u.iter().rev());
        code.push(second);
        code.extend(u);
        code.push(s[ends[1]]);
    }
    code.extend(v);
    code.reverse();

    // V
    code.extend(v.iter().rev());
    code.push(q);
    code.extend(v);

    // W′
    code.extend([s[0], p]);
    code.extend(&s[1..]);
    code.push(q);
    GrayCode::from_valid(code)
}

fn check_bits(bits: usize) -> Result<(), ConstructionError> {
    match bits {
        3..=GrayCode::MAX_BITS => Ok(()),
        _ => Err(ConstructionError::UnsupportedWidth { bits }),
    }
}

/// The paper's l: the largest even number that is at most 2ⁿ/n.
pub(crate) fn paper_length(bits: usize) -> usize {
    2 * ((1 << bits) / (2 * bits))
}
