//! Random number generators that walk on an n-dimensional cube from which a Gray code has been
//! removed, and the tools to study such walks. The generators work with `rand`.
//!
//! The state is an n-bit word, which is a corner of the n-cube. A Gray code is a cycle through all
//! the corners. At each step an ordinary generator, called the *source*, picks the bits to flip.
//! The one flip that would follow the cycle is left out. After a fixed number of steps, the state
//! is output. We prove how close to uniform that output is. The proofs assume an *ideal* source,
//! whose bits are independent and uniform.
//!
//! The construction is from Couchot, Héam, Guyeux, Wang and Bahi, *Traversing a n-cube without
//! Balanced Hamiltonian Cycle to Generate Pseudorandom Numbers*, which we call *the paper*. The
//! [`manual`] has the proofs, the formats, the speeds and the statistical results.
//!
//! # Which generator to use
//!
//! | Generator | Use it for | Bias of the walk, if the source is ideal |
//! |---|---|---|
//! | [`ExactChiRng`] | simulations | none |
//! | [`ExactChiGenerator`] | the same walk, with a source of your choice | none |
//! | [`ChiRng`] | the paper's walk with ChaCha8 as its source, or [jumping](ChiGenerator::seek) to any place in a stream | certified for 2⁴⁹ bytes |
//! | [`ChiGenerator`] | the paper's walk with your own source, map, [rule](Rule) or number of steps | depends on the number of steps |
//!
//! A *stream* is the sequence of bytes that a seeded generator gives. A *map* is a table that says
//! which bits may flip in each state. A *rule* says how a step picks among the bits.
//!
//! [*Certified*](mixing::Certificate) for 2⁴⁹ bytes is a proven limit on the bias. Run any
//! statistical test on that much output, and on as many truly random bytes. Its chances of
//! rejecting the two differ by at most one percentage point.
//!
//! Two more generators, [`Chi64Rng`] and [`FastChiRng`], are kept only for programs that already
//! depend on their streams.
//!
//! If you only need good random numbers, a plain `StdRng` is the better choice. It is more widely
//! studied, and quicker to seed. `SmallRng` is [faster](manual::performance) if you draw one number
//! at a time. Our proofs are about the walk, and do not cover
//! [the flaws of its source](manual::statistics). Nothing here is cryptographic.
//!
//! # Seeding
//!
//! Seed a generator through [`SeedableRng`](rand_core::SeedableRng). Each seed has many numbered
//! streams, so that each task of a parallel job can have its own.
//! [The stream promise](manual::formats#the-stream-promise) says what stays the same across CPUs
//! and releases.
//!
//! ```
//! use chaotic_prng::ExactChiRng;
//! use rand::SeedableRng;
//!
//! let mut repeatable = ExactChiRng::seed_from_u64(7);
//! let from_the_system: ExactChiRng = rand::make_rng();
//! assert!(repeatable != from_the_system);
//!
//! // Choose a stream when you make the generator, or switch to it later.
//! let for_task_3 = ExactChiRng::seed_from_u64(7).with_stream(3);
//! repeatable.start_stream(3);
//! assert!(repeatable == for_task_3);
//! ```
//!
//! # Drawing
//!
//! The generators implement [`rand_core::Rng`], which was called `RngCore` before version 0.10. So
//! all of `rand` 0.10 and `rand_distr` works with them. For `rand` 0.8 and 0.9, see [`compat`].
//!
//! The fast way to draw floats is a whole array at a time, with
//! [`fill_uniform`](ExactChiGenerator::fill_uniform) or
//! [`fill_normal`](ExactChiGenerator::fill_normal).
//!
//! ```
//! use chaotic_prng::ExactChiRng;
//! use rand::{RngExt, SeedableRng};
//!
//! let mut rng = ExactChiRng::seed_from_u64(7);
//! let die = rng.random_range(1..=6);
//! let wait: f64 = rng.sample(rand_distr::Exp1);
//! println!("The die shows {die}, after {wait} seconds.");
//!
//! // An array holds the same values as a loop would draw.
//! let mut copy = rng.clone();
//! let mut uniforms = [0.0; 1000];
//! rng.fill_uniform(&mut uniforms);
//! assert!(uniforms.iter().all(|&uniform| uniform == copy.random::<f64>()));
//! ```
//!
//! # From the paper to the code
//!
//! | In the paper | In the crate |
//! |---|---|
//! | A map f | [`BooleanMap`] |
//! | Its iteration graph | [`IterationGraph`] |
//! | Its Markov matrix | [`MarkovMatrix`] |
//! | Algorithm 1 | [`Walker`] follows it as printed, and [`ChiGenerator`] is the fast form |
//! | The search for doubly stochastic, strongly connected matrices | [`search::dssc_maps`] |
//! | Theorem 1 | [`BooleanMap::is_doubly_stochastic`], and the property test `double_stochasticity` |
//! | Theorem 2 | [`BooleanMap::is_strongly_connected`], and the property test `strong_connectivity` |
//! | Balanced Gray codes | [`GrayCode`] |
//! | Construction B | [`construction_b`] |
//! | The mixing time | [`mixing`] |
//! | The functions ⓐ to ⓔ | [`maps::A`] to [`maps::E`] |
//! | Tables 1 to 3 | the example `paper_tables` |
//! | The statistical tests | the example `stream` |
//!
//! Removing a [`GrayCode`] from the cube gives a [`BooleanMap`]. The map's [`MarkovMatrix`] tells
//! how many steps are enough for each output.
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
//! [`table`] reads codes and maps from text, such as a table from an article, the output of a
//! program, or a CSV file. A [`LiftedCode`] is a Gray code of up to 64 bits, which computes its
//! words instead of storing them.
//!
//! # Debug builds
//!
//! The vector code is slow unless it is optimized. These lines in your `Cargo.toml` make
//! `ExactChiRng`, `ChiRng`, `Chi64Rng` and `FastChiRng` fast in a debug build:
//!
//! ```toml
//! [profile.dev.package."*"]
//! opt-level = 3
//!
//! # "*" skips the members of your workspace. Add this only if the crate is one of them.
//! [profile.dev.package.chaotic_prng]
//! opt-level = 3
//! ```
//!
//! # Features
//!
//! | Feature | What it adds |
//! |---|---|
//! | `std` (default) | The best set of vector instructions, called the [`Backend`], is chosen when the program runs. Without this feature, the crate needs only `alloc`. |
//! | `serde` | Generators, codes and maps can be saved and restored. It turns `std` on, which `rand_chacha` needs for serde. |
//! | `rand_core_0_9` | The generators work with `rand` 0.9. |
//! | `rand_core_0_6` | The generators work with `rand` 0.8. |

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
