//! A bound on χ² from every row, which allows for all rounding on the way.
//!
//! Let U be the matrix whose entries are all 2⁻ᴺ, and d a row of Mᵇ − U. Its length ‖d‖ is taken as
//! √(2ᴺ·Σ dᵧ²), so that the longest row has the length s(b) = √χ²(b).
//!
//! For a doubly stochastic M, one step in `f64` is d ↦ d·(M − U) + e, where e is what rounding
//! adds. Each term of a new entry is rounded fewer than 8·2ᴺ times: in the sums for the product, of
//! at most 2·2ᴺ terms in all, and in one for the mean. Neither M nor U lengthens the vector of the
//! absolute values |dᵧ|. So ‖e‖ ≤ γ·‖d‖ for γ = 2ᴺ⁻⁵⁰.
//!
//! After k more steps, e has become e·(M − U)ᵏ. The norm of that matrix is at most 1, and at most
//! the root of the sum of its squared entries, which is at most s(k). So if ŝ is the computed
//! curve,
//!
//! ```text
//! s(b) ≤ ŝ(b) + γ · Σ ŝ(t)·min(1, s(b − 1 − t)), summed over t < b.
//! ```
//!
//! The right side needs s only before b, where the bounds already found stand in for it. Both
//! factors decay, so the allowance shrinks along with χ², however small that becomes.

use alloc::vec::Vec;

use super::rows;
use crate::markov::MarkovMatrix;

/// A row that is shorter than this is dropped, before its squares underflow.
const NEGLIGIBLE: f64 = 1e-150;

/// Bounds on χ² after 0, 1, …, `steps` steps, for a doubly stochastic matrix whose distinct rows
/// are those of `starts`. They never grow, and none depends on `steps`.
pub(super) fn chi_squared_bounds(matrix: &MarkovMatrix, starts: &[usize], steps: u32) -> Vec<f64> {
    let computed = computed_curve(matrix, starts, steps);
    let gamma = libm::ldexp(1.0, matrix.bits() as i32 - 50);
    let mut bounds: Vec<f64> = Vec::new();
    for (step, &length) in computed.iter().enumerate() {
        let spread = computed.iter().zip(bounds.iter().rev()).map(|(d, s)| d * s.min(1.0));
        // γ also covers the rounding in a row's length. Twice γ covers that of this very sum.
        // The last term covers dropped rows, and underflow.
        let bound = length + 2.0 * gamma * (length + spread.sum::<f64>()) + 2.0 * NEGLIGIBLE;
        // The entries of M are simple fractions, so if they are uniform in `f64`, they are exactly.
        let bound = if step == 1 && length == 0.0 { 0.0 } else { bound };
        bounds.push(bounds.last().map_or(bound, |&before| bound.min(before)));
    }
    // χ² never grows, so the bound at which the last row was dropped holds ever after.
    (0..=steps as usize).map(|step| bounds[step.min(bounds.len() - 1)]).map(|s| s * s).collect()
}

/// The computed curve ŝ, up to `steps` or until every row is negligible.
fn computed_curve(matrix: &MarkovMatrix, starts: &[usize], steps: u32) -> Vec<f64> {
    let mut curve = Vec::new();
    for mut batch in rows::batches::<f64>(matrix, starts) {
        for step in 0..=steps as usize {
            let length = libm::sqrt(batch.distance().chi_squared);
            match curve.get_mut(step) {
                Some(worst) => *worst = length.max(*worst),
                None => curve.push(length),
            }
            if length < NEGLIGIBLE || step == steps as usize {
                break;
            }
            batch.step();
        }
    }
    curve
}
