//! The second largest modulus among the eigenvalues of a Markov matrix M.
//!
//! The work has three stages.
//!
//! 1. `chain` finds the strongly connected components of M's graph. For each component, `blocks`
//!    builds the matrix of the moves within it, which we call a *block*. The eigenvalues of all the
//!    blocks together are those of M. A block is *closed* if no move leaves it.
//! 2. `arnoldi` finds a block's *radius* in `f64`. That is the largest modulus among its
//!    eigenvalues, apart from the eigenvalue 1 of a closed block. `arnoldi` refuses a result that
//!    rounding may have moved too far. It uses `schur` for small dense matrices.
//! 3. If `arnoldi` refuses and the block is small, `exact` finds the radius with big integers.
//!
//! It is usual to accept an eigenvalue λ with the eigenvector v if the *residual* ‖Mv − λv‖ is
//! small. That would not be enough here. Rounding moves an eigenvalue with a Jordan block of size k
//! by about 10^(−16/k), and even the 3-cube with a cycle removed has such an eigenvalue.

// Each module uses only those above it.
mod chain;
mod vector;

mod blocks;
mod schur;

mod arnoldi;
mod exact;

use super::error::MixingError;
use crate::markov::MarkovMatrix;
use blocks::Block;

/// The largest modulus among the eigenvalues of the matrix, apart from the eigenvalue 1 that every
/// Markov matrix has.
///
/// In the long run, each step multiplies the walk's distance from its limit by this factor. The
/// factor is 1 if the chain is periodic, or has two separate sets of states that it cannot leave.
///
/// The value is accurate to 10⁻⁸. It comes from Arnoldi's method, applied to each strongly connected
/// component, and is accepted only if its estimated error is below 10⁻¹⁰. That estimate is the
/// residual times a condition number found from a random vector. It is not a proof, so no
/// certificate rests on this function.
///
/// If the estimated error is too large, a component with up to 256 distinct rows is solved with big
/// integers instead. That happens for a defective eigenvalue, which has fewer independent
/// eigenvectors than its multiplicity.
///
/// So this function always gives a value for maps of up to 8 bits. Under the generalized rule it
/// also does for any N-cube with a cycle removed, which has only 2N distinct rows. Under the unary
/// rule, a cube of 16 bits takes a few seconds.
///
/// ```
/// use chaotic_prng::{MarkovMatrix, maps, mixing};
///
/// let modulus = mixing::second_eigenvalue_modulus(&MarkovMatrix::new(&maps::A.map()))?;
/// assert!((modulus - 0.620211792).abs() < 1e-9);
/// # Ok::<(), mixing::MixingError>(())
/// ```
///
/// # Errors
/// It fails if a component has more than 256 distinct rows, and its leading eigenvalue is [too
/// sensitive to rounding](MixingError::IllConditioned) or [one of very many close
/// ones](MixingError::NoConvergence).
pub fn second_eigenvalue_modulus(matrix: &MarkovMatrix) -> Result<f64, MixingError> {
    let mut blocks = blocks::of(matrix.graph());
    let closed_blocks = blocks.iter().filter(|block| block.closed).count();
    // A periodic chain has the eigenvalue −1, and each closed block has its own eigenvalue 1.
    if !matrix.graph().is_aperiodic() || closed_blocks > 1 {
        return Ok(1.0);
    }
    // Small blocks come first. They are cheap, and may show that a large one cannot matter.
    blocks.sort_by_key(|block| block.rows.len());
    let mut largest: f64 = 0.0;
    for block in &blocks {
        if block.largest_row_sum() > largest {
            largest = largest.max(radius(block)?.min(1.0));
        }
    }
    Ok(largest)
}

/// The largest modulus among a block's eigenvalues, apart from the 1 of a closed block.
fn radius(block: &Block) -> Result<f64, MixingError> {
    if block.rows.len() == 1 {
        // The only eigenvalue is the only entry.
        return Ok(if block.closed { 0.0 } else { block.largest_row_sum() });
    }
    match arnoldi::radius(block) {
        Err(_) if block.rows.len() <= exact::MAX_ROWS => Ok(exact::radius(block)),
        result => result,
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use rand_chacha::ChaCha8Rng;
    use rand_core::{Rng, SeedableRng};

    use super::*;
    use crate::boolean_map::{IterationGraph, Rule};

    #[test]
    fn arnoldi_is_right_or_refuses() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        let (mut accepted, mut refused) = (0, 0);
        for (bits, maps) in [(2, 200), (3, 1000), (4, 200), (5, 10)] {
            for rule in [Rule::Unary, Rule::Generalized, Rule::Lazy].into_iter().cycle().take(maps)
            {
                let images: Vec<u32> =
                    (0..1 << bits).map(|_| rng.next_u32() % (1 << bits)).collect();
                for block in blocks::of(&IterationGraph::new(&images, rule)) {
                    let Ok(modulus) = arnoldi::radius(&block) else {
                        refused += usize::from(block.rows.len() > 2);
                        continue;
                    };
                    assert!((modulus - exact::radius(&block)).abs() < 1e-10, "{images:?}, {rule}");
                    accepted += 1;
                }
            }
        }
        assert!(refused > 0 && accepted > 20 * refused, "{accepted} to {refused}");
    }
}
