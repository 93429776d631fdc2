//! The generators against reference vectors and the naive model.

use chaotic_prng::{
    Backend, BooleanMap, ChainDefect, Chi64Rng, ChiGenerator, ChiRng, ExactChiRng, FastChiRng,
    GeneratorError, GrayCode, MAX_STEPS, MapError, Rule, Walker, WideRomu, WideSfc, maps,
};
use proptest::prelude::*;
use rand::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;

use crate::model;
use crate::support::{
    Bytes, REFERENCE, RULES, at_width, calls, cases, chacha, draw, mixed_calls, random_cycle,
    without, without_one_edge,
};

#[test]
fn reference_vectors_on_every_backend() {
    fn bytes<const N: usize>(
        map: BooleanMap<N>,
        rule: Rule,
        steps: u32,
        backend: Backend,
    ) -> Vec<u8> {
        let source = SplitMix64::from_seed(1_u64.to_le_bytes());
        draw(
            &mut ChiGenerator::with_rule(source, &map, rule, steps).unwrap().with_backend(backend),
            520,
        )
    }
    let vectors = REFERENCE["streams"].as_array().unwrap();
    assert_eq!(vectors.len(), 5);
    for (vector, backend) in vectors.iter().flat_map(|v| Backend::available().map(move |b| (v, b)))
    {
        let rule = if vector["rule"] == "unary" { Rule::Unary } else { Rule::Generalized };
        let steps = vector["steps"].as_u64().unwrap() as u32;
        let bytes = match vector["function"] == "a" {
            true => bytes(maps::A.map(), rule, steps, backend),
            false => bytes(maps::E.map(), rule, steps, backend),
        };
        let hex: String = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
        assert_eq!(vector["first_bytes_hex"], hex, "{backend}");
    }
}

fn matches_model<const N: usize>(seed: u64, rule: Rule, steps: u32, calls: &[usize]) {
    let map = match (seed % 4, rule) {
        (0, Rule::Unary | Rule::Lazy) => without_one_edge::<N>(),
        _ if N <= 8 => without(&random_cycle(N, seed)),
        _ => without(&GrayCode::random_balanced(N, &mut chacha(seed)).unwrap()),
    };
    let expected = model::stream(chacha(seed), &map, rule, steps, calls.iter().sum());
    let rng = ChiGenerator::with_rule(chacha(seed), &map, rule, steps).unwrap();
    for backend in Backend::available() {
        assert!(
            mixed_calls(rng.clone().with_backend(backend), calls) == expected,
            "{backend}, {N} bits"
        );
    }
}

proptest! {
    #![proptest_config(cases(16))]

    #[test]
    fn every_width_and_backend_matches_the_model(
        seed: u64,
        steps in prop_oneof![3 => 1..60_u32, 1 => 240..600_u32],
        calls in calls(),
    ) {
        for (bits, rule) in (2..=16).flat_map(|n| RULES.map(|rule| (n, rule))) {
            at_width!(bits, [2 3 4 5 6 7 8 9 10 11 12 13 14 15 16], matches_model(seed, rule, steps, &calls));
        }
    }

    #[test]
    fn ready_made_generators_match_the_model(seed: u64, calls in calls()) {
        let length = calls.iter().sum();
        let chi = model::stream(chacha(seed), &maps::A.map(), Rule::Unary, 48, length);
        let source = WideRomu::seed_from_u64(seed).with_backend(Backend::PORTABLE);
        let fast = model::stream(source, &maps::FAST.map(), Rule::Generalized, 12, length);
        for backend in Backend::available() {
            prop_assert_eq!(&mixed_calls(ChiRng::seed_from_u64(seed).with_backend(backend), &calls), &chi);
            prop_assert_eq!(&mixed_calls(FastChiRng::seed_from_u64(seed).with_backend(backend), &calls), &fast);
        }
    }

    #[test]
    fn each_lane_is_the_scalar_romu_trio(seed: [u8; 32], calls in calls()) {
        let mut expander = rand_chacha::ChaCha8Rng::from_seed(seed);
        let words: Vec<u64> = (0..96).map(|_| expander.next_u64()).collect();
        let lanes: Vec<_> = (0..32)
            .map(|j| romu::Rng::from_seed_with_192bit([words[j], words[32 + j], words[64 + j] | 1]))
            .collect();
        let bytes = lanes.iter().cycle().flat_map(|lane| lane.u64().to_le_bytes());
        let calls = [&calls[..], &[4096]].concat();
        let expected: Vec<u8> = bytes.take(calls.iter().sum()).collect();
        for backend in Backend::available() {
            prop_assert_eq!(&mixed_calls(WideRomu::from_seed(seed).with_backend(backend), &calls), &expected);
        }
    }
}

#[test]
fn step_counts_at_the_edges_match_the_model() {
    for steps in (1..=9).chain([47, 48, 49, 50, 51, 254, 255, 256]) {
        matches_model::<3>(1, Rule::Unary, steps, &[200]);
        matches_model::<4>(1, Rule::Unary, steps, &[200]);
        matches_model::<3>(1, Rule::Lazy, steps, &[200]);
        matches_model::<4>(1, Rule::Lazy, steps, &[200]);
    }
    matches_model::<3>(1, Rule::Unary, MAX_STEPS, &[96]);
}

/// A first row of zeros, then one in which walker j reads the byte j, then a first field that is
/// always accepted. One step from state 0 shows which bit each value of the first field picks.
fn picks_each_bit_equally<const N: usize>(rejected: usize) {
    // State 0 can flip every bit of this map.
    let map = BooleanMap::<N>::from_fn(|x| x ^ ((1 << N) - 1) ^ u32::from(x >> 1 == 1)).unwrap();
    let first_steps = |backend, filler: u8| {
        let width = [2, 0, 4, 3, 3][N - 3];
        // The second field is `filler`, so a walker that rejects its first shows that bit.
        let block = |j: u32| (j % (1 << width)) | (u32::from(filler) << width);
        let rows = (0..2).flat_map(|row| (0..256).map(move |j| block(j).to_le_bytes()[row]));
        let mut bytes = [0; 256].into_iter().chain(rows);
        let source = Bytes(move || bytes.next().unwrap_or(0));
        let out = draw(
            &mut ChiGenerator::with_map(source, &map, 1).unwrap().with_backend(backend),
            32 * N,
        );
        let is_set = |i: &usize| out[i / 8] >> (i % 8) & 1 == 1;
        (0..256 * N).filter(is_set).map(|i| i % N).collect::<Vec<_>>()
    };
    for backend in Backend::available() {
        let (zero, one) = (first_steps(backend, 0), first_steps(backend, 1));
        assert_eq!(zero.len(), 256);
        let accepted: Vec<_> =
            zero.iter().zip(&one).filter(|(a, b)| a == b).map(|(a, _)| *a).collect();
        assert_eq!(accepted.len(), 256 - rejected);
        for bit in 0..N {
            assert_eq!(accepted.iter().filter(|&&b| b == bit).count() * N, accepted.len());
        }
    }
}

#[test]
fn the_bit_choice_is_exactly_uniform() {
    picks_each_bit_equally::<3>(64);
    picks_each_bit_equally::<5>(16);
    picks_each_bit_equally::<6>(64);
    picks_each_bit_equally::<7>(32);
}

#[test]
fn constant_sources_do_not_hang() {
    fn run<const N: usize>(bytes: impl Iterator<Item = u8>) {
        let map = without::<N>(&GrayCode::balanced(N).unwrap());
        for byte in bytes {
            let mut source = Bytes(move || byte);
            let expected = model::stream(source.clone(), &map, Rule::Unary, 9, 8);
            assert_eq!(
                draw(&mut ChiGenerator::with_map(source.clone(), &map, 9).unwrap(), 8),
                expected
            );
            assert!(Walker::new(&map, 0).unwrap().walk(&mut source, 9) < 1 << N);
            assert!(GrayCode::random_balanced(N, &mut source).unwrap().is_balanced());
        }
    }
    for bits in 2..=9 {
        at_width!(bits, [2 3 4 5 6 7 8 9], run(0..=255));
    }
    run::<15>([0, 255].into_iter());
}

#[test]
fn invalid_walks_are_refused_with_a_witness() {
    let refusal = |f: fn(u32) -> u32, rule, steps| {
        ChiGenerator::with_rule(chacha(0), &BooleanMap::<3>::from_fn(f).unwrap(), rule, steps).err()
    };
    let uneven = ChainDefect::NotDoublyStochastic { state: 0 };
    let split = ChainDefect::NotStronglyConnected { from: 0, to: 4 };
    for rule in RULES {
        assert_eq!(refusal(|_| 0, rule, 8), Some(uneven.into()));
        assert_eq!(refusal(|x| x ^ 3, rule, 8), Some(split.into()));
    }
    assert_eq!(refusal(|x| x ^ 7, Rule::Unary, 8), Some(ChainDefect::Periodic.into()));
    assert_eq!(refusal(|x| x ^ 7, Rule::Generalized, 8), None);
    for steps in [0, MAX_STEPS + 1, u32::MAX] {
        assert_eq!(
            refusal(|x| x ^ 7, Rule::Generalized, steps),
            Some(GeneratorError::StepsOutOfRange { steps })
        );
    }
}

#[test]
fn any_kind_of_source_serves() {
    let expected = ChiRng::seed_from_u64(7).next_u64();
    let boxed: Box<dyn Rng> = Box::new(chacha(7));
    assert_eq!(ChiGenerator::new(boxed).next_u64(), expected);
    assert_eq!(ChiGenerator::new(&mut chacha(7)).next_u64(), expected);
    assert_eq!(ChiRng::seed_from_u64(7), ChiGenerator::new(chacha(7)));
    // This source has its own `seed_from_u64`, which must be the one that is used.
    assert_eq!(ChiGenerator::seed_from_u64(7), ChiGenerator::new(SplitMix64::seed_from_u64(7)));
}

/// A run tests only the back ends that its CPU has, so it names them, past the harness's capture.
#[test]
fn the_run_names_the_backends_that_it_covers() {
    use std::io::{Write, stderr};

    let names: Vec<_> = Backend::available().map(Backend::name).collect();
    writeln!(stderr(), "\nback ends covered: {}", names.join(", ")).unwrap();
    assert_eq!((names[0], names.last()), (Backend::best().name(), Some(&"portable")));
}

#[test]
fn traits_are_those_of_a_plain_generator() {
    #[allow(deprecated, reason = "code that still says RngCore must work")]
    fn check<R: rand_core::RngCore + SeedableRng + Clone + Eq + Send + Sync + std::fmt::Debug>() {
        let (mut one, mut other) = (R::seed_from_u64(1), R::seed_from_u64(1));
        one.next_u64();
        other.next_u32();
        assert_ne!(one, other);
        other.next_u32();
        assert_eq!(one, other);
        assert_eq!(format!("{one:#?}"), format!("{:#?}", R::seed_from_u64(2)));
    }
    check::<ChiRng>();
    check::<FastChiRng>();
    check::<Chi64Rng>();
    check::<ExactChiRng>();
    check::<WideRomu>();
    check::<WideSfc>();
    let fast = FastChiRng::seed_from_u64(1);
    assert_eq!((fast.map(), fast.rule(), fast.steps()), (&maps::FAST.map(), Rule::Generalized, 12));
    assert_eq!(ChiRng::seed_from_u64(1).with_backend(Backend::PORTABLE), ChiRng::seed_from_u64(1));
}

#[test]
fn a_walker_follows_the_papers_definition() {
    let map = maps::A.map();
    for (state, bit) in (0..16).flat_map(|state| (0..4).map(move |bit| (state, bit))) {
        let expected = state & !(1 << bit) | map.images()[state as usize] & 1 << bit;
        assert_eq!(Walker::new(&map, state).unwrap().follow([bit]), Ok(expected));
    }
    // One word for each step, of which Random(4) is the top two bits.
    let (mut words, mut walker) = (chacha(1), Walker::new(&map, 5).unwrap());
    let expected = walker.clone().follow((0..100).map(|_| words.next_u32() >> 30));
    assert_eq!(Ok(walker.walk(&mut chacha(1), 100)), expected);

    assert_eq!(walker.follow([0, 1, 4]), Err(MapError::BitOutOfRange { bit: 4, bits: 4 }));
    assert_eq!(Ok(walker.state()), expected);
    assert_eq!(Walker::new(&map, 16), Err(MapError::StateOutOfRange { state: 16, bits: 4 }));
    assert_eq!(map.step_masked(16, 0), Err(MapError::MaskOutOfRange { mask: 16, bits: 4 }));
}
