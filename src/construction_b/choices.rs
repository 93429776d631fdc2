//! Lazy iterators over the choices of step 1. Their memory is linear in the base code's length.

use alloc::{vec, vec::Vec};

use super::{
    ConstructionError, check_bits, extend_valid, paper_length, quota::Quotas, subsets::Subsets,
};
use crate::gray_code::GrayCode;

/// Every valid choice of positions in `base`. Choices with fewer positions come first.
///
/// # Errors
/// It fails if `base` has more than 26 bits.
pub fn choices(
    base: &GrayCode,
) -> Result<impl Iterator<Item = Vec<usize>> + Clone + use<>, ConstructionError> {
    check_bits(base.bits() + 2)?;
    let length = base.transitions().len();
    Ok((2..=length).step_by(2).flat_map(move |l| of_size(length, l)))
}

/// The choices that have as many positions as the paper takes. That number, its l, is the largest
/// even number that is at most 2ⁿ/n, where n is the width of the new code.
///
/// # Errors
/// It fails if `base` has more than 26 bits.
pub fn paper_choices(
    base: &GrayCode,
) -> Result<impl Iterator<Item = Vec<usize>> + Clone + use<>, ConstructionError> {
    check_bits(base.bits() + 2)?;
    Ok(of_size(base.transitions().len(), paper_length(base.bits() + 2)))
}

/// Those [`paper_choices`] that give a balanced code, found without trying the others.
///
/// A base code that is far from balanced has none.
///
/// # Errors
/// It fails if `base` has more than 26 bits.
pub fn balanced_choices(
    base: &GrayCode,
) -> Result<impl Iterator<Item = Vec<usize>> + Clone + use<>, ConstructionError> {
    check_bits(base.bits() + 2)?;
    Ok(balanced_positions(base))
}

/// The codes that [`balanced_choices`] give, for a base of at most 26 bits.
pub(crate) fn balanced_extensions(base: &GrayCode) -> impl Iterator<Item = GrayCode> {
    balanced_positions(base).map(|positions| extend_valid(base, &positions))
}

fn balanced_positions(base: &GrayCode) -> impl Iterator<Item = Vec<usize>> + Clone + use<> {
    let solutions = Quotas::solve(base).map(|quotas| {
        let mut pools = vec![Vec::new(); base.bits()];
        for (position, &bit) in base.transitions().iter().enumerate().skip(2) {
            pools[usize::from(bit)].push(position);
        }
        Subsets::new([(quotas.flexible.clone(), quotas.heavy)]).flat_map(move |heavy| {
            let needed = quotas.with_heavy(&heavy).into_iter().map(|count| count as usize);
            Subsets::new(pools.iter().cloned().zip(needed))
        })
    });
    solutions.into_iter().flatten().map(with_first_two)
}

fn of_size(length: usize, l: usize) -> impl Iterator<Item = Vec<usize>> + Clone {
    Subsets::new([((2..length).collect(), l - 2)]).map(with_first_two)
}

fn with_first_two(mut positions: Vec<usize>) -> Vec<usize> {
    positions.extend([0, 1]);
    positions.sort_unstable();
    positions
}
