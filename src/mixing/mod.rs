//! How many steps a walk needs before its state is close to uniform.
//!
//! A walk has a [`MarkovMatrix`](crate::MarkovMatrix) M. Row x of the power Mᵇ is the distribution
//! of the state b steps after the state x. The walk, which is also called a Markov *chain*, *mixes*
//! if every row tends to the uniform distribution. This module answers four questions about those
//! rows. [How it works](crate::manual::how_it_works) defines the terms, such as a test's
//! *advantage* and an *ideal source*.
//!
//! | Question | Function |
//! |---|---|
//! | How far from uniform is the walk after b steps? | [`distance()`], [`distance_curve`] |
//! | How many steps bring it within ε of uniform? | [`mixing_time`], [`mixing_time_in`] |
//! | How much output is proven to be nearly uniform? | [`Certificate`], [`certified_bytes`], [`certified_steps`] |
//! | How fast does the distance fall in the long run? | [`second_eigenvalue_modulus`] |
//!
//! ```
//! use chaotic_prng::{MarkovMatrix, maps, mixing};
//!
//! let matrix = MarkovMatrix::new(&maps::A.map());
//! assert_eq!(mixing::mixing_time(&matrix, 1e-6)?, 30);
//!
//! // The paper takes 32 steps for each output. With an ideal source, no test then tells 200 MB
//! // of output from uniform bytes with an advantage above 1%.
//! assert!(mixing::certified_bytes(&matrix, 32, 0.01)? > 200e6);
//! // For 2⁴⁸ bytes, the same guarantee needs 47 steps.
//! assert_eq!(mixing::certified_steps(&matrix, 2_f64.powi(48), 0.01)?, 47);
//! # Ok::<(), mixing::MixingError>(())
//! ```
//!
//! # A sweep over widths
//!
//! [`MarkovMatrix::from_code`](crate::MarkovMatrix::from_code) and
//! [`from_images`](crate::MarkovMatrix::from_images) take their width at run time, so it can come
//! from a loop or a file.
//!
//! ```
//! use chaotic_prng::{GrayCode, MarkovMatrix, Rule, mixing};
//!
//! let mut times = Vec::new();
//! for bits in 3..=8 {
//!     let matrix = MarkovMatrix::from_code(&GrayCode::balanced(bits)?, Rule::Unary)?;
//!     assert!(matrix.graph().is_doubly_stochastic());
//!     times.push(mixing::mixing_time(&matrix, 1e-6)?);
//! }
//! assert_eq!(times, [16, 30, 37, 45, 52, 59]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Exact figures, bounds and estimates
//!
//! A distance or a mixing time is always that of the worst starting state. To find it, we *follow*
//! every row of Mᵇ, which means that we compute the row one step after another. A map of N bits has
//! 2ᴺ rows. From 13 bits on that is too many, and we call the matrix *wide*.
//!
//! The table shows how the figures are found in each case. *A cycle removed* means that the map is
//! the cube with a Hamiltonian cycle removed. *From every row* means that the figure is computed
//! from all starting states.
//!
//! | Matrix | Distances | Mixing times and certificates |
//! |---|---|---|
//! | N ≤ 12 | from every row | from every row |
//! | N ≥ 13, a cycle removed, generalized rule | from every row, as there are only 2N distinct rows | from every row |
//! | N ≥ 13, a cycle removed, unary or lazy rule | an error | a proven bound, which errs on the safe side |
//! | N ≥ 13, any other map | usually an error | usually an error |
//!
//! A map in the last row of the table gives a result in only two cases. Either it has at most 2N
//! distinct rows under the generalized rule, or the proven bound happens to apply to it.
//! [`is_exact`] tells whether every row is used.
//!
//! [`estimate_distance_curve`] and [`estimate_mixing_time`] take any matrix. They follow only 16
//! rows, so their results can be too low, but never too high.
//!
//! Under the unary rule, following every row for b steps takes O(4ᴺ·N·b) time and O(N·2ᴺ) memory.
//! That is milliseconds at N = 8, and seconds at N = 12. No function follows more than 65,536 steps.
//!
//! # Arithmetic
//!
//! These functions follow the difference between a row and the uniform distribution, and not the
//! row itself. So rounding errors shrink along with the distance, however small that becomes. The
//! tests check that `f64` agrees with exact rationals to nine digits. A certificate does not rely
//! on that check, because it adds a proven allowance for rounding.

// Each module uses only those above it.
mod distance;
mod error;
mod norm;
mod rows;

mod bound;
mod rounding;

mod certificate;
mod curve;
pub(crate) mod lifted;
mod spectrum;
mod time;

pub use certificate::{Certificate, certified_bytes, certified_steps};
pub use curve::{distance, distance_curve, estimate_distance_curve};
pub use distance::Distance;
pub use error::MixingError;
pub(crate) use error::check_tolerance;
pub use norm::Norm;
pub use rows::is_exact;
pub use spectrum::second_eigenvalue_modulus;
pub use time::{estimate_mixing_time, mixing_time, mixing_time_in};
