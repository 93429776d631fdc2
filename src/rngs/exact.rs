//! The generator whose walk is exactly uniform in two steps.

use alloc::boxed::Box;
use core::{convert::Infallible, fmt};

use rand_core::{Rng, SeedableRng};

use super::forward::{older_draws, seed_through_source};
use super::{StreamSource, WideSfc};
use crate::engine::buffer::{Buffer, Buffered, Parts, Produce, draw_from_buffer};
use crate::engine::lifted::{ExactWalk, ROUND_BYTES};
use crate::engine::simd::{Aligned, Backend};

/// The generator to take for simulations: the exact walk on the 64-cube, over [`WideSfc`].
///
/// *Exact* is said of the walk, given an ideal source. The walk hides next to nothing of a source's
/// flaws, and SFC64 has [a known one](crate::manual::statistics). Where the proof itself matters,
/// take `ExactChiGenerator<ChaCha8Rng>`.
///
/// `SmallRng` is faster word by word, and `StdRng` is more widely studied and cheaper to seed.
///
/// The value is two words, and its state is one allocation of under 10 KiB. Neither drawing nor
/// [`with_stream`](ExactChiGenerator::with_stream) allocates.
///
/// ```
/// use chaotic_prng::ExactChiRng;
/// use rand::{RngExt, SeedableRng};
///
/// let mut rng = ExactChiRng::seed_from_u64(7);
/// let mean = (0..100_000).map(|_| rng.random::<f64>()).sum::<f64>() / 1e5;
/// assert!((mean - 0.5).abs() < 0.01);
/// ```
pub type ExactChiRng = ExactChiGenerator<WideSfc>;

/// A random generator that walks the 64-cube without a [`LiftedCode`](crate::LiftedCode), two steps
/// to an output, and adds no bias at all to its source `R`.
///
/// It runs 256 walkers. The first step's mask has digits that XOR to 27, and the second's is
/// uniform. From any start, the state after the two is
/// [exactly uniform](crate::manual::lifted_code). So over an ideal source the outputs are
/// independent and uniform at any length, and there is nothing to set or to certify.
///
/// An aligned `next_u64` is one walker's state. `next_u32`, `next_u64` and `fill_bytes` all read
/// one byte stream and drop nothing. For a given source that stream is the same on every CPU and in
/// every release. It cannot seek.
///
/// **It needs a good source.** All but two bits of an output are the walker's last output, XORed
/// with both masks.
///
/// ```
/// use chaotic_prng::{ExactChiGenerator, rand_chacha::ChaCha8Rng};
/// use rand::{RngExt, SeedableRng};
///
/// let mut rng = ExactChiGenerator::<ChaCha8Rng>::seed_from_u64(7).with_stream(3);
/// assert!((1..=6).contains(&rng.random_range(1..=6)));
/// ```
///
/// It is not a cryptographic generator, so it cannot be passed as a `CryptoRng`:
///
/// ```compile_fail,E0277
/// fn make_password(_: impl rand::CryptoRng) {}
/// make_password(chaotic_prng::ExactChiGenerator::new(rand::rng()));
/// ```
///
/// # If the source panics
///
/// A caller that catches the panic may go on drawing. No output repeats, and
/// [`position`](Self::position) counts only what was drawn: nothing of a word, and of a
/// `fill_bytes` the front part that it wrote. The source has moved, so what follows is no longer
/// the seed's stream.
#[derive(Clone)]
#[doc(alias("RngCore", "TryRngCore"))]
pub struct ExactChiGenerator<R = WideSfc> {
    /// How much of the round has been read. Outside the box, it can stay in a register.
    pub(super) read: usize,
    pub(super) state: Box<State<R>>,
}

#[derive(Clone)]
pub(super) struct State<R> {
    /// Whatever is unread of it is the walkers' words.
    pub(super) round: Aligned<[[u8; 32]; 64]>,
    pub(super) walk: ExactWalk,
    pub(super) source: R,
}

impl<R: Rng> ExactChiGenerator<R> {
    /// The exact walk over any source. The walkers start at 0, so nothing is read yet.
    ///
    /// ```
    /// use chaotic_prng::ExactChiGenerator;
    /// use rand::{Rng, SeedableRng, rngs::StdRng};
    ///
    /// let mut rng = ExactChiGenerator::new(StdRng::seed_from_u64(7));
    /// rng.next_u32();
    /// assert_eq!(rng.position(), 4);
    /// ```
    pub fn new(source: R) -> Self {
        Self::at(source, Backend::best(), &[0; ROUND_BYTES])
    }
}

impl<R> ExactChiGenerator<R> {
    /// Its walkers stand at `words`, and it has counted no round.
    pub(super) fn at(source: R, backend: Backend, words: &[u8]) -> Self {
        let round = const { Aligned([[0; 32]; 64]) };
        let mut state = Box::new(State { round, walk: ExactWalk::BLANK, source });
        state.walk.place(backend, words);
        Self { read: ROUND_BYTES, state }
    }

    /// The number of bytes of this stream that lie before the next one.
    pub fn position(&self) -> u128 {
        Buffer::<64>::position_at(self.state.walk.rounds, self.read)
    }

    /// The instruction set that steps the walkers.
    pub fn backend(&self) -> Backend {
        self.state.walk.backend()
    }

    /// Steps the walkers with `backend` from here on. The bytes do not change.
    ///
    /// The source keeps its own, which [`WideSfc::with_backend`] sets.
    #[must_use]
    pub fn with_backend(mut self, backend: Backend) -> Self {
        let words = self.state.walk.words();
        self.state.walk.place(backend, &words);
        self
    }
}

impl<R: Rng> Buffered<64> for ExactChiGenerator<R> {
    #[inline(always)]
    fn split(&mut self) -> (Parts<'_, 64>, impl Produce) {
        let State { round: Aligned(bytes), walk, source } = &mut *self.state;
        (Parts { read: &mut self.read, bytes }, |own, out| walk.run(source, out.unwrap_or(own)))
    }
}

impl<R: Rng + SeedableRng> ExactChiGenerator<R> {
    /// A new generator with the same back end.
    ///
    /// Its source is [seeded](SeedableRng::from_rng) from this generator's next bytes, and so has
    /// none of the old source's own settings.
    #[must_use]
    pub fn fork(&mut self) -> Self {
        Self::at(R::from_rng(self), self.backend(), &[0; ROUND_BYTES])
    }

    /// [`fork`](Self::fork), in the form that [`SeedableRng`] has too.
    ///
    /// # Errors
    /// None.
    pub fn try_fork(&mut self) -> Result<Self, Infallible> {
        Ok(Self::at(R::try_from_rng(self)?, self.backend(), &[0; ROUND_BYTES]))
    }
}

impl<R: StreamSource> ExactChiGenerator<R> {
    /// This seed's stream number `task`, from its byte 0, whatever was drawn before.
    ///
    /// Give each thread, rank or cluster task its own number; they need no other coordination. The
    /// cost is below that of seeding, for any `task`. Stream 0 is the one that seeding gives.
    ///
    /// **Streams do not nest.** A second call replaces the first, so
    /// `with_stream(rank).with_stream(thread)` gives every rank the same numbers. To split twice,
    /// draw a new seed between the two with [`fork`](Self::fork):
    ///
    /// ```
    /// use chaotic_prng::ExactChiRng;
    /// use rand::{Rng, SeedableRng};
    ///
    /// let root = ExactChiRng::seed_from_u64(7);
    /// let rng = |rank, thread| root.clone().with_stream(rank).fork().with_stream(thread);
    /// assert_ne!(rng(0, 5).next_u64(), rng(1, 5).next_u64());
    /// ```
    #[must_use]
    pub fn with_stream(mut self, task: u64) -> Self {
        let State { walk, source, .. } = &mut *self.state;
        source.start_stream(task);
        walk.place(walk.backend(), &[0; ROUND_BYTES]);
        (walk.rounds, self.read) = (0, ROUND_BYTES);
        self
    }
}

draw_from_buffer!([R: Rng] ExactChiGenerator<R>);
older_draws!([R: Rng] ExactChiGenerator<R>);
seed_through_source!(ExactChiGenerator);

/// Shows no state.
impl<R> fmt::Debug for ExactChiGenerator<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExactChiGenerator").finish_non_exhaustive()
    }
}

/// Compares what decides the stream, and not the back end.
impl<R: PartialEq> PartialEq for ExactChiGenerator<R> {
    fn eq(&self, other: &Self) -> bool {
        (self.read, &self.state.walk, &self.state.source)
            == (other.read, &other.state.walk, &other.state.source)
    }
}

impl<R: Eq> Eq for ExactChiGenerator<R> {}
