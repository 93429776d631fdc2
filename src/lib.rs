//! Random generators that walk the n-cube without a Hamiltonian cycle. The walk adds no bias, or a
//! proven small one.
//!
//! The construction is from Couchot, Héam, Guyeux, Wang and Bahi, *Traversing a n-cube without
//! Balanced Hamiltonian Cycle to Generate Pseudorandom Numbers*, here called *the paper*. An inner
//! generator, the *source*, steers a walk, and the walk's state is output every b steps.
//!
//! # Which generator
//!
//! | Generator | Take it for | Given an ideal source, its walk is | Fills, against `StdRng` |
//! |---|---|---|---|
//! | [`ExactChiRng`] | simulations | exactly uniform | 3.2 |
//! | [`ExactChiGenerator`] | that walk over a good source of your own | exactly uniform | 0.67 over ChaCha8 |
//! | [`ChiRng`] | the paper's walk over a cipher, with [`seek`](ChiGenerator::seek) | certified for 2⁴⁹ bytes | 0.05 |
//! | [`ChiGenerator`] | that walk with your own source, map, [`Rule`] or steps | certified as you choose | |
//! | [`Chi64Rng`] | runs that already use its stream | certified for 2⁵⁰ bytes | 1.1 |
//! | [`FastChiRng`] | likewise | certified for 2⁵³ bytes | 0.28 |
//!
//! The speeds are with AVX2. If you only need good random numbers, a plain `StdRng` is the better
//! choice: it is more widely studied and cheaper to seed, and `SmallRng` is faster word by word.
//! "Exact" and [certified](mixing::Certificate) are said of the walk, and not of the source's flaws.
//! Nothing here is cryptographic.
//!
//! The [`manual`] has the proofs, the stream formats, the speeds and the statistical results.
//!
//! # Seeding
//!
//! Seed through [`SeedableRng`](rand_core::SeedableRng), and split a seed among tasks by
//! [`with_stream`](ExactChiGenerator::with_stream). A seeded stream keeps its bytes on every CPU and
//! in every release, [unless a result was wrong](manual::formats). What `rand`'s distributions make
//! of the bytes can change with their versions, and so can a source such as `StdRng`.
//!
//! ```
//! use chaotic_prng::ExactChiRng;
//! use rand::SeedableRng;
//!
//! let repeatable = ExactChiRng::seed_from_u64(7);
//! let for_task_3 = ExactChiRng::seed_from_u64(7).with_stream(3);
//! let fresh: ExactChiRng = rand::make_rng();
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
//! use chaotic_prng::ExactChiRng;
//! use rand::{RngExt, SeedableRng};
//!
//! let mut rng = ExactChiRng::seed_from_u64(7);
//! let die = rng.random_range(1..=6);
//! let noise: f64 = rng.sample(rand_distr::StandardNormal);
//! assert!((1..=6).contains(&die) && noise.is_finite());
//! ```
//!
//! # From the paper to the code
//!
//! | In the paper | Here |
//! |---|---|
//! | A map f and its iteration graph; its Markov matrix | [`BooleanMap`], [`IterationGraph`]; [`MarkovMatrix`] |
//! | Algorithm 1 | [`Walker`] as printed, [`ChiGenerator`] for speed |
//! | The search for DSSC matrices | [`search::dssc_maps`] |
//! | Theorem 1, doubly stochastic | [`BooleanMap::is_doubly_stochastic`], and the test `double_stochasticity` |
//! | Theorem 2, strongly connected | [`BooleanMap::is_strongly_connected`], and the test `strong_connectivity` |
//! | Balanced Gray codes; Construction B | [`GrayCode`]; [`construction_b`] |
//! | Mixing time; the functions ⓐ to ⓔ | [`mixing`]; [`maps::A`] to [`maps::E`] |
//! | Tables 1 to 3; the test batteries | the examples `paper_tables`; `stream` |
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
//!
//! # Only if the crate is a member of your workspace, which "*" skips:
//! [profile.dev.package.chaotic_prng]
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
mod display;
mod text_error;
mod uniform;

mod gray_code;

pub mod construction_b;

mod lifted_code;

mod boolean_map;

pub mod maps;

mod walk;

mod markov;

pub mod table;

pub mod mixing;

pub mod search;

mod engine;

mod rngs;

#[cfg(feature = "serde")]
mod stored;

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
pub use rngs::{
    Chi64Generator, Chi64Rng, ChiGenerator, ChiRng, ExactChiGenerator, ExactChiRng, FastChiRng,
    GeneratorError, SeekError, SeekSource, StreamSource, WideRomu, WideSfc,
};
pub use table::tokens::number::Radix;
pub use text_error::TextError;
pub use walk::{MAX_STEPS, Walker};
pub use {rand_chacha, rand_core};

/// Compiles and runs the snippets in the README.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
