//! Whole numbers of any size, as far as the characteristic polynomial needs them.
//!
//! `num-bigint` would do, but it adds a little over a tenth to the CPU time of a user's clean
//! release build.

use alloc::{vec, vec::Vec};
use core::{iter, mem};

#[derive(Clone)]
pub(super) struct Integer {
    negative: bool,
    /// The magnitude in base 2⁶⁴, lowest digit first. The highest is not zero.
    digits: Vec<u64>,
}

impl Integer {
    fn new(negative: bool, mut digits: Vec<u64>) -> Self {
        digits.truncate(digits.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1));
        Self { negative, digits }
    }

    /// The length of the magnitude in binary, which is 0 for zero.
    pub(super) fn bits(&self) -> i64 {
        let unused = self.digits.last().map_or(0, |top| top.leading_zeros());
        64 * self.digits.len() as i64 - i64::from(unused)
    }

    pub(super) fn negated(self) -> Self {
        Self { negative: !self.negative, ..self }
    }

    pub(super) fn add(&mut self, other: &Self) {
        let mut digits = mem::take(&mut self.digits);
        digits.resize(digits.len().max(other.digits.len()) + 1, 0);
        let sign = if self.negative == other.negative { 1 } else { -1 };
        let mut carry = 0;
        for (digit, &term) in digits.iter_mut().zip(other.digits.iter().chain(iter::repeat(&0))) {
            carry += i128::from(*digit) + sign * i128::from(term);
            *digit = carry as u64;
            carry >>= 64;
        }
        // A borrow at the top leaves the two's complement of a sum that has changed sign.
        if carry < 0 {
            let mut plus_one = true;
            for digit in &mut digits {
                (*digit, plus_one) = (!*digit).overflowing_add(plus_one.into());
            }
        }
        *self = Self::new(self.negative != (carry < 0), digits);
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let mut digits = vec![0; self.digits.len() + other.digits.len()];
        for (place, &a) in self.digits.iter().enumerate().filter(|(_, a)| **a != 0) {
            let mut carry = 0;
            for (digit, &b) in digits[place..].iter_mut().zip(&other.digits) {
                carry += u128::from(a) * u128::from(b) + u128::from(*digit);
                *digit = carry as u64;
                carry >>= 64;
            }
            digits[place + other.digits.len()] = carry as u64;
        }
        Self::new(self.negative != other.negative, digits)
    }

    /// This number times 2 to the power of `places`, rounded toward zero.
    pub(super) fn shifted(&self, places: i64) -> Self {
        let (whole, part) = (places.div_euclid(64), places.rem_euclid(64));
        let old = |place: i64| {
            let digit = usize::try_from(place - whole).ok().and_then(|at| self.digits.get(at));
            u128::from(*digit.unwrap_or(&0))
        };
        let digit = |place| ((old(place) << 64 | old(place - 1)) >> (64 - part)) as u64;
        Self::new(self.negative, (0..=self.digits.len() as i64 + whole).map(digit).collect())
    }
}

impl From<u32> for Integer {
    fn from(value: u32) -> Self {
        Self::new(false, vec![value.into()])
    }
}

impl iter::Sum for Integer {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        let mut sum = Self::from(0);
        terms.for_each(|term| sum.add(&term));
        sum
    }
}
