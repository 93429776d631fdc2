//! The generators, and the engine beneath them. Each layer uses only those above it.

mod simd;

mod buffer;

mod sources;

mod kernels;

mod generators;

pub use generators::*;
pub use simd::Backend;
pub use sources::*;
