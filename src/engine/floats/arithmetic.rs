//! The same arithmetic on one number, on a vector, and on a group of vectors.
//!
//! A formula that is written over [`Arithmetic`] gives the same bits in all three forms. That is
//! because IEEE 754 requires each operation on floats here to be correctly rounded, and Rust never
//! fuses a product with a sum.

use core::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Shr, Sub};

use fearless_simd::prelude::*;

use crate::engine::simd::{self, IN_FLIGHT, Isa, array_of, piece, piece_mut, unroll};

pub(super) const WORD_BYTES: usize = 8;

/// The first and the second members of some pairs.
#[derive(Clone, Copy)]
pub(super) struct Pairs<T> {
    pub(super) first: T,
    pub(super) second: T,
}

/// A way to compute on [`LANES`](Self::LANES) numbers at once. In this folder, a *lane* is the
/// position of one of those numbers.
pub(super) trait Arithmetic: Copy {
    const LANES: usize;

    type Floats: Copy
        + Add<Output = Self::Floats>
        + Sub<Output = Self::Floats>
        + Mul<Output = Self::Floats>
        + Div<Output = Self::Floats>
        + Add<f64, Output = Self::Floats>
        + Sub<f64, Output = Self::Floats>
        + Mul<f64, Output = Self::Floats>;

    type Words: Copy
        + BitXor<Output = Self::Words>
        + Add<u64, Output = Self::Words>
        + BitAnd<u64, Output = Self::Words>
        + BitOr<u64, Output = Self::Words>
        + Shr<u32, Output = Self::Words>;

    /// The same value in every lane.
    fn splat(self, value: f64) -> Self::Floats;

    fn to_bits(floats: Self::Floats) -> Self::Words;

    fn from_bits(words: Self::Words) -> Self::Floats;

    fn sqrt(floats: Self::Floats) -> Self::Floats;

    /// Reads one value for each lane, from index `start` on.
    fn load(self, values: &[f64], start: usize) -> Self::Floats;

    /// The inverse of `load`.
    fn store(floats: Self::Floats, out: &mut [f64], start: usize);

    /// Reads a pair of little-endian words for each lane. It may assign the pairs to the lanes in
    /// any order.
    fn load_pairs(self, bytes: &[u8]) -> Pairs<Self::Words>;

    /// Writes each lane's pair to the place from which `load_pairs` read it.
    fn store_pairs(self, pairs: Pairs<Self::Floats>, out: &mut [f64]);
}

/// One number at a time, in plain Rust.
#[derive(Clone, Copy)]
pub(super) struct Scalar;

impl Arithmetic for Scalar {
    const LANES: usize = 1;
    type Floats = f64;
    type Words = u64;

    #[inline(always)]
    fn splat(self, value: f64) -> f64 {
        value
    }

    #[inline(always)]
    fn to_bits(float: f64) -> u64 {
        float.to_bits()
    }

    #[inline(always)]
    fn from_bits(word: u64) -> f64 {
        f64::from_bits(word)
    }

    #[inline(always)]
    fn sqrt(float: f64) -> f64 {
        libm::sqrt(float)
    }

    #[inline(always)]
    fn load(self, values: &[f64], start: usize) -> f64 {
        values[start]
    }

    #[inline(always)]
    fn store(float: f64, out: &mut [f64], start: usize) {
        out[start] = float;
    }

    #[inline(always)]
    fn load_pairs(self, bytes: &[u8]) -> Pairs<u64> {
        let words = bytes.as_chunks().0;
        Pairs { first: u64::from_le_bytes(words[0]), second: u64::from_le_bytes(words[1]) }
    }

    #[inline(always)]
    fn store_pairs(self, pair: Pairs<f64>, out: &mut [f64]) {
        out[0] = pair.first;
        out[1] = pair.second;
    }
}

/// One vector at a time.
impl<S: Isa> Arithmetic for S {
    const LANES: usize = S::f64s::LEN;
    type Floats = S::f64s;
    type Words = S::u64s;

    #[inline(always)]
    fn splat(self, value: f64) -> S::f64s {
        S::f64s::splat(self, value)
    }

    #[inline(always)]
    fn to_bits(floats: S::f64s) -> S::u64s {
        floats.bitcast()
    }

    #[inline(always)]
    fn from_bits(words: S::u64s) -> S::f64s {
        words.bitcast()
    }

    #[inline(always)]
    fn sqrt(floats: S::f64s) -> S::f64s {
        floats.sqrt()
    }

    #[inline(always)]
    fn load(self, values: &[f64], start: usize) -> S::f64s {
        S::f64s::from_slice(self, piece(values, start, Self::LANES))
    }

    #[inline(always)]
    fn store(floats: S::f64s, out: &mut [f64], start: usize) {
        floats.store_slice(piece_mut(out, start, Self::LANES));
    }

    #[inline(always)]
    fn load_pairs(self, bytes: &[u8]) -> Pairs<S::u64s> {
        let front = simd::load(self, bytes, 0);
        let back = simd::load(self, bytes, WORD_BYTES * Self::LANES);
        let (first, second) = self.split_pairs(front.bitcast(), back.bitcast());
        Pairs { first, second }
    }

    #[inline(always)]
    fn store_pairs(self, pairs: Pairs<S::f64s>, out: &mut [f64]) {
        let (front, back) = self.join_pairs(pairs.first.bitcast(), pairs.second.bitcast());
        Self::store(front.bitcast(), out, 0);
        Self::store(back.bitcast(), out, Self::LANES);
    }
}

/// Does the work of `A` on a group of several numbers or vectors, which are called its *members*.
///
/// Each operation is applied to all members of a group before the next one begins. The CPU then
/// has independent work at hand while one member waits for its last result.
#[derive(Clone, Copy)]
pub(super) struct InGroups<A>(pub(super) A);

#[derive(Clone, Copy)]
pub(super) struct Group<T>([T; IN_FLIGHT]);

impl<A: Arithmetic> Arithmetic for InGroups<A> {
    const LANES: usize = IN_FLIGHT * A::LANES;
    type Floats = Group<A::Floats>;
    type Words = Group<A::Words>;

    #[inline(always)]
    fn splat(self, value: f64) -> Self::Floats {
        Group(array_of!(4, |_| self.0.splat(value)))
    }

    #[inline(always)]
    fn to_bits(floats: Self::Floats) -> Self::Words {
        Group(array_of!(4, |member| A::to_bits(floats.0[member])))
    }

    #[inline(always)]
    fn from_bits(words: Self::Words) -> Self::Floats {
        Group(array_of!(4, |member| A::from_bits(words.0[member])))
    }

    #[inline(always)]
    fn sqrt(floats: Self::Floats) -> Self::Floats {
        Group(array_of!(4, |member| A::sqrt(floats.0[member])))
    }

    #[inline(always)]
    fn load(self, values: &[f64], start: usize) -> Self::Floats {
        Group(array_of!(4, |member| self.0.load(values, start + member * A::LANES)))
    }

    #[inline(always)]
    fn store(floats: Self::Floats, out: &mut [f64], start: usize) {
        unroll!(IN_FLIGHT, |member| A::store(floats.0[member], out, start + member * A::LANES));
    }

    #[inline(always)]
    fn load_pairs(self, bytes: &[u8]) -> Pairs<Self::Words> {
        let length = WORD_BYTES * 2 * A::LANES;
        let pairs: [Pairs<A::Words>; IN_FLIGHT] =
            array_of!(4, |member| self.0.load_pairs(piece(bytes, member * length, length)));
        Pairs {
            first: Group(array_of!(4, |member| pairs[member].first)),
            second: Group(array_of!(4, |member| pairs[member].second)),
        }
    }

    #[inline(always)]
    fn store_pairs(self, pairs: Pairs<Self::Floats>, out: &mut [f64]) {
        let length = 2 * A::LANES;
        unroll!(IN_FLIGHT, |member| {
            let own = Pairs { first: pairs.first.0[member], second: pairs.second.0[member] };
            self.0.store_pairs(own, piece_mut(out, member * length, length));
        });
    }
}

/// Implements an operator member by member, between two groups or between a group and a number.
macro_rules! operator {
    ($operator:ident::$method:ident(Group)) => {
        impl<T: Copy + $operator<Output = T>> $operator for Group<T> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(array_of!(4, |member| self.0[member].$method(other.0[member])))
            }
        }
    };
    ($operator:ident::$method:ident($number:ty)) => {
        impl<T: Copy + $operator<$number, Output = T>> $operator<$number> for Group<T> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, number: $number) -> Self {
                Self(array_of!(4, |member| self.0[member].$method(number)))
            }
        }
    };
}

operator!(Add::add(Group));
operator!(Sub::sub(Group));
operator!(Mul::mul(Group));
operator!(Div::div(Group));
operator!(BitXor::bitxor(Group));
operator!(Add::add(f64));
operator!(Sub::sub(f64));
operator!(Mul::mul(f64));
operator!(Add::add(u64));
operator!(BitAnd::bitand(u64));
operator!(BitOr::bitor(u64));
operator!(Shr::shr(u32));
