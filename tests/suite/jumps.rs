//! Streams and seeking, against plain stepping.

use std::{collections::HashSet, fmt::Debug};

use chaotic_prng::{
    Backend, Chi64Rng, ChiGenerator, ChiRng, ExactChiRng, FastChiRng, GrayCode, Rule, SeekError,
    StreamSource, maps,
};
use proptest::prelude::*;
use rand::{Rng, SeedableRng};
use rand_chacha::{ChaCha8Rng, ChaCha20Rng};

use crate::support::{cases, chacha, draw, without, without_one_edge};

fn seeks_as_it_steps<const N: usize>(
    fresh: ChiGenerator<ChaCha8Rng, N>,
    before: usize,
    byte: usize,
) {
    let (mut stepped, mut sought) = (fresh.clone(), fresh);
    draw(&mut stepped, byte);
    draw(&mut sought, before);
    sought.seek(byte as u128).unwrap();
    assert_eq!((sought.position(), stepped.position()), (byte as u128, byte as u128));
    assert_eq!(sought, stepped);
    assert_eq!(draw(&mut sought, 300), draw(&mut stepped, 300));
}

proptest! {
    #![proptest_config(cases(48))]

    #[test]
    fn a_stream_starts_at_its_byte_0_whatever_came_before(seed: u64, task: u64, before in 0..999_usize) {
        let (mut chi, mut fast) = (ChiRng::seed_from_u64(seed).with_stream(1), FastChiRng::seed_from_u64(seed).with_stream(1));
        draw(&mut chi, before);
        draw(&mut fast, before);
        let mut source = chacha(seed);
        source.set_stream(task);
        prop_assert_eq!(chi.clone().with_stream(task), ChiGenerator::new(source));
        prop_assert_eq!(fast.clone().with_stream(task), FastChiRng::seed_from_u64(seed).with_stream(task));
        prop_assert_eq!(chi.with_stream(0), ChiRng::seed_from_u64(seed));
        prop_assert_eq!(fast.with_stream(0), FastChiRng::seed_from_u64(seed));

        let mut wide = Chi64Rng::seed_from_u64(seed).with_stream(1);
        draw(&mut wide, 9 * before);
        prop_assert_eq!(wide.position(), 9 * before as u128);
        prop_assert_eq!(wide.clone().with_stream(task), Chi64Rng::seed_from_u64(seed).with_stream(task));
        prop_assert_eq!(wide.with_stream(0), Chi64Rng::seed_from_u64(seed));

        let mut exact = ExactChiRng::seed_from_u64(seed).with_stream(1);
        draw(&mut exact, 9 * before);
        let (mut again, mut fresh) = (exact.clone().with_stream(task), ExactChiRng::seed_from_u64(seed).with_stream(task));
        prop_assert_eq!((again.position(), &again), (0, &fresh));
        prop_assert_eq!(draw(&mut again, 3000), draw(&mut fresh, 3000));
        prop_assert_eq!(exact.with_stream(0), ExactChiRng::seed_from_u64(seed));
    }

    #[test]
    fn seeking_equals_stepping(
        seed: u64,
        before in 0..20_000_usize,
        byte in prop_oneof![0..3000_usize, 0..200_000_usize, (0..500_usize).prop_map(|round| 128 * round)],
    ) {
        for backend in Backend::available() {
            seeks_as_it_steps(ChiRng::seed_from_u64(seed).with_stream(5).with_backend(backend), before, byte);
        }
        // Byte 0 is where the generator began, even within a source that was already in use.
        let mut used = chacha(seed);
        used.next_u32();
        seeks_as_it_steps(ChiGenerator::with_map(used, &maps::A.map(), 5).unwrap(), before, byte);
        let generalized = ChiGenerator::with_rule(chacha(seed), &maps::B.map(), Rule::Generalized, 7);
        seeks_as_it_steps(generalized.unwrap(), before, byte);
        let lazy = ChiGenerator::with_rule(chacha(seed), &maps::A.map(), Rule::Lazy, 11);
        seeks_as_it_steps(lazy.unwrap(), before, byte);
    }

    #[test]
    fn far_seeks_agree_with_each_other(byte in prop_oneof![0..1_u128 << 68, 0..u128::MAX - 9999], gap in 0..9000_usize) {
        let mut near = ChiRng::seed_from_u64(7);
        near.seek(byte).unwrap();
        draw(&mut near, gap);
        let mut far = ChiRng::seed_from_u64(7);
        far.seek(byte + gap as u128).unwrap();
        prop_assert_eq!(&near, &far);
        far.seek(0).unwrap();
        prop_assert_eq!(far, ChiRng::seed_from_u64(7));
    }
}

#[test]
fn a_stream_that_is_started_in_place_equals_a_fresh_one() {
    fn check<R: StreamSource + SeedableRng + PartialEq + Debug>(with_stream: fn(R, u64) -> R) {
        let mut reused = R::seed_from_u64(7);
        for task in [3, 0, 3, u64::MAX] {
            let mut fresh = with_stream(R::seed_from_u64(7), task);
            reused.start_stream(task);
            assert_eq!(reused, fresh);
            assert_eq!(draw(&mut reused, 2051), draw(&mut fresh, 2051));
        }
    }
    check(ChiRng::with_stream);
    check(FastChiRng::with_stream);
    check(Chi64Rng::with_stream);
    check(ExactChiRng::with_stream);
}

/// Overwrites `target`, which must differ from `original`, and checks that it became a clone.
fn becomes_a_clone<R: Rng + Clone + PartialEq + Debug>(target: &mut R, mut original: R) {
    draw(&mut original, 2051);
    assert_ne!(*target, original);
    target.clone_from(&original);
    assert_eq!(*target, original);
    assert_eq!(draw(target, 5000), draw(&mut original, 5000));
}

#[test]
fn clone_from_copies_the_state_and_the_backend() {
    for backend in Backend::available() {
        let mut exact = ExactChiRng::seed_from_u64(1);
        becomes_a_clone(&mut exact, ExactChiRng::seed_from_u64(2).with_backend(backend));
        let mut fast = FastChiRng::seed_from_u64(1);
        becomes_a_clone(&mut fast, FastChiRng::seed_from_u64(2).with_backend(backend));
        assert_eq!([exact.backend(), fast.backend()], [backend; 2]);
    }
}

#[test]
fn clone_from_copies_the_settings() {
    let base = GrayCode::reflected(8).unwrap();
    for backend in Backend::available() {
        let mut wide = Chi64Rng::seed_from_u64(1);
        let other = Chi64Rng::with_code(SeedableRng::seed_from_u64(2), &base, 2).unwrap();
        becomes_a_clone(&mut wide, other.with_backend(backend));
        assert_eq!(wide.backend(), backend);

        let mut chi = ChiRng::seed_from_u64(1).with_backend(Backend::PORTABLE);
        for rule in [Rule::Unary, Rule::Generalized] {
            let other = ChiRng::with_rule(chacha(2), &maps::fastest::<4>(), rule, 9).unwrap();
            becomes_a_clone(&mut chi, other.with_backend(backend));
            assert_eq!(chi.backend(), backend);
        }
    }
}

#[test]
fn streams_differ() {
    let tasks = (0..500).chain([1 << 32, 1 << 63, u64::MAX]);
    let words = |task| {
        let other_source =
            ChiGenerator::new(ChaCha20Rng::seed_from_u64(7)).with_stream(task).next_u64();
        let chi = ChiRng::seed_from_u64(7).with_stream(task).next_u64();
        let wide = Chi64Rng::seed_from_u64(7).with_stream(task).next_u64();
        let exact = ExactChiRng::seed_from_u64(7).with_stream(task).next_u64();
        [other_source, chi, wide, exact, FastChiRng::seed_from_u64(7).with_stream(task).next_u64()]
    };
    assert_eq!(tasks.flat_map(words).collect::<HashSet<_>>().len(), 5 * 503);
}

#[test]
fn a_split_by_rank_and_then_by_thread_needs_a_fork() {
    fn check<R: Rng + SeedableRng>(with_stream: fn(R, u64) -> R) {
        let distinct = |between: fn(R) -> R| {
            let first_word = |task: u64| {
                let of_rank = with_stream(R::seed_from_u64(7), task / 8);
                with_stream(between(of_rank), task % 8).next_u64()
            };
            (0..64).map(first_word).collect::<HashSet<_>>().len()
        };
        assert_eq!((distinct(|rng| rng), distinct(|mut rng| rng.fork())), (8, 64));
    }
    check(ChiRng::with_stream);
    check(FastChiRng::with_stream);
    check(Chi64Rng::with_stream);
    check(ExactChiRng::with_stream);
}

#[test]
fn eight_bit_walks_and_the_last_position_can_be_sought() {
    seeks_as_it_steps(maps::E.generator(chacha(1)), 10, 300_001);
    seeks_as_it_steps(maps::FAST.generator(chacha(1)), 10, 300_001);
    let mut rng = ChiRng::seed_from_u64(7);
    rng.seek(u128::MAX).unwrap();
    assert_eq!(rng.position(), u128::MAX);
}

#[test]
fn a_refused_seek_changes_nothing() {
    let never_merging = ChiGenerator::with_map(chacha(1), &without_one_edge::<4>(), 48).unwrap();
    seeks_as_it_steps(never_merging.clone(), 0, 50_000);
    let mut rng = never_merging.clone();
    assert_eq!(rng.seek(1 << 60), Err(SeekError::NoMerge));
    assert_eq!(rng, never_merging);

    let wide = without::<16>(&GrayCode::balanced(16).unwrap());
    let refusal = ChiGenerator::with_map(chacha(1), &wide, 8).unwrap().seek(0);
    assert_eq!(refusal, Err(SeekError::TooWide { bits: 16 }));
}
