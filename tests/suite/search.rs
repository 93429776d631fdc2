//! The searches, and the maps that they found.

use std::collections::BTreeSet;

use chaotic_prng::search::{self, Annealing, SearchError};
use chaotic_prng::{BooleanMap, GrayCode, MarkovMatrix, Rule, maps, mixing};
use num_rational::BigRational;

use crate::support::{random_cycle, without};

fn time<const N: usize>(map: &BooleanMap<N>) -> u32 {
    assert!(map.to_gray_code().is_ok());
    mixing::mixing_time(&MarkovMatrix::new(map), 1e-10).unwrap()
}

#[test]
fn the_fastest_maps_have_their_documented_times() {
    let times = [
        time(&maps::fastest::<4>()),
        time(&maps::fastest::<5>()),
        time(&maps::fastest::<6>()),
        time(&maps::fastest::<7>()),
        time(&maps::fastest::<8>()),
    ];
    assert_eq!(times, [48, 56, 67, 79, 91]);
    let cycles = search::hamiltonian_cycles(4).unwrap();
    assert_eq!(cycles.iter().map(|code| time(&without::<4>(code))).min(), Some(48));
}

/// The least of a code's rotations, each with its bits named in the order of their first flips.
fn least_rotation(code: &GrayCode) -> Vec<u8> {
    let rotation = |offset| {
        let mut transitions = code.transitions().to_vec();
        transitions.rotate_left(offset);
        let first_flip = |bit| transitions.iter().position(|&other| other == bit);
        let earlier =
            |bit| (0..code.bits() as u8).filter(|&b| first_flip(b) < first_flip(bit)).count();
        transitions.iter().map(|&bit| earlier(bit) as u8).collect()
    };
    (0..code.transitions().len()).map(rotation).min().unwrap()
}

#[test]
fn the_classes_are_those_of_all_cycles() {
    for bits in 1..=4 {
        let cycles = search::hamiltonian_cycles(bits).unwrap();
        let directed: BTreeSet<_> = cycles.iter().map(least_rotation).collect();
        let listed = search::directed_cycle_classes(bits).unwrap();
        assert!(listed.iter().map(GrayCode::transitions).eq(&directed));
        let undirected: BTreeSet<_> =
            cycles.iter().map(|code| code.canonical().transitions().to_vec()).collect();
        let listed = search::cycle_classes(bits).unwrap();
        assert!(listed.iter().map(GrayCode::transitions).eq(&undirected));
    }
    for bits in [0, 6] {
        let error = Err(SearchError::UnsupportedWidth { bits, least: 1, most: 5 });
        assert_eq!(search::cycle_classes(bits), error);
        assert_eq!(search::directed_cycle_classes(bits), error);
    }
}

/// The count is that of Dejter and Delgado, *Classes of Hamilton Cycles in the 5-Cube*.
#[test]
fn the_five_cube_has_237_675_classes() {
    let directed = search::directed_cycle_classes(5).unwrap();
    assert_eq!(directed.len(), 473_037);
    assert_eq!(directed.iter().filter(|&code| code.canonical() == *code).count(), 237_675);
    assert!(directed.is_sorted_by(|a, b| a.transitions() < b.transitions()));
    assert!(directed.iter().all(|code| GrayCode::from_transitions(code.transitions()).is_ok()));
    for least in (0..50).map(|seed| least_rotation(&random_cycle(5, seed))) {
        assert!(directed.binary_search_by_key(&&least[..], GrayCode::transitions).is_ok());
    }
}

/// The `optimum` example shows that no cycle does better.
#[test]
fn a_balanced_code_reaches_56_steps_in_exact_arithmetic() {
    let code: GrayCode =
        "0 1 0 2 1 3 1 4 0 4 3 1 4 3 4 2 0 1 0 4 1 3 1 2 0 2 3 1 2 3 2 4".parse().unwrap();
    assert!(code.is_balanced());
    let matrix = MarkovMatrix::new(&without::<5>(&code));
    let curve = mixing::distance_curve::<BigRational>(&matrix, 56).unwrap();
    let epsilon = BigRational::new(1.into(), 10_u64.pow(10).into());
    assert_eq!(curve.iter().position(|distance| distance.total_variation <= epsilon), Some(56));
}

/// The wider `fastest` maps are left out, since they take minutes to find.
#[test]
#[ignore = "it repeats three long searches; .ci/release runs it"]
fn the_documented_commands_find_the_maps_again() {
    let search = Annealing::new(4).exact(true).budget(2000);
    assert_eq!(without(&search.run().unwrap()), maps::fastest::<4>());
    let search = Annealing::new(5).exact(true).seed(1).budget(50_000);
    assert_eq!(without(&search.run().unwrap()), maps::fastest::<5>());
    let search = Annealing::new(8).rule(Rule::Generalized).balanced(true).seed(5).budget(1_000_000);
    let code = search.run().unwrap();
    assert!(code.is_totally_balanced());
    assert_eq!(without(&code), maps::FAST.map());
}

#[test]
fn annealing_gives_valid_codes_and_reports_progress() {
    for (bits, balanced) in (2..=9).flat_map(|bits| [(bits, false), (bits, true)]) {
        let mut reports = Vec::new();
        let search = Annealing::new(bits).balanced(balanced).budget(2500);
        let code = search.run_with(|progress| reports.push(progress)).unwrap();
        assert_eq!(GrayCode::from_transitions(code.transitions()).as_ref(), Ok(&code));
        assert!(code.bits() == bits && (code.is_balanced() || !balanced));
        assert!(reports.iter().map(|progress| progress.moves).eq([1024, 2048, 2500]));
        assert!(reports.is_sorted_by(|a, b| a.best_rate >= b.best_rate));
    }
    assert_eq!(Annealing::new(12).budget(0).run().ok(), GrayCode::balanced(12).ok());
    for bits in [0, 1, 13] {
        assert_eq!(
            Annealing::new(bits).run(),
            Err(SearchError::UnsupportedWidth { bits, least: 2, most: 12 })
        );
    }
}

#[test]
fn ranking_does_as_well_as_the_papers_choice() {
    let base: GrayCode = "2,3,4,1,4,3,2,3,1,4,1,3,2,1,2,4".parse().unwrap();
    let ranking = search::rank_balanced(&base, Rule::Unary, 1e-10, usize::MAX).unwrap();
    assert_eq!(ranking.len(), 1332);
    assert!(ranking.is_sorted_by_key(|ranked| ranked.mixing_time));
    assert_eq!(ranking[0].mixing_time, time(&without::<6>(&ranking[0].code)));
    assert!(ranking[0].mixing_time <= time(&maps::C.map()));

    assert_eq!(search::rank_balanced(&base, Rule::Generalized, 1e-10, 5).unwrap().len(), 5);
    assert!(search::rank_balanced(&base, Rule::Unary, f64::NAN, 0).is_err());
    assert!(search::rank_balanced(&GrayCode::balanced(11).unwrap(), Rule::Unary, 0.1, 1).is_err());
}
