//! Eight tests of NIST SP 800-22 (revision 1a), checked against its worked examples.
//!
//! Each takes a sequence of zeros and ones, and returns its p-values.

use std::f64::consts::{LN_2, SQRT_2};

use libm::{erfc, lgamma};

/// The bits of each byte, highest first.
pub fn unpack(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().flat_map(|byte| (0..8).rev().map(move |i| byte >> i & 1)).collect()
}

/// The chance that a χ² variable exceeds `statistic`, as a finite sum of Poisson terms.
fn chi_square_tail(statistic: f64, freedom: usize) -> f64 {
    let x = statistic.max(f64::MIN_POSITIVE) / 2.0;
    let powers = (freedom % 2..freedom).step_by(2).map(|twice| twice as f64 / 2.0);
    let sum: f64 = powers.map(|k| (k * x.ln() - x - lgamma(k + 1.0)).exp()).sum();
    if freedom % 2 == 1 { sum + erfc(x.sqrt()) } else { sum }
}

/// Pearson's test that values fall into classes 0, 1, … with the given chances.
fn fit(classes: impl Iterator<Item = usize>, chances: &[f64]) -> f64 {
    let mut counts = vec![0.0; chances.len()];
    classes.for_each(|class| counts[class] += 1.0);
    let total: f64 = counts.iter().sum();
    let terms = counts.iter().zip(chances).map(|(n, p)| (n - total * p).powi(2) / (total * p));
    chi_square_tail(terms.sum(), chances.len() - 1)
}

/// Ones less zeros.
fn excess(bits: &[u8]) -> f64 {
    bits.iter().map(|&bit| 2.0 * f64::from(bit) - 1.0).sum()
}

fn number(bits: &[u8]) -> u32 {
    bits.iter().fold(0, |value, &bit| value << 1 | u32::from(bit))
}

/// The share of each pattern of `length` bits, with the sequence taken as a ring.
fn pattern_shares(bits: &[u8], length: usize) -> impl Iterator<Item = f64> {
    let mut counts = vec![0_u32; 1 << length];
    for window in [bits, &bits[..length - 1]].concat().windows(length) {
        counts[number(window) as usize] += 1;
    }
    counts.into_iter().map(|count| f64::from(count) / bits.len() as f64)
}

pub fn frequency(bits: &[u8]) -> f64 {
    block_frequency(bits, bits.len())
}

pub fn block_frequency(bits: &[u8], block: usize) -> f64 {
    let terms = bits.chunks_exact(block).map(|block| excess(block).powi(2) / block.len() as f64);
    chi_square_tail(terms.sum(), bits.len() / block)
}

pub fn runs(bits: &[u8]) -> f64 {
    let n = bits.len() as f64;
    let bias = excess(bits) / n / 2.0;
    if bias.abs() >= 2.0 / n.sqrt() {
        return 0.0;
    }
    let variance = 0.25 - bias * bias;
    let runs = bits.chunk_by(u8::eq).count() as f64;
    erfc((runs - 2.0 * n * variance).abs() / (2.0 * (2.0 * n).sqrt() * variance))
}

/// Sorts blocks by their longest run of ones, from at most `low` to at least `high`.
pub fn longest_run(bits: &[u8], block: usize, low: usize, high: usize) -> f64 {
    let at_most = |limit: usize| {
        // The chance of each length of the current run, with none so far above the limit.
        let mut current = vec![0.0; limit + 1];
        current[0] = 1.0;
        for _ in 0..block {
            current[limit] = current.iter().sum();
            current.rotate_right(1);
            current.iter_mut().for_each(|chance| *chance /= 2.0);
        }
        current.iter().sum()
    };
    let edges: Vec<f64> = [0.0].into_iter().chain((low..high).map(at_most)).chain([1.0]).collect();
    let chances: Vec<f64> = edges.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let longest = |block: &[u8]| block.split(|&bit| bit == 0).map(<[u8]>::len).max().unwrap();
    fit(bits.chunks_exact(block).map(|block| longest(block).clamp(low, high) - low), &chances)
}

/// Sorts 32 × 32 matrices over GF(2) by their rank: 32, 31 or less.
pub fn rank(bits: &[u8]) -> f64 {
    let deficit = |matrix: &[u8]| {
        let mut basis: Vec<u32> = Vec::new();
        for row in matrix.chunks(32) {
            let rest = basis.iter().fold(number(row), |row, known| row.min(row ^ known));
            basis.extend((rest != 0).then_some(rest));
        }
        (32 - basis.len()).min(2)
    };
    let full: f64 = (1..=32).map(|i| 1.0 - 0.5_f64.powi(i)).product();
    let one_less = 2.0 * full * (1.0 - 0.5_f64.powi(32));
    fit(bits.chunks_exact(32 * 32).map(deficit), &[full, one_less, 1.0 - full - one_less])
}

pub fn serial(bits: &[u8], length: usize) -> [f64; 2] {
    let [a, b, c] = [length, length - 1, length - 2].map(|length| {
        let squares: f64 = pattern_shares(bits, length).map(|share| share * share).sum();
        bits.len() as f64 * (f64::from(1 << length) * squares - 1.0)
    });
    [chi_square_tail(a - b, 1 << (length - 1)), chi_square_tail(a - 2.0 * b + c, 1 << (length - 2))]
}

pub fn approximate_entropy(bits: &[u8], length: usize) -> f64 {
    let entropy = |length| -> f64 {
        pattern_shares(bits, length).filter(|&p| p > 0.0).map(|p| -p * p.ln()).sum()
    };
    let gain = entropy(length + 1) - entropy(length);
    chi_square_tail(2.0 * bits.len() as f64 * (LN_2 - gain), 1 << length)
}

/// Forwards, then backwards.
pub fn cumulative_sums(bits: &[u8]) -> [f64; 2] {
    let n = bits.len() as f64;
    [bits.to_vec(), bits.iter().rev().copied().collect()].map(|bits| {
        let (mut sum, mut farthest) = (0, 0);
        for bit in bits {
            sum += 2 * i32::from(bit) - 1;
            farthest = sum.abs().max(farthest);
        }
        // The reflection principle: the barriers' images lie at odd multiples, with signs in turn.
        let images = (1..).step_by(2).map(|odd| f64::from(odd * farthest)).take_while(|&z| z <= n);
        let tails = images.map(|z| erfc(z / n.sqrt() / SQRT_2));
        tails.zip([2.0, -2.0].iter().cycle()).map(|(tail, weight)| tail * weight).sum()
    })
}

/// The first bits of e = 10.1011…, from 2 + (1 + (1 + …) / 3) / 2. Enough terms for 100 000 bits.
fn e(length: usize) -> Vec<u8> {
    let mut fraction = vec![0_u32; length / 32 + 2];
    for divisor in (2..9000).rev() {
        let mut carry = 1;
        for limb in &mut fraction {
            let value = carry << 32 | u64::from(*limb);
            (*limb, carry) = ((value / divisor) as u32, value % divisor);
        }
    }
    let bytes: Vec<u8> = fraction.iter().flat_map(|limb| limb.to_be_bytes()).collect();
    [1, 0].into_iter().chain(unpack(&bytes)).take(length).collect()
}

#[test]
fn the_worked_examples_come_out() {
    let pi = &unpack(&0xc90fdaa22168c234c4c6628b80000000_u128.to_be_bytes())[..100];
    let blocks = unpack(&0xcc156c4ce0024d5113d680d7cce6d8b2_u128.to_be_bytes());
    let [first, second] = serial(&[0, 0, 1, 1, 0, 1, 1, 1, 0, 1], 3);
    let [forwards, backwards] = cumulative_sums(pi);
    for (section, found, printed) in [
        ("2.1.8", frequency(pi), 0.109599),
        ("2.2.8", block_frequency(pi, 10), 0.706438),
        ("2.3.8", runs(pi), 0.500798),
        ("2.4.8", longest_run(&blocks, 8, 1, 4), 0.180609),
        ("2.5.8", rank(&e(100_000)), 0.532069),
        ("2.11.6", first, 0.808792),
        ("2.11.6", second, 0.670320),
        ("2.12.8", approximate_entropy(pi, 2), 0.235301),
        ("2.13.8", forwards, 0.219194),
        ("2.13.8", backwards, 0.114866),
    ] {
        assert!((found - printed).abs() < 1e-6, "section {section}: {found}, not {printed}");
    }
}
