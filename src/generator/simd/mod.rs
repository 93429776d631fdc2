//! Instruction sets and table look-ups. Nothing here knows of random numbers.

mod backend;
#[cfg(any(
    target_arch = "x86",
    target_arch = "x86_64",
    all(target_arch = "wasm32", target_feature = "simd128")
))]
mod blend;
mod isa;
mod lookup;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod neon;
mod row;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod x86;

pub use backend::Backend;
pub(super) use backend::Kernel;
pub(super) use isa::{Isa, has_bit, permute, repeat, shuffle};
pub(super) use lookup::{ByteTable, Halved, Lookup, Whole};
pub(super) use row::{Aligned, IN_FLIGHT, ROW_BYTES, Row, load, load_group, store, store_group};
