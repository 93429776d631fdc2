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

/// The fewest steps at which the default walk is certified for 2⁴⁸ bytes.
const DEFAULT_STEPS: u32 = 6;

/// A generator that takes six steps on the 64-cube for each output, with [`WideSfc`] as its source.
///
/// It is kept for programs that depend on its stream. For a new simulation, choose
/// [`ExactChiRng`](crate::ExactChiRng).
///
/// With an ideal source, its walk is [certified](Chi64Generator::certificate) for 2⁵⁰ bytes of
/// output. The source runs SFC64, which is not ideal: the XOR of certain of its output bits is
/// biased. We expect [a trace](crate::manual::statistics) of that bias to pass through the walk,
/// too faint for a simulation to notice.
///
/// The generator takes 3.5 KB, and never allocates. Without optimization, rayon copies each item so
/// often that a value of this size can overflow a stack. So make the generator inside the closure
/// or in `map_init`, or put it in a `Box`. In a `thread_local!`, it needs
/// [a larger stack](crate::manual::performance).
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

/// A random generator that walks the 64-cube with any number of steps, steered by the source `R`.
///
/// It runs 256 walks side by side, which we call *walkers*. They follow the
/// [generalized rule](crate::Rule::Generalized), on the cube from which a [`LiftedCode`] has been
/// removed. That 64-bit code is built from an 8-bit Gray code, called the *base*. All walkers take
/// a fixed number of steps, and then the generator outputs all their states.
///
/// `next_u32`, `next_u64` and `fill_bytes` all read the same stream of bytes, and skip none. Each
/// eight bytes of that stream are one walker's state. The
/// [stream promise](crate::manual::formats#the-stream-promise) covers it. The generator cannot
/// seek.
///
/// **It needs a good source.** A step XORs 63 of a state's 64 bits with bits of the source. After
/// six steps, (63/64)⁶ ≈ 91% of the output bits are simply the previous output's, XORed with six
/// source bits. That hides a weak source far less than [`ChiGenerator`](crate::ChiGenerator) does.
///
/// ```
/// use chaotic_prng::{Chi64Generator, rand_chacha::ChaCha8Rng};
/// use rand::{Rng, SeedableRng};
///
/// let mut rng = Chi64Generator::<ChaCha8Rng>::seed_from_u64(7);
/// let first = rng.next_u64();
/// rng.start_stream(0);
/// assert_eq!(rng.next_u64(), first);
/// ```
///
/// It is not a cryptographic generator, so it cannot be passed as a `CryptoRng`:
///
/// ```compile_fail,E0277
/// fn make_password(_: impl rand::CryptoRng) {}
/// make_password(chaotic_prng::Chi64Generator::new(rand::rng()));
/// ```
///
/// # Panics and checkpoints
///
/// It behaves as [`ExactChiGenerator`](crate::ExactChiGenerator) does
/// [if the source panics](crate::ExactChiGenerator#if-the-source-panics), and the
/// [warning about checkpoints](crate::ExactChiGenerator#checkpoints) holds here too.
#[doc(alias("RngCore", "TryRngCore"))]
pub struct Chi64Generator<R = WideSfc> {
    pub(crate) source: R,
    pub(crate) base: Base,
    pub(crate) steps: u32,
    /// The number of rounds since the starting states.
    pub(crate) rounds: u128,
    pub(crate) backend: Backend,
    /// The last round's output, which is also where the walkers stand.
    pub(crate) buffer: Buffer<64>,
}

impl<R: Rng> Chi64Generator<R> {
    /// Makes the default walk over any source. It takes 6 steps for each output, and its base is
    /// the cycle of [`maps::FAST`](crate::maps::FAST). It reads the walkers' starting states from
    /// the source at once.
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

    /// Makes a generator that takes `steps` steps for each output, on the cube from which a
    /// [`LiftedCode`] has been removed. That code is built from `base`.
    ///
    /// Too few steps give biased output, and an unbalanced base needs more of them.
    /// [`certified`](Self::certified) chooses enough for you.
    ///
    /// **Do not use the base as a secret or as a stream number.** With the same seed, two bases
    /// agree on about 92% of the bits of the first 256 outputs. They stay related for ever: the XOR
    /// of a walker's consecutive outputs agrees on the same share of bits. To get independent runs,
    /// use different seeds or [`with_stream`](Self::with_stream).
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
    /// It fails if `base` does not have 8 bits, or if `steps` is not from 1 to 65,536.
    pub fn with_code(source: R, base: &GrayCode, steps: u32) -> Result<Self, GeneratorError> {
        Ok(Self::from_valid(source, check_walk(base, steps)?, steps, Backend::best()))
    }

    /// Makes the generator with the fewest steps whose walk is certified for `bytes` of output.
    ///
    /// [`Certificate`] explains what that and `advantage` mean. The base is used as in
    /// [`with_code`](Self::with_code).
    ///
    /// ```
    /// use chaotic_prng::{Chi64Generator, maps, rand_chacha::ChaCha8Rng};
    /// use rand::SeedableRng;
    ///
    /// let base = maps::FAST.map().to_gray_code()?;
    /// let rng = Chi64Generator::certified(ChaCha8Rng::seed_from_u64(7), &base, 1e18, 0.01)?;
    /// assert_eq!(rng.steps(), 7);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// It fails if `base` does not have 8 bits, and otherwise as
    /// [`certified_steps`](mixing::certified_steps) does.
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

/// Makes the checks that the constructors and the loading of a checkpoint share.
pub(crate) fn check_walk(base: &GrayCode, steps: u32) -> Result<Base, GeneratorError> {
    check_steps(steps)?;
    Base::new(base).ok_or(GeneratorError::BaseWidth { bits: base.bits() })
}

fn lift(base: &Base) -> LiftedCode {
    LiftedCode::new(&base.code(), 8).expect("the base has 8 bits")
}

impl<R> Chi64Generator<R> {
    /// Returns the 8-bit code from which the removed [`LiftedCode`] is built.
    pub fn base(&self) -> GrayCode {
        self.base.code()
    }

    /// Returns the number of steps for each output, which the paper calls b.
    pub fn steps(&self) -> u32 {
        self.steps
    }

    /// Computes a bound on the bias that this generator's walk adds to an ideal source.
    ///
    /// At an advantage of 1%, the default base is certified for 2³⁸·⁶ bytes with 5 steps, for 2⁵⁰·⁵
    /// with 6, and for 2⁶²·³ with 7.
    ///
    /// The certificate's χ² is a mean over all starting states. That is enough, because every
    /// walker's state is exactly uniform at all times. The value is computed from a 64 × 64 matrix,
    /// which [the manual](crate::manual::how_it_works) calls A. Its entries can be summed exactly,
    /// because the states in which a given bit may not flip form a few subcubes.
    pub fn certificate(&self) -> Certificate {
        mixing::lifted::certificate(&lift(&self.base), self.steps)
    }

    /// Returns the number of bytes that have been drawn from the current stream.
    pub fn position(&self) -> u128 {
        self.buffer.position(self.rounds)
    }

    /// Returns the instruction set that steps the walkers.
    pub fn backend(&self) -> Backend {
        self.backend
    }

    /// Steps the walkers with `backend` from here on. The bytes do not change.
    ///
    /// The source keeps its own back end, which [`WideSfc::with_backend`] sets.
    #[must_use]
    pub fn with_backend(mut self, backend: Backend) -> Self {
        self.backend = backend;
        self
    }
}

impl<R: Rng + SeedableRng> Chi64Generator<R> {
    /// Makes a new generator with the same base, steps and back end, seeded from this one's next
    /// bytes. [`ExactChiGenerator::fork`](crate::ExactChiGenerator::fork) gives the details.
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

    /// Does the same as [`fork`](Self::fork), with the signature of [`SeedableRng::try_fork`].
    ///
    /// # Errors
    /// It never fails.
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
