//! The walks on the 64-cube without a lifted cycle, under the generalized rule.
//!
//! A step XORs a word with its mask, except for the held bit. For that the words are cut into rows
//! of digits, as the masks are. `vector` or `portable` takes the steps, and `rounds` and `exact`
//! feed them from a source.

mod base;
mod exact;
mod portable;
mod rounds;
mod vector;

use super::WALKERS;
use super::simd::{Backend, Isa, Kernel, Row};
use crate::lifted_code::Sizes;
pub(crate) use base::Base;
pub(crate) use exact::ExactWalk;
use portable::Portable;
pub(crate) use rounds::{LiftedRounds, start};
use vector::Vector;

const DIGITS: usize = 8;
const SIZES: Sizes = Sizes { digit_bits: 8, digits: DIGITS };
pub(crate) const ROUND_BYTES: usize = DIGITS * WALKERS;

/// The byte of the [turn](crate::lifted_code::Turn) at each state of the base.
type Turns = [u8; 256];

/// One 64-bit word for each walker, as a row for each digit.
type Digits = [Row; DIGITS];

#[derive(Clone)]
struct Walkers {
    digits: Digits,
    /// A byte for each that its next step needs, which differs from one [`Stepper`] to another.
    next: Row,
}

impl Walkers {
    /// They have yet to be unpacked.
    const BLANK: Self = Self { digits: [[0; WALKERS]; DIGITS], next: [0; WALKERS] };
}

/// How eight rows give a step's masks.
#[derive(Clone, Copy)]
enum Mask {
    /// They are digits 0 to 7.
    Uniform,
    /// Rows 1 to 7 are digits 7 down to 1. Digit 0 makes the XOR of all come to this.
    WithSum(u8),
}

impl Mask {
    #[inline(always)]
    fn row(self, digit: usize) -> usize {
        match self {
            Self::Uniform => digit,
            Self::WithSum(_) => digit.wrapping_neg() % DIGITS,
        }
    }
}

/// One way to step all walkers.
trait Stepper {
    fn unpack(&self, words: &[u8], walkers: &mut Walkers);
    fn pack(&self, digits: &Digits, words: &mut [u8]);
    /// It may overwrite `rows`. A round's last step is given `out`, to write the new words to.
    fn step(&self, walkers: &mut Walkers, rows: &mut Digits, mask: Mask, out: Option<&mut [u8]>);
}

/// Work for whichever stepper the back end has.
trait Job {
    /// Must be `#[inline(always)]`, as it is part of a kernel.
    fn run_with(self, stepper: &impl Stepper);
}

/// A job on the cube without the lift that has these turns.
struct Stepped<'a, J>(&'a Turns, J);

impl<J: Job> Kernel for Stepped<'_, J> {
    #[inline(always)]
    fn vector<S: Isa>(self, simd: S) {
        self.1.run_with(&Vector::new(simd, self.0, S::ROOMY));
    }

    #[inline(never)]
    fn portable(self) {
        self.1.run_with(&Portable(self.0));
    }
}

#[inline(never)]
fn pack(backend: Backend, digits: &Digits, words: &mut [u8]) {
    struct Pack<'a>(&'a Digits, &'a mut [u8]);

    impl Job for Pack<'_> {
        #[inline(always)]
        fn run_with(self, stepper: &impl Stepper) {
            stepper.pack(self.0, self.1);
        }
    }

    // Packing reads no turn.
    backend.run(Stepped(&[0; _], Pack(digits, words)));
}
