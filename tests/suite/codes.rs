//! Gray codes: checking, equivalence, and the way to maps and back.

use std::collections::HashSet;

use chaotic_prng::{BooleanMap, GrayCode, GrayCodeError, MapError, maps};
use proptest::prelude::*;
use rand::{RngExt, seq::SliceRandom};

use crate::support::{REFERENCE, cases, chacha, numbers, random_cycle, without};

#[test]
fn faults_are_named_with_their_place() {
    use GrayCodeError::*;
    let transitions = |list: &[u8]| GrayCode::from_transitions(list).unwrap_err();
    assert_eq!(transitions(&[]), WrongLength { length: 0 });
    assert_eq!(transitions(&[0, 1, 0]), WrongLength { length: 3 });
    assert_eq!(transitions(&[0, 1, 200, 1]), BitOutOfRange { index: 2, bit: 200, bits: 2 });
    assert_eq!(transitions(&[0, 1, 1, 0]), RepeatedCodeword { index: 3, word: 1 });
    assert_eq!(transitions(&[0, 1, 0, 0]), OpenPath { first: 0, last: 2 });

    let codewords = |list: &[u32]| GrayCode::from_codewords(list).unwrap_err();
    assert_eq!(codewords(&[0]), WrongLength { length: 1 });
    assert_eq!(codewords(&[0, 1, 3, 4]), CodewordOutOfRange { index: 3, word: 4, bits: 2 });
    assert_eq!(codewords(&[0, 1, 3, 1]), RepeatedCodeword { index: 3, word: 1 });
    assert_eq!(codewords(&[0, 3, 1, 2]), Jump { index: 1, from: 0, to: 3 });
    assert_eq!(codewords(&[0, 1, 3, 2, 6, 4, 5, 7]), OpenPath { first: 0, last: 7 });

    for bits in [0, 29, usize::MAX] {
        assert_eq!(GrayCode::balanced(bits), Err(UnsupportedWidth { bits }));
        assert_eq!(GrayCode::reflected(bits), Err(UnsupportedWidth { bits }));
        assert_eq!(GrayCode::random_balanced(bits, &mut chacha(0)), Err(UnsupportedWidth { bits }));
    }
}

#[test]
fn faulty_maps_are_named_with_their_place() {
    use MapError::*;
    assert_eq!(
        BooleanMap::<2>::from_images(&[0, 1, 4, 2]),
        Err(ImageOutOfRange { state: 2, image: 4, bits: 2 })
    );
    let printed = BooleanMap::<8>::from_images(&numbers(&REFERENCE["e_as_printed"]));
    assert_eq!(printed, Err(WrongLength { length: 242, bits: 8 }));
    let code = GrayCode::reflected(3).unwrap();
    assert_eq!(BooleanMap::<4>::from_gray_code(&code), Err(WidthMismatch { code: 3, map: 4 }));
    assert_eq!(
        maps::running_example_formula().to_gray_code(),
        Err(NotHamiltonian { state: 0, moves: 4 })
    );
    let identity = BooleanMap::<3>::from_fn(|x| x).unwrap();
    assert_eq!(identity.to_gray_code(), Err(NotOneArcRemoved { state: 0, removed: 3 }));
}

#[test]
fn the_reflected_code_is_the_usual_one() {
    for bits in 1..=10 {
        let code = GrayCode::reflected(bits).unwrap();
        assert!(code.codewords().eq((0..1 << bits).map(|i| i ^ i >> 1)));
        assert_eq!(GrayCode::from_transitions(code.transitions()).as_ref(), Ok(&code));
        assert_eq!((code.is_balanced(), code.is_totally_balanced()), (bits <= 3, bits <= 2));
    }
}

#[test]
fn the_papers_maps_have_the_reference_tables() {
    fn check<const N: usize>(name: &str, preset: maps::Preset<N>) {
        let reference = &REFERENCE["functions"][name];
        assert_eq!(preset.map().images(), numbers::<u32>(&reference["images"]));
        assert_eq!(reference["paper_steps"], preset.steps());
        let code = preset.map().to_gray_code().unwrap();
        assert_eq!(code.transition_counts(), numbers::<u32>(&reference["transition_counts"]));
    }
    check("a", maps::A);
    check("b", maps::B);
    check("c", maps::C);
    check("d", maps::D);
    check("e", maps::E);

    let cycle = GrayCode::from_codewords(&[0b000, 0b100, 0b101, 0b001, 0b011, 0b111, 0b110, 0b010]);
    assert_eq!(maps::running_example_cycle(), without(&cycle.unwrap()));
    let formula = BooleanMap::from_fn(|x| {
        let (x1, x2, x3) = (x >> 2, x >> 1 & 1, x & 1);
        (x2 ^ x3) << 2 | (x1 ^ x3 ^ 1) << 1 | (x3 ^ 1)
    });
    assert_eq!(formula, Ok(maps::running_example_formula()));
}

#[test]
fn the_four_cube_has_2688_cycles_in_9_classes() {
    let cycles = |bits| chaotic_prng::search::hamiltonian_cycles(bits).unwrap();
    assert_eq!([1, 2, 3].map(|bits| cycles(bits).len()), [1, 2, 12]);
    assert_eq!(cycles(4).iter().collect::<HashSet<_>>().len(), 2688);
    assert_eq!(cycles(4).iter().map(GrayCode::canonical).collect::<HashSet<_>>().len(), 9);
}

#[test]
fn codes_with_equal_transition_counts_need_not_be_equivalent() {
    let classes = chaotic_prng::search::cycle_classes(4).unwrap();
    let pairs = || classes.iter().flat_map(|a| classes.iter().map(move |b| (a, b)));
    assert!(pairs().any(|(a, b)| a != b && a.transition_counts() == b.transition_counts()));
    assert!(pairs().all(|(a, b)| a.is_equivalent(b) == (a == b)));
}

proptest! {
    #![proptest_config(cases(64))]

    #[test]
    fn rotating_reversing_and_renaming_keep_the_class(bits in 1..=8_usize, seed: u64, reverse: bool) {
        let (code, mut rng) = (random_cycle(bits, seed), chacha(seed));
        let mut names: Vec<u8> = (0..bits as u8).collect();
        names.shuffle(&mut rng);
        let mut moved: Vec<u8> = code.transitions().iter().map(|&bit| names[usize::from(bit)]).collect();
        moved.rotate_left(rng.random_range(0..1 << bits));
        if reverse {
            moved.reverse();
        }
        let moved = GrayCode::from_transitions(&moved).unwrap();
        prop_assert!(moved.is_equivalent(&code));
        prop_assert!(code.canonical().transitions() <= moved.transitions());
        prop_assert_eq!(GrayCode::from_transitions(code.canonical().transitions()), Ok(moved.canonical()));
        prop_assert!(!code.is_equivalent(&random_cycle(bits + 1, seed)));
    }

    #[test]
    fn a_map_gives_back_its_cycle(seed: u64) {
        let code = random_cycle(6, seed);
        let mut words: Vec<u32> = code.codewords().collect();
        let zero = words.iter().position(|&word| word == 0).unwrap();
        words.rotate_left(zero);
        prop_assert!(without::<6>(&code).to_gray_code().unwrap().codewords().eq(words));
    }
}

#[test]
fn iterators_can_be_cloned_and_know_their_length_where_it_always_fits() {
    use chaotic_prng::{Backend, Rule, construction_b, maps};

    fn repeats<T: PartialEq>(mut items: impl Iterator<Item = T> + Clone) {
        let length = items.clone().count();
        assert!(length > 0 && items.clone().cycle().skip(length).take(length).eq(items.clone()));
        items.next();
        assert_eq!(items.clone().count(), length - 1);
    }
    let code = GrayCode::balanced(3).unwrap();
    repeats(code.codewords());
    repeats(construction_b::choices(&code).unwrap());
    repeats(construction_b::paper_choices(&code).unwrap());
    repeats(construction_b::balanced_choices(&code).unwrap());
    repeats(maps::A.map().iteration_graph(Rule::Unary).arcs());
    repeats(Backend::available());
    assert_eq!(code.codewords().len(), 8);
    assert_eq!(Backend::available().len(), Backend::available().count());
}
