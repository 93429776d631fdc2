//! The certificate of a walk on the cube without a lifted cycle, in closed form.
//!
//! Let cᵢ(x) be 1 or −1 as bit i of x is clear or set. Under the generalized rule, one step from a
//! state that holds bit i has the density 1 ± cᵢ. Each further step maps cᵢ to Σⱼ Aᵢⱼ·cⱼ, where
//! Aᵢⱼ is the sum of cᵢ·cⱼ/2ⁿ over the states that hold bit j. The cᵢ are orthonormal, so χ²(b) is
//! the squared norm of row i of Aᵇ⁻¹. The states that hold a bit are a few subcubes, over each of
//! which that sum is 0 or ± its size.

use alloc::{vec, vec::Vec};
use core::iter;

use super::certificate::{Certificate, MIN_CHI_SQUARED, check_demand, sufficiency};
use super::error::MixingError;
use crate::lifted_code::{LiftedCode, Piece, Sizes, Subcube};
use crate::walk::MAX_STEPS;

/// The certificate of a walk that starts uniform, and outputs its state every `steps` steps, at
/// least 1.
pub(crate) fn certificate(code: &LiftedCode, steps: u32) -> Certificate {
    // χ² never grows, so it is not followed below the least that a certificate reports.
    let above_least = |&bound: &f64| bound > MIN_CHI_SQUARED / 2.0;
    let bound = bounds_on_mean(code).take_while(above_least).nth(steps as usize - 1);
    Certificate::rounded_up(code.bits(), bound.unwrap_or(0.0))
}

/// The fewest steps whose certificate covers `bytes` at `advantage`.
pub(crate) fn certified_steps(
    code: &LiftedCode,
    bytes: f64,
    advantage: f64,
) -> Result<u32, MixingError> {
    check_demand(bytes, advantage)?;
    let suffices = sufficiency(code.bits(), bytes, advantage)?;
    let found = (1..=MAX_STEPS).zip(bounds_on_mean(code)).find(|&(_, bound)| suffices(bound));
    found.map(|(steps, _)| steps).ok_or(MixingError::TooSlow)
}

/// Upper bounds on the mean χ² after 1, 2, … steps.
fn bounds_on_mean(code: &LiftedCode) -> impl Iterator<Item = f64> {
    // Without signs no entry of a power shrinks, and nothing cancels. So each step, with its n + 1
    // roundings to an entry, leaves the squares too low by less than this share.
    let mut matrix = step_matrix(code);
    matrix.iter_mut().flatten().for_each(|entry| *entry = entry.abs());
    let loss = (code.bits() + 2) as f64 * f64::EPSILON;
    means(matrix).zip(1..).map(move |(mean, steps)| mean * (1.0 + loss * f64::from(steps)))
}

/// The mean χ² over all states after 1, 2, … steps.
fn means(matrix: Vec<Vec<f64>>) -> impl Iterator<Item = f64> {
    let n = matrix.len();
    let mut power: Vec<Vec<f64>> =
        (0..n).map(|i| (0..n).map(|j| f64::from(u8::from(i == j))).collect()).collect();
    iter::once(1.0).chain(iter::repeat_with(move || {
        let mut mean = 0.0;
        for (i, row) in power.iter_mut().enumerate() {
            let mut next = vec![0.0; n];
            for (weight, other) in row.iter().zip(&matrix) {
                next.iter_mut().zip(other).for_each(|(sum, entry)| *sum += weight * entry);
            }
            // The diagonal is the share of states that hold each bit.
            mean += matrix[i][i] * next.iter().map(|entry| entry * entry).sum::<f64>();
            *row = next;
        }
        mean
    }))
}

/// The matrix A, summed exactly and then rounded.
fn step_matrix(code: &LiftedCode) -> Vec<Vec<f64>> {
    let (sizes, n) = (code.sizes(), code.bits());
    let mut sums = vec![vec![0_i128; n]; n];
    for Piece { words, bit, instead_of } in code.pieces() {
        for (i, row) in sums.iter_mut().enumerate() {
            row[bit] += signed_size(sizes, words, 1 << i ^ 1 << bit);
            if let Some(bit) = instead_of {
                row[bit] -= signed_size(sizes, words, 1 << i ^ 1 << bit);
            }
        }
    }
    let share = |&sum: &i128| libm::ldexp(sum as f64, -(n as i32));
    sums.iter().map(|row| row.iter().map(share).collect()).collect()
}

/// The number of words with an even number of the bits of `mask`, less the number with an odd one.
fn signed_size(sizes: Sizes, Subcube { state, fixed }: Subcube, mask: u64) -> i128 {
    let k = sizes.digit_bits;
    // Digit 0 is the XOR of the state and the upper digits, so its part of the mask falls on those.
    let on_state = mask % (1 << k);
    let on_upper = (0..sizes.digits - 1).fold(mask >> k, |upper, d| upper ^ on_state << (d * k));
    if on_upper >> fixed != 0 {
        return 0;
    }
    let parity = (on_state & state).count_ones() + (on_upper & (1 << fixed >> 1)).count_ones();
    (if parity.is_multiple_of(2) { 1 } else { -1 }) << (sizes.bits() - k - fixed)
}

#[cfg(test)]
mod tests {
    use rand_chacha::ChaCha8Rng;
    use rand_core::SeedableRng;

    use super::*;
    use crate::boolean_map::Rule;
    use crate::gray_code::GrayCode;
    use crate::markov::MarkovMatrix;

    fn summed_word_by_word(code: &LiftedCode) -> Vec<Vec<f64>> {
        let n = code.bits();
        let mut matrix = vec![vec![0.0; n]; n];
        for (word, i) in (0..1 << n).flat_map(|word| (0..n).map(move |i| (word, i))) {
            let j = usize::from(code.transition(word).unwrap());
            let sign = if (word >> i ^ word >> j) & 1 == 0 { 1.0 } else { -1.0 };
            matrix[i][j] += sign / f64::from(1 << n);
        }
        matrix
    }

    #[test]
    fn bound_allows_for_every_steps_rounding() {
        let code = LiftedCode::new(&GrayCode::balanced(8).unwrap(), 8).unwrap();
        let excess = bounds_on_mean(&code).nth(49).unwrap()
            / means(step_matrix(&code)).nth(49).unwrap()
            - 1.0;
        assert!((65.0..67.0).contains(&(excess / f64::EPSILON / 50.0)), "{excess}");
        assert_eq!(certificate(&code, MAX_STEPS).chi_squared(), MIN_CHI_SQUARED);
    }

    #[test]
    fn closed_form_is_the_mean_over_the_real_rows() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        for (k, digits) in [(2, 2), (2, 3), (2, 4), (3, 2), (3, 3), (4, 2)] {
            let random = GrayCode::random_balanced(k, &mut rng).unwrap().starting_at(3).unwrap();
            for base in [random, GrayCode::reflected(k).unwrap()] {
                let code = LiftedCode::new(&base, digits).unwrap();
                assert_eq!(step_matrix(&code), summed_word_by_word(&code));
                let listed = code.to_gray_code().unwrap();
                let matrix = MarkovMatrix::from_code(&listed, Rule::Generalized).unwrap();
                let states = matrix.states() as f64;
                let mut rows = matrix.power::<f64>(0).unwrap();
                for (closed, bound) in means(step_matrix(&code)).zip(bounds_on_mean(&code)).take(4)
                {
                    rows.iter_mut().for_each(|row| *row = matrix.apply(row).unwrap());
                    let real: f64 = rows.iter().flatten().map(|p| (p - 1.0 / states).powi(2)).sum();
                    assert!((closed / real - 1.0).abs() < 1e-13, "{code:?}: {closed} and {real}");
                    assert!(bound > closed);
                }
            }
        }
    }
}
