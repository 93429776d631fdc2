//! The sources on offer, among them some that are known to be bad.

use std::convert::Infallible;

use anyhow::{Result, ensure};
use chaotic_prng::rand_core::{Rng, SeedableRng, TryRng, utils};
use chaotic_prng::{StreamSource, WideRomu, WideSfc};
use rand_chacha::ChaCha8Rng;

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
    pub fn open(self, seed: u64, stream: u64) -> Result<Box<dyn Rng>> {
        let streamed = matches!(self, Self::Chacha8 | Self::Romu | Self::Sfc);
        ensure!(streamed || stream == 0, "a weak source has only stream 0");
        // An odd state suits every weak generator, and hashing keeps nearby seeds apart.
        let mut wide = ChaCha8Rng::seed_from_u64(seed).next_u64() | 1;
        let mut narrow = wide as u32;
        Ok(match self {
            Self::Chacha8 => on_stream::<ChaCha8Rng>(seed, stream),
            Self::Romu => on_stream::<WideRomu>(seed, stream),
            Self::Sfc => on_stream::<WideSfc>(seed, stream),
            Self::Xorshift32 => Box::new(Words(move || {
                narrow ^= narrow << 13;
                narrow ^= narrow >> 17;
                narrow ^= narrow << 5;
                narrow.to_le_bytes()
            })),
            Self::Xorshift64 => Box::new(Words(move || {
                wide ^= wide << 13;
                wide ^= wide >> 7;
                wide ^= wide << 17;
                wide.to_le_bytes()
            })),
            Self::Lcg64 => Box::new(Words(move || {
                wide = wide.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
                ((wide >> 32) as u32).to_le_bytes()
            })),
            Self::Lcg32 => Box::new(Words(move || {
                narrow = narrow.wrapping_mul(1664525).wrapping_add(1013904223);
                narrow.to_le_bytes()
            })),
            Self::Randu => Box::new(Words(move || {
                narrow = narrow.wrapping_mul(65539) & 0x7fff_ffff;
                ((narrow >> 15) as u16).to_le_bytes()
            })),
        })
    }
}

fn on_stream<R: StreamSource + SeedableRng + 'static>(seed: u64, stream: u64) -> Box<dyn Rng> {
    let mut source = R::seed_from_u64(seed);
    source.start_stream(stream);
    Box::new(source)
}

/// A generator made of a function that returns K bytes at a time.
pub struct Words<F>(pub F);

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
        words.fill_with(&mut self.0);
        if !tail.is_empty() {
            tail.copy_from_slice(&self.0()[..tail.len()]);
        }
        Ok(())
    }
}
