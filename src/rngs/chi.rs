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

/// The paper's generator with safe defaults: function ⓐ, 48 steps, and ChaCha8 as the source.
///
/// Its walk is certified for 2⁴⁹ bytes, given an ideal source, and no test is known that tells
/// `ChaCha8Rng` from one. It takes less than 2 KiB and never allocates. It spends 24 source bits on
/// each output bit; [`ExactChiRng`](crate::ExactChiRng) is the one to take for speed.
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
/// It runs 256 walkers, each of them the paper's Algorithm 1, and outputs their states after every
/// b steps. `next_u32`, `next_u64` and `fill_bytes` all read one byte stream and drop nothing. For
/// a given source that stream is the same on every CPU and in every release. Up to N = 8 the
/// walkers are stepped by vector instructions; see [`Backend`].
///
/// **The walk has a price.** [`new`](Self::new) takes 48 steps of 2 bits for each 4-bit output.
/// That is 24 source bits for each bit, so it is at least 24 times slower than its source. A biased
/// source gives biased output.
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
/// assert!((400..600).contains(&(0..1000).filter(|_| toss(&mut rng)).count()));
/// assert_eq!(ChiRng::seed_from_u64(7), <ChiGenerator>::seed_from_u64(7));
/// ```
///
/// Seeding needs the source's type, as above, or [`ChiRng`] for the default one. Rust does not
/// infer it, so this does not compile:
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
/// The paper's theorems need two bits, so N = 1 fails when the program is built:
///
/// ```compile_fail,E0080
/// let map = chaotic_prng::BooleanMap::<1>::from_images(&[1, 0]).unwrap();
/// let rng = chaotic_prng::ChiGenerator::with_map(rand::rng(), &map, 8);
/// ```
///
/// # If the source panics
///
/// A caller that catches the panic may go on drawing. No output repeats, and
/// [`position`](Self::position) counts only what was drawn: nothing of a word, and of a
/// `fill_bytes` the front part that it wrote. The source has moved, so what follows is no longer
/// the seed's stream, and [`seek`](Self::seek) will not find it again until
/// [`with_stream`](Self::with_stream) has been called.
#[derive(PartialEq, Eq)]
#[doc(alias("RngCore", "TryRngCore"))]
pub struct ChiGenerator<R = ChaCha8Rng, const N: usize = 4> {
    pub(crate) source: R,
    pub(crate) walk: TableWalk<N>,
    /// The unread part of the last round's output.
    pub(crate) buffer: Buffer<N>,
}

impl<R: Rng> ChiGenerator<R> {
    /// The paper's function ⓐ, [`maps::A`], at 48 steps, over any source. It reads the starting
    /// states at once.
    ///
    /// ```
    /// use chaotic_prng::ChiGenerator;
    /// use rand::{RngExt, SeedableRng, rngs::SmallRng};
    ///
    /// let mut rng = ChiGenerator::new(SmallRng::seed_from_u64(7));
    /// assert!((1..=6).contains(&rng.random_range(1..=6)));
    /// ```
    pub fn new(source: R) -> Self {
        maps::DEFAULT.generator(source)
    }
}

impl<const N: usize> Preset<N> {
    /// The generator with this map, rule and step count, over any source.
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
    /// A generator that takes `steps` steps of the paper's unary rule for each output.
    ///
    /// Too few steps give biased output; [`certified`](Self::certified) picks enough. The
    /// map is no secret and no stream number: two maps over one seed give related output.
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
    /// If the map is not doubly stochastic, not strongly connected or periodic, or `steps` is not
    /// from 1 to 65,536.
    pub fn with_map(source: R, map: &BooleanMap<N>, steps: u32) -> Result<Self, GeneratorError> {
        Self::with_rule(source, map, Rule::Unary, steps)
    }

    /// A generator under any rule.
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
    /// As for [`with_map`](Self::with_map), with the map judged under `rule`.
    pub fn with_rule(
        source: R,
        map: &BooleanMap<N>,
        rule: Rule,
        steps: u32,
    ) -> Result<Self, GeneratorError> {
        check_walk(map, rule, steps)?;
        Ok(Self::start(source, TableWalk::new(map.clone(), rule, steps)))
    }

    /// The generator with the fewest steps whose walk is certified for `bytes` of output at
    /// `advantage`, given an ideal source.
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
    /// As for [`certified_steps`].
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

pub(crate) fn check_walk<const N: usize>(
    map: &BooleanMap<N>,
    rule: Rule,
    steps: u32,
) -> Result<(), GeneratorError> {
    check_steps(steps)?;
    Ok(map.iteration_graph(rule).check_mixing()?)
}

impl<R, const N: usize> ChiGenerator<R, N> {
    /// The map that is walked.
    pub fn map(&self) -> &BooleanMap<N> {
        &self.walk.map
    }

    /// The rule of each step.
    pub fn rule(&self) -> Rule {
        self.walk.rule
    }

    /// The steps for each output, the paper's b.
    pub fn steps(&self) -> u32 {
        self.walk.steps
    }

    /// The bound on the bias that this generator's walk adds to an ideal source, computed afresh.
    ///
    /// # Errors
    /// Only if N is above 12 and the map is not a cube without a cycle.
    pub fn certificate(&self) -> Result<Certificate, MixingError> {
        Certificate::new(&MarkovMatrix::with_rule(self.map(), self.rule()), self.steps())
    }

    /// The number of bytes of this stream that lie before the next one.
    pub fn position(&self) -> u128 {
        self.buffer.position(self.walk.rounds)
    }

    /// The instruction set that steps the walkers. Above N = 8 it is always the portable one.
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
    /// A new generator with the same map, rule, steps and back end.
    ///
    /// Its source is [seeded](SeedableRng::from_rng) from this generator's next bytes, and so has
    /// none of the old source's own settings. Every width can fork, though only 4 bits have the
    /// default map that the rest of `SeedableRng` needs.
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

    /// [`fork`](Self::fork), in the form that [`SeedableRng`] has too.
    ///
    /// # Errors
    /// None.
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
