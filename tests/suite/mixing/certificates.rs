//! Certificates: that they are bounds, and that step counts and generators follow them.

use std::f64::consts::PI;

use chaotic_prng::mixing::{self, Certificate};
use chaotic_prng::{
    BooleanMap, ChiGenerator, ChiRng, FastChiRng, GrayCode, MarkovMatrix, Rule, maps,
};
use num_rational::BigRational;
use num_traits::ToPrimitive;
use proptest::{prelude::*, sample::select};
use rand::SeedableRng;

use super::{RULES, TWO_TO_48, assert_close, crawl};
use crate::support::{at_width, cases, chacha, draw, random_cycle, without};

/// The generator keeps its promise under its own rule, and would not with a step less.
fn check_least_steps<const N: usize>(code: &GrayCode, rule: Rule, bytes: f64, advantage: f64) {
    let map = without::<N>(code);
    let rng = ChiGenerator::certified(chacha(0), &map, rule, bytes, advantage).unwrap();
    let (steps, certificate) = (rng.steps(), rng.certificate().unwrap());
    assert_eq!(Ok(rng), ChiGenerator::with_rule(chacha(0), &map, rule, steps));
    assert!(certificate.advantage(bytes).unwrap() <= advantage);
    assert!(certificate.bytes(advantage).unwrap() >= bytes);

    let matrix = MarkovMatrix::with_rule(&map, rule);
    let fewer = Certificate::new(&matrix, steps - 1).unwrap();
    assert!(steps == 1 || fewer.advantage(bytes).unwrap() > advantage);
    // The two agree to the last bit.
    let reached = certificate.advantage(bytes).unwrap();
    assert_eq!(mixing::certified_steps(&matrix, bytes, reached), Ok(steps));
    assert_eq!(mixing::certified_steps(&matrix, bytes, reached.next_down()), Ok(steps + 1));
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn certified_steps_are_the_fewest_that_meet_the_advantage(
        bits in 3..=6_usize,
        seed: u64,
        rule in select(&RULES),
        bytes in prop_oneof![0.1..8.0, (0..60).prop_map(|power| 2_f64.powi(power))],
        log_advantage in -9.0..-0.5,
    ) {
        let (code, advantage) = (random_cycle(bits, seed), 10_f64.powf(log_advantage));
        at_width!(bits, [3 4 5 6], check_least_steps(&code, rule, bytes, advantage));
    }
}

#[test]
fn a_part_of_an_output_counts_as_a_whole_one() {
    let rng = ChiGenerator::certified(chacha(0), &maps::C.map(), Rule::Unary, 4.0, 1e-3).unwrap();
    let certificate = rng.certificate().unwrap();
    assert!(certificate.advantage(4.0).unwrap() <= 1e-3);
    // An output has 6 bits.
    for (bytes, outputs) in [(0.0, 0.0), (0.1, 1.0), (1.0, 2.0), (3.0, 4.0), (4.0, 6.0)] {
        let expected = (outputs * certificate.chi_squared() / 2.0).sqrt();
        assert_close(certificate.advantage(bytes).unwrap(), expected, 1e-15);
    }
}

#[test]
fn even_no_output_takes_a_step() {
    let wide = without::<13>(&GrayCode::balanced(13).unwrap());
    for matrix in [MarkovMatrix::new(&maps::A.map()), MarkovMatrix::new(&wide)] {
        assert_eq!(mixing::certified_steps(&matrix, 0.0, 0.01), Ok(1));
    }
}

#[test]
fn a_step_that_is_exactly_uniform_is_enough_for_any_length() {
    let negation = BooleanMap::<5>::from_fn(|x| x ^ 31).unwrap();
    let matrix = MarkovMatrix::with_rule(&negation, Rule::Generalized);
    assert_eq!(mixing::certified_steps(&matrix, 1e270, 0.01), Ok(1));
}

#[test]
fn chi_squared_is_never_below_the_exact_value_and_barely_above() {
    fn check<const N: usize>(map: BooleanMap<N>, rule: Rule, most: u32) {
        let matrix = MarkovMatrix::with_rule(&map, rule);
        let curve = mixing::distance_curve::<BigRational>(&matrix, most).unwrap();
        for (exact, steps) in curve.into_iter().map(|distance| distance.chi_squared).zip(0..) {
            let bound = Certificate::new(&matrix, steps).unwrap().chi_squared();
            assert!(BigRational::from_float(bound).unwrap() >= exact, "{map}, {rule}, {steps}");
            assert_close(bound, exact.to_f64().unwrap(), 1e-6);
        }
    }
    check(maps::running_example_cycle(), Rule::Unary, 100);
    for rule in RULES {
        check(maps::A.map(), rule, 50);
        check(maps::B.map(), rule, 15);
    }
}

/// In `f64` 1/6 is a little low, and each step adds to the loss.
#[test]
fn chi_squared_is_still_a_bound_after_many_steps() {
    let (matrix, steps) = (MarkovMatrix::new(&crawl::<6>()), 25_000);
    // The matrix is circulant, so χ² is the sum of |λ|²ᵇ over all its eigenvalues but 1.
    let log_square = |k| (-20.0 / 36.0 * (PI * f64::from(k) / 64.0).sin().powi(2)).ln_1p();
    let exact: f64 =
        (-31..=32).filter(|&k| k != 0).map(|k| (f64::from(steps) * log_square(k)).exp()).sum();
    let computed = mixing::distance::<f64>(&matrix, steps).unwrap().chi_squared;
    let bound = Certificate::new(&matrix, steps).unwrap().chi_squared();
    assert!(computed < exact * (1.0 - 2e-12) && exact < bound, "{computed:e} {exact:e} {bound:e}");
    assert_close(bound, exact, 1e-7);
}

#[test]
fn rounding_costs_the_presets_less_than_1e_8() {
    fn check<const N: usize>(preset: maps::Preset<N>) {
        let matrix = MarkovMatrix::with_rule(&preset.map(), preset.rule());
        let computed = mixing::distance::<f64>(&matrix, preset.steps()).unwrap().chi_squared;
        let bound = Certificate::new(&matrix, preset.steps()).unwrap().chi_squared();
        assert_close(bound, computed, 1e-8);
    }
    [maps::A, maps::DEFAULT].into_iter().for_each(check);
    check(maps::B);
    check(maps::C);
    check(maps::D);
    [maps::E, maps::FAST].into_iter().for_each(check);
}

#[test]
fn from_thirteen_bits_on_the_certificate_is_the_bound_on_the_norm() {
    let code = GrayCode::balanced(13).unwrap();
    let matrix = MarkovMatrix::new(&without::<13>(&code));
    // The formula in `src/mixing/bound.rs`, with α and β as a cosine and a sine.
    let tau = (f64::from(code.transition_counts().into_iter().max().unwrap()) / 2048.0).sqrt();
    let norm = |(beta, alpha): (f64, f64)| (11.0 * alpha).hypot(10.0 * beta) + tau * alpha + beta;
    let angles = (0..1571).map(|thousandths| f64::from(thousandths) / 1000.0);
    let sigma = angles.map(|angle| norm(angle.sin_cos())).fold(0.0, f64::max) / 13.0;
    for steps in [0, 1, 100] {
        let bound = Certificate::new(&matrix, steps).unwrap().chi_squared();
        // The library overestimates σ by a little, while a step more or less moves χ² by 16%.
        let formula = 8191.0 * sigma.powi(2 * steps as i32);
        assert!((formula..1.05 * formula).contains(&bound), "{bound:e} for {formula:e}");
    }
    for rule in RULES {
        check_least_steps::<13>(&code, rule, TWO_TO_48, 0.01);
    }
}

#[test]
fn presets_and_certified_generators_keep_their_promise() {
    assert!(ChiRng::seed_from_u64(0).certificate().unwrap().bytes(0.01).unwrap() > 2.0 * TWO_TO_48);
    assert!(FastChiRng::seed_from_u64(0).certificate().bytes(0.01).unwrap() > 32.0 * TWO_TO_48);
    let rng =
        ChiGenerator::certified(chacha(0), &maps::A.map(), Rule::Unary, TWO_TO_48, 0.01).unwrap();
    assert_eq!(rng.steps(), 47);
    let certificate = rng.certificate().unwrap();
    assert_close(certificate.advantage(certificate.bytes(0.01).unwrap()).unwrap(), 0.01, 1e-9);
}

#[test]
fn one_walkers_transitions_follow_the_matrix_and_not_the_uniform_law() {
    fn check<const N: usize>(map: BooleanMap<N>, rule: Rule, steps: u32) {
        let mut rng = ChiGenerator::with_rule(chacha(0), &map, rule, steps).unwrap();
        let states: Vec<usize> =
            (0..60_000).map(|_| usize::from(draw(&mut rng, 32 * N)[0]) % (1 << N)).collect();
        let mut counts = vec![vec![0.0; 1 << N]; 1 << N];
        states.windows(2).for_each(|pair| counts[pair[0]][pair[1]] += 1.0);
        // Pearson's statistic, in standard deviations from its mean under the given law.
        let deviation = |law: Vec<Vec<f64>>| {
            let freedom = f64::from((1 << N) * ((1 << N) - 1));
            let row = |(counts, law): (&Vec<f64>, &Vec<f64>)| {
                let total: f64 = counts.iter().sum();
                counts
                    .iter()
                    .zip(law)
                    .map(|(count, p)| (count - total * p).powi(2) / (total * p))
                    .sum::<f64>()
            };
            (counts.iter().zip(&law).map(row).sum::<f64>() - freedom) / (2.0 * freedom).sqrt()
        };
        let power = MarkovMatrix::with_rule(&map, rule).power(steps).unwrap();
        assert!(deviation(power).abs() < 4.0);
        assert!(deviation(vec![vec![1.0 / f64::from(1 << N); 1 << N]; 1 << N]) > 20.0);
        assert!(rng.certificate().unwrap().bytes(0.5).unwrap() < 60_000.0);
    }
    check(maps::A.map(), Rule::Unary, 5);
    check(maps::B.map(), Rule::Unary, 6);
    check(maps::A.map(), Rule::Generalized, 2);
}

/// The values are the formula of `src/mixing/bound.rs`, with its 4096 pieces, in 50 digits.
#[test]
fn the_bound_on_the_norm_is_rounded_outward() {
    let map = without::<16>(&GrayCode::balanced(16).unwrap());
    for (rule, exact) in
        [(Rule::Unary, 1.365179310133927e-215), (Rule::Lazy, 1.950730409492949e-103)]
    {
        let bound = Certificate::new(&MarkovMatrix::with_rule(&map, rule), 3000).unwrap();
        let excess = bound.chi_squared() / exact - 1.0;
        assert!((1e-11..4e-11).contains(&excess), "{excess}");
    }
}
