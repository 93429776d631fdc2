//! Instruction sets and table look-ups. Nothing here knows of random numbers.
//!
//! A *back end* is the code for one instruction set. The x86 back ends are compiled only where the
//! target has SSE2. That condition also rules out every other architecture. An x86 target without
//! SSE2, such as `x86_64-unknown-none`, forbids vector registers.

mod compiler;

mod row;

mod shuffle;

mod isa;

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod neon;

#[cfg(target_feature = "sse2")]
mod x86;

mod lookup;

mod backend;

pub use backend::Backend;
pub(crate) use backend::Kernel;
#[cfg(debug_assertions)]
pub(crate) use compiler::opaque_if_unoptimized;
pub(crate) use compiler::{along_row, array_of, cold_path, in_own_frame, inlined, unroll};
pub(crate) use isa::Isa;
pub(crate) use lookup::{ByteTable, HalvedTable, Lookup, WholeTable};
pub(crate) use row::{
    Aligned, IN_FLIGHT, ROW_BYTES, Row, SlidingRows, load, load_group, piece, piece_mut, store,
    store_group,
};
pub(crate) use shuffle::{Planes, has_bit, permute, powers_of_two, repeat, shuffle, table};
