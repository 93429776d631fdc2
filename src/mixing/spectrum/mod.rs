//! The second eigenvalue modulus.
//!
//! `blocks` splits the chain into its strongly connected components, whose eigenvalues together
//! are those of M. `arnoldi` finds a block's largest modulus in `f64`, and refuses one that
//! rounding may have moved too far. `exact` then takes over, if the block is small.
//!
//! A small residual alone is not enough: rounding moves an eigenvalue with a Jordan block of size k
//! by about 10^(−16/k), and the 3-cube without a cycle has such a block.

mod arnoldi;
mod blocks;
mod exact;
mod schur;
mod vector;

use super::MixingError;
use crate::markov::MarkovMatrix;
use blocks::Block;

/// The largest modulus among the eigenvalues of M, leaving out the 1 that every chain has.
///
/// In the long run each step multiplies the distance from the limit by this factor. It is 1 for a
/// chain that is periodic or has two closed classes. No certificate rests on it, as its checks are
/// estimates from a random vector, and not proofs.
///
/// The value is good to 10⁻⁸. It comes from Arnoldi's method, on each strongly connected component,
/// and is accepted only if its residual times its estimated condition number is below 10⁻¹⁰. Where
/// that fails, as for a defective eigenvalue, a component of up to 256 distinct rows is solved in
/// whole numbers. So there is always a value up to N = 8, and for any cube without a cycle under
/// the generalized rule, which has only 2N. A unary cube of 16 bits takes a few seconds.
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
/// If a component has more than 256 distinct rows, and its leading eigenvalue is
/// [too sensitive to rounding](MixingError::IllConditioned) or
/// [one of very many close ones](MixingError::NoConvergence).
pub fn second_eigenvalue_modulus(matrix: &MarkovMatrix) -> Result<f64, MixingError> {
    let mut blocks = blocks::of(matrix.graph());
    if !matrix.graph().is_aperiodic() || blocks.iter().filter(|block| block.closed).count() > 1 {
        return Ok(1.0);
    }
    // A small block is cheap, and may show that a large one cannot matter.
    blocks.sort_by_key(|block| block.rows.len());
    blocks.iter().try_fold(0.0, |largest: f64, block| match block.largest_row_sum() > largest {
        true => Ok(largest.max(radius(block)?.min(1.0))),
        false => Ok(largest),
    })
}

/// The largest modulus among a block's eigenvalues, but for the 1 of a closed block.
fn radius(block: &Block) -> Result<f64, MixingError> {
    match block.rows.len() {
        1 if block.closed => Ok(0.0),
        1 => Ok(block.largest_row_sum()),
        ..=exact::MAX_ROWS => Ok(arnoldi::radius(block).unwrap_or_else(|_| exact::radius(block))),
        _ => arnoldi::radius(block),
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
