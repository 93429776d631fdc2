//! Counting steps where some fields are rejected.
//!
//! As with `pack`, only release builds inline it: unoptimized, its temporaries would stay on the
//! stack while the source runs.

use super::fields::BLOCK_FIELDS;
use crate::engine::WALKERS;
use crate::engine::simd::{Aligned, Row};

/// The steps that each walker has left in this round.
///
/// The kernels count in bytes, so steps beyond 255 wait in reserve. A segment has fewer fields than
/// that, so a budget cannot run out while its walker has a reserve.
pub(super) struct Budgets {
    pub(super) now: Aligned<Row>,
    reserves: Option<[u16; WALKERS]>,
}

impl Budgets {
    pub(super) const EMPTY: Self = Self { now: Aligned([0; WALKERS]), reserves: None };

    /// Starts a round, and returns what [`top_up`](Self::top_up) does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn start(&mut self, steps: u32) -> usize {
        let first = steps.min(u8::MAX.into());
        self.now.0 = [first as u8; WALKERS];
        if steps > first {
            self.reserves = Some([(steps - first) as u16; WALKERS]);
        }
        (first as usize).next_multiple_of(BLOCK_FIELDS)
    }

    /// Refills the budgets, and returns the fields, in whole blocks, that are sure to be needed.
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
