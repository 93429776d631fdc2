//! The three rules that define a lifted code: deal, parity and carry.
//!
//! A *turn* is one flip of a bit in the base's cycle. The rules decide in which digit of a word
//! that flip happens. `docs/lifted-code.md` states them in full.
//!
//! - The deal rule gives, or *deals*, the turns of each bit to the digits in rotation. The first
//!   turn of each bit goes to digit 0, and is called *marked*.
//! - The parity rule may move one turn, so that digit 1 gets an odd number of bit 0's turns.
//! - The carry rule moves a marked turn to a higher digit for certain words. That is a *carry*.
//!
//! The functions here work on borrowed tables, so that a generator can use them without allocating.

use alloc::vec;

use crate::gray_code::GrayCode;

/// The width of the widest base.
pub(super) const MAX_BASE_BITS: usize = 16;

/// The sizes of a lifted code.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Sizes {
    /// The width of a digit, which is that of the base.
    pub(crate) digit_bits: usize,
    /// The number of digits in a word.
    pub(crate) digits: usize,
}

/// A turn that has been dealt to a digit. Its one byte holds the bit of a word that it flips, and
/// whether it is marked.
///
/// The first turn of each bit of the base is marked. Only a marked turn can carry.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Turn(pub(crate) u8);

impl Turn {
    /// The flag of a turn that is not marked. It is the byte's sign bit for the sake of the SIMD
    /// code, whose byte shuffle gives 0 for an index with that bit set.
    const UNMARKED: u8 = 0x80;

    const fn marked(bit: usize) -> Self {
        Self(bit as u8)
    }

    const fn unmarked(bit: usize) -> Self {
        Self(bit as u8 | Self::UNMARKED)
    }

    /// The bit of a word that this turn flips, unless it carries.
    pub(crate) const fn bit(self) -> u8 {
        self.0 & !Self::UNMARKED
    }

    pub(crate) const fn is_marked(self) -> bool {
        self.0 & Self::UNMARKED == 0
    }
}

/// Applies the deal rule and the parity rule to the base that begins at the codeword `start`.
///
/// Afterwards, `turns[state]` is the turn that leaves the codeword `state`.
pub(crate) const fn deal(sizes: Sizes, start: u32, transitions: &[u8], turns: &mut [Turn]) {
    let Sizes { digit_bits, digits } = sizes;
    // How many turns each bit of the base has had so far.
    let mut turn_counts = [0_usize; MAX_BASE_BITS];
    // The codeword whose turn the parity rule may move: that of turn 1 of bit 0.
    let mut parity_state = 0;

    // The deal rule: the turns of each bit go to the digits in rotation.
    let mut state = start as usize;
    let mut index = 0;
    while index < transitions.len() {
        let base_bit = transitions[index] as usize;
        let number = turn_counts[base_bit];
        let digit = number % digits;
        let bit = digit * digit_bits + base_bit;
        turns[state] = if number == 0 { Turn::marked(bit) } else { Turn::unmarked(bit) };
        if base_bit == 0 && number == 1 {
            parity_state = state;
        }
        turn_counts[base_bit] += 1;
        state ^= 1 << base_bit;
        index += 1;
    }

    // The parity rule: digit 1 must get an odd number of bit 0's turns. It was dealt those with the
    // numbers 1, 1 + digits, 1 + 2·digits, and so on.
    let dealt_to_digit_1 = (turn_counts[0] - 1).div_ceil(digits);
    if dealt_to_digit_1.is_multiple_of(2) {
        turns[parity_state] = Turn::unmarked(0);
    }
}

impl Sizes {
    /// The width of a word.
    pub(crate) const fn bits(self) -> usize {
        self.digit_bits * self.digits
    }

    /// Recovers the base that was dealt into `turns`, beginning at the codeword `start`.
    pub(crate) fn base(self, start: u32, turns: &[Turn]) -> GrayCode {
        let mut transitions = vec![0; turns.len()];
        let mut state = start as usize;
        for base_bit in &mut transitions {
            *base_bit = turns[state].bit() % self.digit_bits as u8;
            state ^= 1 << *base_bit;
        }
        GrayCode::from_valid_at(start, transitions)
    }

    /// The bit that the code flips to leave `word`, which must fit the code's width.
    #[inline]
    pub(crate) fn transition(self, turns: &[Turn], word: u64) -> u8 {
        let turn = turns[self.digit_sum(word)];
        if turn.is_marked() { self.carry(turn, word) } else { turn.bit() }
    }

    /// The XOR of the digits of `word`.
    #[inline]
    fn digit_sum(self, word: u64) -> usize {
        let mut sum = 0;
        for digit in 0..self.digits {
            sum ^= word >> (digit * self.digit_bits);
        }
        sum as usize % (1 << self.digit_bits)
    }

    /// Applies the carry rule to a `word` whose `turn` is marked, and returns the bit that the code
    /// flips to leave it. If there is no carry, that is the turn's own bit.
    #[inline]
    pub(crate) fn carry(self, turn: Turn, word: u64) -> u8 {
        let upper_digits = word >> self.digit_bits;
        // The bit just above the lowest set bit of the upper digits. If they are all zero, it lies
        // beyond the word.
        let target = self.digit_bits + 1 + upper_digits.trailing_zeros() as usize;
        // A marked turn is dealt to digit 0, so its bit is also its place within a digit.
        let carries = target < self.bits() && target % self.digit_bits == usize::from(turn.bit());
        if carries { target as u8 } else { turn.bit() }
    }
}
