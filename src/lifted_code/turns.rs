//! The three rules that define a lifted code: deal, parity and carry.
//!
//! They work on borrowed tables, so that a generator can use them without allocating.

use crate::GrayCode;

/// The sizes of a lifted code.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Sizes {
    pub(crate) digit_bits: usize,
    pub(crate) digits: usize,
}

/// The bit of a word that a state of the base was dealt, and whether that state is marked.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Turn(pub(crate) u8);

impl Turn {
    /// The sign bit, for which a vector shuffle gives 0.
    const UNMARKED: u8 = 0x80;

    pub(crate) const fn bit(self) -> u8 {
        self.0 & !Self::UNMARKED
    }

    pub(crate) const fn is_marked(self) -> bool {
        self.0 & Self::UNMARKED == 0
    }
}

/// Fills `turns` for the base with this first codeword and these transitions.
pub(crate) const fn deal(sizes: Sizes, start: u32, transitions: &[u8], turns: &mut [Turn]) {
    let Sizes { digit_bits, digits } = sizes;
    let mut times = [0_usize; 16];
    let mut bit_0_turn_1 = 0;
    let (mut state, mut at) = (start as usize, 0);
    while at < transitions.len() {
        let bit = transitions[at] as usize;
        let mark = if times[bit] == 0 { 0 } else { Turn::UNMARKED };
        turns[state] = Turn((times[bit] % digits * digit_bits + bit) as u8 | mark);
        if bit == 0 && times[0] == 1 {
            bit_0_turn_1 = state;
        }
        times[bit] += 1;
        state ^= 1 << bit;
        at += 1;
    }
    // Parity: a lap must flip bit 0 of digit 1 an odd number of times.
    if (times[0] - 1).div_ceil(digits).is_multiple_of(2) {
        turns[bit_0_turn_1] = Turn(Turn::UNMARKED);
    }
}

impl Sizes {
    pub(crate) const fn bits(self) -> usize {
        self.digit_bits * self.digits
    }

    /// The base that was dealt into `turns`, from the codeword `start`.
    pub(crate) fn base(self, start: u32, turns: &[Turn]) -> GrayCode {
        let mut state = start as usize;
        let leave = |_| {
            let bit = turns[state].bit() % self.digit_bits as u8;
            state ^= 1 << bit;
            bit
        };
        GrayCode::from_valid_at(start, (0..turns.len()).map(leave).collect())
    }

    /// The bit that flips on leaving `word`, which is in range.
    #[inline]
    pub(crate) fn transition(self, turns: &[Turn], word: u64) -> u8 {
        let Self { digit_bits, digits } = self;
        let sum = (0..digits).fold(0, |sum, digit| sum ^ word >> (digit * digit_bits));
        let turn = turns[sum as usize % (1 << digit_bits)];
        if turn.is_marked() { self.carry(turn, word) } else { turn.bit() }
    }

    /// The bit that flips on leaving `word`, whose turn is marked.
    #[inline]
    pub(crate) fn carry(self, turn: Turn, word: u64) -> u8 {
        // If the upper digits are all zero, this lies beyond the word.
        let carry = self.digit_bits + 1 + (word >> self.digit_bits).trailing_zeros() as usize;
        let lands = carry < self.bits() && carry % self.digit_bits == usize::from(turn.bit());
        if lands { carry as u8 } else { turn.bit() }
    }
}
