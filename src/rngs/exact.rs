//! The generator whose walk is exactly uniform in two steps.

use alloc::boxed::Box;
use core::{convert::Infallible, fmt};

use rand_core::{Rng, SeedableRng};

use super::forward::{impl_older_rng_core, impl_seedable_rng, impl_try_rng};
use super::source::StreamSource;
use super::wide_sfc::WideSfc;
use crate::engine::buffer::{self, Buffered};
use crate::engine::floats;
use crate::engine::lifted_walk::{ExactWalk, ROUND_BYTES};
use crate::engine::simd::{Aligned, Backend};

/// The generator to choose for simulations. It walks on the 64-cube, and [`WideSfc`], which runs
/// the generator SFC64, is its source.
///
/// The word *exact* means that the output is exactly uniform if the source is ideal. The walk hides
/// very little of a source's flaws, and SFC64 has [a known one](crate::manual::statistics). If you
/// rely on the proof itself, use `ExactChiGenerator<ChaCha8Rng>`, with the
/// [`ChaCha8Rng`](rand_chacha::ChaCha8Rng) that we re-export as
/// `chaotic_prng::rand_chacha::ChaCha8Rng`.
///
/// `SmallRng` is faster when you draw one word at a time. `StdRng` is more widely studied, and is
/// cheaper to seed. The fast way to draw floats is a whole array at a time, with
/// [`fill_uniform`](ExactChiGenerator::fill_uniform) or
/// [`fill_normal`](ExactChiGenerator::fill_normal).
///
/// The state is one heap allocation of just under 10 KiB. Drawing,
/// [`start_stream`](ExactChiGenerator::start_stream) and [`clone_from`](Clone::clone_from) allocate
/// nothing more. The methods are listed under [`ExactChiGenerator`].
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

/// A random generator that walks the 64-cube, steered by the source `R`. If the source is ideal,
/// the output has no bias at all.
///
/// It runs 256 walks side by side, which we call *walkers*. They move on the cube from which the
/// cycle of a [`LiftedCode`](crate::LiftedCode) has been removed. A step XORs a walker's state with
/// a random word, called the *mask*. The one bit whose flip would follow the removed cycle is left
/// unchanged.
///
/// Each walker takes two steps for each output. The first mask is drawn from the words whose eight
/// bytes XOR to 27. The second mask is drawn from all words. From any start, the state after those
/// two steps is [exactly uniform](crate::manual::lifted_code). So with an ideal source, the outputs
/// are independent and uniform however many you draw, and there is no step count to choose.
///
/// `next_u32`, `next_u64` and `fill_bytes` all read the same stream of bytes, and skip none. Each
/// eight bytes of that stream are one walker's state. The
/// [stream promise](crate::manual::formats#the-stream-promise) covers it. The generator cannot
/// seek.
///
/// **It needs a good source.** All but two bits of an output are simply the walker's previous
/// output, XORed with both masks.
///
/// ```
/// use chaotic_prng::{ExactChiGenerator, rand_chacha::ChaCha8Rng};
/// use rand::{Rng, SeedableRng};
///
/// let mut rng = ExactChiGenerator::<ChaCha8Rng>::seed_from_u64(7);
/// let mut bytes = [0; 8];
/// rng.clone().fill_bytes(&mut bytes);
/// assert_eq!(rng.next_u64(), u64::from_le_bytes(bytes));
/// ```
///
/// It is not a cryptographic generator, so it cannot be passed as a `CryptoRng`:
///
/// ```compile_fail,E0277
/// fn make_password(_: impl rand::CryptoRng) {}
/// make_password(chaotic_prng::ExactChiGenerator::new(rand::rng()));
/// ```
///
/// # Checkpoints
///
/// With the `serde` feature, a generator can be saved at any byte and resumed later. The saved form
/// is called a *checkpoint*. **A checkpoint does not name the type of its source.** In a binary
/// format such as postcard, a checkpoint of `ExactChiRng` opens without an error as an
/// `ExactChiGenerator<ChaCha8Rng>`, and then gives the wrong numbers. The `Deserialize`
/// implementation below shows how to catch that.
///
/// # If the source panics
///
/// This section holds for every generator of this crate.
///
/// You may catch the panic and go on drawing. No output is repeated, and
/// [`position`](Self::position) counts only the bytes that were delivered. A failed `next_u32` or
/// `next_u64` delivers none. A failed `fill_bytes` delivers the bytes that it had already written,
/// at the start of the slice. A failed [`fill_uniform`](Self::fill_uniform) likewise delivers whole
/// values, and a failed [`fill_normal`](Self::fill_normal) delivers whole pairs of values.
///
/// The source has moved, however, so the bytes that follow are no longer the stream of your seed. A
/// call of [`start_stream`](Self::start_stream) that returns normally puts the generator back on a
/// known stream. Until then, [`ChiGenerator::seek`](crate::ChiGenerator::seek) does not bring the
/// generator back to the seed's stream either.
#[doc(alias("RngCore", "TryRngCore"))]
#[repr(C)]
pub struct ExactChiGenerator<R = WideSfc> {
    /// How many bytes of the round have been read. It is outside the box, so that the compiler can
    /// keep it in a register while a loop writes to other memory.
    pub(crate) bytes_read: usize,
    pub(crate) state: Box<State<R>>,
    /// Every draw writes `bytes_read`. This keeps the generators in a `Vec` on different cache
    /// lines, so that the threads that use them do not slow each other down.
    padding: [u8; LONGEST_CACHE_LINE],
}

/// Apple's Arm CPUs have cache lines of 128 bytes, and Intel's fetch lines of 64 bytes in pairs.
const LONGEST_CACHE_LINE: usize = 128;

#[derive(Clone)]
pub(crate) struct State<R> {
    /// The round that is being read. While any of it is unread, it equals the walkers' states.
    pub(crate) round: Aligned<[u8; ROUND_BYTES]>,
    pub(crate) walk: ExactWalk,
    pub(crate) source: R,
}

impl<R: Rng> ExactChiGenerator<R> {
    /// Makes the exact walk over any source. All walkers start at 0, so the source is not read yet.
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

    /// Fills `out` with values that are uniform in [0, 1).
    ///
    /// Each value is (w >> 11)·2⁻⁵³, where w is the next 64-bit word of the stream. So the array
    /// equals, bit for bit, what a loop of `random::<f64>()` gives in `rand` 0.10, but it is filled
    /// faster. The call allocates nothing, and you can mix it freely with other draws.
    ///
    /// ```
    /// use chaotic_prng::ExactChiRng;
    /// use rand::{RngExt, SeedableRng};
    ///
    /// let mut values = [0.0; 1000];
    /// ExactChiRng::seed_from_u64(7).fill_uniform(&mut values);
    ///
    /// let mut rng = ExactChiRng::seed_from_u64(7);
    /// for value in values {
    ///     assert_eq!(value, rng.random::<f64>());
    /// }
    /// ```
    pub fn fill_uniform(&mut self, out: &mut [f64]) {
        floats::fill_uniform(self, self.backend(), out);
    }

    /// Fills `out` with independent standard normal values, which have mean 0 and variance 1.
    ///
    /// Each pair of values comes from the next two 64-bit words of the stream, by the method of Box
    /// and Muller, with an error below 10⁻¹⁴. No value is further than 8.572 from 0. The call
    /// allocates nothing, and you can mix it freely with other draws.
    ///
    /// **If the length is odd, the last pair is still drawn in full**, and its second value is
    /// dropped. So two calls give the same values as one longer call only if the first length is
    /// even.
    ///
    /// The values differ from those of `rand_distr::StandardNormal`, which may change with that
    /// crate's version. Ours are [defined bit for bit](crate::manual::formats#arrays-of-floats), and
    /// the [stream promise](crate::manual::formats#the-stream-promise) covers them. For full
    /// [speed](crate::manual::performance), fill a few hundred values or more in each call.
    ///
    /// ```
    /// use chaotic_prng::ExactChiRng;
    /// use rand::SeedableRng;
    ///
    /// let mut rng = ExactChiRng::seed_from_u64(7);
    /// let mut noise = vec![0.0; 10_000];
    /// rng.fill_normal(&mut noise);
    ///
    /// let variance = noise.iter().map(|x| x * x).sum::<f64>() / 10_000.0;
    /// assert!((variance - 1.0).abs() < 0.06);
    /// assert_eq!(rng.position(), 80_000);
    /// ```
    #[doc(alias("gaussian", "StandardNormal"))]
    pub fn fill_normal(&mut self, out: &mut [f64]) {
        floats::fill_normal(self, self.backend(), out);
    }
}

impl<R> ExactChiGenerator<R> {
    /// Makes a generator at position 0 whose walkers stand at `words`.
    pub(crate) fn at(source: R, backend: Backend, words: &[u8]) -> Self {
        let round = const { Aligned([0; ROUND_BYTES]) };
        let mut state = Box::new(State { round, walk: ExactWalk::BLANK, source });
        state.walk.place(backend, words);
        Self { bytes_read: ROUND_BYTES, state, padding: [0; _] }
    }

    /// Returns the number of bytes that have been drawn from the current stream.
    pub fn position(&self) -> u128 {
        buffer::position(self.state.walk.rounds, ROUND_BYTES, ROUND_BYTES - self.bytes_read)
    }

    /// Returns the instruction set that steps the walkers.
    pub fn backend(&self) -> Backend {
        self.state.walk.backend()
    }

    /// Steps the walkers with `backend` from here on. The bytes do not change.
    ///
    /// The source keeps its own back end, which [`WideSfc::with_backend`] sets.
    #[must_use]
    pub fn with_backend(mut self, backend: Backend) -> Self {
        let words = self.state.walk.words();
        self.state.walk.place(backend, &words);
        self
    }
}

impl<R: StreamSource> ExactChiGenerator<R> {
    /// Moves to the start of this seed's stream number `task`, whatever was drawn before.
    ///
    /// Give each thread, process or batch of work its own number. **A second call replaces the
    /// first**; [`StreamSource`] explains streams, and shows how to split a seed twice.
    ///
    /// This allocates nothing and costs less than seeding, so one generator can serve many tasks:
    ///
    /// ```
    /// use chaotic_prng::ExactChiRng;
    /// use rand::{Rng, SeedableRng};
    ///
    /// let mut rng = ExactChiRng::seed_from_u64(7);
    /// for task in 0..3 {
    ///     rng.start_stream(task);
    ///     let mut fresh = ExactChiRng::seed_from_u64(7).with_stream(task);
    ///     assert_eq!(rng.next_u64(), fresh.next_u64());
    /// }
    /// ```
    ///
    /// Starting a stream still costs as much as drawing a few hundred words. For shorter streams,
    /// the [`ChaCha8Rng`](rand_chacha::ChaCha8Rng) that we re-export is
    /// [faster](crate::manual::performance#short-streams-and-many-generators).
    #[doc(alias = "set_stream")]
    pub fn start_stream(&mut self, task: u64) {
        let State { walk, source, .. } = &mut *self.state;
        source.start_stream(task);
        walk.place(walk.backend(), &[0; ROUND_BYTES]);
        walk.rounds = 0;
        self.bytes_read = ROUND_BYTES;
    }

    /// Calls [`start_stream`](Self::start_stream), and returns the generator.
    ///
    /// **A second call replaces the first**, as [`StreamSource`] explains.
    #[must_use]
    pub fn with_stream(mut self, task: u64) -> Self {
        self.start_stream(task);
        self
    }
}

impl<R: Rng + SeedableRng> ExactChiGenerator<R> {
    /// Makes a new generator, seeded from this one's next bytes.
    ///
    /// Every generator of this crate forks in the same way. The fork keeps the walk and its back
    /// end. Its source is made by [`SeedableRng::from_rng`], so it has a new seed and none of the
    /// old source's own settings, such as a stream number.
    ///
    /// ```
    /// use chaotic_prng::ExactChiRng;
    /// use rand::SeedableRng;
    ///
    /// let mut parent = ExactChiRng::seed_from_u64(7);
    /// assert_ne!(parent.fork(), parent.fork());
    /// assert_eq!(parent.position(), 64);
    /// ```
    #[must_use]
    pub fn fork(&mut self) -> Self {
        Self::at(R::from_rng(self), self.backend(), &[0; ROUND_BYTES])
    }

    /// Does the same as [`fork`](Self::fork), with the signature of [`SeedableRng::try_fork`].
    ///
    /// # Errors
    /// It never fails.
    pub fn try_fork(&mut self) -> Result<Self, Infallible> {
        Ok(Self::at(R::try_from_rng(self)?, self.backend(), &[0; ROUND_BYTES]))
    }
}

impl<R: Rng> Buffered for ExactChiGenerator<R> {
    const ROUND_BYTES: usize = ROUND_BYTES;

    #[inline(always)]
    fn round(&self) -> &[u8] {
        &self.state.round.0
    }

    #[inline(always)]
    fn bytes_read(&self) -> usize {
        self.bytes_read
    }

    #[inline(always)]
    fn set_bytes_read(&mut self, count: usize) {
        self.bytes_read = count;
    }

    #[inline]
    fn refill(&mut self) {
        let State { round: Aligned(round), walk, source } = &mut *self.state;
        walk.run(source, round);
    }

    #[inline]
    fn write_rounds(&mut self, out: &mut [u8]) {
        let State { walk, source, .. } = &mut *self.state;
        walk.run(source, out);
    }
}

impl_try_rng!([R: Rng] ExactChiGenerator<R>, buffer);
impl_older_rng_core!([R: Rng] ExactChiGenerator<R>);
impl_seedable_rng!(ExactChiGenerator);

impl<R: StreamSource> StreamSource for ExactChiGenerator<R> {
    fn start_stream(&mut self, stream: u64) {
        Self::start_stream(self, stream);
    }
}

impl<R: Clone> Clone for ExactChiGenerator<R> {
    fn clone(&self) -> Self {
        Self { bytes_read: self.bytes_read, state: self.state.clone(), padding: [0; _] }
    }

    /// Reuses this generator's allocation.
    fn clone_from(&mut self, other: &Self) {
        let State { round, walk, source } = &mut *self.state;
        source.clone_from(&other.state.source);
        walk.clone_from(&other.state.walk);
        round.clone_from(&other.state.round);
        self.bytes_read = other.bytes_read;
    }
}

/// Shows no state.
impl<R> fmt::Debug for ExactChiGenerator<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExactChiGenerator").finish_non_exhaustive()
    }
}

/// Compares what decides the stream, and not the back end.
impl<R: PartialEq> PartialEq for ExactChiGenerator<R> {
    fn eq(&self, other: &Self) -> bool {
        self.bytes_read == other.bytes_read
            && self.state.walk == other.state.walk
            && self.state.source == other.state.source
    }
}

impl<R: Eq> Eq for ExactChiGenerator<R> {}
