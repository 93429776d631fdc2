//! Sources: the inner generators that steer a walk.

mod chacha;
pub(super) mod romu;
mod traits;
mod wide;

pub use romu::WideRomu;
pub use traits::{SeekSource, StreamSource};
