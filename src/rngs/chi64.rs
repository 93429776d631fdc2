//! The generator that walks the 64-cube with uniform masks.

use core::{convert::Infallible, fmt};

use rand_core::{Rng, SeedableRng};

use super::error::{GeneratorError, check_steps};
use super::forward::{impl_older_rng_core, impl_seedable_rng, impl_try_rng};
use super::source::StreamSource;
use super::wide_sfc::WideSfc;
use crate::engine::buffer::{self, Buffer, Buffered};
use crate::engine::lifted_walk::{self, Base, LiftedRounds};
use crate::engine::simd::Backend;
use crate::gray_code::GrayCode;
use crate::lifted_code::LiftedCode;
use crate::mixing::{self, Certificate, MixingError};

/// The fewest steps at which the preset's walk is certified for 2⁴⁸ bytes.
const DEFAULT_STEPS: u32 = 6;

/// Six steps on the 64-cube, over [`WideSfc`]. It is kept for its stream: take
/// [`ExactChiRng`](crate::ExactChiRng) for new simulations.
///
/// Its walk is [certified](Chi64Generator::certificate) for 2⁵⁰ bytes, given an ideal source. SFC64
/// is not ideal: it has a linear bias, of which [a trace](crate::manual::statistics) should pass
/// through the walk, too faint for a simulation to notice.
///
/// It takes 3.5 KB, and never allocates. With rayon, make it inside the closure or in `map_init`,
/// or put it in a `Box`: unoptimized, rayon copies an item often enough to overflow a stack, and in a
/// `thread_local!` it needs [a larger one](crate::manual::performance).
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

/// A random generator that walks the 64-cube without a [`LiftedCode`], steered by the
/// source `R`.
///
/// It runs 256 walkers under the [generalized rule](crate::Rule::Generalized), and outputs their
/// states after every b steps, so an aligned `next_u64` is one walker's state. `next_u32`,
/// `next_u64` and `fill_bytes` all read one byte stream and drop nothing. For a given source that
/// stream is the same on every CPU and in every release. It cannot seek.
///
/// **It needs a good source.** A step holds only one bit in 64, so (63/64)⁶ ≈ 91% of a round's bits are
/// the last round's, XORed with six source bits. That masks a weak source far less than
/// [`ChiGenerator`](crate::ChiGenerator) does.
///
/// ```
/// use chaotic_prng::Chi64Generator;
/// use rand::{RngExt, SeedableRng};
/// use rand_chacha::ChaCha8Rng;
///
/// let mut rng = Chi64Generator::<ChaCha8Rng>::seed_from_u64(7).with_stream(3);
/// assert!((1..=6).contains(&rng.random_range(1..=6)));
/// ```
///
/// It is not a cryptographic generator, so it cannot be passed as a `CryptoRng`:
///
/// ```compile_fail,E0277
/// fn make_password(_: impl rand::CryptoRng) {}
/// make_password(chaotic_prng::Chi64Generator::new(rand::rng()));
/// ```
///
/// # If the source panics
///
/// A caller that catches the panic may go on drawing. No output repeats, and
/// [`position`](Self::position) counts only what was drawn: nothing of a word, and of a
/// `fill_bytes` the front part that it wrote. The source has moved, so what follows is no longer
/// the seed's stream.
#[doc(alias("RngCore", "TryRngCore"))]
pub struct Chi64Generator<R = WideSfc> {
    pub(crate) source: R,
    pub(crate) base: Base,
    pub(crate) steps: u32,
    /// The rounds since the starting states.
    pub(crate) rounds: u128,
    pub(crate) backend: Backend,
    /// The last round's output, which is also where the walkers stand.
    pub(crate) buffer: Buffer<64>,
}

impl<R: Rng> Chi64Generator<R> {
    /// The preset's walk over any source: the cycle of [`maps::FAST`](crate::maps::FAST) lifted to
    /// 8 digits, and 6 steps. It reads the starting states at once.
    ///
    /// ```
    /// use chaotic_prng::Chi64Generator;
    /// use rand::{SeedableRng, rngs::StdRng};
    ///
    /// let rng = Chi64Generator::new(StdRng::seed_from_u64(7));
    /// assert_eq!((rng.steps(), rng.position()), (6, 0));
    /// ```
    pub fn new(source: R) -> Self {
        Self::from_valid(source, Base::DEFAULT, DEFAULT_STEPS, Backend::best())
    }

    /// A generator on the cube without the lift of `base`, that takes `steps` steps for each
    /// output.
    ///
    /// Too few steps give biased output, and an unbalanced base needs more; see
    /// [`certified`](Self::certified).
    ///
    /// **The base is no secret, and no stream number.** Over the same seed, two bases agree on
    /// about 92% of the first round's bits, and their changes from round to round do so for ever.
    /// Separate runs by their seeds, or by [`with_stream`](Self::with_stream).
    ///
    /// ```
    /// use chaotic_prng::{Chi64Generator, GrayCode};
    /// use rand::{SeedableRng, rngs::StdRng};
    ///
    /// let base = GrayCode::random_balanced(8, &mut StdRng::seed_from_u64(1))?;
    /// let rng = Chi64Generator::with_code(StdRng::seed_from_u64(7), &base, 7)?;
    /// assert!(rng.certificate().bytes(0.01)? > 2_f64.powi(56));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If `base` does not have 8 bits, or `steps` is not from 1 to 65,536.
    pub fn with_code(source: R, base: &GrayCode, steps: u32) -> Result<Self, GeneratorError> {
        Ok(Self::from_valid(source, check_walk(base, steps)?, steps, Backend::best()))
    }

    /// The generator with the fewest steps whose walk is certified for `bytes` of output at
    /// `advantage`, given an ideal source. The base is as for [`with_code`](Self::with_code).
    ///
    /// ```
    /// use chaotic_prng::{Chi64Generator, maps};
    /// use rand::SeedableRng;
    /// use rand_chacha::ChaCha8Rng;
    ///
    /// let base = maps::FAST.map().to_gray_code()?;
    /// let rng = Chi64Generator::certified(ChaCha8Rng::seed_from_u64(7), &base, 1e18, 0.01)?;
    /// assert_eq!(rng.steps(), 7);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If `base` does not have 8 bits, and as for [`certified_steps`](mixing::certified_steps).
    pub fn certified(
        source: R,
        base: &GrayCode,
        bytes: f64,
        advantage: f64,
    ) -> Result<Self, MixingError> {
        let base = Base::new(base).ok_or(MixingError::BaseWidth { bits: base.bits() })?;
        let steps = mixing::lifted::certified_steps(&lift(&base), bytes, advantage)?;
        Ok(Self::from_valid(source, base, steps, Backend::best()))
    }

    fn from_valid(source: R, base: Base, steps: u32, backend: Backend) -> Self {
        let mut rng = Self { source, base, steps, rounds: 0, backend, buffer: Buffer::EMPTY };
        rng.start();
        rng
    }

    /// Reads the starting states.
    fn start(&mut self) {
        lifted_walk::start(self.backend, &mut self.source, self.buffer.round_mut());
        self.buffer.set_unread(0);
        self.rounds = 0;
    }

    /// Writes whole rounds to `out`, or one round to the buffer if there is no `out`.
    #[inline]
    fn run(&mut self, out: Option<&mut [u8]>) {
        let Self { source, base, steps, rounds, backend, buffer } = self;
        let words = buffer.round_mut();
        LiftedRounds { steps: *steps, count: rounds, source, words, out }.run(*backend, base);
    }
}

pub(crate) fn check_walk(base: &GrayCode, steps: u32) -> Result<Base, GeneratorError> {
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

    /// The bound on the bias that this generator's walk adds to an ideal source.
    ///
    /// Its χ² is the mean over all states, which is enough since every walker's state is exactly
    /// uniform at all times. It comes from [the matrix A](crate::manual::how_it_works), which is
    /// summed exactly, as the states that hold a bit are a few subcubes. At an advantage of 1%, the
    /// preset's base reaches 2³⁸·⁶ bytes at 5 steps, 2⁵⁰·⁵ at 6 and 2⁶²·³ at 7.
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

impl<R: Rng + SeedableRng> Chi64Generator<R> {
    /// A new generator with the same base, steps and back end.
    ///
    /// Its source is [seeded](SeedableRng::from_rng) from this generator's next bytes, and so has
    /// none of the old source's own settings.
    ///
    /// ```
    /// use chaotic_prng::{Chi64Generator, GrayCode, WideSfc};
    /// use rand::SeedableRng;
    ///
    /// let base = GrayCode::balanced(8)?;
    /// let mut parent = Chi64Generator::with_code(WideSfc::seed_from_u64(7), &base, 12)?;
    /// assert_eq!(parent.fork().certificate(), parent.certificate());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn fork(&mut self) -> Self {
        let source = R::from_rng(self);
        Self::from_valid(source, self.base, self.steps, self.backend)
    }

    /// [`fork`](Self::fork), in the form that [`SeedableRng`] has too.
    ///
    /// # Errors
    /// None.
    pub fn try_fork(&mut self) -> Result<Self, Infallible> {
        let source = R::try_from_rng(self)?;
        Ok(Self::from_valid(source, self.base, self.steps, self.backend))
    }
}

impl<R: StreamSource> Chi64Generator<R> {
    /// Moves to the start of this seed's stream number `task`, whatever was drawn before.
    ///
    /// This allocates nothing, and costs about as much as seeding. **A second call replaces the
    /// first**; [`StreamSource`] explains streams, and shows how to split a seed twice.
    #[doc(alias = "set_stream")]
    pub fn start_stream(&mut self, task: u64) {
        self.source.start_stream(task);
        self.start();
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

impl<R: Rng> Buffered for Chi64Generator<R> {
    const ROUND_BYTES: usize = Buffer::<64>::LENGTH;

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
        self.run(None);
    }

    #[inline]
    fn write_rounds(&mut self, out: &mut [u8]) {
        self.run(Some(out));
    }
}

impl_try_rng!([R: Rng] Chi64Generator<R>, buffer);
impl_older_rng_core!([R: Rng] Chi64Generator<R>);
impl_seedable_rng!(Chi64Generator);

impl<R: StreamSource> StreamSource for Chi64Generator<R> {
    fn start_stream(&mut self, stream: u64) {
        Self::start_stream(self, stream);
    }
}

impl<R: Clone> Clone for Chi64Generator<R> {
    fn clone(&self) -> Self {
        Self { source: self.source.clone(), buffer: self.buffer.clone(), ..*self }
    }

    /// Reuses the source's allocations, if it has any.
    fn clone_from(&mut self, other: &Self) {
        let Self { source, base, steps, rounds, backend, buffer } = other;
        self.source.clone_from(source);
        self.base = *base;
        self.steps = *steps;
        self.rounds = *rounds;
        self.backend = *backend;
        self.buffer.clone_from(buffer);
    }
}

/// Shows the settings, and no state.
impl<R> fmt::Debug for Chi64Generator<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chi64Generator").field("steps", &self.steps()).finish_non_exhaustive()
    }
}

/// Compares what decides the stream, and not the back end.
impl<R: PartialEq> PartialEq for Chi64Generator<R> {
    fn eq(&self, other: &Self) -> bool {
        self.rounds == other.rounds
            && self.steps == other.steps
            && self.base == other.base
            && self.source == other.source
            && self.buffer.bytes_read == other.buffer.bytes_read
            && self.buffer.round() == other.buffer.round()
    }
}

impl<R: Eq> Eq for Chi64Generator<R> {}
