//! The 64-bit walk and its source, against reference values and the naive model.

use chaotic_prng::mixing::MixingError;
use chaotic_prng::{
    Backend, Chi64Generator, Chi64Rng, GeneratorError, GrayCode, MAX_STEPS, WideSfc,
};
use proptest::prelude::*;
use rand::{Rng, RngExt, SeedableRng};

use crate::model::{self, Lift};
use crate::support::{Bytes, LIFTED, calls, cases, chacha, draw, mixed_calls, random_cycle};
use crate::support::{default_base, is_reference_stream, reference_source};

#[test]
fn reference_stream_on_every_backend() {
    for backend in Backend::available() {
        let rng = Chi64Generator::new(reference_source()).with_backend(backend);
        assert_eq!((rng.backend(), rng.steps(), rng.base()), (backend, 6, default_base()));
        is_reference_stream(rng, &LIFTED["stream"], backend);
    }
}

#[test]
fn the_certificate_has_its_reference_values() {
    let certificate = |base: &GrayCode, steps| {
        Chi64Generator::with_code(chacha(0), base, steps).unwrap().certificate()
    };
    for steps in 5..=7 {
        let (actual, expected) =
            (certificate(&default_base(), steps), &LIFTED["certificate"][steps.to_string()]);
        let excess = actual.chi_squared() / expected["mean_chi_squared"].as_f64().unwrap() - 1.0;
        assert!((0.0..2e-12).contains(&excess), "{excess}");
        let log2_bytes = expected["log2_bytes_worst_and_mean"][1].as_f64().unwrap();
        assert!((actual.bytes(0.01).unwrap().log2() - log2_bytes).abs() < 1e-3);
    }
    assert_eq!(Chi64Rng::seed_from_u64(7).certificate(), certificate(&default_base(), 6));
    assert!((1.0..1.0 + 2e-12).contains(&certificate(&default_base(), 1).chi_squared()));
    // An unbalanced key mixes more slowly, and the longest walk reaches the floor.
    let reflected = GrayCode::reflected(8).unwrap();
    assert!(certificate(&reflected, 6).bytes(0.01).unwrap() < 2_f64.powi(33));
    assert_eq!(certificate(&reflected, MAX_STEPS).chi_squared(), 1e-280);
}

#[test]
fn certified_takes_the_fewest_steps_or_names_the_cause() {
    for base in [default_base(), GrayCode::reflected(8).unwrap()] {
        let with_steps = |steps| Chi64Generator::with_code(chacha(0), &base, steps).unwrap();
        let certified = |bytes| Chi64Generator::certified(chacha(0), &base, bytes, 0.01).unwrap();
        assert_eq!(certified(0.0), with_steps(1));
        for steps in [6, 7, 40] {
            let bytes = with_steps(steps).certificate().bytes(0.01).unwrap();
            assert_eq!(certified(0.99 * bytes), with_steps(steps));
            assert_eq!(certified(1.01 * bytes), with_steps(steps + 1));
        }
    }
    let refusal = |bits, bytes, advantage| {
        let base = GrayCode::reflected(bits).unwrap();
        Chi64Generator::certified(chacha(0), &base, bytes, advantage).unwrap_err()
    };
    assert_eq!(refusal(7, 1.0, 0.5), MixingError::BaseWidth { bits: 7 });
    assert_eq!(refusal(8, -1.0, 0.5), MixingError::InvalidLength { bytes: -1.0 });
    assert_eq!(refusal(8, 1.0, 1.0), MixingError::ToleranceOutOfRange { value: 1.0 });
    assert_eq!(
        refusal(8, 1e300, 0.5),
        MixingError::LengthTooLarge { bytes: 1e300, advantage: 0.5 }
    );
}

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn every_backend_matches_the_model(seed: u64, steps in 1..30_u32, calls in calls(), long in 0..7000_usize) {
        let calls = [&calls[..], &[long], &calls[..], &[8; 260]].concat();
        let base = random_cycle(8, seed);
        let keyed = model::stream_64(chacha(seed), &base, steps, calls.iter().sum());
        let source = WideSfc::seed_from_u64(seed);
        let default = model::stream_64(source.clone(), &default_base(), 6, calls.iter().sum());
        for backend in Backend::available() {
            let rng = Chi64Generator::with_code(chacha(seed), &base, steps).unwrap();
            prop_assert_eq!(&rng.base(), &base);
            prop_assert!(mixed_calls(rng.with_backend(backend), &calls) == keyed, "{}", backend);
            let rng = Chi64Generator::new(source.clone().with_backend(backend));
            prop_assert!(mixed_calls(rng.with_backend(backend), &calls) == default, "{}", backend);
        }
    }

    #[test]
    fn the_source_is_one_stream_however_it_is_read(seed: u64, calls in calls()) {
        let mut whole = WideSfc::seed_from_u64(seed).with_backend(Backend::PORTABLE);
        let expected = draw(&mut whole, calls.iter().sum());
        for backend in Backend::available() {
            prop_assert_eq!(&mixed_calls(WideSfc::seed_from_u64(seed).with_backend(backend), &calls), &expected);
        }
    }
}

/// Takes one step from `starts`, with masks of all ones so that the held bit shows.
fn first_step_matches_the_model(base: &GrayCode, starts: &[u64]) {
    let source = || {
        let mut rows = (0..8).flat_map(|row| starts.iter().map(move |x| x.to_le_bytes()[row]));
        Bytes(move || rows.next().unwrap_or(0xff))
    };
    let expected = model::stream_64(source(), base, 1, 2048);
    for backend in Backend::available() {
        let mut rng = Chi64Generator::with_code(source(), base, 1).unwrap().with_backend(backend);
        assert!(draw(&mut rng, 2048) == expected, "{backend}");
    }
}

/// Chance alone would never reach the deep carries.
#[test]
fn every_carry_and_its_near_misses_match_the_model() {
    let mut rng = chacha(1);
    for base in [default_base(), GrayCode::reflected(8).unwrap(), random_cycle(8, 2)] {
        let lift = Lift::new(&base, 8);
        // The marked states, and for each bit an unmarked one that flips it.
        let unmarked = |c| (0..256).find(|s| lift.table[*s] % 8 == c && !lift.marked.contains(s));
        let sums: Vec<_> = lift.marked.iter().copied().chain((0..8).flat_map(unmarked)).collect();
        let (mut aimed, mut carries) = (Vec::new(), Vec::new());
        // From bit 8 to beyond the word, where the upper digits are all zero.
        for (lowest, &sum) in (8..=64).flat_map(|bit| sums.iter().map(move |sum| (bit, sum))) {
            for above in [1, u64::MAX, rng.next_u64() | 1] {
                let upper = above.unbounded_shl(lowest);
                let word =
                    upper | u64::from(upper.to_le_bytes().iter().fold(sum as u8, |s, d| s ^ d));
                if lift.transition(word) != lift.table[sum] {
                    carries.push(lift.transition(word));
                }
                aimed.push(word);
            }
            // Alone among random walkers, so that no neighbour sends its vector down the slow path.
            let mut starts: Vec<u64> = (0..256).map(|_| rng.random()).collect();
            starts[rng.random_range(0..256)] = aimed[aimed.len() - 1];
            first_step_matches_the_model(&base, &starts);
        }
        carries.dedup();
        assert_eq!(carries, (9..64).collect::<Vec<_>>());
        aimed.resize(aimed.len().next_multiple_of(256), 0);
        aimed.chunks(256).for_each(|starts| first_step_matches_the_model(&base, starts));
    }
}

/// Words 1, 2, 3 and 1000 of `numpy.random.SFC64` (version 2.4.6), with its state set to the lane's
/// three ChaCha8 words and the counter 1.
#[test]
fn lanes_of_the_source_match_numpy() {
    let lanes = [
        (0, [0x0879145e4514f1a3, 0xe3ee769a8d2f159f, 0xa58ea8393fdf88da, 0x4bda918f60993f6b]),
        (31, [0x2ed3a5cd1117bba9, 0x54d22aba23b88314, 0x2ad4fc3197ab14dd, 0x16378a3f3ee23a31]),
    ];
    for backend in Backend::available() {
        let mut source = WideSfc::from_seed([7; 32]).with_backend(backend);
        let words: Vec<_> = (0..32_000).map(|_| source.next_u64()).collect();
        for (lane, expected) in lanes {
            assert_eq!([0, 1, 2, 999].map(|row| words[32 * row + lane]), expected, "{backend}");
        }
    }
}

#[test]
fn bad_keys_and_step_counts_are_refused() {
    let refusal = |bits, steps| {
        Chi64Generator::with_code(chacha(0), &GrayCode::reflected(bits).unwrap(), steps).err()
    };
    for bits in [1, 7, 9] {
        assert_eq!(refusal(bits, 6), Some(GeneratorError::BaseWidth { bits }));
    }
    for steps in [0, MAX_STEPS + 1] {
        assert_eq!(refusal(8, steps), Some(GeneratorError::StepsOutOfRange { steps }));
    }
    assert_eq!(refusal(8, MAX_STEPS), None);
}
