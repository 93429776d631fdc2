//! The paper's method: build balanced codes, and keep the fastest.

use alloc::vec::Vec;

use super::{MAX_BITS, SearchError, check_bits};
use crate::boolean_map::Rule;
use crate::gray_code::GrayCode;
use crate::markov::MarkovMatrix;
use crate::{construction_b, mixing};

/// A code, with the mixing time of the cube from which that code has been removed.
///
/// ```
/// use chaotic_prng::{GrayCode, Rule, search};
///
/// let ranking = search::rank_balanced(&GrayCode::balanced(2)?, Rule::Unary, 1e-10, 100)?;
/// assert_eq!((ranking.len(), ranking[0].mixing_time), (1, 49));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ranked {
    /// The code.
    pub code: GrayCode,
    /// Its mixing time.
    pub mixing_time: u32,
}

/// Extends `base` to balanced codes by Construction B, and sorts those by their mixing time, with
/// the fastest first. The mixing time is the number of steps that bring the walk within `epsilon`
/// of uniform.
///
/// It takes the first `limit` codes that [`balanced_choices`](construction_b::balanced_choices)
/// gives, and codes with equal times stay in that order. The limit matters from 7 bits on, where
/// there are too many codes to rank them all.
///
/// # Errors
/// It fails if `base` has more than 10 bits, or `epsilon` is not in [10⁻¹⁴⁰, 1).
pub fn rank_balanced(
    base: &GrayCode,
    rule: Rule,
    epsilon: f64,
    limit: usize,
) -> Result<Vec<Ranked>, SearchError> {
    check_bits(base.bits() + 2, 3..=MAX_BITS)?;
    mixing::check_tolerance(epsilon)?;
    let mut ranking = Vec::new();
    for code in construction_b::balanced_extensions(base).take(limit) {
        ranking.push(with_mixing_time(code, rule, epsilon)?);
    }
    ranking.sort_by_key(|ranked| ranked.mixing_time);
    Ok(ranking)
}

fn with_mixing_time(code: GrayCode, rule: Rule, epsilon: f64) -> Result<Ranked, SearchError> {
    let matrix = MarkovMatrix::from_code(&code, rule).expect("a ranked code has at most 12 bits");
    let mixing_time = mixing::mixing_time(&matrix, epsilon)?;
    Ok(Ranked { code, mixing_time })
}
