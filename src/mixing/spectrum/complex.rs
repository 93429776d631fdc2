//! Complex numbers and vectors of them, as far as the eigenvalue search needs them.

use core::iter::Sum;
use core::ops::{Add, Div, Mul, Sub};

#[derive(Clone, Copy)]
pub(super) struct Complex {
    pub(super) re: f64,
    pub(super) im: f64,
}

impl Complex {
    pub(super) const ZERO: Self = Self::real(0.0);

    pub(super) const fn real(re: f64) -> Self {
        Self { re, im: 0.0 }
    }

    pub(super) fn conjugate(self) -> Self {
        Self { im: -self.im, ..self }
    }

    pub(super) fn modulus(self) -> f64 {
        libm::hypot(self.re, self.im)
    }

    /// One of the two square roots.
    pub(super) fn sqrt(self) -> Self {
        let (im, re) = libm::sincos(libm::atan2(self.im, self.re) / 2.0);
        Self { re, im } * libm::sqrt(self.modulus())
    }

    fn modulus_squared(self) -> f64 {
        self.re * self.re + self.im * self.im
    }
}

impl Add for Complex {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl Sub for Complex {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl Mul for Complex {
    type Output = Self;

    fn mul(self, Self { re, im }: Self) -> Self {
        Self { re: self.re * re - self.im * im, im: self.re * im + self.im * re }
    }
}

impl Mul<f64> for Complex {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }
}

impl Div for Complex {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        self * other.conjugate() * other.modulus_squared().recip()
    }
}

impl Sum for Complex {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Self::add)
    }
}

/// The inner product, with `a` conjugated.
pub(super) fn dot(a: &[Complex], b: &[Complex]) -> Complex {
    a.iter().zip(b).map(|(a, &b)| a.conjugate() * b).sum()
}

pub(super) fn length(vector: &[Complex]) -> f64 {
    libm::sqrt(vector.iter().map(|entry| entry.modulus_squared()).sum())
}

/// Scales `vector` to length 1, unless it is zero, and returns its former length.
pub(super) fn normalize(vector: &mut [Complex]) -> f64 {
    let length = length(vector);
    if length > 0.0 {
        vector.iter_mut().for_each(|entry| *entry = *entry * length.recip());
    }
    length
}

pub(super) fn add_multiple(sum: &mut [Complex], factor: Complex, term: &[Complex]) {
    sum.iter_mut().zip(term).for_each(|(sum, &term)| *sum = *sum + factor * term);
}
