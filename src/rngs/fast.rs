//! The fast preset.

use core::{convert::Infallible, fmt};

use rand_core::SeedableRng;

use super::forward::{older_draws, older_seeds};
use super::{ChiGenerator, WideRomu};
use crate::engine::buffer::{Buffered, Parts, Produce, draw_from_buffer};
use crate::engine::fused::FusedRounds;
use crate::engine::simd::Backend;
use crate::engine::table::Walkers;
use crate::mixing::Certificate;
use crate::{BooleanMap, Rule, maps};

/// A walk on the 8-cube: [`maps::FAST`] over [`WideRomu`].
///
/// It is kept for its stream: take [`ExactChiRng`](crate::ExactChiRng) for new simulations.
///
/// Its bytes are those of `maps::FAST.generator(WideRomu::from_seed(seed))`. It is a type of its
/// own so that the source's words can go straight from register to walker. It never allocates,
/// and its source never panics.
///
/// Its walk is [certified](Self::certificate) for 2⁵³ bytes, given an ideal source. RomuTrio is not
/// ideal: an informed test can predict it. It was chosen since it takes five instructions with
/// AVX-512, where xoshiro256++ takes nine.
///
/// ```
/// use chaotic_prng::FastChiRng;
/// use rand::{RngExt, SeedableRng};
///
/// let mut rng = FastChiRng::seed_from_u64(7);
/// let mean = (0..100_000).map(|_| rng.random::<f64>()).sum::<f64>() / 1e5;
/// assert!((mean - 0.5).abs() < 0.01);
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct FastChiRng(
    /// Its walk is `maps::FAST`, and its source stands between two rows.
    pub(super) ChiGenerator<WideRomu, 8>,
);

impl FastChiRng {
    /// This seed's stream number `task`, from its byte 0.
    ///
    /// A second call replaces the first; [`ChiGenerator::with_stream`] shows how to split twice.
    #[must_use]
    pub fn with_stream(self, task: u64) -> Self {
        Self(self.0.with_stream(task))
    }

    /// The map that is walked: that of [`maps::FAST`].
    pub fn map(&self) -> &BooleanMap<8> {
        self.0.map()
    }

    /// The rule of each step: the generalized one.
    pub fn rule(&self) -> Rule {
        self.0.rule()
    }

    /// The steps for each output, the paper's b: 12.
    pub fn steps(&self) -> u32 {
        self.0.steps()
    }

    /// The bound on the bias that this generator's walk adds to an ideal source.
    #[expect(clippy::missing_panics_doc, reason = "only a wide or invalid map has no certificate")]
    pub fn certificate(&self) -> Certificate {
        self.0.certificate().expect("the preset's map is valid, and has 8 bits")
    }

    /// The number of bytes of this stream that lie before the next one.
    pub fn position(&self) -> u128 {
        self.0.position()
    }

    /// The instruction set that steps the source and the walkers.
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

impl Buffered<8> for FastChiRng {
    #[inline(always)]
    fn split(&mut self) -> (Parts<'_, 8>, impl Produce) {
        let ChiGenerator { source, walkers, buffer } = &mut self.0;
        (buffer.parts(), |own, out| run(walkers, source, out.unwrap_or(own)))
    }
}

/// Fills `out` with whole rounds. It is not inlined, so that it is optimized as this crate is.
#[inline(never)]
fn run(walkers: &mut Walkers<8>, source: &mut WideRomu, out: &mut [u8]) {
    walkers.backend.run(FusedRounds { walkers, source: &mut source.0, out });
}

draw_from_buffer!([] FastChiRng);
older_draws!([] FastChiRng);
older_seeds!([] FastChiRng);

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

/// Shows no state.
impl fmt::Debug for FastChiRng {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FastChiRng").finish_non_exhaustive()
    }
}
