//! The arithmetic in which a matrix is used.

use num_traits::{Inv, Signed};

/// A type of number in which probabilities are computed, such as `f64` or an exact rational.
///
/// It is implemented for every type that has its supertraits. For exact work, use `BigRational`
/// from the crate `num-rational`. The denominators grow quickly, so a rational of fixed width would
/// soon overflow and panic.
///
/// ```
/// use chaotic_prng::{MarkovMatrix, maps};
/// use num_rational::BigRational;
///
/// let matrix = MarkovMatrix::new(&maps::running_example_formula());
/// assert_eq!(matrix.entry::<f64>(0, 1)?, 1.0 / 3.0);
/// assert_eq!(matrix.entry::<BigRational>(0, 1)?.to_string(), "1/3");
/// # Ok::<(), chaotic_prng::MatrixError>(())
/// ```
pub trait Scalar: Clone + PartialOrd + Signed + Inv<Output = Self> {}

impl<T: Clone + PartialOrd + Signed + Inv<Output = T>> Scalar for T {}

/// The integer `n` as a scalar.
pub(crate) fn integer<T: Scalar>(n: u32) -> T {
    (0..u32::BITS - n.leading_zeros()).rev().fold(T::zero(), |sum, bit| {
        sum.clone() + sum + if n >> bit & 1 == 1 { T::one() } else { T::zero() }
    })
}

#[inline]
pub(crate) fn add_lanes<T: Scalar, const L: usize>(sum: &mut [T; L], term: &[T; L]) {
    for (sum, term) in sum.iter_mut().zip(term) {
        *sum = sum.clone() + term.clone();
    }
}
