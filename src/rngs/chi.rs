//! The generator that walks any map's table.

use core::{convert::Infallible, fmt};

use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::error::{GeneratorError, check_steps};
use super::forward::{impl_older_rng_core, impl_seedable_rng, impl_try_rng};
use super::source::StreamSource;
use crate::boolean_map::{BooleanMap, Rule};
use crate::engine::buffer::{self, Buffer, Buffered};
use crate::engine::simd::Backend;
use crate::engine::table_walk::TableWalk;
use crate::maps::{self, Preset};
use crate::markov::MarkovMatrix;
use crate::mixing::{Certificate, MixingError, certified_steps};

/// The paper's generator with safe defaults. It walks the paper's function ⓐ, takes 48 steps for
/// each output, and has ChaCha8 as its source.
///
/// With an ideal source, its walk is [certified](crate::mixing::Certificate) for 2⁴⁹ bytes of
/// output. No known test can tell ChaCha8 from an ideal source. The generator takes less than 2
/// KiB, and never allocates.
///
/// It is slow, because it spends 24 bits of the source on each bit of output. For speed, choose
/// [`ExactChiRng`](crate::ExactChiRng). The methods are listed under [`ChiGenerator`].
///
/// ```
/// use chaotic_prng::ChiRng;
/// use rand::{RngExt, SeedableRng};
///
/// let mut rng = ChiRng::seed_from_u64(7);
/// let hits = (0..10_000).filter(|_| rng.random::<f64>().hypot(rng.random()) < 1.0).count();
/// assert!((4.0 * hits as f64 / 1e4 - std::f64::consts::PI).abs() < 0.1);
/// ```
pub type ChiRng = ChiGenerator<ChaCha8Rng>;

/// A random generator that walks the N-cube, steered by the source `R`. N is from 2 to 16.
///
/// It runs 256 walks side by side, which we call *walkers*. Each follows the paper's Algorithm 1.
/// They all take a fixed number of steps, and then the generator outputs all their states. Up to
/// N = 8, vector instructions step the walkers; see [`Backend`].
///
/// `next_u32`, `next_u64` and `fill_bytes` all read the same stream of bytes, and skip none. The
/// [stream promise](crate::manual::formats#the-stream-promise) covers it.
///
/// **It is slower than its source.** The walk of [`new`](Self::new) takes 48 steps for each output
/// of 4 bits, and each step reads 2 bits of the source. That is 24 bits of the source for each bit
/// of output, so the generator is at least 24 times slower than its source. A biased source still
/// gives biased output.
///
/// The default source is the [`ChaCha8Rng`] that we re-export as
/// `chaotic_prng::rand_chacha::ChaCha8Rng`. The type `rand::rngs::ChaCha8Rng` also works as a
/// source, but the generator then has neither [`with_stream`](Self::with_stream) nor
/// [`seek`](Self::seek).
///
/// # `Rng`, `RngCore` and `SeedableRng`
///
/// It implements [`rand_core::Rng`], which was called `RngCore` before `rand_core` 0.10. The old
/// name still works as a bound, with a warning. For the `RngCore` of `rand` 0.8 and 0.9, see
/// [`compat`](crate::compat).
///
/// ```
/// use chaotic_prng::{ChiGenerator, ChiRng};
/// use rand::{SeedableRng, rngs::StdRng};
///
/// #[allow(deprecated)]
/// fn toss(rng: &mut impl rand_core::RngCore) -> bool {
///     rng.next_u32() % 2 == 1
/// }
///
/// let mut rng = ChiGenerator::<StdRng>::seed_from_u64(7);
/// toss(&mut rng);
/// assert_eq!(rng.position(), 4);
/// assert_eq!(ChiRng::seed_from_u64(7), <ChiGenerator>::seed_from_u64(7));
/// ```
///
/// To seed a generator, name the type of its source as above, or write [`ChiRng`] for the default
/// source. Rust does not infer that type, so this does not compile:
///
/// ```compile_fail,E0283
/// # use rand::SeedableRng;
/// let rng = chaotic_prng::ChiGenerator::seed_from_u64(7);
/// ```
///
/// It is not a cryptographic generator, so it cannot be passed as a `CryptoRng`:
///
/// ```compile_fail,E0277
/// fn make_password(_: impl rand::CryptoRng) {}
/// make_password(chaotic_prng::ChiGenerator::new(rand::rng()));
/// ```
///
/// # Widths
///
/// The paper's theorems need at least two bits, so a program with N = 1 does not compile:
///
/// ```compile_fail,E0080
/// let map = chaotic_prng::BooleanMap::<1>::from_images(&[1, 0]).unwrap();
/// let rng = chaotic_prng::ChiGenerator::with_map(rand::rng(), &map, 8);
/// ```
///
/// # Panics and checkpoints
///
/// It behaves as [`ExactChiGenerator`](crate::ExactChiGenerator) does
/// [if the source panics](crate::ExactChiGenerator#if-the-source-panics), and the
/// [warning about checkpoints](crate::ExactChiGenerator#checkpoints) holds here too.
#[derive(PartialEq, Eq)]
#[doc(alias("RngCore", "TryRngCore"))]
pub struct ChiGenerator<R = ChaCha8Rng, const N: usize = 4> {
    pub(crate) source: R,
    pub(crate) walk: TableWalk<N>,
    /// The unread part of the last round's output.
    pub(crate) buffer: Buffer<N>,
}

impl<R: Rng> ChiGenerator<R> {
    /// Makes the generator that walks the paper's function ⓐ, [`maps::A`], with 48 steps for each
    /// output. It reads the walkers' starting states from the source at once.
    ///
    /// ```
    /// use chaotic_prng::{ChiGenerator, maps};
    /// use rand::{SeedableRng, rngs::SmallRng};
    ///
    /// let rng = ChiGenerator::new(SmallRng::seed_from_u64(7));
    /// assert_eq!((rng.map(), rng.steps()), (&maps::A.map(), 48));
    /// ```
    pub fn new(source: R) -> Self {
        maps::DEFAULT.generator(source)
    }
}

impl<const N: usize> Preset<N> {
    /// Makes the generator that has this preset's map, rule and step count, over any source.
    ///
    /// ```
    /// use chaotic_prng::maps;
    /// use rand::{SeedableRng, rngs::StdRng};
    ///
    /// let rng = maps::D.generator(StdRng::seed_from_u64(7));
    /// assert_eq!((rng.map(), rng.steps()), (&maps::D.map(), 63));
    /// ```
    pub fn generator<R: Rng>(&self, source: R) -> ChiGenerator<R, N> {
        ChiGenerator::start(source, TableWalk::new(self.map(), self.rule(), self.steps()))
    }
}

impl<R: Rng, const N: usize> ChiGenerator<R, N> {
    /// Makes a generator that takes `steps` steps for each output. It uses the paper's
    /// [unary rule](Rule::Unary), which updates one bit in each step.
    ///
    /// Too few steps give biased output. [`certified`](Self::certified) chooses enough for you.
    ///
    /// Do not use the map as a secret or as a stream number. Two maps with the same seed give
    /// related output.
    ///
    /// ```
    /// use chaotic_prng::{ChiGenerator, maps};
    /// use rand::{Rng, SeedableRng, rngs::SmallRng};
    ///
    /// let source = SmallRng::seed_from_u64(7);
    /// let mut rng = ChiGenerator::with_map(source, &maps::fastest::<6>(), 70)?;
    /// let mut twin = rng.clone();
    /// assert_eq!(rng.next_u64(), u64::from(twin.next_u32()) | u64::from(twin.next_u32()) << 32);
    /// # Ok::<(), chaotic_prng::GeneratorError>(())
    /// ```
    ///
    /// # Errors
    /// It fails if `steps` is not from 1 to 65,536, or if the walk would never become uniform. That
    /// is so if the map is not doubly stochastic, is not strongly connected, or is periodic.
    pub fn with_map(source: R, map: &BooleanMap<N>, steps: u32) -> Result<Self, GeneratorError> {
        Self::with_rule(source, map, Rule::Unary, steps)
    }

    /// Makes a generator that takes `steps` steps of any [`Rule`] for each output.
    ///
    /// ```
    /// use chaotic_prng::{ChiGenerator, Rule, maps};
    /// use rand::{SeedableRng, rngs::StdRng};
    ///
    /// let source = StdRng::seed_from_u64(7);
    /// let rng = ChiGenerator::with_rule(source, &maps::A.map(), Rule::Generalized, 20)?;
    /// assert!(rng.certificate()?.bytes(0.01)? > 1e12);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// It fails as [`with_map`](Self::with_map) does, except that it checks the walk under `rule`.
    pub fn with_rule(
        source: R,
        map: &BooleanMap<N>,
        rule: Rule,
        steps: u32,
    ) -> Result<Self, GeneratorError> {
        check_walk(map, rule, steps)?;
        Ok(Self::start(source, TableWalk::new(map.clone(), rule, steps)))
    }

    /// Makes the generator with the fewest steps whose walk is certified for `bytes` of output.
    ///
    /// That means that, with an ideal source, no test can tell so much output from uniform bytes
    /// with an advantage above `advantage`. [`Certificate`] explains these terms.
    ///
    /// ```
    /// use chaotic_prng::{ChiGenerator, Rule, maps};
    /// use rand::{SeedableRng, rngs::StdRng};
    ///
    /// let source = StdRng::seed_from_u64(7);
    /// let rng = ChiGenerator::certified(source, &maps::fastest::<8>(), Rule::Unary, 1e12, 1e-3)?;
    /// assert!(rng.certificate()?.advantage(1e12)? <= 1e-3);
    /// # Ok::<(), chaotic_prng::mixing::MixingError>(())
    /// ```
    ///
    /// # Errors
    /// It fails as [`certified_steps`] does.
    pub fn certified(
        source: R,
        map: &BooleanMap<N>,
        rule: Rule,
        bytes: f64,
        advantage: f64,
    ) -> Result<Self, MixingError> {
        let steps = certified_steps(&MarkovMatrix::with_rule(map, rule), bytes, advantage)?;
        Ok(Self::start(source, TableWalk::new(map.clone(), rule, steps)))
    }

    fn start(mut source: R, mut walk: TableWalk<N>) -> Self {
        walk.start(&mut source);
        Self { source, walk, buffer: Buffer::EMPTY }
    }
}

/// Makes the checks that the constructors and the loading of a checkpoint share.
pub(crate) fn check_walk<const N: usize>(
    map: &BooleanMap<N>,
    rule: Rule,
    steps: u32,
) -> Result<(), GeneratorError> {
    check_steps(steps)?;
    Ok(map.iteration_graph(rule).check_mixing()?)
}

impl<R, const N: usize> ChiGenerator<R, N> {
    /// Returns the map that is walked.
    pub fn map(&self) -> &BooleanMap<N> {
        &self.walk.map
    }

    /// Returns the rule of each step.
    pub fn rule(&self) -> Rule {
        self.walk.rule
    }

    /// Returns the number of steps for each output, which the paper calls b.
    pub fn steps(&self) -> u32 {
        self.walk.steps
    }

    /// Computes a bound on the bias that this generator's walk adds to an ideal source.
    ///
    /// # Errors
    /// It can fail only if both of these hold: N is above 12, and the map is not a cube with a
    /// Hamiltonian cycle removed.
    pub fn certificate(&self) -> Result<Certificate, MixingError> {
        Certificate::new(&MarkovMatrix::with_rule(self.map(), self.rule()), self.steps())
    }

    /// Returns the position in the current stream, which is the number of bytes before the next one
    /// to be drawn.
    pub fn position(&self) -> u128 {
        self.buffer.position(self.walk.rounds)
    }

    /// Returns the instruction set that steps the walkers. Above N = 8, it is always the portable
    /// one.
    pub fn backend(&self) -> Backend {
        self.walk.backend
    }

    /// Steps the walkers with `backend` from here on. The bytes do not change.
    #[must_use]
    pub fn with_backend(mut self, backend: Backend) -> Self {
        self.walk.set_backend(backend);
        self
    }
}

impl<R: Rng + SeedableRng, const N: usize> ChiGenerator<R, N> {
    /// Makes a new generator with the same map, rule, steps and back end, seeded from this one's
    /// next bytes. [`ExactChiGenerator::fork`](crate::ExactChiGenerator::fork) gives the details.
    ///
    /// A generator of any width can fork. The other methods of `SeedableRng` need a default map, so
    /// they exist only for N = 4.
    ///
    /// ```
    /// use chaotic_prng::{WideSfc, maps};
    /// use rand::SeedableRng;
    ///
    /// let mut parent = maps::E.generator(WideSfc::seed_from_u64(7));
    /// let child = parent.fork();
    /// assert_eq!((child.map(), child.steps()), (parent.map(), 75));
    /// assert_ne!(child, parent.fork());
    /// ```
    #[must_use]
    pub fn fork(&mut self) -> Self {
        let source = R::from_rng(self);
        Self::start(source, self.walk.clone())
    }

    /// Does the same as [`fork`](Self::fork), with the signature of [`SeedableRng::try_fork`].
    ///
    /// # Errors
    /// It never fails.
    pub fn try_fork(&mut self) -> Result<Self, Infallible> {
        let source = R::try_from_rng(self)?;
        Ok(Self::start(source, self.walk.clone()))
    }
}

impl<R: StreamSource, const N: usize> ChiGenerator<R, N> {
    /// Moves to the start of this seed's stream number `task`, whatever was drawn before.
    ///
    /// This allocates nothing, and costs about as much as seeding. **A second call replaces the
    /// first**; [`StreamSource`] explains streams, and shows how to split a seed twice.
    #[doc(alias = "set_stream")]
    pub fn start_stream(&mut self, task: u64) {
        self.source.start_stream(task);
        self.walk.start(&mut self.source);
        self.buffer.set_unread(0);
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

impl<R: Rng, const N: usize> Buffered for ChiGenerator<R, N> {
    const ROUND_BYTES: usize = Buffer::<N>::LENGTH;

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
        self.walk.run(&mut self.source, self.buffer.round_mut());
    }

    #[inline]
    fn write_rounds(&mut self, out: &mut [u8]) {
        self.walk.run(&mut self.source, out);
    }
}

impl_try_rng!([R: Rng, const N: usize] ChiGenerator<R, N>, buffer);
impl_older_rng_core!([R: Rng, const N: usize] ChiGenerator<R, N>);
impl_seedable_rng!(ChiGenerator);

impl<R: StreamSource, const N: usize> StreamSource for ChiGenerator<R, N> {
    fn start_stream(&mut self, stream: u64) {
        Self::start_stream(self, stream);
    }
}

impl<R: Clone, const N: usize> Clone for ChiGenerator<R, N> {
    fn clone(&self) -> Self {
        Self { source: self.source.clone(), walk: self.walk.clone(), buffer: self.buffer.clone() }
    }

    /// Allocates nothing if the two generators have the same map, rule and back end. Otherwise it
    /// may have to make room for the other generator's tables.
    fn clone_from(&mut self, other: &Self) {
        let Self { source, walk, buffer } = other;
        self.source.clone_from(source);
        self.walk.clone_from(walk);
        self.buffer.clone_from(buffer);
    }
}

/// Shows the settings, and no state.
impl<R, const N: usize> fmt::Debug for ChiGenerator<R, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ChiGenerator")
            .field("bits", &N)
            .field("rule", &self.rule())
            .field("steps", &self.steps())
            .finish_non_exhaustive()
    }
}
