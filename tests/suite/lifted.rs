//! Lifted codes against their definition, the paper's theorems and reference values.

use chaotic_prng::{GrayCode, LiftError, LiftedCode};
use proptest::prelude::*;

use crate::model::Lift;
use crate::support::{
    LIFTED, RULES, at_width, cases, chacha, default_base, hex, numbers, random_cycle, without,
};

/// Every base width and digit count with at most `most` bits.
fn sizes(most: usize) -> impl Iterator<Item = (usize, usize)> {
    (2..=16).flat_map(move |k| (2..=most / k).map(move |digits| (k, digits)))
}

/// Whether following `transition` from 0 first returns after all 2ⁿ words.
fn is_one_cycle(bits: usize, transition: impl Fn(u64) -> usize) -> bool {
    let mut word = 0;
    let returns = |_: &u64| {
        word ^= 1 << transition(word);
        word == 0
    };
    (1..=1 << bits).find(returns) == Some(1 << bits)
}

/// Both theorems under the unary rule, checked directly, as a `BooleanMap` stops at 16 bits.
fn check_theorems(code: &LiftedCode) {
    let (bits, states) = (code.bits(), 1 << code.bits());
    let held: Vec<_> =
        (0..states as u64).map(|x| usize::from(code.transition(x).unwrap())).collect();
    let mut columns = vec![0; states];
    for (x, bit) in (0..states).flat_map(|x| (0..bits).map(move |bit| (x, bit))) {
        columns[if bit == held[x] { x } else { x ^ 1 << bit }] += 1;
    }
    assert!(columns.iter().all(|&sum| sum == bits));
    for backward in [false, true] {
        let (mut seen, mut stack) = (vec![false; states], vec![0]);
        while let Some(x) = stack.pop() {
            for (bit, y) in (0..bits).map(|bit| (bit, x ^ 1 << bit)) {
                if held[if backward { y } else { x }] != bit && !seen[y] {
                    seen[y] = true;
                    stack.push(y);
                }
            }
        }
        assert!(seen.iter().all(|&seen| seen));
    }
}

fn mixes_under_every_rule<const N: usize>(code: &GrayCode) {
    for rule in RULES {
        assert_eq!(without::<N>(code).iteration_graph(rule).check_mixing(), Ok(()));
    }
}

proptest! {
    #![proptest_config(cases(3))]

    #[test]
    fn every_small_lift_is_one_cycle_for_which_the_theorems_hold(seed: u64) {
        for (k, digits) in sizes(18) {
            let base = random_cycle(k, seed);
            let (code, model) = (LiftedCode::new(&base, digits).unwrap(), Lift::new(&base, digits));
            prop_assert_eq!((code.bits(), code.digits()), (k * digits, digits));
            let listed = code.to_gray_code().unwrap();
            let words: Vec<_> = listed.codewords().collect();
            prop_assert_eq!(&GrayCode::from_codewords(&words).unwrap(), &listed);
            prop_assert_eq!(listed.start(), base.start());
            for (word, &bit) in words.into_iter().map(u64::from).zip(listed.transitions()) {
                assert_eq!(model.transition(word), usize::from(bit));
                assert_eq!(code.successor(word), Ok(word ^ 1 << bit));
            }
            prop_assert!(listed.transition_counts().into_iter().map(u64::from).eq(code.transition_counts()));
            check_theorems(&code);
            if code.bits() <= 16 {
                at_width!(code.bits(), [4 6 8 9 10 12 14 15 16], mixes_under_every_rule(&listed));
            }
        }
    }

    #[test]
    fn wide_lifts_follow_the_definition(seed: u64, words: [u64; 32]) {
        for (k, digits) in sizes(64) {
            let base = GrayCode::random_balanced(k, &mut chacha(seed)).unwrap();
            let (code, model) = (LiftedCode::new(&base, digits).unwrap(), Lift::new(&base, digits));
            let n = code.bits();
            prop_assert_eq!(code.transition_counts().iter().map(|&c| u128::from(c)).sum::<u128>(), 1 << n);
            for word in words.map(|word| word >> (64 - n)) {
                prop_assert_eq!(usize::from(code.transition(word).unwrap()), model.transition(word));
            }
        }
    }
}

#[test]
fn balance_needs_a_base_with_far_more_codewords_than_the_lift_has_bits() {
    for (k, digits) in sizes(64) {
        let random = GrayCode::random_balanced(k, &mut chacha(1)).unwrap();
        for base in [GrayCode::balanced(k).unwrap(), random] {
            let n = (k * digits) as f64;
            for count in LiftedCode::new(&base, digits).unwrap().transition_counts() {
                let share = count as f64 * n / n.exp2() - 1.0;
                assert!(share.abs() < 3.0 * n / (k as f64).exp2(), "{k} bits, {digits} digits");
            }
        }
    }
    let counts = LiftedCode::new(&GrayCode::balanced(4).unwrap(), 5).unwrap().transition_counts();
    assert_eq!((counts.iter().min(), counts.iter().max()), (Some(&2), Some(&98_304)));
}

#[test]
fn without_the_parity_rule_or_the_carry_the_cycle_breaks() {
    let mut parity_applied = 0;
    for ((k, digits), seed) in sizes(12).flat_map(|size| (0..4).map(move |seed| (size, seed))) {
        let base = random_cycle(k, seed);
        let whole = |lift: &Lift| is_one_cycle(k * digits, |word| lift.transition(word));
        let (full, no_parity) =
            (Lift::new(&base, digits), Lift::with_rules(&base, digits, false, true));
        assert!(whole(&full));
        assert!(!whole(&Lift::with_rules(&base, digits, true, false)));
        assert_eq!(whole(&no_parity), no_parity.table == full.table);
        parity_applied += usize::from(no_parity.table != full.table);
    }
    assert!(parity_applied > 0);
}

#[test]
fn the_ready_made_generators_code_has_its_reference_values() {
    let base = default_base();
    assert_eq!(base.transitions(), numbers::<u8>(&LIFTED["base_transitions"]));
    let mut model = Lift::new(&base, 8);
    model.marked.sort();
    assert_eq!(model.table, numbers::<usize>(&LIFTED["table"]));
    assert_eq!(model.marked, numbers::<usize>(&LIFTED["marked"]));

    let code = LiftedCode::new(&base, 8).unwrap();
    assert!((0..256).map(|word| usize::from(code.transition(word).unwrap())).eq(model.table));
    let counts = LIFTED["transition_counts"].as_array().unwrap();
    assert!(counts.iter().map(|count| hex(count.as_str().unwrap())).eq(code.transition_counts()));
    let held = LIFTED["held"].as_object().unwrap();
    assert_eq!(held.len(), 72);
    for (word, bit) in held {
        assert_eq!(code.transition(hex(word)).unwrap(), *bit, "{word}");
    }
}

#[test]
fn bad_sizes_and_words_are_refused() {
    let lift = |bits, digits| LiftedCode::new(&GrayCode::reflected(bits).unwrap(), digits);
    for bits in [1, 17] {
        assert_eq!(lift(bits, 2), Err(LiftError::BaseWidth { bits }));
    }
    for (base_bits, digits) in [(2, 0), (2, 1), (2, 33), (13, 5), (16, usize::MAX)] {
        assert_eq!(lift(base_bits, digits), Err(LiftError::Digits { digits, base_bits }));
    }
    let code = lift(9, 7).unwrap();
    assert!(code.successor(u64::MAX >> 1).is_ok());
    assert_eq!(code.successor(1 << 63), Err(LiftError::WordOutOfRange { word: 1 << 63, bits: 63 }));
    assert_eq!(lift(10, 3).unwrap().to_gray_code(), Err(LiftError::TooWideToList { bits: 30 }));
    assert_eq!(lift(14, 2).unwrap().to_gray_code().map(|code| code.bits()), Ok(28));
    assert_eq!(format!("{code:?}"), "LiftedCode { bits: 63, digits: 7, .. }");
}
