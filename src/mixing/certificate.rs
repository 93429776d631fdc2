//! The proven bound on a generator's bias.

use super::error::{MixingError, check_steps, check_tolerance};
use super::{bound::Contraction, rounding::chi_squared_bounds, rows};
use crate::markov::MarkovMatrix;
use crate::walk::MAX_STEPS;

/// A smaller χ² is reported as this, which keeps the bound valid and within `f64`.
pub(super) const MIN_CHI_SQUARED: f64 = 1e-280;
/// The share by which every χ² is raised. It covers more than 9000 roundings in `f64`.
const MARGIN: f64 = 1e-12;

/// A proven bound on how well any test can tell a walk's output from truly uniform bytes.
///
/// The *advantage* of a test is the difference between the probability that it accepts the walk's
/// output and the probability that it accepts uniform bytes. Any event can serve as a test, so the
/// bound also covers the result of a simulation.
///
/// A certificate holds χ², a bound on the chi-squared distance of one N-bit output from uniform.
/// Averaged over all earlier outputs, the Kullback–Leibler divergence of each output from uniform
/// is at most χ². So the divergence of m outputs together is at most m·χ². By Pinsker's inequality,
/// no test of m outputs then has an advantage above √(m·χ²/2).
///
/// **This assumes an ideal source,** whose bytes are independent and uniform. The certificate
/// bounds the bias that the walk adds, and says nothing of the source's own flaws. It is not a
/// cryptographic claim.
///
/// ```
/// use chaotic_prng::ChiRng;
/// use rand::SeedableRng;
///
/// let certificate = ChiRng::seed_from_u64(7).certificate()?;
/// assert!(certificate.bytes(0.01)? > 2_f64.powi(49));
/// assert!(certificate.advantage(1e9)? < 2e-5);
/// # Ok::<(), chaotic_prng::mixing::MixingError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Certificate {
    bits: usize,
    chi_squared: f64,
}

impl Certificate {
    /// The certificate of a walk that outputs its state every `steps` steps.
    ///
    /// # Errors
    /// It fails if the chain never mixes, `steps` is above 65,536, or the matrix is
    /// [too wide](super#exact-figures-bounds-and-estimates).
    pub fn new(matrix: &MarkovMatrix, steps: u32) -> Result<Self, MixingError> {
        check_steps(steps)?;
        matrix.graph().check_mixing()?;
        let chi_squared = match rows::all_starts(matrix) {
            Some(starts) => chi_squared_bounds(matrix, &starts, steps)[steps as usize],
            None => Contraction::of(matrix)?.chi_squared(steps),
        };
        Ok(Self::rounded_up(matrix.bits(), chi_squared))
    }

    /// The certificate for outputs of `bits` bits, given a χ² that rounding has left too low by at
    /// most 9·10⁻¹³ of itself, which is 8000 roundings. The rest of the margin covers the few in
    /// [`bytes`](Self::bytes) and [`advantage`](Self::advantage).
    pub(super) fn rounded_up(bits: usize, chi_squared: f64) -> Self {
        Self { bits, chi_squared: (chi_squared * (1.0 + MARGIN)).max(MIN_CHI_SQUARED) }
    }

    /// The bound on one output's χ² distance from uniform.
    ///
    /// It is rounded up, so it is never below the exact value. It is also never below 10⁻²⁸⁰. It
    /// holds for the worst starting state. The exception is the certificate of a
    /// [`Chi64Generator`](crate::Chi64Generator), which bounds the mean over all starting states.
    pub fn chi_squared(&self) -> f64 {
        self.chi_squared
    }

    /// How many bytes can be drawn before any test has a greater advantage than `advantage`.
    ///
    /// For an advantage δ, that is (2δ²/χ²)·N/8. The result is not rounded, and only the whole
    /// N-bit outputs within it are covered.
    ///
    /// # Errors
    /// It fails if `advantage` is not in [10⁻¹⁴⁰, 1).
    pub fn bytes(&self, advantage: f64) -> Result<f64, MixingError> {
        check_tolerance(advantage)?;
        Ok(2.0 * advantage * advantage / self.chi_squared * self.bits as f64 / 8.0)
    }

    /// The greatest advantage that any test can have on `bytes` of output. A part of an N-bit
    /// output counts as a whole one. A result of 1 means that nothing is certified.
    ///
    /// # Errors
    /// It fails if `bytes` is NaN, infinite or negative.
    pub fn advantage(&self, bytes: f64) -> Result<f64, MixingError> {
        check_length(bytes)?;
        Ok(self.advantage_at(bytes))
    }

    fn advantage_at(&self, bytes: f64) -> f64 {
        let outputs = libm::ceil(bytes * 8.0 / self.bits as f64);
        libm::sqrt(outputs * self.chi_squared / 2.0).min(1.0)
    }
}

fn check_length(bytes: f64) -> Result<(), MixingError> {
    if bytes.is_finite() && bytes >= 0.0 {
        Ok(())
    } else {
        Err(MixingError::InvalidLength { bytes })
    }
}

/// How many bytes can be drawn, at `steps` steps for each output, before any test has a greater
/// advantage than `advantage`. See [`Certificate`] for what that means and what it assumes.
///
/// # Errors
/// It fails as [`Certificate::new`] and [`Certificate::bytes`] do.
pub fn certified_bytes(
    matrix: &MarkovMatrix,
    steps: u32,
    advantage: f64,
) -> Result<f64, MixingError> {
    check_tolerance(advantage)?;
    Certificate::new(matrix, steps)?.bytes(advantage)
}

/// The fewest steps for each output at which no test on `bytes` of output has a greater advantage
/// than `advantage`. The result is at least 1.
///
/// At that many steps, [`certified_bytes`] is at least `bytes`, rounded up to whole outputs.
///
/// # Errors
/// The errors of [`certified_bytes`] apply. It is also an error if `bytes` is NaN, infinite,
/// negative or too large to certify in `f64`, or if more than 65,536 steps are needed.
pub fn certified_steps(
    matrix: &MarkovMatrix,
    bytes: f64,
    advantage: f64,
) -> Result<u32, MixingError> {
    check_demand(bytes, advantage)?;
    matrix.graph().check_mixing()?;
    let suffices = sufficiency(matrix.bits(), bytes, advantage)?;
    let steps = match rows::all_starts(matrix) {
        Some(starts) => least_steps(matrix, &starts, suffices)?,
        None => Contraction::of(matrix)?.steps_until(suffices)?,
    };
    Ok(steps.max(1))
}

pub(super) fn check_demand(bytes: f64, advantage: f64) -> Result<(), MixingError> {
    check_tolerance(advantage)?;
    check_length(bytes)
}

/// The test of whether a χ² certifies `bytes` at `advantage`, if any χ² can.
pub(super) fn sufficiency(
    bits: usize,
    bytes: f64,
    advantage: f64,
) -> Result<impl Fn(f64) -> bool, MixingError> {
    let suffices = move |chi_squared| {
        Certificate::rounded_up(bits, chi_squared).advantage_at(bytes) <= advantage
    };
    if suffices(0.0) { Ok(suffices) } else { Err(MixingError::LengthTooLarge { bytes, advantage }) }
}

/// The least step count whose bound from the rows of `starts` `suffices`.
fn least_steps(
    matrix: &MarkovMatrix,
    starts: &[usize],
    suffices: impl Fn(f64) -> bool,
) -> Result<u32, MixingError> {
    // A bound needs all rows at once, so a sample tells how far to follow them.
    let sample = rows::sample_starts(matrix);
    let guess = rows::steps_until(matrix, &sample, |d| suffices(d.chi_squared))?;
    let mut horizon = (guess + guess / 8 + 1).min(MAX_STEPS);
    loop {
        match chi_squared_bounds(matrix, starts, horizon).into_iter().position(&suffices) {
            Some(steps) => return Ok(steps as u32),
            None if horizon == MAX_STEPS => return Err(MixingError::TooSlow),
            None => horizon = (2 * horizon).min(MAX_STEPS),
        }
    }
}

#[cfg(test)]
mod tests {
    use core::cell::Cell;

    use super::*;
    use crate::maps;

    /// The sample of rows suggests no steps at all here, as it may where one state is a trap.
    #[test]
    fn steps_are_found_far_beyond_the_samples_guess() {
        let matrix = MarkovMatrix::new(&maps::A.map());
        let starts = rows::all_starts(&matrix).unwrap();
        let least = |limit: f64| {
            let is_sample = Cell::new(true);
            least_steps(&matrix, &starts, |chi| is_sample.replace(false) || chi <= limit)
        };
        assert_eq!(least(Certificate::new(&matrix, 48).unwrap().chi_squared), Ok(48));
        assert_eq!(least(-1.0), Err(MixingError::TooSlow));
    }
}
