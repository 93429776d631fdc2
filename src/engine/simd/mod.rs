//! Instruction sets and table look-ups. Nothing here knows of random numbers.

mod backend;
mod compiler;
mod isa;
mod lookup;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod neon;
mod row;
mod shuffle;

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod x86;

pub use backend::Backend;
pub(crate) use backend::Kernel;
#[cfg(debug_assertions)]
pub(crate) use compiler::opaque_if_unoptimized;
pub(crate) use compiler::{along_row, array_of, in_own_frame, inlined, unroll};
pub(crate) use isa::Isa;
pub(crate) use lookup::{ByteTable, HalvedTable, Lookup, WholeTable};
pub(crate) use row::{
    Aligned, IN_FLIGHT, ROW_BYTES, Row, SlidingRows, load, load_group, piece, piece_mut, store,
    store_group,
};
pub(crate) use shuffle::{Planes, has_bit, permute, powers_of_two, repeat, shuffle, table};
