//! A bound on χ² that computes no row of Mᵇ, for the unary walk on a cube without a cycle.
//!
//! There N·M = A + I − P, where A is the cube's adjacency matrix and P the removed permutation.
//! A has the eigenvalue N − 2k on the characters of degree k. M and its transpose fix the
//! constants and scale parity by −(N − 2)/N. Any unit function orthogonal to those two is g + h,
//! with g of degree 1 and norm α, and h of degrees 2 to N − 1 and norm β. Then
//!
//! ```text
//! N·M(g + h) = [(N − 2)·g + (A + I)·h] + [(I − P)·g − P·h].
//! ```
//!
//! The first bracket's terms are orthogonal, so its norm is at most √((N − 2)²α² + (N − 3)²β²).
//! The second's is at most τα + β, where τ² = 4·max TC/2ᴺ, since P changes one bit at a time.
//! Here TC is the number of times that the removed cycle flips a bit.
//! The largest sum over α² + β² = 1, divided by N, is a factor σ by which every step shrinks a
//! difference from the uniform distribution. So χ²(b) ≤ (2ᴺ − 1)·σ²ᵇ.
//!
//! Each of the lazy rule's extra choices, which flip no bit, adds 1 to that sum and to its divisor.

use alloc::vec;

use super::error::MixingError;
use crate::boolean_map::StepKind;
use crate::markov::MarkovMatrix;
use crate::walk::MAX_STEPS;

/// The largest sum is bounded on each of this many equal pieces of the range of α.
const PIECES: u32 = 4096;
/// The relative amount by which σ is rounded up, since σ²ᵇ magnifies any error. σ comes from exact
/// numbers by sums, products and roots of positive ones, with fewer than 16 roundings.
const MARGIN: f64 = 16.0 * f64::EPSILON;

pub(super) struct Contraction {
    bits: usize,
    sigma: f64,
}

impl Contraction {
    /// For a doubly stochastic matrix of at least 3 bits.
    pub(super) fn of(matrix: &MarkovMatrix) -> Result<Self, MixingError> {
        let (graph, bits) = (matrix.graph(), matrix.bits());
        let choices = match graph.step_kind() {
            StepKind::OneBit { choices } => f64::from(choices),
            StepKind::Generalized => return Err(MixingError::TooWide { bits }),
        };
        let mut counts = vec![0.0; bits];
        for flips in &graph.flips {
            let held = flips ^ (graph.states() as u32 - 1);
            if !held.is_power_of_two() {
                return Err(MixingError::TooWide { bits });
            }
            counts[held.ilog2() as usize] += 1.0;
        }
        let (n, states) = (bits as f64, graph.states() as f64);
        let tau = libm::sqrt(4.0 * counts.into_iter().fold(0.0, f64::max) / states);
        // Within a piece, take the largest α and the largest β, so that the sum is never too low.
        let norm = |piece: u32| {
            let alpha = f64::from(piece + 1) / f64::from(PIECES);
            let least = f64::from(piece) / f64::from(PIECES);
            let beta = libm::sqrt(1.0 - least * least);
            let (slow, fast) = ((n - 2.0) * alpha, (n - 3.0) * beta);
            libm::sqrt(slow * slow + fast * fast) + tau * alpha + beta
        };
        let sigma =
            ((0..PIECES).map(norm).fold(0.0, f64::max) + (choices - n)) / choices * (1.0 + MARGIN);
        if sigma < 1.0 { Ok(Self { bits, sigma }) } else { Err(MixingError::TooWide { bits }) }
    }

    pub(super) fn chi_squared(&self, steps: u32) -> f64 {
        f64::from((1 << self.bits) - 1) * libm::pow(self.sigma, 2.0 * f64::from(steps))
    }

    /// The least step count whose bound on χ² is `close`.
    pub(super) fn steps_until(&self, close: impl Fn(f64) -> bool) -> Result<u32, MixingError> {
        (0..=MAX_STEPS)
            .find(|&steps| close(self.chi_squared(steps)))
            .ok_or(MixingError::TooWide { bits: self.bits })
    }
}

#[cfg(test)]
mod tests {
    use rand_chacha::ChaCha8Rng;
    use rand_core::SeedableRng;

    use super::*;
    use crate::boolean_map::Rule;
    use crate::gray_code::GrayCode;
    use crate::mixing::distance_curve;
    use crate::search;

    #[test]
    fn bound_exists_and_is_above_every_row() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        let mut codes = search::hamiltonian_cycles(4).unwrap();
        for bits in 3..=9 {
            codes.push(GrayCode::reflected(bits).unwrap());
            codes.push(GrayCode::random_balanced(bits, &mut rng).unwrap());
        }
        for (code, rule) in codes.iter().flat_map(|code| [(code, Rule::Unary), (code, Rule::Lazy)])
        {
            let matrix = MarkovMatrix::from_code(code, rule).unwrap();
            let bound = Contraction::of(&matrix).unwrap();
            for (exact, steps) in distance_curve::<f64>(&matrix, 120).unwrap().iter().zip(0..) {
                assert!(exact.chi_squared <= bound.chi_squared(steps), "{code} at {steps}");
            }
        }
    }
}
