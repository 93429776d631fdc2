//! Complete lists, for the widths at which they are short.

use alloc::{vec, vec::Vec};

use super::{SearchError, check_bits};
use crate::boolean_map::BooleanMap;
use crate::gray_code::GrayCode;

/// Every directed Hamiltonian cycle of the cube, each once, starting at 0.
///
/// The 5-cube has too many to list, but [`cycle_classes`](super::cycle_classes) lists them up to
/// symmetry.
///
/// ```
/// assert_eq!(chaotic_prng::search::hamiltonian_cycles(4)?.len(), 2688);
/// # Ok::<(), chaotic_prng::search::SearchError>(())
/// ```
///
/// # Errors
/// It fails if `bits` is not from 1 to 4.
pub fn hamiltonian_cycles(bits: usize) -> Result<Vec<GrayCode>, SearchError> {
    check_bits(bits, 1..=4)?;
    let mut cycles = Vec::new();
    extend_path(bits, &mut vec![0], &mut cycles);
    Ok(cycles)
}

fn extend_path(bits: usize, path: &mut Vec<u32>, cycles: &mut Vec<GrayCode>) {
    if path.len() == 1 << bits {
        // A path that does not close is no code.
        cycles.extend(GrayCode::from_codewords(path).ok());
        return;
    }
    for bit in 0..bits {
        let next = path[path.len() - 1] ^ 1 << bit;
        if !path.contains(&next) {
            path.push(next);
            extend_path(bits, path, cycles);
            path.pop();
        }
    }
}

/// Every map that is doubly stochastic and strongly connected under the unary rule.
///
/// The paper calls such maps DSSC. It describes this search, and sets it aside as too slow for
/// wider maps. The list includes the negation f(x) = !x, which is periodic and so never mixes.
///
/// ```
/// assert_eq!(chaotic_prng::search::dssc_maps::<2>()?.len(), 7);
/// # Ok::<(), chaotic_prng::search::SearchError>(())
/// ```
///
/// # Errors
/// It fails if N is above 3.
pub fn dssc_maps<const N: usize>() -> Result<Vec<BooleanMap<N>>, SearchError> {
    check_bits(N, 1..=3)?;
    let mut maps = Vec::new();
    extend_table(&mut Vec::new(), &mut maps);
    Ok(maps)
}

fn extend_table<const N: usize>(images: &mut Vec<u32>, maps: &mut Vec<BooleanMap<N>>) {
    if !(0..images.len()).all(|state| can_balance::<N>(images, state)) {
        return;
    }
    if images.len() == BooleanMap::<N>::STATES {
        maps.extend(BooleanMap::from_images(images).ok().filter(BooleanMap::is_strongly_connected));
        return;
    }
    for image in 0..BooleanMap::<N>::STATES as u32 {
        images.push(image);
        extend_table(images, maps);
        images.pop();
    }
}

/// Whether a partial table can still give `state` as many arcs in as out, which is what makes its
/// column sum to 1.
fn can_balance<const N: usize>(images: &[u32], state: usize) -> bool {
    let (mut known, mut open) = (0, 0);
    for bit in 0..N {
        let neighbour = state ^ 1 << bit;
        match images.get(neighbour) {
            Some(image) => known += (image ^ neighbour as u32) >> bit & 1,
            None => open += 1,
        }
    }
    (known..=known + open).contains(&(images[state] ^ state as u32).count_ones())
}
