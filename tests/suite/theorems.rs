//! The paper's two theorems, each by its definition and by the crate's own check.

use chaotic_prng::{BooleanMap, GrayCode, IterationGraph, Rule, construction_b};
use proptest::prelude::*;
use rand::RngExt;

use crate::support::{RULES, at_width, cases, chacha, random_cycle, without};

/// Construction B, again and again from 1 or 2 bits, with any choices.
fn constructed_cycle(bits: usize, seed: u64) -> GrayCode {
    let (mut rng, mut code) = (chacha(seed), GrayCode::reflected(2 - bits % 2).unwrap());
    while code.bits() < bits {
        let chosen = |&position: &usize| position < 2 || rng.random();
        let mut positions: Vec<_> = (0..1 << code.bits()).filter(chosen).collect();
        positions.truncate(positions.len() / 2 * 2);
        code = construction_b::extend(&code, &positions).unwrap();
    }
    code
}

fn hamiltonian_cycles() -> impl Strategy<Value = GrayCode> {
    (2..=12_usize, any::<u64>(), any::<bool>()).prop_map(|(bits, seed, is_constructed)| {
        if is_constructed { constructed_cycle(bits, seed) } else { random_cycle(bits, seed) }
    })
}

/// The bits that may flip at each state of the cube without `code`.
fn flips_without(code: &GrayCode) -> Vec<usize> {
    fn at<const N: usize>(code: &GrayCode) -> Vec<usize> {
        let map = without::<N>(code);
        map.images().iter().enumerate().map(|(x, &image)| x ^ image as usize).collect()
    }
    at_width!(code.bits(), [2 3 4 5 6 7 8 9 10 11 12], at(code))
}

fn graph(flips: &[usize], rule: Rule) -> IterationGraph {
    fn at<const N: usize>(flips: &[usize], rule: Rule) -> IterationGraph {
        BooleanMap::<N>::from_fn(|x| x ^ flips[x as usize] as u32).unwrap().iteration_graph(rule)
    }
    at_width!(flips.len().ilog2(), [2 3 4 5 6 7 8 9 10 11 12], at(flips, rule))
}

/// The rule's equally likely masks.
fn masks(states: usize, rule: Rule) -> Vec<usize> {
    let one_bit = (0..states.ilog2()).map(|bit| 1 << bit);
    match rule {
        Rule::Unary => one_bit.collect(),
        Rule::Lazy => one_bit.flat_map(|mask| [mask, 0]).collect(),
        _ => (0..states).collect(),
    }
}

/// Every row sums to 1 by construction, so this adds up the columns.
fn columns_sum_to_one(flips: &[usize], rule: Rule) -> bool {
    let (masks, mut columns) = (masks(flips.len(), rule), vec![0; flips.len()]);
    for (x, flips) in flips.iter().enumerate() {
        masks.iter().for_each(|mask| columns[x ^ flips & mask] += 1);
    }
    columns.iter().all(|&column| column == masks.len())
}

/// State 0 reaches every state, and every state reaches it, by flipping one bit at a time.
fn all_reach_all(flips: &[usize]) -> bool {
    [false, true].into_iter().all(|backward| {
        let (mut seen, mut frontier) = (vec![false; flips.len()], vec![0]);
        while let Some(x) = frontier.pop() {
            if !std::mem::replace(&mut seen[x], true) {
                let is_arc = |&bit: &usize| flips[if backward { x ^ bit } else { x }] & bit > 0;
                let bits = masks(flips.len(), Rule::Unary).into_iter();
                frontier.extend(bits.filter(is_arc).map(|bit| x ^ bit));
            }
        }
        !seen.contains(&false)
    })
}

proptest! {
    #![proptest_config(cases(96))]

    /// **Theorem 1.** The Markov matrix of the n-cube with a Hamiltonian cycle removed is doubly
    /// stochastic.
    #[test]
    fn double_stochasticity(code in hamiltonian_cycles(), state: prop::sample::Index) {
        let flips = flips_without(&code);
        // The control gets one arc of the cycle back, and so lacks only a Hamiltonian path.
        let mut control = flips.clone();
        *state.get_mut(&mut control) = flips.len() - 1;
        for rule in RULES {
            prop_assert!(columns_sum_to_one(&flips, rule) && graph(&flips, rule).is_doubly_stochastic());
            prop_assert!(!columns_sum_to_one(&control, rule) && !graph(&control, rule).is_doubly_stochastic());
        }
    }

    /// **Theorem 2.** For n ≥ 2, the n-cube with a Hamiltonian cycle removed is strongly connected.
    #[test]
    fn strong_connectivity(code in hamiltonian_cycles(), bit: prop::sample::Index) {
        let flips = flips_without(&code);
        // The control also lacks every arc that clears one bit.
        let bit = 1 << bit.index(code.bits());
        let control: Vec<_> = flips.iter().enumerate().map(|(x, flips)| flips & !(x & bit)).collect();
        prop_assert!(all_reach_all(&flips) && !all_reach_all(&control));
        for rule in RULES {
            prop_assert!(graph(&flips, rule).is_strongly_connected());
            prop_assert!(!graph(&control, rule).is_strongly_connected());
        }
    }
}

#[test]
fn the_connectivity_theorem_needs_two_bits() {
    let map = without::<1>(&GrayCode::balanced(1).unwrap());
    assert!(map.is_doubly_stochastic() && !map.is_strongly_connected());
}
