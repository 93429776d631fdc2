//! Gray codes of up to 64 bits, which compute the next codeword instead of storing a table.
//!
//! `docs/lifted-code.md` defines them, and proves that each is a single cycle. The module `turns`
//! introduces the terms *turn*, *dealt*, *marked* and *carry*, which the private items here use.

mod error;
mod turns;

use alloc::{vec, vec::Vec};
use core::fmt;

use crate::gray_code::GrayCode;
pub use error::LiftError;
use turns::MAX_BASE_BITS;
pub(crate) use turns::{Sizes, Turn, deal};

/// A cyclic Gray code of up to 64 bits, built from a small *base* code and never stored in full.
///
/// A word is cut into *digits*, each as wide as the base. Digit 0 is the lowest. The XOR of a
/// word's digits follows the base's cycle: where the base flips a bit, the lifted code flips that
/// bit in one of the digits. The result is a single cycle through all words; see
/// [the proof](crate::manual::lifted_code).
///
/// The code is nearly balanced only if the base is balanced *and* has far more codewords than a
/// word has bits. A bit's *transition count* is the number of times that the cycle flips it. When a
/// balanced base of k bits is lifted to n bits, each count differs from the mean by at most 3n/2ᵏ
/// times the mean. That bound says nothing for a narrow base. For example, `GrayCode::balanced(4)`
/// in 5 digits has counts from 2 to 98,304.
///
/// The code takes one byte for each codeword of the base, and finds a successor in constant time.
///
/// ```
/// use chaotic_prng::{GrayCode, LiftedCode};
///
/// let code = LiftedCode::new(&GrayCode::balanced(16)?, 4)?;
/// let word = 0x0123_4567_89ab_cdef;
/// assert_eq!(code.successor(word)?, word ^ (1 << code.transition(word)?));
///
/// // The 64 bits share 2⁶⁴ flips, and each is within 0.2% of an equal share.
/// let mean: u64 = 1 << 58;
/// for count in code.transition_counts() {
///     assert!(count.abs_diff(mean) < mean / 500);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct LiftedCode {
    sizes: Sizes,
    /// The base's first codeword.
    start: u32,
    /// The turn that leaves each codeword of the base, indexed by that codeword.
    turns: Vec<Turn>,
}

/// A set of words that is given by two conditions. The XOR of a word's digits must be `state`, and
/// the `fixed` bits just above digit 0 must read 10…0.
#[derive(Clone, Copy)]
pub(crate) struct Subcube {
    /// The XOR of each word's digits, which is a codeword of the base.
    pub(crate) state: u64,
    /// How many bits just above digit 0 are fixed. The highest of them is set and the others are
    /// clear. Any higher bit is free.
    pub(crate) fixed: usize,
}

/// One case of the code's definition. It says that the code leaves each of `words` by flipping
/// `bit`.
pub(crate) struct Piece {
    pub(crate) words: Subcube,
    pub(crate) bit: usize,
    /// This is `None` unless the piece describes a carry. A carry overrides an earlier piece that
    /// covers the same words, and this is the bit that the earlier piece would flip.
    pub(crate) instead_of: Option<usize>,
}

impl LiftedCode {
    /// Lifts `base` to words of `digits` digits.
    ///
    /// # Errors
    /// It fails if the base does not have 2 to 16 bits, there are fewer than 2 digits, or a word
    /// would have more than 64 bits.
    pub fn new(base: &GrayCode, digits: usize) -> Result<Self, LiftError> {
        let digit_bits = base.bits();
        if !(2..=MAX_BASE_BITS).contains(&digit_bits) {
            return Err(LiftError::BaseWidth { bits: digit_bits });
        }
        let most_digits = u64::BITS as usize / digit_bits;
        if !(2..=most_digits).contains(&digits) {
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

    /// The bit that the code flips to go from `word` to the next word.
    ///
    /// On the cube with this cycle removed, it is the one bit that a walker at `word` may not flip.
    ///
    /// # Errors
    /// It fails if `word` is wider than the code.
    pub fn transition(&self, word: u64) -> Result<u8, LiftError> {
        if word.unbounded_shr(self.bits() as u32) != 0 {
            return Err(LiftError::WordOutOfRange { word, bits: self.bits() });
        }
        Ok(self.sizes.transition(&self.turns, word))
    }

    /// The word that follows `word`.
    ///
    /// # Errors
    /// It fails if `word` is wider than the code.
    pub fn successor(&self, word: u64) -> Result<u64, LiftError> {
        Ok(word ^ (1 << self.transition(word)?))
    }

    /// The exact number of times that each bit flips in the whole cycle.
    pub fn transition_counts(&self) -> Vec<u64> {
        let mut counts = vec![0; self.bits()];
        for Piece { words, bit, instead_of } in self.pieces() {
            // Digit 0 is not free, since the other digits and the XOR of all digits determine it.
            let free_bits = self.bits() - self.sizes.digit_bits - words.fixed;
            let word_count = 1 << free_bits;
            counts[bit] += word_count;
            if let Some(replaced) = instead_of {
                counts[replaced] -= word_count;
            }
        }
        counts
    }

    /// Lists the whole cycle as a table, starting at the base's first codeword.
    ///
    /// # Errors
    /// It fails if the code has more than [`GrayCode::MAX_BITS`] bits.
    pub fn to_gray_code(&self) -> Result<GrayCode, LiftError> {
        if self.bits() > GrayCode::MAX_BITS {
            return Err(LiftError::TooWideToList { bits: self.bits() });
        }
        let mut transitions = vec![0; 1 << self.bits()];
        let mut word = u64::from(self.start);
        for bit in &mut transitions {
            *bit = self.sizes.transition(&self.turns, word);
            word ^= 1 << *bit;
        }
        Ok(GrayCode::from_valid_at(self.start, transitions))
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

    /// Describes the whole code by a short list of pieces. A sum over all words can then be
    /// computed piece by piece, without visiting the words.
    ///
    /// Each codeword of the base gives one piece for the bit that it was dealt. If it is marked, a
    /// piece for each of its carries follows.
    pub(crate) fn pieces(&self) -> impl Iterator<Item = Piece> {
        let mut pieces = Vec::new();
        for (state, turn) in (0..).zip(&self.turns) {
            let dealt = usize::from(turn.bit());
            pieces.push(Piece { words: Subcube { state, fixed: 0 }, bit: dealt, instead_of: None });
            if turn.is_marked() {
                self.push_carries(state, dealt, &mut pieces);
            }
        }
        pieces.into_iter()
    }

    /// Adds a piece for each carry of the marked codeword `state`, which was dealt the bit `dealt`.
    fn push_carries(&self, state: u64, dealt: usize, pieces: &mut Vec<Piece>) {
        let Sizes { digit_bits, digits } = self.sizes;
        for digit in 1..digits {
            // A marked turn is dealt to digit 0, and a carry moves it to the same place in another
            // digit. That happens when the lowest set bit above digit 0 lies just below that place.
            let bit = digit * digit_bits + dealt;
            let fixed = bit - digit_bits;
            // The lowest bit of digit 1 gets no carry, since only digit 0 lies below it.
            if fixed > 0 {
                let words = Subcube { state, fixed };
                pieces.push(Piece { words, bit, instead_of: Some(dealt) });
            }
        }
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
