//! Balanced codes of any width, built two bits at a time.

use alloc::{vec, vec::Vec};

use rand_core::Rng;

use super::{extend_valid, quota::Quotas};
use crate::gray_code::{GrayCode, GrayCodeError, check_bits};
use crate::uniform;

impl GrayCode {
    /// A [balanced](Self::is_balanced) code, which is totally balanced if `bits` is a power of two.
    /// The [stream promise](crate::manual::formats#the-stream-promise) covers the result.
    ///
    /// The time is linear in the number of codewords, 2ⁿ. From 16 bits on, building the code takes
    /// less than 2 bytes of memory for each codeword.
    ///
    /// # Errors
    /// It fails if `bits` is not from 1 to 28.
    pub fn balanced(bits: usize) -> Result<Self, GrayCodeError> {
        check_bits(bits)?;
        Ok(balanced_code(bits))
    }

    /// A random balanced code. The [stream promise](crate::manual::formats#the-stream-promise)
    /// covers the result.
    ///
    /// The paper says that "each code is a key", but **a code is not a secret, and it does not
    /// select an independent stream**. Walks on two codes with the same seed give related output.
    ///
    /// The draw is not uniform over all balanced codes. It gives only codes that are
    /// [equivalent](Self::is_equivalent) to one from Construction B. Up to 5 bits there are few of
    /// those, so different seeds can give the same code.
    ///
    /// ```
    /// use chaotic_prng::{GrayCode, rand_chacha::ChaCha8Rng};
    /// use rand::SeedableRng;
    ///
    /// let mut rng = ChaCha8Rng::from_seed([42; 32]);
    /// let first = GrayCode::random_balanced(10, &mut rng)?;
    /// let second = GrayCode::random_balanced(10, &mut rng)?;
    /// assert!(first.is_balanced() && second.is_balanced());
    /// assert!(!first.is_equivalent(&second));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// It fails if `bits` is not from 1 to 28.
    pub fn random_balanced<R: Rng + ?Sized>(
        bits: usize,
        rng: &mut R,
    ) -> Result<Self, GrayCodeError> {
        check_bits(bits)?;
        let code = grow(bits, |base| {
            let base = random_equivalent(base, rng);
            let mut quotas = quotas_of_balanced(&base);
            uniform::shuffle(rng, &mut quotas.flexible);
            let mut needed = quotas.with_heavy(&quotas.flexible[..quotas.heavy]);
            // Selection sampling: every subset of a bit's positions is equally likely.
            extend_where(&base, |bit| {
                let take = uniform::below(rng, quotas.available[bit]) < needed[bit];
                quotas.available[bit] -= 1;
                needed[bit] -= u32::from(take);
                take
            })
        });
        Ok(random_equivalent(code, rng))
    }
}

/// [`GrayCode::balanced`], for a width that is in range.
pub(crate) fn balanced_code(bits: usize) -> GrayCode {
    grow(bits, |base| {
        let quotas = quotas_of_balanced(&base);
        let needed = quotas.with_heavy(&quotas.flexible[..quotas.heavy]);
        // Spread each bit's positions evenly, as Bresenham's line does.
        let mut credit = vec![0; base.bits()];
        extend_where(&base, |bit| {
            credit[bit] += needed[bit];
            let take = credit[bit] >= quotas.available[bit];
            credit[bit] -= if take { quotas.available[bit] } else { 0 };
            take
        })
    })
}

/// Applies `widen` to the 1-bit or 2-bit code until it has `bits` bits.
fn grow(bits: usize, mut widen: impl FnMut(GrayCode) -> GrayCode) -> GrayCode {
    let mut code = GrayCode::from_valid(if bits % 2 == 1 { vec![0, 0] } else { vec![0, 1, 0, 1] });
    while code.bits() < bits {
        code = widen(code);
    }
    code
}

fn quotas_of_balanced(base: &GrayCode) -> Quotas {
    Quotas::solve(base).expect("every balanced code of up to 26 bits has a balanced extension")
}

/// Extends `base`, asking `take` whether to choose each position from 2 on, given its bit.
fn extend_where(base: &GrayCode, mut take: impl FnMut(usize) -> bool) -> GrayCode {
    let mut positions = Vec::with_capacity(super::paper_length(base.bits() + 2));
    for (position, &bit) in base.transitions().iter().enumerate() {
        if position < 2 || take(bit.into()) {
            positions.push(position);
        }
    }
    extend_valid(base, &positions)
}

fn random_equivalent<R: Rng + ?Sized>(code: GrayCode, rng: &mut R) -> GrayCode {
    let mut names: Vec<u8> = (0..code.bits() as u8).collect();
    uniform::shuffle(rng, &mut names);
    let mut transitions: Vec<u8> =
        code.transitions().iter().map(|&b| names[usize::from(b)]).collect();
    transitions.rotate_left(uniform::below(rng, 1 << code.bits()) as usize);
    if uniform::below(rng, 2) == 1 {
        transitions.reverse();
    }
    GrayCode::from_valid(transitions)
}
