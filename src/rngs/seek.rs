//! Random access, by coupling from the past.
//!
//! Walkers that are given the same steps merge. If every possible state, put some rounds before the
//! target, ends in the same place, then so does the true one, which need not be known.

use core::mem;

use super::chi::ChiGenerator;
use super::source::SeekSource;
use crate::engine::buffer::Buffer;
use crate::engine::table_walk::Fields;

/// The steps to look back at first. Function ⓐ needs about 124 for one walker.
const FIRST_LOOK_BACK: u128 = 512;
/// The steps to look back at most.
const LAST_LOOK_BACK: u128 = 1 << 20;

/// Why a generator cannot seek. It stays where it was.
///
/// ```
/// use chaotic_prng::{SeekError, maps};
/// use rand::SeedableRng;
///
/// let mut rng = maps::B.generator(rand_chacha::ChaCha8Rng::seed_from_u64(7));
/// assert_eq!(rng.seek(1000), Err(SeekError::VariableRounds { bits: 5 }));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SeekError {
    /// Rounds read varying amounts of the source, as under the unary and lazy rules unless N is a
    /// power of two.
    #[error(
        "cannot seek: under this rule on {bits} bits, a round has no fixed length in the source"
    )]
    VariableRounds {
        /// The width N.
        bits: usize,
    },
    /// N is above 8, which leaves too many states to try.
    #[error("cannot seek: the map has {bits} bits, and the limit is 8")]
    TooWide {
        /// The width N.
        bits: usize,
    },
    /// Walkers with the same steps stayed apart for 2²⁰ steps. Under some maps they always do.
    #[error("cannot seek that far: under this map, walkers did not merge within 2^20 steps")]
    NoMerge,
}

impl<R: SeekSource, const N: usize> ChiGenerator<R, N> {
    /// Moves to `byte` of the current stream, as if exactly that many had been drawn from its
    /// start.
    ///
    /// The time does not grow with the distance. Any `u128` is a valid position, though the stream
    /// repeats once its source does: for [`ChiRng`](crate::ChiRng), after 2⁶⁷ bytes, having read
    /// all of its source within a third of that.
    ///
    /// ```
    /// use chaotic_prng::ChiRng;
    /// use rand::{Rng, SeedableRng};
    ///
    /// let mut rng = ChiRng::seed_from_u64(7);
    /// rng.seek(1 << 60)?;
    /// let word = rng.next_u64();
    /// rng.seek(rng.position() - 4)?;
    /// assert_eq!(rng.next_u32(), (word >> 32) as u32);
    /// # Ok::<(), chaotic_prng::SeekError>(())
    /// ```
    ///
    /// # Errors
    /// None in practice for a seeded `ChiRng`. Other walks are refused if N is above 8, if the rule
    /// is unary or lazy and N not a power of two, or if their walkers do not merge.
    pub fn seek(&mut self, byte: u128) -> Result<(), SeekError> {
        if N > 8 {
            return Err(SeekError::TooWide { bits: N });
        }
        if Fields::new(N, self.rule()).rejects {
            return Err(SeekError::VariableRounds { bits: N });
        }
        let length = Buffer::<N>::LENGTH as u128;
        let mut probe = self.clone();
        probe.go_to(byte.div_ceil(length))?;
        let unread = (length - byte % length) % length;
        probe.walk.pack(probe.buffer.round_mut());
        probe.buffer.set_unread(unread as usize);
        // Unoptimized, an assignment would put a third copy on the stack.
        mem::swap(self, &mut probe);
        Ok(())
    }

    /// Puts the source and the walkers where they are after that many rounds.
    fn go_to(&mut self, rounds: u128) -> Result<(), SeekError> {
        let mut look_back = FIRST_LOOK_BACK;
        while look_back <= LAST_LOOK_BACK {
            let Some(first) = rounds.checked_sub(look_back.div_ceil(self.steps().into())) else {
                self.jump_source(0);
                self.source.skip_rows(-1);
                self.walk.start(&mut self.source);
                self.run_to(rounds);
                return Ok(());
            };
            let mut end_from = |state| {
                self.jump_source(first);
                self.walk.states[0].fill(state);
                self.run_to(rounds);
                self.walk.states[0]
            };
            let end = end_from(0);
            if (1..=u8::MAX >> (8 - N)).all(|state| end_from(state) == end) {
                return Ok(());
            }
            look_back *= 2;
        }
        Err(SeekError::NoMerge)
    }

    /// Moves the source, and not the walkers, to the start of the round after `rounds`.
    fn jump_source(&mut self, rounds: u128) {
        let round_rows = (self.steps() as usize * Fields::new(N, self.rule()).bits).div_ceil(8);
        let rows = rounds.wrapping_sub(self.walk.rounds).wrapping_mul(round_rows as u128);
        self.source.skip_rows(rows.cast_signed());
        self.walk.rounds = rounds;
    }

    fn run_to(&mut self, rounds: u128) {
        let mut discarded = [[0; 32]; N];
        while self.walk.rounds < rounds {
            self.walk.run(&mut self.source, discarded.as_flattened_mut());
        }
    }
}
