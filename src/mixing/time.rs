//! Mixing time.

use super::{MixingError, bound::Contraction, error::check_tolerance, rows};
use crate::markov::MarkovMatrix;

/// The least b at which every row of Mᵇ is within `epsilon` of uniform in total variation.
///
/// Where [`is_exact`](super::is_exact) is false, the result is a proven upper bound on that b.
///
/// # Errors
/// If the chain never mixes or needs more than 65,536 steps, `epsilon` is not in [10⁻¹⁴⁰, 1), or
/// the matrix is [too wide](super#exact-figures-bounds-and-estimates).
pub fn mixing_time(matrix: &MarkovMatrix, epsilon: f64) -> Result<u32, MixingError> {
    check(matrix, epsilon)?;
    match rows::all_starts(matrix) {
        Some(starts) => rows::steps_until(matrix, &starts, |d| d.total_variation <= epsilon),
        // Total variation is at most ½·√χ², by the Cauchy–Schwarz inequality.
        None => Contraction::of(matrix)?.steps_until(|chi| chi <= 4.0 * epsilon * epsilon),
    }
}

/// An estimate of [`mixing_time`] from 16 rows, for any N. It is never above the true value.
///
/// # Errors
/// If the chain never mixes or needs more than 65,536 steps, or `epsilon` is not in [10⁻¹⁴⁰, 1).
pub fn estimate_mixing_time(matrix: &MarkovMatrix, epsilon: f64) -> Result<u32, MixingError> {
    check(matrix, epsilon)?;
    rows::steps_until(matrix, &rows::sample_starts(matrix), |d| d.total_variation <= epsilon)
}

fn check(matrix: &MarkovMatrix, epsilon: f64) -> Result<(), MixingError> {
    check_tolerance(epsilon)?;
    Ok(matrix.graph().check_mixing()?)
}
