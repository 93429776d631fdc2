//! Random generators that walk the n-cube without a Hamiltonian cycle, with a proven bound on the
//! bias of the walk.
//!
//! The construction is from Couchot, Héam, Guyeux, Wang and Bahi, *Traversing a n-cube without
//! Balanced Hamiltonian Cycle to Generate Pseudorandom Numbers*, here called *the paper*. An inner
//! generator, the *source*, steers a walk, and the walk's state is output every b steps.
//!
//! # Which generator
//!
//! | Generator | Take it for | Its walk is certified, given an ideal source, for |
//! |---|---|---|
//! | [`Chi64Rng`] | simulations: the fastest of these | 2⁵⁰ bytes |
//! | [`ChiGenerator`] | the paper's walk, with your own source, map, [`Rule`] or step count | what you choose |
//! | [`ChiRng`] | that walk over a cipher, with [`seek`](ChiGenerator::seek); far slower | 2⁴⁹ bytes |
//! | [`Chi64Generator`] | speed over a good source of your own | what you choose |
//! | [`FastChiRng`] | runs that already use its stream | 2⁵³ bytes |
//! | [`Walker`] | studying the paper's Algorithm 1, one walker at a time | what you choose |
//!
//! If you only need good random numbers, a plain `StdRng` is the better choice. A
//! [certificate](mixing::Certificate) bounds what the walk adds, and not the source's flaws. Where
//! the bound itself matters, take `Chi64Generator<ChaCha8Rng>` or `ChiRng`, whose source has no
//! known test that tells it from ideal. Nothing here is cryptographic.
//!
//! The [`manual`] has the proofs, the stream formats, the speeds and the statistical results.
//!
//! # Seeding
//!
//! Seed through [`SeedableRng`](rand_core::SeedableRng). A seed gives the same bytes on every CPU
//! and in every release, and [`with_stream`](Chi64Generator::with_stream) splits it among tasks.
//!
//! ```
//! use chaotic_prng::Chi64Rng;
//! use rand::SeedableRng;
//!
//! let repeatable = Chi64Rng::seed_from_u64(7);
//! let for_task_3 = Chi64Rng::seed_from_u64(7).with_stream(3);
//! let fresh: Chi64Rng = rand::make_rng();
//! assert!(repeatable != for_task_3 && repeatable != fresh);
//! ```
//!
//! # Drawing
//!
//! The generators implement [`rand_core::Rng`], which was called `RngCore` before 0.10. So all of
//! `rand` 0.10 and `rand_distr` works on them. For the `RngCore` of `rand` 0.8 and 0.9, see
//! [`compat`].
//!
//! ```
//! use chaotic_prng::Chi64Rng;
//! use rand::{RngExt, SeedableRng};
//!
//! let mut rng = Chi64Rng::seed_from_u64(7);
//! let die = rng.random_range(1..=6);
//! let noise: f64 = rng.sample(rand_distr::StandardNormal);
//! assert!((1..=6).contains(&die) && noise.is_finite());
//! ```
//!
//! # Building and studying a generator
//!
//! A [`GrayCode`] is a Hamiltonian cycle of the cube. Removing it gives a [`BooleanMap`], whose
//! [`MarkovMatrix`] tells how many steps are enough. A [`LiftedCode`] is a cycle of up to 64 bits.
//!
//! ```
//! use chaotic_prng::{BooleanMap, ChiGenerator, GrayCode, MarkovMatrix, mixing};
//! use rand::Rng;
//!
//! let map = BooleanMap::<5>::from_gray_code(&GrayCode::balanced(5)?)?;
//! let matrix = MarkovMatrix::new(&map);
//! let steps = mixing::mixing_time(&matrix, 1e-10)?;
//! assert!(mixing::certified_bytes(&matrix, steps, 0.01)? > 1e14);
//!
//! let mut rng = ChiGenerator::with_map(rand::rng(), &map, steps)?;
//! rng.fill_bytes(&mut [0; 100]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Tables as text
//!
//! Codes and maps parse from text as it comes from a paper, a program or a spreadsheet; see
//! [`table`].
//!
//! # Debug builds
//!
//! Unoptimized, the vector code is slow. This in your `Cargo.toml` cures that for every preset:
//!
//! ```toml
//! [profile.dev.package."*"]
//! opt-level = 3
//! ```
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | the choice of [`Backend`] at run time; without it the crate needs only `alloc` |
//! | `serde` | versioned checkpoints of generators, codes and maps; turns `std` on, as `rand_chacha` needs it for serde |
//! | `rand_core_0_9`, `rand_core_0_6` | the traits of `rand` 0.9 and 0.8 |

#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;

// In the order of the data's flow: each module builds on those above it.
mod parser;
mod uniform;

mod gray_code;

pub mod construction_b;

mod lifted_code;

mod boolean_map;

pub mod table;

pub mod maps;

mod walk;

#[cfg(feature = "serde")]
mod stored;

mod markov;

pub mod mixing;

pub mod search;

mod engine;

mod rngs;

#[doc(alias = "RngCore")]
pub mod compat;

// A snippet there needs serde, so it is only run with that feature.
#[cfg(all(doc, any(not(doctest), feature = "serde")))]
#[cfg_attr(docsrs, doc(auto_cfg = false))]
pub mod manual;

pub use boolean_map::{BooleanMap, ChainDefect, IterationGraph, MapError, ParseRuleError, Rule};
pub use engine::simd::Backend;
pub use gray_code::{GrayCode, GrayCodeError};
pub use lifted_code::{LiftError, LiftedCode};
pub use markov::{MarkovMatrix, MatrixError, Scalar};
pub use parser::{Radix, TextError};
pub use rngs::{
    Chi64Generator, Chi64Rng, ChiGenerator, ChiRng, ExactChiGenerator, ExactChiRng, FastChiRng,
    GeneratorError, SeekError, SeekSource, StreamSource, WideRomu, WideSfc,
};
pub use walk::{MAX_STEPS, Walker};
pub use {rand_chacha, rand_core};

/// Compiles and runs the snippets in the README.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
