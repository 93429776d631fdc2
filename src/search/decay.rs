//! How fast the n coordinate functions decay: a cheap stand-in for the mixing time.
//!
//! The coordinate function χᵢ is 1 where bit i of the state is 0, and −1 elsewhere. On the whole
//! cube these are eigenvectors that decay most slowly, and removing a cycle changes that little.
//! Following n functions is far cheaper than following 2ⁿ rows of Mᵇ.

use alloc::{vec, vec::Vec};
use core::{array, mem};

use super::cycle::Cycle;
use crate::boolean_map::{Rule, StepKind};
use crate::markov::{MarkovMatrix, add_lanes};
use crate::mixing::{self, MixingError};

/// Coordinate functions that are followed together.
const LANES: usize = 8;

/// The number of steps for which the coordinate functions are followed.
///
/// The commands that find the built-in maps depend on these numbers, and on those of
/// [`exact_horizon`].
fn horizon(bits: usize, rule: Rule) -> usize {
    match rule.step_kind(bits) {
        StepKind::OneBit { choices } => 5 * choices as usize,
        StepKind::Generalized => 11,
    }
}

/// The number of steps after which an exact score takes the distance from uniform. It is near the
/// mixing time at 10⁻¹⁰.
fn exact_horizon(bits: usize, rule: Rule) -> u32 {
    match rule.step_kind(bits) {
        StepKind::OneBit { choices } => 11 * choices,
        StepKind::Generalized => 12,
    }
}

/// The logarithm of the factor by which one step shrinks the coordinate functions, on average.
pub(super) fn log_rate(cycle: &Cycle, bits: usize, rule: Rule) -> f64 {
    let steps = horizon(bits, rule);
    let energy = match rule.step_kind(bits) {
        StepKind::OneBit { choices } => unary_energy(cycle, bits, choices as usize, steps),
        StepKind::Generalized => generalized_energy(cycle, bits, steps),
    };
    libm::log(energy / bits as f64) / (2 * steps) as f64
}

/// The same for the worst row's total variation, which the coordinate functions stand in for.
pub(super) fn exact_log_rate(cycle: &Cycle, bits: usize, rule: Rule) -> Result<f64, MixingError> {
    let steps = exact_horizon(bits, rule);
    let code = cycle.to_code();
    let matrix = MarkovMatrix::from_code(&code, rule).expect("a search covers at most 12 bits");
    let distance = mixing::distance::<f64>(&matrix, steps)?;
    Ok(libm::log(distance.total_variation) / f64::from(steps))
}

/// The coordinate function χᵢ of this bit, which is ±1.
fn coordinate(bit: usize, state: usize) -> i32 {
    1 - 2 * (state >> bit & 1) as i32
}

/// What is left of the coordinate functions after b steps: Σᵢ ‖Mᵇ χᵢ‖².
fn unary_energy(cycle: &Cycle, bits: usize, choices: usize, steps: usize) -> f64 {
    let states = 1 << bits;
    let mut moves = vec![0; states * choices];
    for (state, held) in cycle.arcs() {
        for (bit, target) in moves[state * choices..][..choices].iter_mut().enumerate() {
            *target = if bit == held || bit >= bits { state } else { state ^ 1 << bit };
        }
    }
    let weight = 1.0 / choices as f32;
    let mut energy = 0.0;
    for first in (0..bits).step_by(LANES) {
        let value = |bit, state| if bit < bits { coordinate(bit, state) as f32 } else { 0.0 };
        let mut values: Vec<[f32; LANES]> =
            (0..states).map(|state| array::from_fn(|lane| value(first + lane, state))).collect();
        let mut next = values.clone();
        for _ in 0..steps {
            for (next, targets) in next.iter_mut().zip(moves.chunks_exact(choices)) {
                let mut sum = [0.0; LANES];
                targets.iter().for_each(|&target| add_lanes(&mut sum, &values[target]));
                *next = sum.map(|lane| lane * weight);
            }
            mem::swap(&mut values, &mut next);
        }
        energy += values.as_flattened().iter().map(|&v| f64::from(v * v)).sum::<f64>();
    }
    energy / states as f64
}

/// Σᵢ ‖χᵢ Mᵇ‖². Under this rule M maps the span of the χᵢ into itself, by an n × n matrix.
fn generalized_energy(cycle: &Cycle, bits: usize, steps: usize) -> f64 {
    let mut reduced = vec![0.0; bits * bits];
    let weight = 1.0 / f64::from(1 << bits);
    for (state, held) in cycle.arcs() {
        for (bit, entry) in reduced[held * bits..][..bits].iter_mut().enumerate() {
            *entry += weight * f64::from(coordinate(bit, state) * coordinate(held, state));
        }
    }
    let mut power = reduced.clone();
    for _ in 1..steps {
        let entry = |at: usize| {
            (0..bits).map(|k| power[at / bits * bits + k] * reduced[k * bits + at % bits]).sum()
        };
        power = (0..bits * bits).map(entry).collect();
    }
    power.iter().map(|entry| entry * entry).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gray_code::GrayCode;

    #[test]
    fn rate_is_that_of_the_markov_matrix() {
        for (bits, rule) in [3, 6, 9]
            .into_iter()
            .flat_map(|n| [Rule::Unary, Rule::Generalized, Rule::Lazy].map(|rule| (n, rule)))
        {
            let code = GrayCode::balanced(bits).unwrap();
            // Reversing the cycle transposes the unary matrix, and `apply` acts on the left.
            let mut words: Vec<u32> = code.codewords().collect();
            if rule != Rule::Generalized {
                words.reverse();
            }
            let directed = GrayCode::from_codewords(&words).unwrap();
            let matrix = MarkovMatrix::from_code(&directed, rule).unwrap();
            let steps = horizon(bits, rule);
            let mut energy = 0.0;
            for bit in 0..bits {
                let start: Vec<f64> = (0..1 << bits).map(|x| coordinate(bit, x).into()).collect();
                let end = (0..steps).fold(start, |values, _| matrix.apply(&values).unwrap());
                energy += end.iter().map(|v| v * v).sum::<f64>() / f64::from(1 << bits);
            }
            let expected = libm::log(energy / bits as f64) / (2 * steps) as f64;
            let rate = log_rate(&Cycle::new(&code), bits, rule);
            assert!((rate - expected).abs() < 1e-5, "{bits} bits, {rule}: {rate} for {expected}");
        }
    }
}
