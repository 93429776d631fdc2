//! The form in which the walkers are kept, and what a kernel must be able to do with them.

use crate::engine::WALKERS;
use crate::engine::simd::Row;
use crate::lifted_code::Sizes;

/// A state has eight digits of eight bits. Digit d is its byte d, counted from the low end.
pub(super) const DIGITS: usize = 8;
pub(super) const SIZES: Sizes = Sizes { digit_bits: 8, digits: DIGITS };

/// A round's output is one 64-bit word for each walker.
pub(crate) const ROUND_BYTES: usize = DIGITS * WALKERS;

/// The [turn](crate::lifted_code::Turn) at each codeword of the base, as a byte. The low six bits
/// are the number of the bit that the turn names. The top bit is clear only if the turn is marked.
pub(super) type Turns = [u8; 256];

/// One 64-bit word for each walker. Byte j of row d is digit d of walker j's word.
pub(super) type Digits = [Row; DIGITS];

/// The states of all walkers.
#[derive(Clone)]
pub(super) struct Walkers {
    pub(super) digits: Digits,
    /// One byte for each walker, which is prepared for its next step. It is either the XOR of the
    /// walker's digits or the turn at that XOR, as the [`Stepper`] prefers.
    pub(super) next: Row,
}

impl Walkers {
    /// Walkers that cannot step until [`Stepper::unpack`] has placed them.
    pub(super) const BLANK: Self = Self { digits: [[0; WALKERS]; DIGITS], next: [0; WALKERS] };
}

/// How eight rows give the masks of a step. In this folder, a *sum* is an XOR of digits.
#[derive(Clone, Copy)]
pub(super) enum Mask {
    /// The rows are digits 0 to 7.
    Uniform,
    /// Rows 1 to 7 are digits 7 down to 1. The step computes digit 0 and writes it to row 0. It
    /// chooses that digit to make the XOR of all eight digits equal to this value.
    WithSum(u8),
}

impl Mask {
    /// The row that holds this digit of the masks.
    #[inline(always)]
    pub(super) fn row(self, digit: usize) -> usize {
        match self {
            Self::Uniform => digit,
            Self::WithSum(_) => digit.wrapping_neg() % DIGITS,
        }
    }
}

/// One way to step all walkers: with vectors, or without.
pub(super) trait Stepper {
    /// Puts the walkers at the 256 little-endian `words`.
    fn unpack(&self, words: &[u8], walkers: &mut Walkers);

    /// Writes `digits` as 256 little-endian words.
    fn pack(&self, digits: &Digits, words: &mut [u8]);

    /// Takes one step with the masks in `rows`, which it may overwrite. The last step of a round is
    /// given `out`, and packs the new states into it.
    fn step(&self, walkers: &mut Walkers, rows: &mut Digits, mask: Mask, out: Option<&mut [u8]>);
}
