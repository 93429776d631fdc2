//! The mixing time, which is the number of steps that bring a walk close to uniform.

use super::bound::Contraction;
use super::error::{MixingError, check_tolerance};
use super::norm::Norm;
use super::rows;
use crate::markov::MarkovMatrix;

/// The fewest steps after which the walk is within `epsilon` of uniform in total variation, from
/// every starting state. For another norm, see [`mixing_time_in`].
///
/// If [`is_exact`](super::is_exact) is false for the matrix, the result is a proven upper bound on
/// that number.
///
/// # Errors
/// It fails if the chain never mixes or needs more than 65,536 steps, if `epsilon` is not in
/// [10⁻¹⁴⁰, 1), or if the matrix is [too wide](super#exact-figures-bounds-and-estimates).
pub fn mixing_time(matrix: &MarkovMatrix, epsilon: f64) -> Result<u32, MixingError> {
    mixing_time_in(matrix, Norm::TotalVariation, epsilon)
}

/// The fewest steps after which the walk is within `epsilon` of uniform in `norm`, from every
/// starting state.
///
/// If [`is_exact`](super::is_exact) is false for the matrix, the result is a proven upper bound on
/// that number.
///
/// ```
/// use chaotic_prng::mixing::{self, Norm};
/// use chaotic_prng::{MarkovMatrix, Rule, maps};
///
/// // The paper's journal version gives this figure for function ⓐ.
/// let matrix = MarkovMatrix::with_rule(&maps::A.map(), Rule::Lazy);
/// assert_eq!(mixing::mixing_time_in(&matrix, Norm::Euclidean, 1e-6)?, 64);
/// # Ok::<(), mixing::MixingError>(())
/// ```
///
/// # Errors
/// It fails if the chain never mixes or needs more than 65,536 steps, if `epsilon` is not in
/// [10⁻¹⁴⁰, 1), or if the matrix is [too wide](super#exact-figures-bounds-and-estimates).
pub fn mixing_time_in(matrix: &MarkovMatrix, norm: Norm, epsilon: f64) -> Result<u32, MixingError> {
    check_arguments(matrix, epsilon)?;
    match rows::all_starts(matrix) {
        // A doubly stochastic step replaces each entry of a row by an average of entries. So no
        // norm ever grows, which `steps_until` relies on.
        Some(starts) => rows::steps_until(matrix, &starts, |distance| norm.of(distance) <= epsilon),
        // There are too many rows to follow, so we use a proven bound on χ² instead.
        None => {
            let sufficient = norm.sufficient_chi_squared(epsilon, matrix.states());
            Contraction::of(matrix)?.steps_until(|chi_squared| chi_squared <= sufficient)
        }
    }
}

/// An estimate of [`mixing_time`] from 16 starting states, for a matrix of any width. It is never
/// above the true value.
///
/// # Errors
/// It fails if the chain never mixes or needs more than 65,536 steps, or if `epsilon` is not in
/// [10⁻¹⁴⁰, 1).
pub fn estimate_mixing_time(matrix: &MarkovMatrix, epsilon: f64) -> Result<u32, MixingError> {
    check_arguments(matrix, epsilon)?;
    rows::steps_until(matrix, &rows::sample_starts(matrix), |d| d.total_variation <= epsilon)
}

fn check_arguments(matrix: &MarkovMatrix, epsilon: f64) -> Result<(), MixingError> {
    check_tolerance(epsilon)?;
    Ok(matrix.graph().check_mixing()?)
}
