//! Rows of Mᵇ − U, followed a few at a time so that memory stays small.
//!
//! U is the matrix whose entries are all 2⁻ᴺ. The rows of a batch are interleaved, one to a vector
//! lane.

use alloc::{vec, vec::Vec};
use core::{array, mem};

use super::distance::Distance;
use super::error::MixingError;
use crate::boolean_map::StepKind;
use crate::markov::{MarkovMatrix, Scalar, add_lanes, integer};
use crate::walk::MAX_STEPS;

/// Rows that are stepped together.
const LANES: usize = 16;
/// Up to this width, every row is visited.
const MAX_EXACT_BITS: usize = 12;

/// Whether the figures for `matrix` come from every starting state. If not, they are
/// [bounds or errors](super#exact-figures-bounds-and-estimates).
pub fn is_exact(matrix: &MarkovMatrix) -> bool {
    all_starts(matrix).is_some()
}

/// One starting state for each distinct row, if they are few enough to visit.
pub(super) fn all_starts(matrix: &MarkovMatrix) -> Option<Vec<usize>> {
    let graph = matrix.graph();
    let mut starts: Vec<usize> = (0..graph.states()).collect();
    if graph.step_kind() == StepKind::Generalized {
        starts.sort_by_key(|&state| graph.face_of[state]);
        starts.dedup_by_key(|state| graph.face_of[*state]);
    }
    (graph.bits() <= MAX_EXACT_BITS || starts.len() <= 2 * graph.bits()).then_some(starts)
}

/// One batch of starting states, scattered over the cube by an odd multiplier.
pub(super) fn sample_starts(matrix: &MarkovMatrix) -> Vec<usize> {
    (0..LANES).map(|i| i * 40_503 % matrix.states()).collect()
}

/// The rows of `starts`, batch by batch, each before its first step.
pub(super) fn batches<'a, T: Scalar>(
    matrix: &'a MarkovMatrix,
    starts: &[usize],
) -> impl Iterator<Item = Batch<'a, T>> {
    let uniform = integer::<T>(matrix.states() as u32).inv();
    let drift = (!matrix.is_doubly_stochastic()).then(|| {
        let mut moved = vec![[T::zero()]; matrix.states()];
        matrix.multiply(&vec![[uniform.clone()]; matrix.states()], &mut moved);
        moved.into_iter().map(|[p]| p - uniform.clone()).collect()
    });
    starts.chunks(LANES).map(move |starts| {
        let mut rows = vec![array::from_fn(|_| -uniform.clone()); matrix.states()];
        for (lane, &start) in starts.iter().cycle().take(LANES).enumerate() {
            rows[start][lane] = T::one() - uniform.clone();
        }
        Batch { matrix, spare: rows.clone(), rows, drift: drift.clone() }
    })
}

/// The least b at which every row of `starts` is `close`, for a distance that never grows with b.
pub(super) fn steps_until(
    matrix: &MarkovMatrix,
    starts: &[usize],
    close: impl Fn(&Distance<f64>) -> bool,
) -> Result<u32, MixingError> {
    let mut steps = 0;
    for mut batch in batches(matrix, starts) {
        (0..steps).for_each(|_| batch.step());
        while !close(&batch.distance()) {
            if steps == MAX_STEPS {
                return Err(MixingError::TooSlow);
            }
            batch.step();
            steps += 1;
        }
    }
    Ok(steps)
}

pub(super) struct Batch<'a, T> {
    matrix: &'a MarkovMatrix,
    rows: Vec<[T; LANES]>,
    spare: Vec<[T; LANES]>,
    /// A row of UM − U, which each step adds. `None` if M is doubly stochastic, as it is then zero.
    drift: Option<Vec<T>>,
}

impl<T: Scalar> Batch<'_, T> {
    pub(super) fn step(&mut self) {
        self.matrix.multiply(&self.rows, &mut self.spare);
        mem::swap(&mut self.rows, &mut self.spare);
        for (entries, drift) in self.rows.iter_mut().zip(self.drift.iter().flatten()) {
            add_lanes(entries, &array::from_fn(|_| drift.clone()));
        }
        recentre(&mut self.rows);
    }

    /// The worst of each distance over the batch.
    pub(super) fn distance(&self) -> Distance<T> {
        Distance::of_lanes(&self.rows)
    }
}

/// Makes each row sum to zero again. M preserves sums, so an error in one would never decay.
pub(super) fn recentre<T: Scalar, const L: usize>(rows: &mut [[T; L]]) {
    let mut sums = array::from_fn(|_| T::zero());
    rows.iter().for_each(|entries| add_lanes(&mut sums, entries));
    let states = integer::<T>(rows.len() as u32);
    let excess = sums.map(|sum| -sum / states.clone());
    rows.iter_mut().for_each(|entries| add_lanes(entries, &excess));
}
