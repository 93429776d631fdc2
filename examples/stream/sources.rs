//! The inner generators that can drive a walk. Some are known to be weak, and serve as controls.

use std::convert::Infallible;

use anyhow::{Result, ensure};
use chaotic_prng::rand_core::{Rng, SeedableRng, TryRng, utils};
use chaotic_prng::{StreamSource, WideRomu, WideSfc};
use rand_chacha::ChaCha8Rng;

use crate::options::Start;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Source {
    /// The source of `ChiRng`
    Chacha8,
    /// The source of `FastChiRng`
    Romu,
    /// The source of `ExactChiRng` and `Chi64Rng`
    Sfc,
    /// Weak: Marsaglia's xorshift with shifts 13, 17, 5
    Xorshift32,
    /// Weak: Marsaglia's xorshift with shifts 13, 7, 17
    Xorshift64,
    /// Weak: the high half of Knuth's MMIX generator, modulo 2^64
    Lcg64,
    /// Weak: all bits of 1664525 x + 1013904223 modulo 2^32
    Lcg32,
    /// Weak: the top 16 bits of 65539 x modulo 2^31
    Randu,
}

impl Source {
    /// A source of this kind, at the beginning of the given seed's stream.
    pub fn open(self, start: Start) -> Result<Box<dyn Rng>> {
        let has_streams = matches!(self, Self::Chacha8 | Self::Romu | Self::Sfc);
        ensure!(has_streams || start.stream == 0, "a weak source has only stream 0");
        // An odd state suits every weak generator, and hashing keeps nearby seeds apart.
        let weak_state = ChaCha8Rng::seed_from_u64(start.seed).next_u64() | 1;
        Ok(match self {
            Self::Chacha8 => on_stream::<ChaCha8Rng>(start),
            Self::Romu => on_stream::<WideRomu>(start),
            Self::Sfc => on_stream::<WideSfc>(start),
            Self::Xorshift32 => xorshift32(weak_state as u32),
            Self::Xorshift64 => xorshift64(weak_state),
            Self::Lcg64 => lcg64(weak_state),
            Self::Lcg32 => lcg32(weak_state as u32),
            Self::Randu => randu(weak_state as u32),
        })
    }
}

fn on_stream<R: StreamSource + SeedableRng + 'static>(start: Start) -> Box<dyn Rng> {
    let mut source = R::seed_from_u64(start.seed);
    source.start_stream(start.stream);
    Box::new(source)
}

fn xorshift32(mut state: u32) -> Box<dyn Rng> {
    from_words(move || {
        state ^= state << 13;
        state ^= state >> 17;
        state ^= state << 5;
        state.to_le_bytes()
    })
}

fn xorshift64(mut state: u64) -> Box<dyn Rng> {
    from_words(move || {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        state.to_le_bytes()
    })
}

fn lcg64(mut state: u64) -> Box<dyn Rng> {
    from_words(move || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        ((state >> 32) as u32).to_le_bytes()
    })
}

fn lcg32(mut state: u32) -> Box<dyn Rng> {
    from_words(move || {
        state = state.wrapping_mul(1664525).wrapping_add(1013904223);
        state.to_le_bytes()
    })
}

fn randu(mut state: u32) -> Box<dyn Rng> {
    from_words(move || {
        state = state.wrapping_mul(65539) & 0x7fff_ffff;
        ((state >> 15) as u16).to_le_bytes()
    })
}

/// Turns a function that returns K bytes at a time into a generator.
pub fn from_words<const K: usize>(next_word: impl FnMut() -> [u8; K] + 'static) -> Box<dyn Rng> {
    Box::new(Words { next_word })
}

/// The generator that [`from_words`] returns. If a request ends within a word, the rest of that
/// word is dropped.
struct Words<F> {
    next_word: F,
}

impl<const K: usize, F: FnMut() -> [u8; K]> TryRng for Words<F> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        utils::next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        utils::next_word_via_fill(self)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        let (words, tail) = bytes.as_chunks_mut();
        words.fill_with(&mut self.next_word);
        if !tail.is_empty() {
            let word = (self.next_word)();
            tail.copy_from_slice(&word[..tail.len()]);
        }
        Ok(())
    }
}
