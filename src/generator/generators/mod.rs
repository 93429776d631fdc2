//! The public generators: 256 walkers, the source that drives them, and a buffer.

#[cfg(feature = "serde")]
mod checkpoint;
mod chi;
mod chi64;
mod error;
mod fast;
mod traits;

pub use chi::{ChiGenerator, ChiRng, SeekError};
pub use chi64::{Chi64Generator, Chi64Rng};
pub use error::{GeneratorError, MAX_STEPS};
pub use fast::FastChiRng;
