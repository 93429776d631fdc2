//! The machinery that the generators and sources share. It knows none of their public types.
//!
//! A generator takes random walks on the *cube*, the graph whose vertices are the words of N bits.
//! An arc leads from each word to each word that differs from it in one bit. The arcs of one cycle
//! through all the words are usually removed. The random bits that steer the walks come from
//! another generator, called the *source*.
//!
//! Each module uses only those that are declared above it. Their comments use these words:
//!
//! - A *walker* is one copy of the walk. Its *state* is the word at which it stands. Every
//!   generator runs 256 walkers.
//! - A *row* is 256 bytes, one for each walker.
//! - A *round* is the steps that all walkers take between two outputs. The bytes that they then
//!   output are also called a round.
//! - A *segment* is the part of a round whose random bytes come from one call of the source.
//! - A *kernel* is an inner loop. Each is written once for all vector instruction sets, and once in
//!   plain Rust.
//! - The *held bit* of a state is the bit that may not flip, because the arc that flips it belongs
//!   to the removed cycle.
//! - A *mask* has a 1 for each bit of the state that a step tries to flip.
//! - *Packing* converts the walkers' states into the bytes of a round.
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
