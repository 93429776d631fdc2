//! The graph properties against their definitions.

use std::collections::HashSet;

use chaotic_prng::{BooleanMap, ChainDefect, GrayCode, MarkovMatrix, Rule, search};
use proptest::prelude::*;

use crate::support::{REFERENCE, RULES, at_width, cases, random_cycle, random_map, without};

/// The definition of the matrix: how many masks lead from each state to each.
pub fn mask_counts<const N: usize>(map: &BooleanMap<N>, rule: Rule) -> Vec<Vec<u32>> {
    let one_bit = (0..N).map(|bit| 1 << bit);
    let masks: Vec<usize> = match rule {
        Rule::Unary => one_bit.collect(),
        Rule::Lazy => one_bit.chain([0; N]).collect(),
        _ => (0..1 << N).collect(),
    };
    let mut counts = vec![vec![0; 1 << N]; 1 << N];
    for (x, &image) in map.images().iter().enumerate() {
        masks.iter().for_each(|r| counts[x][x & !r | image as usize & r] += 1);
    }
    counts
}

type Relation = Vec<Vec<bool>>;

fn compose(a: &Relation, b: &Relation) -> Relation {
    let states = || 0..a.len();
    states().map(|x| states().map(|z| states().any(|y| a[x][y] && b[y][z])).collect()).collect()
}

/// Warshall's transitive closure.
fn closure(mut reach: Relation) -> Relation {
    for via in 0..reach.len() {
        let onward = reach[via].clone();
        for row in reach.iter_mut().filter(|row| row[via]) {
            row.iter_mut().zip(&onward).for_each(|(cell, next)| *cell |= next);
        }
    }
    reach
}

fn is_full(relation: &Relation) -> bool {
    relation.iter().flatten().all(|&related| related)
}

/// Checks every property and witness against its definition, and returns the three properties.
fn properties<const N: usize>(map: &BooleanMap<N>, rule: Rule) -> [bool; 3] {
    let (counts, graph) = (mask_counts(map, rule), map.iteration_graph(rule));
    let arcs: Relation =
        counts.iter().map(|row| row.iter().map(|&count| count > 0).collect()).collect();
    let pairs = (0..1 << N).flat_map(|x| (0..1 << N).map(move |y| (x, y)));
    assert!(graph.arcs().eq(pairs.filter(|&(x, y)| arcs[x as usize][y as usize])));

    let is_even =
        |y: usize| counts.iter().map(|row| row[y]).sum::<u32>() == counts[0].iter().sum::<u32>();
    let reach = closure(arcs.clone());
    let mut power = arcs.clone();
    let mut period = 0;
    for steps in 1..=(1 << N).min(8) {
        assert_eq!(graph.is_strongly_connected_after(steps), is_full(&closure(power.clone())));
        if (0..1 << N).any(|x| power[x][x]) {
            period = (1..=steps).rfind(|d| steps % d == 0 && period % d == 0).unwrap();
        }
        power = compose(&power, &arcs);
    }
    let expected = [(0..1 << N).all(is_even), is_full(&reach), period == 1];
    assert_eq!(
        [graph.is_doubly_stochastic(), graph.is_strongly_connected(), graph.is_aperiodic()],
        expected
    );
    match graph.check_mixing() {
        Ok(()) => assert_eq!(expected, [true; 3]),
        Err(ChainDefect::NotDoublyStochastic { state }) => assert!(!is_even(state as usize)),
        Err(ChainDefect::NotStronglyConnected { from, to }) => {
            assert!(!reach[from as usize][to as usize])
        }
        Err(_) => assert_eq!(expected, [true, true, false]),
    }
    expected
}

proptest! {
    #![proptest_config(cases(64))]

    #[test]
    fn properties_match_their_definitions_without_any_cycle(bits in 2..=6_usize, seed: u64) {
        fn check<const N: usize>(code: &GrayCode) {
            for rule in RULES {
                assert_eq!(properties(&without::<N>(code), rule), [true; 3]);
            }
        }
        at_width!(bits, [2 3 4 5 6], check(&random_cycle(bits, seed)));
    }
}

#[test]
fn the_cycles_drawn_include_some_beyond_construction_b() {
    let bases = search::hamiltonian_cycles(3).unwrap();
    let extensions = bases.iter().flat_map(|base| {
        let choices = chaotic_prng::construction_b::choices(base).unwrap();
        choices
            .map(|choice| chaotic_prng::construction_b::extend(base, &choice).unwrap().canonical())
    });
    let reachable: HashSet<_> = extensions.collect();
    assert!(
        (0..20).filter(|&seed| !reachable.contains(&random_cycle(5, seed).canonical())).count()
            > 10
    );
}

#[test]
fn properties_match_their_definitions_on_maps_that_pass_and_fail() {
    let mut seen = HashSet::new();
    for rule in RULES {
        for table in 0..256 {
            seen.insert(properties(
                &BooleanMap::<2>::from_fn(|x| table >> (2 * x) & 3).unwrap(),
                rule,
            ));
        }
        for seed in 0..300 {
            seen.insert(properties(&random_map::<1>(seed), rule));
            seen.insert(properties(&random_map::<3>(seed), rule));
            seen.insert(properties(&random_map::<5>(seed), rule));
        }
    }
    let kinds = [
        [true; 3],
        [false, true, true],
        [true, false, true],
        [false, false, true],
        [true, true, false],
    ];
    assert_eq!(seen, HashSet::from(kinds));
}

#[test]
fn sixteen_bits_need_no_deep_stack_and_no_dense_matrix() {
    let map = without::<16>(&GrayCode::reflected(16).unwrap());
    for rule in RULES {
        assert_eq!(MarkovMatrix::with_rule(&map, rule).graph().check_mixing(), Ok(()));
    }
}

#[test]
fn the_constraint_search_finds_the_reference_counts() {
    assert_eq!(REFERENCE["dssc_maps"]["2"], search::dssc_maps::<2>().unwrap().len());
    let maps: HashSet<_> = search::dssc_maps::<3>().unwrap().into_iter().collect();
    assert_eq!(REFERENCE["dssc_maps"]["3"], maps.len());
    assert!(maps.iter().all(|map| properties(map, Rule::Unary)[..2] == [true; 2]));
    assert!(search::dssc_maps::<4>().is_err());
}

#[test]
fn a_rule_parses_from_its_name() {
    for rule in RULES {
        assert_eq!(rule.to_string().parse(), Ok(rule));
        assert_eq!(format!(" {rule:?}\r\n").parse(), Ok(rule));
    }
    for text in ["", "gen", "unary lazy", "0"] {
        let error = text.parse::<Rule>().unwrap_err().to_string();
        assert!(RULES.iter().all(|rule| error.contains(&rule.to_string())), "{error}");
    }
}
