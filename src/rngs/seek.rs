//! Jumps to any place in a stream, by the method that is known as coupling from the past.
//!
//! The source can jump, but the walkers' states depend on all earlier steps. However, walkers that
//! are given the same steps tend to merge. So we go back some rounds before the target, and try
//! every possible state there. If all of them end in the same place, then so does the true state,
//! which we never need to know. If they do not, we go back twice as far.

use core::mem;

use super::chi::ChiGenerator;
use super::source::SeekSource;
use crate::engine::buffer::Buffer;
use crate::engine::simd::Row;
use crate::engine::table_walk::FieldFormat;

/// How many steps to go back on the first try. Under function ⓐ, one walker needs about 124.
const FIRST_LOOK_BACK: u128 = 512;
/// How many steps to go back before giving up.
const LAST_LOOK_BACK: u128 = 1 << 20;

/// The reason why a generator cannot seek. The generator stays where it was.
///
/// ```
/// use chaotic_prng::{SeekError, maps, rand_chacha::ChaCha8Rng};
/// use rand::SeedableRng;
///
/// let mut rng = maps::B.generator(ChaCha8Rng::seed_from_u64(7));
/// assert_eq!(rng.seek(1000), Err(SeekError::VariableRounds { bits: 5 }));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SeekError {
    /// Each output reads a varying amount of the source, so there is no way to tell how far the
    /// source must jump. That is so under the unary and lazy rules, unless N is a power of two.
    #[error(
        "cannot seek: with this rule on {bits} bits, the outputs read varying amounts of the \
         source; use the generalized rule, or a map of 2, 4 or 8 bits"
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
    /// Seeking works because walkers that start in different states, but take the same steps,
    /// usually end up in the same state. We say that they *merge*. Here they stayed apart for 2²⁰
    /// steps. Under some maps they never merge.
    #[error("cannot seek that far: under this map, walkers did not merge within 2^20 steps")]
    NoMerge,
}

impl<R: SeekSource, const N: usize> ChiGenerator<R, N> {
    /// Moves to `byte` of the current stream, as if exactly that many had been drawn from its
    /// start.
    ///
    /// The time that this takes does not grow with the distance. Any `u128` is a valid position,
    /// but the stream repeats once its source does. The stream of [`ChiRng`](crate::ChiRng) repeats
    /// after 2⁶⁷ bytes. After a third of that length, it has already read every byte of its
    /// source's stream once.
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
    /// In practice it never fails for a seeded `ChiRng`. For other walks, it fails in three cases:
    ///
    /// - N is above 8.
    /// - The rule is unary or lazy, and N is not a power of two.
    /// - Walkers that start in different states, but take the same steps, do not end up in the same
    ///   state.
    pub fn seek(&mut self, byte: u128) -> Result<(), SeekError> {
        if N > 8 {
            return Err(SeekError::TooWide { bits: N });
        }
        if FieldFormat::new(N, self.rule()).rejects {
            return Err(SeekError::VariableRounds { bits: N });
        }
        let length = Buffer::<N>::LENGTH as u128;
        // Work on a copy, so that a failure changes nothing.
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
                self.replay_from_start(rounds);
                return Ok(());
            };
            let end = self.run_from_state(0, first, rounds);
            let last_state = u8::MAX >> (8 - N);
            if (1..=last_state).all(|state| self.run_from_state(state, first, rounds) == end) {
                return Ok(());
            }
            look_back *= 2;
        }
        Err(SeekError::NoMerge)
    }

    /// Reads the true starting states again, and runs that many rounds from them.
    fn replay_from_start(&mut self, rounds: u128) {
        self.jump_source(0);
        // The starting states are the one row before the first round.
        self.source.skip_rows(-1);
        self.walk.start(&mut self.source);
        self.run_to(rounds);
    }

    /// Returns the walkers' states after `last` rounds, had they all been at `state` after `first`.
    fn run_from_state(&mut self, state: u8, first: u128, last: u128) -> Row {
        self.jump_source(first);
        self.walk.states[0].fill(state);
        self.run_to(last);
        self.walk.states[0]
    }

    /// Moves the source, and not the walkers, to the start of the round after `rounds`.
    fn jump_source(&mut self, rounds: u128) {
        let round_rows =
            (self.steps() as usize * FieldFormat::new(N, self.rule()).bits).div_ceil(8);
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
