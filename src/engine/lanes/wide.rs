//! What the wide sources share: their seeding by ChaCha8, and their stream of bytes.

use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

use crate::engine::buffer::{Buffer, Buffered};
use crate::engine::simd::{Backend, ROW_BYTES, Row};

/// One 64-bit word from each lane makes a row.
pub(crate) const LANES: usize = ROW_BYTES / 8;

/// The states of all lanes of one small generator.
pub(crate) trait Lanes: Eq {
    const ZERO: Self;

    /// Resets every lane to a state of three words, which it reads from `expander`. That is the
    /// generator that expands the seed.
    fn start(&mut self, expander: &mut ChaCha8Rng);

    /// Fills whole rows. It must be `#[inline(never)]`, so that it is compiled in this crate.
    fn fill(&mut self, backend: Backend, rows: &mut [Row]);
}

/// The lanes' output as one stream of bytes. Its rounds are single rows.
#[derive(Clone)]
pub(crate) struct Wide<L> {
    pub(crate) seed: [u8; 32],
    pub(crate) lanes: L,
    pub(crate) buffer: Buffer<{ ROW_BYTES / 32 }>,
    pub(crate) backend: Backend,
}

impl<L: Lanes> Wide<L> {
    /// A source that cannot be used until it has been seeded.
    pub(crate) const BLANK: Self =
        Self { seed: [0; 32], lanes: L::ZERO, buffer: Buffer::EMPTY, backend: Backend::PORTABLE };

    /// Seeds the source in place, which keeps the stack of an unoptimized build small.
    pub(crate) fn seed(&mut self, seed: [u8; 32]) {
        self.seed = seed;
        self.backend = Backend::best();
        self.start_stream(0);
    }

    pub(crate) fn start_stream(&mut self, stream: u64) {
        let mut expander = ChaCha8Rng::from_seed(self.seed);
        expander.set_stream(stream);
        self.lanes.start(&mut expander);
        self.buffer.set_unread(0);
    }
}

impl<L: Lanes> Buffered for Wide<L> {
    const ROUND_BYTES: usize = ROW_BYTES;

    #[inline(always)]
    fn round(&self) -> &[u8] {
        self.buffer.round()
    }

    #[inline(always)]
    fn bytes_read(&self) -> usize {
        self.buffer.bytes_read
    }

    #[inline(always)]
    fn set_bytes_read(&mut self, count: usize) {
        self.buffer.bytes_read = count;
    }

    #[inline]
    fn refill(&mut self) {
        self.lanes.fill(self.backend, self.buffer.round_mut().as_chunks_mut().0);
    }

    #[inline]
    fn write_rounds(&mut self, out: &mut [u8]) {
        self.lanes.fill(self.backend, out.as_chunks_mut().0);
    }
}

/// Compares what decides the stream, and not the back end.
impl<L: Lanes> PartialEq for Wide<L> {
    fn eq(&self, other: &Self) -> bool {
        self.seed == other.seed && self.lanes == other.lanes && self.buffer == other.buffer
    }
}

impl<L: Lanes> Eq for Wide<L> {}
