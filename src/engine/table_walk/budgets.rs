//! Counts each walker's steps, for the formats that reject some fields.
//!
//! Walkers then need different numbers of fields for their b steps. A walker's *budget* is the
//! number of steps that it has left in this round. Once that is 0, it ignores any further fields.

use super::fields::BLOCK_FIELDS;
use crate::engine::WALKERS;
use crate::engine::simd::{Aligned, Row};

/// The budgets of all walkers.
///
/// The kernels count down one byte for each walker, in `now`. Any steps beyond 255 wait in
/// `reserves`. A segment has fewer than 255 fields, so a walker's byte cannot reach 0 while it
/// still has a reserve.
pub(super) struct Budgets {
    pub(super) now: Aligned<Row>,
    reserves: Option<[u16; WALKERS]>,
}

impl Budgets {
    pub(super) const EMPTY: Self = Self { now: Aligned([0; WALKERS]), reserves: None };

    /// Gives every walker `steps` steps. Returns how many fields are sure to be needed, rounded up
    /// to whole blocks.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn start(&mut self, steps: u32) -> usize {
        let first = steps.min(u8::MAX.into());
        self.now.0 = [first as u8; WALKERS];
        if steps > first {
            self.reserves = Some([(steps - first) as u16; WALKERS]);
        }
        (first as usize).next_multiple_of(BLOCK_FIELDS)
    }

    /// Moves as many steps as fit from `reserves` to `now`. Returns how many more fields are sure
    /// to be needed, rounded up to whole blocks.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn top_up(&mut self) -> usize {
        if let Some(reserves) = &mut self.reserves {
            for (budget, reserve) in self.now.0.iter_mut().zip(reserves) {
                let moved = (*reserve).min((u8::MAX - *budget).into());
                *budget += moved as u8;
                *reserve -= moved;
            }
        }
        let most = self.now.0.iter().fold(0, |most, &budget| budget.max(most));
        usize::from(most).next_multiple_of(BLOCK_FIELDS)
    }
}
