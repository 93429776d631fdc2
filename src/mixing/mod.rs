//! How many steps a walk needs: distance from uniform, mixing time, and a proven bound on bias.
//!
//! ```
//! use chaotic_prng::{MarkovMatrix, maps, mixing};
//!
//! let matrix = MarkovMatrix::new(&maps::A.map());
//! assert_eq!(mixing::mixing_time(&matrix, 1e-6)?, 30);
//!
//! // At the paper's 32 steps over an ideal source, no test gains more than 1% from 200 MB of
//! // output.
//! assert!(mixing::certified_bytes(&matrix, 32, 0.01)? > 200e6);
//! // A run of 2⁴⁸ bytes needs 47.
//! assert_eq!(mixing::certified_steps(&matrix, 2_f64.powi(48), 0.01)?, 47);
//! # Ok::<(), mixing::MixingError>(())
//! ```
//!
//! # Exact figures, bounds and estimates
//!
//! A figure is the worst over all starting states, which are the rows of Mᵇ.
//!
//! | Matrix | [`distance()`] | [`mixing_time`], certificates |
//! |---|---|---|
//! | N ≤ 12 | every row | every row |
//! | N ≥ 13, a cycle removed, generalized rule | every row (only 2N differ) | every row |
//! | N ≥ 13, a cycle removed, unary or lazy rule | refused | a proven bound, on the safe side |
//! | N ≥ 13, other maps | refused | refused, unless that bound happens to apply |
//!
//! [`is_exact`] tells whether every row is used. [`estimate_distance_curve`] and
//! [`estimate_mixing_time`] serve any matrix. They look at 16 rows, so they can only be too low.
//!
//! Every row of a unary matrix costs O(4ᴺ·N·b) time and O(N·2ᴺ) memory: milliseconds at N = 8, and
//! seconds at N = 12. Step counts are limited to 65,536.
//!
//! # Arithmetic
//!
//! What is iterated is the difference from the uniform law, so rounding stays relative to the
//! distance, however small that is. The tests hold `f64` to nine digits of the exact rationals.
//! A certificate does not rely on that: it adds a proven allowance for rounding to its χ².

mod bound;
mod certificate;
mod distance;
mod error;
pub(crate) mod lifted;
mod rounding;
mod rows;
mod spectrum;
mod time;

pub use certificate::{Certificate, certified_bytes, certified_steps};
pub use distance::{Distance, distance, distance_curve, estimate_distance_curve};
pub use error::MixingError;
pub(crate) use error::check_tolerance;
pub use rows::is_exact;
pub use spectrum::second_eigenvalue_modulus;
pub use time::{estimate_mixing_time, mixing_time};
