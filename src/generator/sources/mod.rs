//! Sources: the inner generators that steer a walk.

mod chacha;
pub(super) mod romu;
mod sfc;
mod traits;
mod wide;

pub use romu::WideRomu;
pub use sfc::WideSfc;
pub use traits::{SeekSource, StreamSource};
