//! Cyclic Gray codes: the Hamiltonian cycles of the n-cube.

mod canonical;
mod error;

use alloc::{vec, vec::Vec};
use core::fmt;

use crate::display::write_list;
pub use error::GrayCodeError;

/// A cyclic Gray code: all 2ⁿ words of n bits, in a cycle whose neighbours differ in one bit.
///
/// The words are called *codewords*. A code is stored as its first codeword and its *transitions*,
/// which tell which bit flips at each move. Bits count from 0, the least significant. A code has 1
/// to [`MAX_BITS`](Self::MAX_BITS) bits, and takes one byte of memory for each codeword.
///
/// Two codes are equal if they have the same codewords in the same order. To compare them up to the
/// symmetries of the cube, use [`is_equivalent`](Self::is_equivalent).
///
/// ```
/// use chaotic_prng::GrayCode;
///
/// let code = GrayCode::from_transitions(&[0, 1, 0, 1])?;
/// assert!(code.codewords().eq([0b00, 0b01, 0b11, 0b10]));
///
/// assert_eq!(GrayCode::balanced(4)?.transition_counts(), [4, 4, 4, 4]);
/// assert_eq!(GrayCode::reflected(4)?.transition_counts(), [8, 4, 2, 2]);
/// # Ok::<(), chaotic_prng::GrayCodeError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GrayCode {
    start: u32,
    transitions: Vec<u8>,
}

impl GrayCode {
    /// The widest code: 28 bits, which takes 256 MiB.
    pub const MAX_BITS: usize = 28;

    /// The code that starts at 0 and flips these bits, one after another. The last transition must
    /// lead back to 0.
    ///
    /// # Errors
    /// It fails if the number of transitions is not 2ⁿ for an n from 1 to 28, if a transition is
    /// not below n, if a codeword repeats, or if the last transition does not lead back to 0.
    pub fn from_transitions(transitions: &[u8]) -> Result<Self, GrayCodeError> {
        let bits = bits_for_length(transitions.len())?;
        let mut visited = Visited::new(bits);
        let mut word = 0;
        for (index, &bit) in transitions.iter().enumerate() {
            visited.insert(index, word)?;
            if usize::from(bit) >= bits {
                return Err(GrayCodeError::BitOutOfRange { index, bit: bit.into(), bits });
            }
            word ^= 1 << bit;
        }
        if word != 0 {
            let last = word ^ 1 << transitions[transitions.len() - 1];
            return Err(GrayCodeError::OpenPath { first: 0, last });
        }
        Ok(Self::from_valid(transitions.to_vec()))
    }

    /// The code with these codewords, in this order. The first is not repeated at the end.
    ///
    /// # Errors
    /// It fails if the number of codewords is not 2ⁿ for an n from 1 to 28, if a codeword is too
    /// wide or repeats, or if two neighbours differ in more than one bit. The last codeword and the
    /// first are neighbours too.
    pub fn from_codewords(codewords: &[u32]) -> Result<Self, GrayCodeError> {
        let bits = bits_for_length(codewords.len())?;
        let mut visited = Visited::new(bits);
        for (index, &word) in codewords.iter().enumerate() {
            if word >> bits != 0 {
                return Err(GrayCodeError::CodewordOutOfRange { index, word, bits });
            }
            visited.insert(index, word)?;
        }
        let transition = |(index, &from): (usize, &u32)| match codewords.get(index + 1) {
            Some(&to) => {
                changed_bit(from, to).ok_or(GrayCodeError::Jump { index: index + 1, from, to })
            }
            None => changed_bit(from, codewords[0])
                .ok_or(GrayCodeError::OpenPath { first: codewords[0], last: from }),
        };
        let transitions = codewords.iter().enumerate().map(transition).collect::<Result<_, _>>()?;
        Ok(Self { start: codewords[0], transitions })
    }

    /// The binary reflected code, whose codeword i is `i ^ (i >> 1)`.
    ///
    /// # Errors
    /// It fails if `bits` is not from 1 to 28.
    pub fn reflected(bits: usize) -> Result<Self, GrayCodeError> {
        check_bits(bits)?;
        let transition = |index: u32| (index + 1).trailing_zeros().min(bits as u32 - 1) as u8;
        Ok(Self::from_valid((0..1 << bits).map(transition).collect()))
    }

    /// The code that starts at 0, for transitions that are known to be valid.
    pub(crate) fn from_valid(transitions: Vec<u8>) -> Self {
        Self::from_valid_at(0, transitions)
    }

    /// The code that starts at `start`, for a start and transitions that are known to be valid.
    pub(crate) fn from_valid_at(start: u32, transitions: Vec<u8>) -> Self {
        Self { start, transitions }
    }

    /// The code with the same transitions whose first codeword is `start`.
    ///
    /// # Errors
    /// It fails if `start` is wider than the code.
    pub fn starting_at(self, start: u32) -> Result<Self, GrayCodeError> {
        match start >> self.bits() {
            0 => Ok(Self { start, ..self }),
            _ => {
                Err(GrayCodeError::CodewordOutOfRange { index: 0, word: start, bits: self.bits() })
            }
        }
    }

    /// The first codeword.
    pub fn start(&self) -> u32 {
        self.start
    }

    /// The width n of a codeword.
    pub fn bits(&self) -> usize {
        self.transitions.len().ilog2() as usize
    }

    /// The 2ⁿ transitions: entry i is the bit that flips after codeword i. This is the paper's S,
    /// except that the paper numbers bits from 1.
    pub fn transitions(&self) -> &[u8] {
        &self.transitions
    }

    /// The 2ⁿ codewords, in order.
    pub fn codewords(&self) -> impl ExactSizeIterator<Item = u32> + Clone {
        let mut next = self.start;
        self.transitions.iter().map(move |bit| {
            let word = next;
            next ^= 1 << bit;
            word
        })
    }

    /// How often each bit flips. The paper calls these counts TC.
    pub fn transition_counts(&self) -> Vec<u32> {
        let mut counts = vec![0; self.bits()];
        for &bit in &self.transitions {
            counts[usize::from(bit)] += 1;
        }
        counts
    }

    /// Whether no two transition counts differ by more than 2.
    pub fn is_balanced(&self) -> bool {
        self.counts_are_within(2)
    }

    /// Whether all transition counts are equal. That is possible only if n is a power of two.
    pub fn is_totally_balanced(&self) -> bool {
        self.counts_are_within(0)
    }

    fn counts_are_within(&self, spread: u32) -> bool {
        let counts = self.transition_counts();
        counts.iter().all(|a| counts.iter().all(|b| a.abs_diff(*b) <= spread))
    }
}

/// Writes the list of transitions, with bits counted from 0. If the first codeword is not 0, it
/// writes the list of codewords instead.
///
/// The text can be parsed again if it is at most 16 MiB, as it is for every code of up to 20 bits.
impl fmt::Display for GrayCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.start {
            0 => write_list(f, self.transitions.iter()),
            _ => write_list(f, self.codewords()),
        }
    }
}

pub(crate) fn check_bits(bits: usize) -> Result<(), GrayCodeError> {
    match bits {
        1..=GrayCode::MAX_BITS => Ok(()),
        _ => Err(GrayCodeError::UnsupportedWidth { bits }),
    }
}

pub(crate) fn bits_for_length(length: usize) -> Result<usize, GrayCodeError> {
    if length < 2 || !length.is_power_of_two() {
        return Err(GrayCodeError::WrongLength { length });
    }
    let bits = length.ilog2() as usize;
    check_bits(bits).map(|()| bits)
}

fn changed_bit(from: u32, to: u32) -> Option<u8> {
    (from ^ to).is_power_of_two().then(|| (from ^ to).ilog2() as u8)
}

/// The set of codewords met so far, one bit each.
struct Visited(Vec<u64>);

impl Visited {
    fn new(bits: usize) -> Self {
        Self(vec![0; (1_usize << bits).div_ceil(64)])
    }

    fn insert(&mut self, index: usize, word: u32) -> Result<(), GrayCodeError> {
        let (slot, flag) = (&mut self.0[word as usize / 64], 1 << (word % 64));
        if *slot & flag != 0 {
            return Err(GrayCodeError::RepeatedCodeword { index, word });
        }
        *slot |= flag;
        Ok(())
    }
}
