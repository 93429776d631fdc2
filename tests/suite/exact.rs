//! The exact walk: its theorem, and its stream against reference values and the naive model.

use std::collections::{BTreeSet, HashMap};

use chaotic_prng::{Backend, ExactChiGenerator, GrayCode, LiftedCode, WideSfc};
use proptest::prelude::*;
use rand::{Rng, SeedableRng};

use crate::model::{self, Lift};
use crate::support::{Bytes, EXACT, calls, cases, chacha, draw, mixed_calls, numbers};
use crate::support::{default_base, is_reference_stream, reference_source};

/// The sums that fit, by the definition in `docs/lifted-code.md`.
fn sums_that_fit(base: &GrayCode, digits: usize) -> Vec<usize> {
    let (k, Lift { table: turns, marked, .. }) = (base.bits(), Lift::new(base, digits));
    let fits = |t: &usize| {
        (0..1 << k).all(|s| {
            let column = turns[s] % k;
            [s ^ t, s ^ t ^ 1 << column].into_iter().all(|u| {
                let unmarked = !marked.contains(&s) && !marked.contains(&u);
                turns[u] % k != column || unmarked && turns[u] != turns[s]
            })
        })
    };
    (0..1 << k).filter(fits).collect()
}

/// For each sum of the first mask, the starts from which two steps do not end exactly uniform.
fn uneven_starts(base: &GrayCode, digits: usize) -> Vec<usize> {
    let (k, n, code) = (base.bits(), base.bits() * digits, LiftedCode::new(base, digits).unwrap());
    let words = || 0..1_usize << n;
    let held: Vec<_> = words().map(|x| x ^ code.successor(x as u64).unwrap() as usize).collect();
    let sum = |x: usize| (0..digits).fold(0, |sum, digit| sum ^ x >> (k * digit) & ((1 << k) - 1));
    let uneven_starts = |t| {
        let masks: Vec<_> = words().filter(|&mask| sum(mask) == t).collect();
        // The second step is uniform on the half cube that shares the held bit. A mixture of half
        // cubes is uniform if, and only if, opposite halves weigh the same.
        let is_uneven = |x: usize| {
            let mut excess = [0; 16];
            for middle in masks.iter().map(|mask| x ^ mask & !held[x]) {
                excess[held[middle].ilog2() as usize] +=
                    if middle & held[middle] > 0 { 1 } else { -1 };
            }
            excess != [0; 16]
        };
        // Up to 12 bits every start is tried. Beyond, one stands for all that have its sum, its held
        // bit and that bit's value, since the same middle states follow.
        let class = |x: usize| (if n <= 12 { x } else { sum(x) }, held[x], x & held[x]);
        let mut known = HashMap::new();
        words().filter(|&x| *known.entry(class(x)).or_insert_with(|| is_uneven(x))).count()
    };
    (0..1 << k).map(uneven_starts).collect()
}

#[test]
fn theorem_a_sum_that_fits_ends_exactly_uniform_from_every_start() {
    for lift in EXACT["small_lifts"].as_array().unwrap() {
        let base = GrayCode::from_transitions(&numbers::<u8>(&lift["base"])).unwrap();
        let digits = lift["digits"].as_u64().unwrap() as usize;
        let (fitting, uneven) = (sums_that_fit(&base, digits), uneven_starts(&base, digits));
        assert_eq!(fitting, numbers::<usize>(&lift["sums_that_fit"]));
        assert!(fitting.iter().all(|&sum| uneven[sum] == 0));
        assert_eq!(uneven, numbers::<usize>(&lift["uneven_starts_by_sum"]));
    }
}

#[test]
fn the_first_masks_sum_fits_its_cycle() {
    let fitting = sums_that_fit(&default_base(), 8);
    assert_eq!(fitting, numbers::<usize>(&EXACT["sums_that_fit"]));
    assert!(fitting.contains(&model::FIRST_SUM.into()));
}

#[test]
fn reference_stream_on_every_backend() {
    let (expected, _) = model::exact_stream(reference_source(), 8 << 14);
    for backend in Backend::available() {
        let rng = || ExactChiGenerator::new(reference_source()).with_backend(backend);
        assert_eq!(rng().backend(), backend);
        is_reference_stream(rng(), &EXACT["stream"], backend);
        assert!(draw(&mut rng(), expected.len()) == expected, "{backend}");
    }
}

/// Walker j's masks have no bit in j mod 8 digits from digit 1 up, so those stay 0.
fn sparse_source() -> impl Rng {
    let (mut random, mut at) = (chacha(1), 0..);
    Bytes(move || {
        let at: usize = at.next().unwrap();
        let digit = (at / 256 % 15).abs_diff(7);
        if (1..=at % 8).contains(&digit) { 0 } else { random.next_u32() as u8 }
    })
}

#[test]
fn a_sparse_source_sends_carries_into_every_digit() {
    let (expected, carries) = model::exact_stream(sparse_source(), 2048 * 200);
    let every_step_and_digit = (0..2).flat_map(|step| (1..8).map(move |digit| (step, digit)));
    assert_eq!(carries, every_step_and_digit.collect::<BTreeSet<_>>());
    for backend in Backend::available() {
        let mut rng = ExactChiGenerator::new(sparse_source()).with_backend(backend);
        assert!(draw(&mut rng, expected.len()) == expected, "{backend}");
    }
}

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn every_backend_matches_the_model(seed: u64, calls in calls(), long in 0..7000_usize) {
        let calls = [&calls[..], &[long], &calls[..], &[8; 260]].concat();
        let source = WideSfc::seed_from_u64(seed);
        let (expected, _) = model::exact_stream(source.clone(), calls.iter().sum());
        for backend in Backend::available() {
            let rng = ExactChiGenerator::new(source.clone().with_backend(backend));
            prop_assert!(mixed_calls(rng.with_backend(backend), &calls) == expected, "{}", backend);
        }
    }

    #[test]
    fn the_backend_can_change_at_any_byte(seed: u64, lengths in prop::collection::vec(0..3000_usize, 12)) {
        let (expected, _) = model::exact_stream(chacha(seed), lengths.iter().sum());
        let (mut rng, mut drawn) = (ExactChiGenerator::new(chacha(seed)), Vec::new());
        for (length, backend) in lengths.into_iter().zip(Backend::available().cycle()) {
            rng = rng.with_backend(backend);
            drawn.extend(draw(&mut rng, length));
            prop_assert_eq!(rng.position(), drawn.len() as u128);
        }
        prop_assert!(drawn == expected);
    }
}
