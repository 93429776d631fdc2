//! The public generators and sources, a file for each.

#[cfg(feature = "serde")]
mod checkpoint;
mod chi;
mod chi64;
mod error;
mod exact;
mod fast;
mod forward;
mod seek;
mod source;
mod wide_romu;
mod wide_sfc;

pub use chi::{ChiGenerator, ChiRng};
pub use chi64::{Chi64Generator, Chi64Rng};
pub use error::GeneratorError;
pub use exact::{ExactChiGenerator, ExactChiRng};
pub use fast::FastChiRng;
pub use seek::SeekError;
pub use source::{SeekSource, StreamSource};
pub use wide_romu::WideRomu;
pub use wide_sfc::WideSfc;
