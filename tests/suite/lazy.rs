//! The lazy rule. The suites for generators, seeking and checkpoints cover it beside the others.

use chaotic_prng::{
    Backend, BooleanMap, ChainDefect, ChiGenerator, GrayCode, MapError, MarkovMatrix, Rule,
    SeekError, Walker, maps, mixing, search::Annealing,
};
use num_rational::Rational64;
use proptest::prelude::*;
use rand::Rng;

use crate::support::{Bytes, cases, chacha, draw, random_map, without};

fn lazy<const N: usize>(map: &BooleanMap<N>) -> MarkovMatrix {
    MarkovMatrix::with_rule(map, Rule::Lazy)
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn the_matrix_is_the_mean_of_the_identity_and_the_unary_one(seed: u64) {
        let map = random_map::<3>(seed);
        let (unary, lazy) = (MarkovMatrix::new(&map), lazy(&map));
        let (m, applied) = (unary.power::<Rational64>(1).unwrap(), lazy.power::<Rational64>(1).unwrap());
        for (x, y) in (0..64).map(|i| (i / 8, i % 8)) {
            let expected = (m[x][y] + i64::from(x == y)) / 2;
            prop_assert_eq!(applied[x][y], expected);
            prop_assert_eq!(lazy.entry(x as u32, y as u32), Ok(expected));
            let is_arc = lazy.graph().arcs().any(|arc| arc == (x as u32, y as u32));
            prop_assert_eq!(is_arc, expected != 0.into());
        }
        prop_assert_eq!(lazy.is_doubly_stochastic(), unary.is_doubly_stochastic());
        prop_assert_eq!(lazy.graph().is_strongly_connected(), map.is_strongly_connected());
    }
}

#[test]
fn a_periodic_map_mixes() {
    let negation = BooleanMap::<4>::from_fn(|x| x ^ 15).unwrap();
    let periodic = mixing::mixing_time(&MarkovMatrix::new(&negation), 0.01);
    assert_eq!(periodic, Err(ChainDefect::Periodic.into()));
    // The lazy walk on the whole cube has the eigenvalue 1 − k/4 on the characters of degree k.
    let modulus = mixing::second_eigenvalue_modulus(&lazy(&negation)).unwrap();
    assert!((modulus - 0.75).abs() < 1e-9);
    let chi_squared =
        |b| [(4.0, 0.75), (6.0, 0.5), (4.0, 0.25)].map(|(n, r)| n * f64::powi(r, 2 * b));
    let rng = ChiGenerator::certified(chacha(1), &negation, Rule::Lazy, 1e9, 0.01).unwrap();
    let exact: f64 = chi_squared(rng.steps() as i32).iter().sum();
    assert!((1.0..1.0 + 1e-9).contains(&(rng.certificate().unwrap().chi_squared() / exact)));
    assert_eq!((rng.rule(), rng.rule().to_string()), (Rule::Lazy, "lazy".into()));
}

#[test]
fn wide_cubes_have_a_certificate_and_the_search_finds_fast_ones() {
    let wide = without::<16>(&GrayCode::balanced(16).unwrap());
    let steps = |rule| mixing::certified_steps(&MarkovMatrix::with_rule(&wide, rule), 1e12, 0.01);
    let ratio = f64::from(steps(Rule::Lazy).unwrap()) / f64::from(steps(Rule::Unary).unwrap());
    assert!((2.0..2.1).contains(&ratio), "{ratio}");

    let time = |code: &GrayCode| mixing::mixing_time(&lazy(&without::<5>(code)), 1e-10).unwrap();
    let found = Annealing::new(5).rule(Rule::Lazy).budget(5000).run().unwrap();
    assert!(time(&found) < time(&GrayCode::balanced(5).unwrap()));
}

/// Walker j starts at 0 and reads the byte j, whose low bits are its first field. If that is
/// rejected, the next accepted one is told apart by reading two different continuations.
fn first_moves<const N: usize>(width: usize) {
    let negation = BooleanMap::<N>::from_fn(|x| x ^ ((1 << N) - 1)).unwrap();
    for backend in Backend::available() {
        let states = |second: u32| {
            let string = move |j: u32| (j % (1 << width)) | (second << width);
            let rows = (0..2).flat_map(|row| (0..256).map(move |j| string(j).to_le_bytes()[row]));
            let mut bytes = [0; 256].into_iter().chain(rows);
            let source = Bytes(move || bytes.next().unwrap_or(0));
            let rng = ChiGenerator::with_rule(source, &negation, Rule::Lazy, 1).unwrap();
            let out = draw(&mut rng.with_backend(backend), 32 * N);
            let bit = move |at: usize| usize::from(out[at / 8] >> (at % 8) & 1);
            (0..256).map(move |j| (0..N).map(|i| bit(N * j + i) << i).sum::<usize>())
        };
        let mut counts = vec![0; 1 << N];
        let both = states(0).zip(states(1 << (width - 1)));
        both.filter(|(tails, heads)| tails == heads).for_each(|(state, _)| counts[state] += 1);
        assert_eq!(counts.iter().sum::<usize>(), 2 * counts[0]);
        assert!(counts[0] >= 96 && (0..N).all(|bit| N * counts[1 << bit] == counts[0]));
    }
}

#[test]
fn the_coin_and_the_choice_are_exactly_uniform() {
    first_moves::<2>(2);
    first_moves::<3>(3);
    first_moves::<4>(3);
    first_moves::<5>(5);
    first_moves::<6>(4);
    first_moves::<7>(4);
    first_moves::<8>(4);
}

#[test]
fn a_walker_stays_put_on_half_of_its_choices() {
    let map = maps::A.map();
    let (mut words, mut walker) = (chacha(1), Walker::with_rule(&map, Rule::Lazy, 5).unwrap());
    for _ in 0..100 {
        let expected = walker.clone().follow([(words.clone().next_u32() >> 29).min(4)]);
        assert_eq!(Ok(walker.walk(&mut words, 1)), expected);
    }
    assert_eq!(walker.clone().follow([4]), Ok(walker.state()));
    assert_eq!(walker.follow([5]), Err(MapError::BitOutOfRange { bit: 5, bits: 4 }));

    let mut rng = ChiGenerator::with_rule(chacha(1), &maps::B.map(), Rule::Lazy, 9).unwrap();
    assert_eq!(rng.seek(1000), Err(SeekError::VariableRounds { bits: 5 }));
}
