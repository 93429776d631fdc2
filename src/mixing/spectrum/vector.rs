//! Complex numbers, and vectors of them.
//!
//! The modulus and the square root here call `libm` directly. Those of `num_complex` switch to other
//! code, which rounds differently, as soon as any crate in a build enables `num-traits/std`.

use alloc::{vec, vec::Vec};

use num_complex::Complex64;

pub(super) fn modulus(z: Complex64) -> f64 {
    libm::hypot(z.re, z.im)
}

/// One of the two square roots of `z`.
pub(super) fn square_root(z: Complex64) -> Complex64 {
    // The larger part is computed first, because its formula has no cancellation.
    let larger = libm::sqrt((modulus(z) + z.re.abs()) / 2.0);
    let smaller = if larger == 0.0 { 0.0 } else { z.im / (2.0 * larger) };
    if z.re >= 0.0 { Complex64::new(larger, smaller) } else { Complex64::new(smaller, larger) }
}

/// The inner product, with `a` conjugated.
pub(super) fn dot(a: &[Complex64], b: &[Complex64]) -> Complex64 {
    a.iter().zip(b).map(|(a, b)| a.conj() * b).sum()
}

pub(super) fn length(vector: &[Complex64]) -> f64 {
    libm::sqrt(vector.iter().map(Complex64::norm_sqr).sum())
}

/// Scales `vector` to length 1, unless it is zero, and returns its former length.
pub(super) fn normalize(vector: &mut [Complex64]) -> f64 {
    let length = length(vector);
    if length > 0.0 {
        vector.iter_mut().for_each(|entry| *entry *= length.recip());
    }
    length
}

/// Adds `factor` times `term` to `sum`.
pub(super) fn add_multiple(sum: &mut [Complex64], factor: Complex64, term: &[Complex64]) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum += factor * term);
}

/// The matrix with these columns, times `weights`.
pub(super) fn combine(columns: &[Vec<Complex64>], weights: &[Complex64]) -> Vec<Complex64> {
    let mut sum = vec![Complex64::ZERO; columns[0].len()];
    for (column, &weight) in columns.iter().zip(weights) {
        add_multiple(&mut sum, weight, column);
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_square_root_squares_back_in_every_quadrant() {
        let parts = [-3.0, -1e-20, 0.0, 1e-20, 4.0];
        for z in parts.iter().flat_map(|&re| parts.map(|im| Complex64::new(re, im))) {
            let root = square_root(z);
            assert!(modulus(root * root - z) <= 1e-15 * modulus(z), "{root} for {z}");
        }
    }
}
