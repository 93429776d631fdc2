//! The distance from the uniform distribution after each step.

use alloc::{vec, vec::Vec};

use super::distance::Distance;
use super::error::{MixingError, check_steps};
use super::rows;
use crate::markov::{MarkovMatrix, Scalar};

/// The distance from uniform after `steps` steps. The chain need not mix.
///
/// # Errors
/// It fails if `steps` is above 65,536, if the matrix is
/// [too wide](super#exact-figures-bounds-and-estimates), or if the distance is too small for `T`.
/// In `f64`, that happens below about 10⁻¹⁵⁰.
pub fn distance<T: Scalar>(matrix: &MarkovMatrix, steps: u32) -> Result<Distance<T>, MixingError> {
    Ok(distance_curve(matrix, steps)?.swap_remove(steps as usize))
}

/// The distance after 0, 1, …, `steps` steps, indexed by the step count.
///
/// # Errors
/// It fails as [`distance()`] does.
pub fn distance_curve<T: Scalar>(
    matrix: &MarkovMatrix,
    steps: u32,
) -> Result<Vec<Distance<T>>, MixingError> {
    let starts = rows::all_starts(matrix).ok_or(MixingError::TooWide { bits: matrix.bits() })?;
    curve_from(matrix, &starts, steps)
}

/// An estimate of [`distance_curve`] from 16 starting states, for a matrix of any width. It is
/// never above the true curve.
///
/// # Errors
/// It fails if `steps` is above 65,536, or the distance falls below about 10⁻¹⁵⁰.
pub fn estimate_distance_curve(
    matrix: &MarkovMatrix,
    steps: u32,
) -> Result<Vec<Distance>, MixingError> {
    curve_from(matrix, &rows::sample_starts(matrix), steps)
}

fn curve_from<T: Scalar>(
    matrix: &MarkovMatrix,
    starts: &[usize],
    steps: u32,
) -> Result<Vec<Distance<T>>, MixingError> {
    check_steps(steps)?;
    let mut curve = vec![Distance::of_lanes::<0>(&[]); steps as usize + 1];
    for mut batch in rows::batches::<T>(matrix, starts) {
        for worst in &mut curve {
            let distance = batch.distance();
            // Stop before these rows underflow. From here on either other rows are farther from
            // uniform, or the wider margin below refuses the whole curve.
            let spent = distance.nears_underflow(1 << 12);
            *worst = distance.worst(worst.clone());
            if spent {
                break;
            }
            batch.step();
        }
    }
    if let Some(steps) = curve.iter().position(|worst| worst.nears_underflow(1 << 30)) {
        return Err(MixingError::Underflow { steps: steps as u32 });
    }
    Ok(curve)
}
