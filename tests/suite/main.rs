//! The main suite, in one program so that it links once.

mod chains;
#[cfg(feature = "serde")]
mod checkpoints;
mod chi64;
mod codes;
#[cfg(all(feature = "rand_core_0_6", feature = "rand_core_0_9"))]
mod compat;
mod construction;
mod exact;
mod floats;
mod forks;
mod front_pages;
mod generators;
mod jumps;
mod layers;
mod lazy;
mod lifted;
mod matrices;
mod mixing;
mod model;
mod panics;
mod search;
mod statistics;
#[cfg(feature = "serde")]
mod stored_formats;
mod support;
mod text;
mod theorems;
