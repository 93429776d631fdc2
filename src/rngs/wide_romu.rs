//! RomuTrio as a source.

use core::{convert::Infallible, fmt};

use rand_core::SeedableRng;

use super::forward::impl_try_rng;
use super::source::StreamSource;
use crate::engine::buffer;
use crate::engine::fused::RomuSource;
use crate::engine::lanes::{RomuLanes, Wide};
use crate::engine::simd::Backend;

/// The source of [`FastChiRng`](crate::FastChiRng). It runs 32 copies of Mark Overton's [RomuTrio]
/// side by side, with vector instructions.
///
/// Each copy is called a lane. The output is one little-endian word from each lane, in order, and
/// then the next word from each. It is not a cryptographic generator.
///
/// ChaCha8 expands the seed and the stream number into the lanes' states, so any seed works. Each
/// lane starts in a state that is drawn from 2¹⁹¹ possible ones, so the outputs of two lanes could
/// overlap. For k lanes of L words each, the chance of that is at most k²·L/2¹⁹¹. For 2³² streams
/// of `FastChiRng` with 2⁶⁰ bytes each, it is below 2⁻⁶¹.
///
/// RomuTrio is nonlinear, and has no proven period. Its author estimates that a lane is good for
/// 2⁷⁵ bytes, and puts the chance of a cycle shorter than 2ᵏ words at 2ᵏ⁻¹⁸⁵.
///
/// ```
/// use chaotic_prng::{FastChiRng, WideRomu, maps};
/// use rand::{Rng, SeedableRng};
///
/// let mut assembled = maps::FAST.generator(WideRomu::seed_from_u64(7));
/// assert_eq!(assembled.next_u64(), FastChiRng::seed_from_u64(7).next_u64());
/// ```
///
/// [RomuTrio]: https://arxiv.org/abs/2002.11331
#[derive(Clone, PartialEq, Eq)]
pub struct WideRomu(pub(crate) Wide<RomuLanes>);

impl WideRomu {
    /// Steps the lanes with `backend` from here on. The bytes do not change.
    #[must_use]
    pub fn with_backend(mut self, backend: Backend) -> Self {
        self.0.backend = backend;
        self
    }
}

impl_try_rng!([] WideRomu, buffer, field 0);

impl SeedableRng for WideRomu {
    type Seed = [u8; 32];

    fn from_seed(seed: [u8; 32]) -> Self {
        let mut source = const { Self(Wide::BLANK) };
        source.0.seed(seed);
        source
    }

    /// The fork keeps the back end.
    fn fork(&mut self) -> Self {
        Self::from_rng(self).with_backend(self.0.backend)
    }

    fn try_fork(&mut self) -> Result<Self, Infallible> {
        Ok(self.fork())
    }
}

impl StreamSource for WideRomu {
    fn start_stream(&mut self, stream: u64) {
        self.0.start_stream(stream);
    }
}

impl RomuSource for WideRomu {
    #[inline(always)]
    fn lanes(&mut self) -> &mut RomuLanes {
        &mut self.0.lanes
    }
}

/// Shows no state.
impl fmt::Debug for WideRomu {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WideRomu").finish_non_exhaustive()
    }
}
