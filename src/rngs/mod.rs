//! The public generators and sources, with a file for each.

pub(crate) mod forward;

mod error;

mod source;

mod wide_romu;

mod wide_sfc;

pub(crate) mod chi;

mod seek;

mod fast;

pub(crate) mod chi64;

mod exact;

pub use chi::{ChiGenerator, ChiRng};
pub use chi64::{Chi64Generator, Chi64Rng};
pub use error::GeneratorError;
pub use exact::{ExactChiGenerator, ExactChiRng};
pub use fast::FastChiRng;
pub use seek::SeekError;
pub use source::{SeekSource, StreamSource};
pub use wide_romu::WideRomu;
pub use wide_sfc::WideSfc;
