//! The generator that walks the 64-cube.

use core::fmt;

use rand_core::Rng;

use super::error::{GeneratorError, check_steps};
use super::forward::{older_draws, seed_through_source};
use super::{StreamSource, WideSfc};
use crate::engine::buffer::{Buffer, Produce, draw_from_buffer};
use crate::engine::lifted::{self, Base, LiftedRounds};
use crate::engine::simd::Backend;
use crate::mixing::{self, Certificate};
use crate::{GrayCode, LiftedCode};

/// The fewest steps at which the preset's code is certified for 2⁴⁸ bytes.
const DEFAULT_STEPS: u32 = 6;

/// The generator to take for simulations: a certified walk on the 64-cube, over [`WideSfc`].
///
/// It takes less than 6 KiB and never allocates. Its [certificate](Chi64Generator::certificate)
/// covers 2⁵⁰ bytes and, like every certificate, assumes an ideal source. SFC64 is a statistical
/// generator, so the bound says only that the walk adds almost no bias; for the source, the
/// evidence is empirical.
///
/// ```
/// use chaotic_prng::Chi64Rng;
/// use rand::{RngExt, SeedableRng};
///
/// let mut rng = Chi64Rng::seed_from_u64(7);
/// let mean = (0..100_000).map(|_| rng.random::<f64>()).sum::<f64>() / 1e5;
/// assert!((mean - 0.5).abs() < 0.01);
/// ```
pub type Chi64Rng = Chi64Generator<WideSfc>;

/// A random generator that walks the 64-cube without a [`LiftedCode`](crate::LiftedCode), steered
/// by the source `R`.
///
/// It runs 256 walkers under the [generalized rule](crate::Rule::Generalized), and outputs their
/// states after every b steps, so an aligned `next_u64` is one walker's state. `next_u32`,
/// `next_u64` and `fill_bytes` all read one byte stream and drop nothing. For a given source that
/// stream is the same on every CPU and in every release. It cannot seek.
///
/// **It needs a good source.** A step holds only one bit in 64, so about 91% of a round's bits are
/// the last round's, XORed with six source bits. That masks a weak source far less than
/// [`ChiGenerator`](crate::ChiGenerator) does. It is not a cryptographic generator.
///
/// ```
/// use chaotic_prng::{Chi64Generator, GrayCode};
/// use rand::{RngExt, SeedableRng, rngs::StdRng};
///
/// let key = GrayCode::random_balanced(8, &mut StdRng::seed_from_u64(1))?;
/// let mut rng = Chi64Generator::with_code(StdRng::seed_from_u64(7), &key, 7)?;
/// assert!(rng.certificate().bytes(0.01)? > 2_f64.powi(56));
/// assert!((1..=6).contains(&rng.random_range(1..=6)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// ```compile_fail,E0277
/// fn key(_: impl rand::CryptoRng) {}
/// key(chaotic_prng::Chi64Generator::new(rand::rng()));
/// ```
///
/// # If the source panics
///
/// A caller that catches the panic may go on drawing. No output repeats, and
/// [`position`](Self::position) counts only what was drawn: nothing of a word, and of a
/// `fill_bytes` the front part that it wrote. The source has moved, so what follows is no longer
/// the seed's stream.
#[derive(Clone)]
pub struct Chi64Generator<R = WideSfc> {
    pub(super) source: R,
    pub(super) base: Base,
    pub(super) steps: u32,
    /// The rounds since the starting states.
    pub(super) rounds: u128,
    pub(super) backend: Backend,
    /// The last round's output, which is also where the walkers stand.
    pub(super) buffer: Buffer<64>,
}

impl<R: Rng> Chi64Generator<R> {
    /// The preset's walk over any source: the cycle of [`maps::FAST`](crate::maps::FAST) lifted to
    /// 8 digits, and 6 steps. It reads the starting states at once.
    pub fn new(source: R) -> Self {
        Self::from_valid(source, Base::PRESET, DEFAULT_STEPS)
    }

    /// A generator on the cube without the lift of `base`, that takes `steps` steps for each
    /// output.
    ///
    /// Too few steps give biased output, and an unbalanced base needs more; see
    /// [`certificate`](Self::certificate).
    ///
    /// # Errors
    /// If `base` does not have 8 bits, or `steps` is not from 1 to 65,536.
    pub fn with_code(source: R, base: &GrayCode, steps: u32) -> Result<Self, GeneratorError> {
        Ok(Self::from_valid(source, check_walk(base, steps)?, steps))
    }

    fn from_valid(source: R, base: Base, steps: u32) -> Self {
        let backend = Backend::best();
        let mut rng = Self { source, base, steps, rounds: 0, backend, buffer: Buffer::EMPTY };
        rng.start();
        rng
    }

    /// Reads the starting states.
    fn start(&mut self) {
        self.rounds = 0;
        lifted::start(self.backend, &mut self.source, self.buffer.reset(0));
    }

    #[inline(always)]
    fn split(&mut self) -> (&mut Buffer<64>, impl Produce) {
        let Self { source, base, steps, rounds, backend, buffer } = self;
        (buffer, |words, out| {
            LiftedRounds { turns: &base.turns, steps: *steps, count: rounds, source, words, out }
                .run(*backend);
        })
    }
}

pub(super) fn check_walk(base: &GrayCode, steps: u32) -> Result<Base, GeneratorError> {
    check_steps(steps)?;
    Base::new(base).ok_or(GeneratorError::BaseWidth { bits: base.bits() })
}

fn lift(base: &Base) -> LiftedCode {
    LiftedCode::new(&base.code(), 8).expect("the base has 8 bits")
}

impl<R> Chi64Generator<R> {
    /// The 8-bit code whose lift to 8 digits is removed from the cube.
    pub fn base(&self) -> GrayCode {
        self.base.code()
    }

    /// The steps for each output, the paper's b.
    pub fn steps(&self) -> u32 {
        self.steps
    }

    /// The bound on the bias that this generator's walk adds to its source.
    ///
    /// Its χ² is the mean over all states, which is enough since every walker's state is exactly
    /// uniform at all times.
    pub fn certificate(&self) -> Certificate {
        mixing::lifted::certificate(&lift(&self.base), self.steps)
    }

    /// The number of bytes of this stream that lie before the next one.
    pub fn position(&self) -> u128 {
        self.buffer.position(self.rounds)
    }

    /// The instruction set that steps the walkers.
    pub fn backend(&self) -> Backend {
        self.backend
    }

    /// Steps the walkers with `backend` from here on. The bytes do not change.
    ///
    /// The source keeps its own, which [`WideSfc::with_backend`] sets.
    #[must_use]
    pub fn with_backend(mut self, backend: Backend) -> Self {
        self.backend = backend;
        self
    }
}

impl<R: StreamSource> Chi64Generator<R> {
    /// This seed's stream number `task`, from its byte 0, whatever was drawn before.
    ///
    /// Give each thread, rank or cluster task its own number; they need no other coordination. The
    /// cost is about that of seeding, for any `task`. Stream 0 is the one that seeding gives.
    ///
    /// **Streams do not nest.** A second call replaces the first, so
    /// `with_stream(rank).with_stream(thread)` gives every rank the same numbers. To split twice,
    /// draw a new seed between the two with [`fork`](rand_core::SeedableRng::fork):
    ///
    /// ```
    /// use chaotic_prng::Chi64Rng;
    /// use rand::{Rng, SeedableRng};
    ///
    /// let rng = |rank, thread| Chi64Rng::seed_from_u64(7).with_stream(rank).fork().with_stream(thread);
    /// assert_ne!(rng(0, 5).next_u64(), rng(1, 5).next_u64());
    /// ```
    #[must_use]
    pub fn with_stream(mut self, task: u64) -> Self {
        self.source.start_stream(task);
        self.start();
        self
    }
}

draw_from_buffer!([R: Rng] Chi64Generator<R>);
older_draws!([R: Rng] Chi64Generator<R>);
seed_through_source!(Chi64Generator);

/// Shows the settings, and no state.
impl<R> fmt::Debug for Chi64Generator<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chi64Generator").field("steps", &self.steps()).finish_non_exhaustive()
    }
}

/// Compares what decides the stream, and not the back end.
impl<R: PartialEq> PartialEq for Chi64Generator<R> {
    fn eq(&self, other: &Self) -> bool {
        (self.rounds, self.steps, &self.base, &self.source, &self.buffer, self.buffer.round())
            == (
                other.rounds,
                other.steps,
                &other.base,
                &other.source,
                &other.buffer,
                other.buffer.round(),
            )
    }
}

impl<R: Eq> Eq for Chi64Generator<R> {}
