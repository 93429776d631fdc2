//! A distance from the uniform distribution, in several norms.

use core::array;

use crate::markov::{Scalar, integer};

/// How far a walk is from the uniform distribution after b steps, in several [norms](super::Norm).
///
/// Mᵇ(x, y) is the probability of being in state y, b steps after state x. Each field has the
/// largest value over all starting states x.
///
/// ```
/// use chaotic_prng::{MarkovMatrix, maps, mixing};
///
/// let distance = mixing::distance::<f64>(&MarkovMatrix::new(&maps::A.map()), 32)?;
/// assert!((distance.total_variation - 2.96757e-7).abs() < 1e-12);
/// assert!(distance.maximum < distance.l2());
/// # Ok::<(), mixing::MixingError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Distance<T = f64> {
    /// ½ Σᵧ |Mᵇ(x, y) − 2⁻ᴺ|, the largest error in the probability of any event.
    pub total_variation: T,
    /// maxᵧ |Mᵇ(x, y) − 2⁻ᴺ|, the largest error in the probability of one state.
    pub maximum: T,
    /// Σᵧ (Mᵇ(x, y) − 2⁻ᴺ)², the square of the Euclidean distance [`l2`](Self::l2). The square is
    /// stored because its root need not be rational.
    pub l2_squared: T,
    /// 2ᴺ Σᵧ (Mᵇ(x, y) − 2⁻ᴺ)², on which certificates rest.
    pub chi_squared: T,
}

impl Distance<f64> {
    /// The Euclidean distance.
    pub fn l2(&self) -> f64 {
        libm::sqrt(self.l2_squared)
    }
}

impl<T: Scalar> Distance<T> {
    /// The worst over L rows of Mᵇ − U, where `rows[y][lane]` is entry y of one of them.
    pub(super) fn of_lanes<const L: usize>(rows: &[[T; L]]) -> Self {
        let [mut sums, mut peaks, mut squares]: [[T; L]; 3] =
            array::from_fn(|_| array::from_fn(|_| T::zero()));
        for entries in rows {
            for (lane, size) in entries.iter().map(T::abs).enumerate() {
                sums[lane] = sums[lane].clone() + size.clone();
                squares[lane] = squares[lane].clone() + size.clone() * size.clone();
                peaks[lane] = larger(peaks[lane].clone(), size);
            }
        }
        let [sum, maximum, l2_squared] =
            [sums, peaks, squares].map(|lanes| lanes.into_iter().fold(T::zero(), larger));
        Self {
            total_variation: sum / integer(2),
            maximum,
            chi_squared: l2_squared.clone() * integer(rows.len() as u32),
            l2_squared,
        }
    }

    pub(super) fn worst(self, other: Self) -> Self {
        Self {
            total_variation: larger(self.total_variation, other.total_variation),
            maximum: larger(self.maximum, other.maximum),
            l2_squared: larger(self.l2_squared, other.l2_squared),
            chi_squared: larger(self.chi_squared, other.chi_squared),
        }
    }

    /// Whether the sum of squares, divided by `margin`², underflows to 0 for a distance above 0.
    pub(super) fn nears_underflow(&self, margin: u32) -> bool {
        let margin = integer::<T>(margin);
        // The first test spares fixed-width rationals a division that would overflow.
        self.l2_squared < integer::<T>(1 << 30).inv()
            && !self.maximum.is_zero()
            && (self.l2_squared.clone() / margin.clone() / margin).is_zero()
    }
}

fn larger<T: PartialOrd>(a: T, b: T) -> T {
    if b > a { b } else { a }
}
