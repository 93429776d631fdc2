//! Reference values, test sources, and random maps and cycles.

use std::{convert::Infallible, env, sync::LazyLock};

use chaotic_prng::rand_core::{TryRng, utils};
use chaotic_prng::{Backend, BooleanMap, GrayCode, Rule, maps};
use proptest::prelude::{Just, Strategy, prop, prop_oneof};
use proptest::test_runner::{Config, RngSeed};
use rand::{Rng, RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_xoshiro::SplitMix64;
use serde_json::Value;

pub const RULES: [Rule; 3] = [Rule::Unary, Rule::Generalized, Rule::Lazy];

pub static REFERENCE: LazyLock<Value> =
    LazyLock::new(|| serde_json::from_str(include_str!("../fixtures/reference.json")).unwrap());

pub static LIFTED: LazyLock<Value> =
    LazyLock::new(|| serde_json::from_str(include_str!("../fixtures/lifted.json")).unwrap());

pub static EXACT: LazyLock<Value> =
    LazyLock::new(|| serde_json::from_str(include_str!("../fixtures/exact.json")).unwrap());

/// The cycle of the preset `maps::FAST`, which the ready-made generators lift to the 64-cube.
pub fn default_base() -> GrayCode {
    maps::FAST.map().to_gray_code().unwrap()
}

pub fn reference_source() -> SplitMix64 {
    SplitMix64::from_seed(1_u64.to_le_bytes())
}

/// Checks the words of a walk on the 64-cube against a fixture's `stream`.
pub fn is_reference_stream(mut rng: impl Rng, stream: &Value, backend: Backend) {
    let value = |value: &Value| hex(value.as_str().unwrap());
    let words: Vec<_> = (0..stream["words"].as_u64().unwrap()).map(|_| rng.next_u64()).collect();
    let first: Vec<_> = stream["first_words"].as_array().unwrap().iter().map(value).collect();
    assert_eq!(words[..4], first, "{backend}");
    let fold = |f: fn(u64, u64) -> u64| words.iter().copied().fold(0, f);
    assert_eq!(fold(|a, b| a ^ b), value(&stream["xor_of_words"]), "{backend}");
    assert_eq!(fold(u64::wrapping_add), value(&stream["wrapping_sum_of_words"]), "{backend}");
}

pub fn hex(text: &str) -> u64 {
    u64::from_str_radix(text.strip_prefix("0x").unwrap(), 16).unwrap()
}

pub fn numbers<T: TryFrom<u64>>(list: &Value) -> Vec<T> {
    let number = |value: &Value| T::try_from(value.as_u64().unwrap()).ok().unwrap();
    list.as_array().unwrap().iter().map(number).collect()
}

/// Property tests draw their cases from the seed in `PROPTEST_RNG_SEED`, or else from 0.
pub fn cases(cases: u32) -> Config {
    // proptest reads the variable too, but after a bad value it only warns, in captured output.
    let text = env::var_os("PROPTEST_RNG_SEED").unwrap_or("0".into());
    let Some(seed) = text.to_str().and_then(|text| text.parse().ok()) else {
        panic!("PROPTEST_RNG_SEED is {text:?}, but a seed is a whole number below 2^64");
    };
    Config { cases, rng_seed: RngSeed::Fixed(seed), failure_persistence: None, ..Config::default() }
}

pub fn chacha(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

pub fn draw(rng: &mut impl Rng, length: usize) -> Vec<u8> {
    let mut bytes = vec![0; length];
    rng.fill_bytes(&mut bytes);
    bytes
}

/// Draws as `calls` says: 4 and 8 as words, and any other number as bytes. After each call it goes
/// on with a clone.
pub fn mixed_calls<R: Rng + Clone + PartialEq>(mut rng: R, calls: &[usize]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for &call in calls {
        match call {
            4 => bytes.extend(rng.next_u32().to_le_bytes()),
            8 => bytes.extend(rng.next_u64().to_le_bytes()),
            length => bytes.extend(draw(&mut rng, length)),
        }
        let clone = rng.clone();
        assert!(clone == rng);
        rng = clone;
    }
    bytes
}

pub fn calls() -> impl Strategy<Value = Vec<usize>> {
    // Runs of words, so that some straddle the end of a round.
    let run = prop_oneof![
        (prop_oneof![Just(4), Just(8)], 1..70_usize).prop_map(|(size, count)| vec![size; count]),
        (0..700_usize).prop_map(|length| vec![length]),
    ];
    prop::collection::vec(run, 1..6).prop_map(|runs| runs.concat())
}

/// A source whose bytes come from a closure.
#[derive(Clone)]
pub struct Bytes<F>(pub F);

impl<F: FnMut() -> u8> TryRng for Bytes<F> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        utils::next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        utils::next_word_via_fill(self)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        bytes.fill_with(&mut self.0);
        Ok(())
    }
}

/// A Hamiltonian cycle from many Pósa rotations of the reflected code, owing nothing to
/// Construction B.
pub fn random_cycle(bits: usize, seed: u64) -> GrayCode {
    let mut rng = chacha(seed);
    let shift = rng.random_range(0..1 << bits);
    let mut path: Vec<u32> = (0..1 << bits).map(|i| i ^ i >> 1 ^ shift).collect();
    for rotations in 0.. {
        let end = path[path.len() - 1];
        if rotations > 300 && (path[0] ^ end).is_power_of_two() {
            break;
        }
        let pivot = end ^ 1 << rng.random_range(0..bits);
        let at = path.iter().position(|&state| state == pivot).unwrap();
        path[at + 1..].reverse();
    }
    GrayCode::from_codewords(&path).unwrap()
}

pub fn without<const N: usize>(code: &GrayCode) -> BooleanMap<N> {
    BooleanMap::from_gray_code(code).unwrap()
}

/// Any map at all. The seed also decides how many arcs it has.
pub fn random_map<const N: usize>(seed: u64) -> BooleanMap<N> {
    let mut rng = chacha(seed);
    let density = rng.random_range(0.3..=1.0);
    BooleanMap::from_fn(|x| (0..N).fold(x, |y, bit| y ^ u32::from(rng.random_bool(density)) << bit))
        .unwrap()
}

/// A doubly stochastic map under the unary rule that is no cube without a cycle: it lacks one edge,
/// both ways. All its steps are permutations, so its walkers never merge.
pub fn without_one_edge<const N: usize>() -> BooleanMap<N> {
    BooleanMap::from_fn(|x| x ^ ((1 << N) - 1) ^ u32::from(x < 2)).unwrap()
}

/// Calls `$function::<N>$arguments` for the listed N that equals `$bits`.
macro_rules! at_width {
    ($bits:expr, [$($n:literal)*], $function:ident $arguments:tt) => {
        match $bits {
            $($n => $function::<$n> $arguments,)*
            bits => panic!("no case for {bits} bits"),
        }
    };
}
pub(crate) use at_width;
