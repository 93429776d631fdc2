//! Tells an index from a list of values, even where it has a fault.

use alloc::vec;

/// In a shorter list, only a faultless count is unlikely to be chance.
const SHORTEST_FAULTY: usize = 8;

/// How a list of numbers compares with a count from 0 or from 1.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Index {
    Exact,
    /// It mostly counts, but not at this position, where this number is due.
    Faulty(usize, u32),
    /// It has every number of the count, in another order.
    Unordered,
}

impl Index {
    /// `None` if `values` are no index.
    pub(super) fn of(values: &[u32]) -> Option<Self> {
        let Some((at, due)) = first_fault(values) else { return Some(Self::Exact) };
        if values.len() < SHORTEST_FAULTY {
            return None;
        }
        let steps =
            values.windows(2).filter(|pair| pair[0].checked_add(1) == Some(pair[1])).count();
        // Bits that alternate do not count.
        let climbs = values.iter().any(|&value| value > 1);
        if 2 * steps >= values.len() && climbs {
            return Some(Self::Faulty(at, due));
        }
        (is_permutation(values, 0) || is_permutation(values, 1)).then_some(Self::Unordered)
    }
}

/// Whether `values` count from 0 or from 1, without a fault.
pub(super) fn counts(values: &[u32]) -> bool {
    first_fault(values).is_none()
}

/// The first position at which `values` fail to count, and the number that is due there.
fn first_fault(values: &[u32]) -> Option<(usize, u32)> {
    let origin = u32::from(values.first() == Some(&1));
    (origin..)
        .enumerate()
        .zip(values)
        .find(|((_, due), value)| due != *value)
        .map(|(fault, _)| fault)
}

/// Whether `values` are the numbers from `origin` on, each once, in any order.
pub(super) fn is_permutation(values: &[u32], origin: u32) -> bool {
    let mut seen = vec![false; values.len()];
    values.iter().all(|value| {
        let slot = seen.get_mut(value.wrapping_sub(origin) as usize);
        slot.is_some_and(|slot| !core::mem::replace(slot, true))
    })
}
