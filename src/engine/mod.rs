//! The machinery that the generators and sources share. It knows none of their public types.
//!
//! Each module uses only those that are declared above it. Their comments use these words:
//!
//! - A *walker* is one copy of the walk on the cube. Every generator runs 256 of them.
//! - A *row* is 256 bytes, one for each walker.
//! - A *round* is the steps that all walkers take between two outputs, or the output itself.
//! - A *segment* is the part of a round whose random bytes come from one call of the source.
//! - A *kernel* is an inner loop. Each is written once for all vector instruction sets, and once in
//!   plain Rust.
//! - The *held bit* of a state is the bit that it may not flip, because that arc belongs to the
//!   removed cycle.
//!
//! Some of the code has an unusual shape for the compiler's sake. `simd/compiler.rs` says why.

pub(crate) mod simd;

pub(crate) mod buffer;

pub(crate) mod lanes;

pub(crate) mod table_walk;

pub(crate) mod fused;

pub(crate) mod lifted_walk;

pub(crate) mod floats;

/// Each walker has one byte of every row.
pub(crate) const WALKERS: usize = simd::ROW_BYTES;
