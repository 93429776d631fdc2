//! Vectors of complex numbers.

use alloc::{vec, vec::Vec};

use num_complex::Complex64;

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
