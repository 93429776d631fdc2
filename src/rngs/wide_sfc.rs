//! SFC64 as a source.

use core::{convert::Infallible, fmt};

use rand_core::SeedableRng;

use super::forward::impl_try_rng;
use super::source::StreamSource;
use crate::engine::buffer;
use crate::engine::lanes::{SfcLanes, Wide};
use crate::engine::simd::Backend;

/// The source of [`ExactChiRng`](crate::ExactChiRng) and [`Chi64Rng`](crate::Chi64Rng). It runs 32
/// copies of Chris Doty-Humphrey's SFC64 side by side, with vector instructions.
///
/// Each copy is called a lane. The output is one little-endian word from each lane, in order, and
/// then the next word from each. SFC64 needs no multiplication, which makes this source faster than
/// [`WideRomu`](crate::WideRomu) with AVX2. It is not a cryptographic generator. It also has
/// [a known bias](crate::manual::statistics), in the XOR of certain bits from four consecutive
/// words of a lane.
///
/// ChaCha8 expands the seed and the stream number into the lanes' states, so any seed works. All
/// lanes share SFC64's counter, which gives each of them a period of at least 2⁶⁴ words. Within
/// that length, two lanes can overlap only if they start in the same state. Among k lanes, the
/// chance of that is below k²/2¹⁹³.
///
/// ```
/// use chaotic_prng::{ExactChiGenerator, ExactChiRng, WideSfc};
/// use rand::SeedableRng;
///
/// assert_eq!(ExactChiGenerator::new(WideSfc::seed_from_u64(7)), ExactChiRng::seed_from_u64(7));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct WideSfc(pub(crate) Wide<SfcLanes>);

impl WideSfc {
    /// Steps the lanes with `backend` from here on. The bytes do not change.
    #[must_use]
    pub fn with_backend(mut self, backend: Backend) -> Self {
        self.0.backend = backend;
        self
    }
}

impl_try_rng!([] WideSfc, buffer, field 0);

impl SeedableRng for WideSfc {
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

impl StreamSource for WideSfc {
    fn start_stream(&mut self, stream: u64) {
        self.0.start_stream(stream);
    }
}

/// Shows no state.
impl fmt::Debug for WideSfc {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WideSfc").finish_non_exhaustive()
    }
}
