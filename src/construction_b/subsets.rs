//! Lazy enumeration of subsets.

use alloc::vec::Vec;

/// Every way to take a given number of items from each of several pools.
///
/// It counts like an odometer, one wheel for each pool.
#[derive(Clone)]
pub(super) struct Subsets {
    wheels: Vec<Wheel>,
    finished: bool,
}

#[derive(Clone)]
struct Wheel {
    pool: Vec<usize>,
    /// Increasing indices into `pool`.
    taken: Vec<usize>,
}

impl Subsets {
    pub(super) fn new(pools: impl IntoIterator<Item = (Vec<usize>, usize)>) -> Self {
        let wheel = |(pool, count)| Wheel { pool, taken: (0..count).collect() };
        let wheels: Vec<_> = pools.into_iter().map(wheel).collect();
        let finished = wheels.iter().any(|wheel| wheel.taken.len() > wheel.pool.len());
        Self { wheels, finished }
    }
}

impl Wheel {
    /// Moves to the next subset. After the last, it returns to the first and reports `false`.
    fn advance(&mut self) -> bool {
        let slack = self.pool.len() - self.taken.len();
        let movable = (0..self.taken.len()).rfind(|&i| self.taken[i] < i + slack);
        let (from, first) = movable.map_or((0, 0), |i| (i, self.taken[i] + 1));
        for (slot, index) in self.taken[from..].iter_mut().zip(first..) {
            *slot = index;
        }
        movable.is_some()
    }
}

impl Iterator for Subsets {
    /// The items taken, pool after pool.
    type Item = Vec<usize>;

    fn next(&mut self) -> Option<Vec<usize>> {
        if self.finished {
            return None;
        }
        let items = self.wheels.iter().flat_map(|w| w.taken.iter().map(|&i| w.pool[i])).collect();
        self.finished = !self.wheels.iter_mut().any(Wheel::advance);
        Some(items)
    }
}
