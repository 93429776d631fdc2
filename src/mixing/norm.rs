//! The ways to measure a distance from uniform.

use super::distance::Distance;

/// A way to measure how far a distribution p of N-bit states is from the uniform one.
///
/// A [`Distance`] gives the value in each of these norms. [`mixing_time_in`](super::mixing_time_in)
/// finds the mixing time in any of them.
///
/// ```
/// use chaotic_prng::mixing::{Norm, mixing_time_in};
/// use chaotic_prng::{MarkovMatrix, maps};
///
/// let matrix = MarkovMatrix::new(&maps::A.map());
/// assert_eq!(mixing_time_in(&matrix, Norm::TotalVariation, 1e-6), Ok(30));
/// assert_eq!(mixing_time_in(&matrix, Norm::Euclidean, 1e-8), Ok(38));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Norm {
    /// ½ Σᵧ |p(y) − 2⁻ᴺ|, the largest error in the probability of any event.
    TotalVariation,
    /// √(Σᵧ (p(y) − 2⁻ᴺ)²), which the paper's journal version uses.
    Euclidean,
    /// maxᵧ |p(y) − 2⁻ᴺ|, the largest error in the probability of one state.
    Maximum,
    /// 2ᴺ Σᵧ (p(y) − 2⁻ᴺ)², on which a [`Certificate`](super::Certificate) rests. No root is
    /// taken, so it reaches a given ε in about half as many steps as the others.
    ChiSquared,
}

impl Norm {
    /// The distance in this norm.
    pub(super) fn of(self, distance: &Distance) -> f64 {
        match self {
            Self::TotalVariation => distance.total_variation,
            Self::Euclidean => distance.l2(),
            Self::Maximum => distance.maximum,
            Self::ChiSquared => distance.chi_squared,
        }
    }

    /// A χ² that is small enough to ensure a distance of at most `epsilon` in this norm. `states`
    /// is the number of states, 2ᴺ.
    pub(super) fn sufficient_chi_squared(self, epsilon: f64, states: usize) -> f64 {
        match self {
            // Total variation is at most ½·√χ², by the Cauchy–Schwarz inequality.
            Self::TotalVariation => 4.0 * epsilon * epsilon,
            // The Euclidean distance is √(χ²/2ᴺ), and no entry of a vector exceeds its length.
            Self::Euclidean | Self::Maximum => states as f64 * epsilon * epsilon,
            Self::ChiSquared => epsilon,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Half of the 16 states are too likely by 0.01, and the others too unlikely. For such a row,
    /// total variation is exactly ½·√χ².
    #[test]
    fn the_sufficient_chi_squared_is_that_of_an_evenly_spread_error() {
        let row = [[0.01], [-0.01]].repeat(8);
        let distance = Distance::of_lanes(&row);
        for norm in [Norm::TotalVariation, Norm::Euclidean, Norm::ChiSquared] {
            let sufficient = norm.sufficient_chi_squared(norm.of(&distance), row.len());
            assert!((sufficient / distance.chi_squared - 1.0).abs() < 1e-14, "{norm:?}");
        }
    }
}
