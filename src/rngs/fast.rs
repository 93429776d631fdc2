//! The ready-made generator on the 8-cube.

use core::{convert::Infallible, fmt};

use rand_core::SeedableRng;

use super::chi::ChiGenerator;
use super::forward::{impl_older_rng_core, impl_older_seedable_rng, impl_try_rng};
use super::source::StreamSource;
use super::wide_romu::WideRomu;
use crate::boolean_map::{BooleanMap, Rule};
use crate::engine::buffer::{self, Buffer, Buffered};
use crate::engine::fused::FusedRounds;
use crate::engine::simd::Backend;
use crate::engine::table_walk::TableWalk;
use crate::maps;
use crate::mixing::Certificate;

/// A generator that walks [`maps::FAST`] on the 8-cube, with [`WideRomu`] as its source.
///
/// It is kept for programs that depend on its stream. For a new simulation, choose
/// [`ExactChiRng`](crate::ExactChiRng), which is faster.
///
/// It gives the same bytes as `maps::FAST.generator(WideRomu::from_seed(seed))`. It is a type of
/// its own so that the source and the walkers can run in one loop. It never allocates, and its
/// source never panics.
///
/// With an ideal source, its walk is [certified](Self::certificate) for 2⁵³ bytes of output. The
/// source, RomuTrio, is not ideal: a test that knows how it works can predict it. It was chosen
/// because it takes five instructions with AVX-512, where xoshiro256++ takes nine.
///
/// ```
/// use chaotic_prng::FastChiRng;
/// use rand::{RngExt, SeedableRng};
///
/// let mut rng = FastChiRng::seed_from_u64(7);
/// let mean = (0..100_000).map(|_| rng.random::<f64>()).sum::<f64>() / 1e5;
/// assert!((mean - 0.5).abs() < 0.01);
/// ```
#[derive(PartialEq, Eq)]
pub struct FastChiRng(
    /// Its walk is `maps::FAST`, and its source has no unread bytes.
    pub(crate) ChiGenerator<WideRomu, 8>,
);

impl FastChiRng {
    /// Moves to the start of this seed's stream number `task`, whatever was drawn before.
    ///
    /// This allocates nothing, and costs about as much as seeding. **A second call replaces the
    /// first**; [`StreamSource`] explains streams, and shows how to split a seed twice.
    #[doc(alias = "set_stream")]
    pub fn start_stream(&mut self, task: u64) {
        self.0.start_stream(task);
    }

    /// Calls [`start_stream`](Self::start_stream), and returns the generator.
    ///
    /// **A second call replaces the first**, as [`StreamSource`] explains.
    #[must_use]
    pub fn with_stream(mut self, task: u64) -> Self {
        self.start_stream(task);
        self
    }

    /// Returns the map that is walked, which is that of [`maps::FAST`].
    pub fn map(&self) -> &BooleanMap<8> {
        self.0.map()
    }

    /// Returns the rule of each step, which is the generalized one.
    pub fn rule(&self) -> Rule {
        self.0.rule()
    }

    /// Returns the number of steps for each output, which the paper calls b. It is 12.
    pub fn steps(&self) -> u32 {
        self.0.steps()
    }

    /// Computes a bound on the bias that this generator's walk adds to an ideal source.
    #[expect(clippy::missing_panics_doc, reason = "only a wide or invalid map has no certificate")]
    pub fn certificate(&self) -> Certificate {
        self.0.certificate().expect("the preset's map is valid, and has 8 bits")
    }

    /// Returns the number of bytes that have been drawn from the current stream.
    pub fn position(&self) -> u128 {
        self.0.position()
    }

    /// Returns the instruction set that steps the source and the walkers.
    pub fn backend(&self) -> Backend {
        self.0.backend()
    }

    /// Steps the source and the walkers with `backend` from here on. The bytes do not change.
    #[must_use]
    pub fn with_backend(mut self, backend: Backend) -> Self {
        self.0.source.0.backend = backend;
        Self(self.0.with_backend(backend))
    }
}

impl Buffered for FastChiRng {
    const ROUND_BYTES: usize = Buffer::<8>::LENGTH;

    #[inline(always)]
    fn round(&self) -> &[u8] {
        self.0.buffer.round()
    }

    #[inline(always)]
    fn bytes_read(&self) -> usize {
        self.0.buffer.bytes_read
    }

    #[inline(always)]
    fn set_bytes_read(&mut self, count: usize) {
        self.0.buffer.bytes_read = count;
    }

    #[inline]
    fn refill(&mut self) {
        run(&mut self.0.walk, &mut self.0.source, self.0.buffer.round_mut());
    }

    #[inline]
    fn write_rounds(&mut self, out: &mut [u8]) {
        run(&mut self.0.walk, &mut self.0.source, out);
    }
}

/// Fills `out` with whole rounds. It is not inlined, so that it is compiled in this crate.
#[inline(never)]
fn run(walk: &mut TableWalk<8>, source: &mut WideRomu, out: &mut [u8]) {
    walk.backend.run(FusedRounds { walk, source, out });
}

impl_try_rng!([] FastChiRng, buffer);
impl_older_rng_core!([] FastChiRng);
impl_older_seedable_rng!([] FastChiRng);

impl SeedableRng for FastChiRng {
    type Seed = [u8; 32];

    fn from_seed(seed: [u8; 32]) -> Self {
        Self(maps::FAST.generator(WideRomu::from_seed(seed)))
    }

    /// The fork keeps the back end.
    fn fork(&mut self) -> Self {
        Self::from_rng(self).with_backend(self.backend())
    }

    fn try_fork(&mut self) -> Result<Self, Infallible> {
        Ok(self.fork())
    }
}

impl StreamSource for FastChiRng {
    fn start_stream(&mut self, stream: u64) {
        Self::start_stream(self, stream);
    }
}

impl Clone for FastChiRng {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }

    /// Allocates nothing.
    fn clone_from(&mut self, other: &Self) {
        self.0.clone_from(&other.0);
    }
}

/// Shows no state.
impl fmt::Debug for FastChiRng {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FastChiRng").finish_non_exhaustive()
    }
}
