//! The public generators: 256 walkers, the source that drives them, and a buffer.

#[cfg(feature = "serde")]
mod checkpoint;
mod chi;
mod error;
mod fast;
mod traits;

pub use chi::{ChiGenerator, ChiRng, SeekError};
pub use error::{GeneratorError, MAX_STEPS};
pub use fast::FastChiRng;
