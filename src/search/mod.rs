//! Searches for maps that mix fast. Finding them is the paper's first open problem.
//!
//! - [`rank_balanced`] is the paper's own method: it sorts Construction B's balanced codes by their
//!   mixing time.
//! - [`Annealing`] searches among all Hamiltonian cycles, and finds ones whose walks mix faster.
//! - [`hamiltonian_cycles`] lists every cycle of up to 4 bits.
//! - [`cycle_classes`] and [`directed_cycle_classes`] list the cycles of up to 5 bits, leaving out
//!   those that differ only by a symmetry of the cube.
//! - [`dssc_maps`] lists every doubly stochastic, strongly connected map of up to 3 bits.
//!
//! ```
//! use chaotic_prng::{MarkovMatrix, Rule, mixing, search::Annealing};
//!
//! let code = Annealing::new(5).seed(1).budget(50_000).run()?;
//! let matrix = MarkovMatrix::from_code(&code, Rule::Unary)?;
//! assert!(mixing::mixing_time(&matrix, 1e-10)? < 61); // the paper's function ⓑ needs 61
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Each module uses only those above it.
mod cycle;
mod decay;

mod anneal;
mod classes;
mod exhaustive;
mod rank;

use core::ops::RangeInclusive;

use crate::mixing::MixingError;
pub use anneal::{Annealing, Progress};
pub use classes::{cycle_classes, directed_cycle_classes};
pub use exhaustive::{dssc_maps, hamiltonian_cycles};
pub use rank::{Ranked, rank_balanced};

/// The widest code that is searched for or ranked.
const MAX_BITS: usize = 12;

/// Why a search cannot run.
///
/// ```
/// use chaotic_prng::search;
///
/// let error = search::hamiltonian_cycles(5).unwrap_err();
/// assert_eq!(error.to_string(), "this search covers 1 to 4 bits, not 5");
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SearchError {
    /// The width is outside what this search covers.
    #[error("this search covers {least} to {most} bits, not {bits}")]
    UnsupportedWidth {
        /// The width asked for.
        bits: usize,
        /// The least width that is covered.
        least: usize,
        /// The greatest width that is covered.
        most: usize,
    },
    /// A mixing time could not be computed.
    #[error(transparent)]
    Mixing(#[from] MixingError),
}

fn check_bits(bits: usize, covered: RangeInclusive<usize>) -> Result<(), SearchError> {
    if covered.contains(&bits) {
        return Ok(());
    }
    Err(SearchError::UnsupportedWidth { bits, least: *covered.start(), most: *covered.end() })
}
