//! A quick pass of NIST SP 800-22, with controls that must fail.

mod held_bits;
mod linear_bias;
mod nist;

use chaotic_prng::{Chi64Rng, ChiGenerator, ChiRng, ExactChiRng, FastChiRng, maps};
use rand::{Rng, SeedableRng};

use crate::support::{Bytes, chacha, draw};

const BYTES: usize = 125_000;
/// With ten p-values for each sample, a sound generator fails once in ten thousand seeds.
const LEVEL: f64 = 1e-5;

/// The tests that the sample fails, with their p-values.
fn failures(bytes: &[u8]) -> Vec<(&'static str, f64)> {
    let bits = nist::unpack(bytes);
    let [forwards, backwards] = nist::cumulative_sums(&bits);
    let [first, second] = nist::serial(&bits, 12);
    let results = [
        ("frequency", nist::frequency(&bits)),
        ("block frequency", nist::block_frequency(&bits, 16_384)),
        ("runs", nist::runs(&bits)),
        ("longest run", nist::longest_run(&bits, 10_000, 10, 16)),
        ("rank", nist::rank(&bits)),
        ("approximate entropy", nist::approximate_entropy(&bits, 10)),
        ("cumulative sums, forwards", forwards),
        ("cumulative sums, backwards", backwards),
        ("serial, first difference", first),
        ("serial, second difference", second),
    ];
    results.into_iter().filter(|&(_, p)| p.is_nan() || p <= LEVEL).collect()
}

fn sample(mut rng: impl Rng) -> Vec<u8> {
    draw(&mut rng, BYTES)
}

/// Walker 0's outputs, from a generator of 4 or 8 bits.
fn one_walker(mut rng: impl Rng, bits: usize) -> Vec<u8> {
    let mut state = || draw(&mut rng, 32 * bits)[0];
    (0..BYTES).map(|_| if bits >= 8 { state() } else { state() & 15 | state() << 4 }).collect()
}

#[test]
fn every_ready_made_generator_and_preset_passes() {
    for (name, bytes) in [
        ("ChiRng", sample(ChiRng::seed_from_u64(0))),
        ("FastChiRng", sample(FastChiRng::seed_from_u64(0))),
        ("Chi64Rng", sample(Chi64Rng::seed_from_u64(0))),
        ("ExactChiRng", sample(ExactChiRng::seed_from_u64(0))),
        ("map A", sample(maps::A.generator(chacha(0)))),
        ("map B", sample(maps::B.generator(chacha(0)))),
        ("map C", sample(maps::C.generator(chacha(0)))),
        ("map D", sample(maps::D.generator(chacha(0)))),
        ("map E", sample(maps::E.generator(chacha(0)))),
        ("one walker of ExactChiRng", one_walker(ExactChiRng::seed_from_u64(0), 64)),
        ("one walker of Chi64Rng", one_walker(Chi64Rng::seed_from_u64(0), 64)),
        ("one walker of ChiRng", one_walker(ChiRng::seed_from_u64(0), 4)),
        ("one walker of FastChiRng", one_walker(FastChiRng::seed_from_u64(0), 8)),
    ] {
        assert_eq!(failures(&bytes), [], "{name}");
    }
}

#[test]
fn a_broken_source_fails() {
    let mut good = chacha(0);
    let stuck_bits = Bytes(move || good.next_u32() as u8 & 0x55);
    assert_ne!(failures(&sample(ChiGenerator::new(stuck_bits))), []);
}

#[test]
fn too_few_steps_fail() {
    let rng = ChiGenerator::with_map(chacha(0), &maps::A.map(), 4).unwrap();
    assert_ne!(failures(&one_walker(rng, 4)), []);
}
