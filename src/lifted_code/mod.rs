//! Gray codes of up to 64 bits, whose successor is computed. `docs/lifted-code.md` has the proof.

mod error;
mod turns;

use alloc::{vec, vec::Vec};
use core::fmt;

use crate::GrayCode;
pub use error::LiftError;
pub(crate) use turns::{Sizes, Turn, deal};

/// A cyclic Gray code of up to 64 bits that is never stored: a small *base* code, lifted to words
/// of several digits.
///
/// A digit is as wide as the base, and digit 0 is the lowest. The XOR of a word's digits follows
/// the base's cycle, and where the base flips a bit, the lifted code flips that bit of one digit.
/// The result is a single cycle through all words; see [the proof](crate::manual::lifted_code).
///
/// It is nearly balanced only if the base is balanced *and* has far more codewords than the lift
/// has bits. A balanced base of k bits lifts to n bits whose transition counts are within a share
/// 3n/2ᵏ of their mean. That says nothing for a narrow base: `balanced(4)` in 5 digits has counts
/// from 2 to 98,304.
///
/// It takes one byte for each codeword of the base, and a successor takes constant time.
///
/// ```
/// use chaotic_prng::{GrayCode, LiftedCode};
///
/// let code = LiftedCode::new(&GrayCode::balanced(16)?, 4)?;
/// let word = 0x0123_4567_89ab_cdef;
/// assert_eq!(code.successor(word)?, word ^ 1 << code.transition(word)?);
///
/// let counts = code.transition_counts();
/// assert!(counts.iter().all(|count| count.abs_diff(1 << 58) < (1 << 58) / 500));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct LiftedCode {
    sizes: Sizes,
    /// The base's first codeword.
    start: u32,
    /// The turn at each state of the base.
    turns: Vec<Turn>,
}

/// The words whose digits XOR to `state`, and whose `fixed` bits above digit 0 are all clear but
/// the highest.
#[derive(Clone, Copy)]
pub(crate) struct Subcube {
    pub(crate) state: u64,
    pub(crate) fixed: usize,
}

/// The words of a subcube flip `bit`, in place of `instead_of` if it is a carry.
pub(crate) struct Piece {
    pub(crate) words: Subcube,
    pub(crate) bit: usize,
    pub(crate) instead_of: Option<usize>,
}

impl LiftedCode {
    /// The lift of `base` to words of `digits` digits.
    ///
    /// # Errors
    /// If the base does not have 2 to 16 bits, there are fewer than 2 digits, or a word would have
    /// more than 64 bits.
    pub fn new(base: &GrayCode, digits: usize) -> Result<Self, LiftError> {
        let digit_bits = base.bits();
        if !(2..=16).contains(&digit_bits) {
            return Err(LiftError::BaseWidth { bits: digit_bits });
        }
        if !(2..=64 / digit_bits).contains(&digits) {
            return Err(LiftError::Digits { digits, base_bits: digit_bits });
        }
        let sizes = Sizes { digit_bits, digits };
        let mut turns = vec![Turn::default(); 1 << digit_bits];
        deal(sizes, base.start(), base.transitions(), &mut turns);
        Ok(Self { sizes, start: base.start(), turns })
    }

    /// The width n of a word.
    pub fn bits(&self) -> usize {
        self.sizes.bits()
    }

    /// The number of digits in a word.
    pub fn digits(&self) -> usize {
        self.sizes.digits
    }

    /// The bit that flips on leaving `word`. A walker on the cube without this cycle holds it.
    ///
    /// # Errors
    /// If `word` is wider than the code.
    pub fn transition(&self, word: u64) -> Result<u8, LiftError> {
        if word.unbounded_shr(self.bits() as u32) != 0 {
            return Err(LiftError::WordOutOfRange { word, bits: self.bits() });
        }
        Ok(self.sizes.transition(&self.turns, word))
    }

    /// The word that follows `word`.
    ///
    /// # Errors
    /// If `word` is wider than the code.
    pub fn successor(&self, word: u64) -> Result<u64, LiftError> {
        Ok(word ^ 1 << self.transition(word)?)
    }

    /// How often each bit flips in the whole cycle, exactly.
    pub fn transition_counts(&self) -> Vec<u64> {
        let mut counts = vec![0; self.bits()];
        for Piece { words, bit, instead_of } in self.pieces() {
            let size = 1 << (self.bits() - self.sizes.digit_bits - words.fixed);
            counts[bit] += size;
            if let Some(bit) = instead_of {
                counts[bit] -= size;
            }
        }
        counts
    }

    /// The whole cycle as a table, from the base's first codeword.
    ///
    /// # Errors
    /// If the code has more than [`GrayCode::MAX_BITS`] bits.
    pub fn to_gray_code(&self) -> Result<GrayCode, LiftError> {
        if self.bits() > GrayCode::MAX_BITS {
            return Err(LiftError::TooWideToList { bits: self.bits() });
        }
        let mut word = u64::from(self.start);
        let leave = |_| {
            let bit = self.sizes.transition(&self.turns, word);
            word ^= 1 << bit;
            bit
        };
        Ok(GrayCode::from_valid_at(self.start, (0..1_u32 << self.bits()).map(leave).collect()))
    }

    /// The code that was lifted.
    ///
    /// ```
    /// use chaotic_prng::{GrayCode, LiftedCode};
    ///
    /// let base = GrayCode::balanced(5)?.starting_at(9)?;
    /// assert_eq!(LiftedCode::new(&base, 12)?.base(), base);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn base(&self) -> GrayCode {
        self.sizes.base(self.start, &self.turns)
    }

    pub(crate) fn sizes(&self) -> Sizes {
        self.sizes
    }

    /// The code as a few subcubes: for each state of the base its turn, and then its carries.
    pub(crate) fn pieces(&self) -> impl Iterator<Item = Piece> {
        let k = self.sizes.digit_bits;
        self.turns.iter().zip(0..).flat_map(move |(turn, state)| {
            let dealt = usize::from(turn.bit());
            let piece = move |fixed, bit, instead_of| Piece {
                words: Subcube { state, fixed },
                bit,
                instead_of,
            };
            let end = if turn.is_marked() { self.bits() } else { 0 };
            let carries = (dealt..end).step_by(k).filter(move |&bit| bit > k);
            let carries = carries.map(move |bit| piece(bit - k, bit, Some(dealt)));
            [piece(0, dealt, None)].into_iter().chain(carries)
        })
    }
}

/// Shows the sizes, and not the table.
impl fmt::Debug for LiftedCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LiftedCode")
            .field("bits", &self.bits())
            .field("digits", &self.digits())
            .finish_non_exhaustive()
    }
}
