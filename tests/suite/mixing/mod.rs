//! Distances and mixing times, and the figures of the reference.

mod certificates;
mod norms;
mod spectrum;

use chaotic_prng::mixing::{self, MixingError};
use chaotic_prng::{BooleanMap, ChiGenerator, GrayCode, MAX_STEPS, MarkovMatrix, Rule, maps};
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};
use proptest::prelude::*;
use serde_json::Value;

use crate::support::{
    REFERENCE, RULES, cases, chacha, random_cycle, random_map, without, without_one_edge,
};

const TWO_TO_48: f64 = (1_u64 << 48) as f64;

#[track_caller]
fn assert_close(actual: f64, expected: f64, relative: f64) {
    assert!((actual - expected).abs() <= relative * expected.abs(), "{actual:e} for {expected:e}");
}

/// A walk that can only move on along the reflected code. Its eigenvalues lie on a circle.
fn crawl<const N: usize>() -> BooleanMap<N> {
    let cube = without::<N>(&GrayCode::reflected(N).unwrap());
    BooleanMap::from_fn(|x| cube.images()[x as usize] ^ ((1 << N) - 1)).unwrap()
}

fn check_figures(matrix: &MarkovMatrix, reference: &Value) {
    let float = |value: &Value| value.as_f64().unwrap();
    let modulus = mixing::second_eigenvalue_modulus(matrix).unwrap();
    assert!(
        (modulus - float(&reference["slem"])).abs() < 6e-10,
        "{modulus} for {}",
        reference["slem"]
    );
    for (epsilon, time) in reference["mixing_time"].as_object().unwrap() {
        assert_eq!(*time, mixing::mixing_time(matrix, epsilon.parse().unwrap()).unwrap());
    }
    for (steps, figures) in reference["at_steps"].as_object().unwrap() {
        let steps = steps.parse().unwrap();
        let distance = mixing::distance::<f64>(matrix, steps).unwrap();
        assert_close(distance.total_variation, float(&figures["total_variation"]), 1e-9);
        assert_close(distance.chi_squared, float(&figures["chi_squared"]), 1e-9);
        let bytes = mixing::certified_bytes(matrix, steps, 0.01).unwrap();
        assert!((bytes.log2() - float(&figures["log2_certified_bytes"])).abs() <= 5e-4);
    }
    let least = mixing::certified_steps(matrix, TWO_TO_48, 0.01).unwrap();
    assert_eq!(reference["least_steps_for_2^48_bytes"], least);
}

#[test]
fn every_reference_figure() {
    fn check<const N: usize>(name: &str, preset: maps::Preset<N>) {
        for rule in [Rule::Unary, Rule::Generalized] {
            let reference = &REFERENCE["functions"][name][rule.to_string()];
            check_figures(&MarkovMatrix::with_rule(&preset.map(), rule), reference);
        }
    }
    check("a", maps::A);
    check("b", maps::B);
    check("c", maps::C);
    check("d", maps::D);
    check("e", maps::E);
}

proptest! {
    #![proptest_config(cases(12))]

    #[test]
    fn f64_agrees_with_rationals_down_to_a_chi_squared_of_1e_30(seed: u64, generalized: bool) {
        let rule = if generalized { Rule::Generalized } else { Rule::Unary };
        let matrix = MarkovMatrix::with_rule(&without::<4>(&random_cycle(4, seed)), rule);
        let steps = mixing::mixing_time(&matrix, 3e-16).unwrap();
        let floats = mixing::distance_curve::<f64>(&matrix, steps).unwrap();
        prop_assert!(floats[steps as usize].chi_squared < 1e-29);
        for (float, exact) in floats.iter().zip(mixing::distance_curve::<BigRational>(&matrix, steps).unwrap()) {
            assert_close(float.total_variation, exact.total_variation.to_f64().unwrap(), 1e-9);
            assert_close(float.maximum, exact.maximum.to_f64().unwrap(), 1e-9);
            assert_close(float.l2(), exact.l2_squared.to_f64().unwrap().sqrt(), 1e-9);
            assert_close(float.chi_squared, exact.chi_squared.to_f64().unwrap(), 1e-9);
        }
    }

    #[test]
    fn distances_of_any_map_follow_their_definitions(seed: u64, generalized: bool, steps in 0..6_u32) {
        let rule = if generalized { Rule::Generalized } else { Rule::Unary };
        let matrix = MarkovMatrix::with_rule(&random_map::<5>(seed), rule);
        let ratio = |a: i32, b: i32| BigRational::new(a.into(), b.into());
        let rows = matrix.power::<BigRational>(steps).unwrap();
        let gaps: Vec<Vec<_>> = rows.iter().map(|row| row.iter().map(|p| (p - ratio(1, 32)).abs()).collect()).collect();
        let worst = |measure: fn(&Vec<BigRational>) -> BigRational| gaps.iter().map(measure).max().unwrap();
        let distance = mixing::distance::<BigRational>(&matrix, steps).unwrap();
        prop_assert_eq!(distance.total_variation, worst(|row| row.iter().sum()) * ratio(1, 2));
        prop_assert_eq!(distance.maximum, worst(|row| row.iter().max().unwrap().clone()));
        prop_assert_eq!(distance.chi_squared, worst(|row| row.iter().map(|gap| gap * gap).sum()) * ratio(32, 1));
    }
}

#[test]
fn rows_that_vanish_early_are_no_underflow() {
    let map = without::<9>(&GrayCode::reflected(9).unwrap());
    let matrix = MarkovMatrix::with_rule(&map, Rule::Generalized);
    let expected = mixing::Certificate::new(&matrix, 200).unwrap().chi_squared();
    assert_close(mixing::distance::<f64>(&matrix, 200).unwrap().chi_squared, expected, 1e-8);
}

#[test]
fn bad_requests_get_typed_errors() {
    use MixingError::*;
    let matrix = MarkovMatrix::new(&maps::A.map());
    let ask = |matrix: &MarkovMatrix, value| {
        [
            mixing::mixing_time(matrix, value).err(),
            mixing::estimate_mixing_time(matrix, value).err(),
            mixing::certified_bytes(matrix, 10, value).err(),
            mixing::certified_steps(matrix, 1.0, value).err(),
        ]
    };
    for value in [f64::NAN, 0.0, 1.0, -0.5, f64::INFINITY] {
        assert!(
            ask(&matrix, value)
                .iter()
                .all(|error| matches!(error, Some(ToleranceOutOfRange { .. })))
        );
    }
    assert!(
        ask(&matrix, 1e-200).iter().all(|error| matches!(error, Some(ToleranceTooSmall { .. })))
    );
    for f in [|x| x ^ 15, |x| x, |_| 0] {
        let stuck = MarkovMatrix::new(&BooleanMap::<4>::from_fn(f).unwrap());
        assert!(ask(&stuck, 0.01).iter().all(|error| matches!(error, Some(NeverMixes(_)))));
        assert!(matches!(mixing::certified_steps(&stuck, 1e300, 0.01), Err(NeverMixes(_))));
    }
    for bytes in [f64::NAN, -1.0, f64::INFINITY] {
        assert!(matches!(mixing::certified_steps(&matrix, bytes, 0.01), Err(InvalidLength { .. })));
    }
    assert!(matches!(mixing::certified_steps(&matrix, 1e300, 0.01), Err(LengthTooLarge { .. })));
    assert!(matches!(mixing::distance::<f64>(&matrix, 5000), Err(Underflow { .. })));
    assert_eq!(
        mixing::certified_bytes(&matrix, u32::MAX, 0.01),
        Err(TooManySteps { steps: u32::MAX })
    );

    assert_eq!(mixing::mixing_time(&MarkovMatrix::new(&crawl::<7>()), 1e-10), Err(TooSlow));
}

#[test]
fn figures_stay_right_at_the_edge_of_f64() {
    let matrix = MarkovMatrix::new(&maps::A.map());
    let steps = mixing::mixing_time(&matrix, 1e-140).unwrap();
    // From 49 steps at 10⁻¹⁰, each further step gains the second eigenvalue modulus.
    assert!((f64::from(steps) - 49.0 - (1e-130_f64).ln() / 0.620_211_792_f64.ln()).abs() < 2.0);
    let bytes = mixing::certified_bytes(&matrix, MAX_STEPS, 0.01).unwrap();
    assert_close(bytes, 1e276, 1e-12);
}

#[test]
fn wide_matrices_get_bounds_or_named_estimates() {
    let map = without::<13>(&GrayCode::balanced(13).unwrap());
    let matrix = MarkovMatrix::new(&map);
    assert!(!mixing::is_exact(&matrix));
    assert_eq!(mixing::distance::<f64>(&matrix, 5), Err(MixingError::TooWide { bits: 13 }));
    let estimate = mixing::estimate_mixing_time(&matrix, 1e-10).unwrap();
    assert!((estimate..2 * estimate).contains(&mixing::mixing_time(&matrix, 1e-10).unwrap()));
    let rng = ChiGenerator::certified(chacha(0), &map, Rule::Unary, TWO_TO_48, 0.01).unwrap();
    let sampled = mixing::estimate_distance_curve(&matrix, rng.steps()).unwrap().pop().unwrap();
    assert!(sampled.chi_squared < rng.certificate().unwrap().chi_squared());

    let generalized = MarkovMatrix::with_rule(&map, Rule::Generalized);
    assert!(
        mixing::is_exact(&generalized) && mixing::mixing_time(&generalized, 1e-10).unwrap() < 30
    );

    let lopsided = BooleanMap::<13>::from_fn(|x| x ^ 8191 ^ if x >> 2 & 15 == 0 { 2 } else { 1 });
    let lopsided = MarkovMatrix::new(&lopsided.unwrap());
    assert_eq!(mixing::mixing_time(&lopsided, 0.25), Err(MixingError::TooWide { bits: 13 }));
    let other = MarkovMatrix::new(&without_one_edge::<13>());
    assert_eq!(mixing::certified_bytes(&other, 100, 0.01), Err(MixingError::TooWide { bits: 13 }));
}

#[test]
fn an_error_shows_any_float_briefly() {
    let matrix = MarkovMatrix::new(&chaotic_prng::maps::A.map());
    for (value, shown) in [(-1e-300, "not -1e-300"), (-1e300, "not -1e300"), (-0.5, "not -0.5")] {
        let errors = [
            mixing::mixing_time(&matrix, value).unwrap_err(),
            mixing::certified_steps(&matrix, value, 0.01).unwrap_err(),
        ];
        assert!(errors.iter().all(|error| error.to_string().ends_with(shown)), "{errors:?}");
    }
}
