//! Statistical tests of `fill_normal`. Each has a control: a flawed sample that it must reject.
//!
//! Each limit is one that a sound sample passes but for about one seed in 100,000.

use std::f64::consts::SQRT_2;
use std::sync::LazyLock;

use chaotic_prng::ExactChiRng;
use rand::SeedableRng;

static NORMALS: LazyLock<Vec<f64>> = LazyLock::new(|| {
    let mut values = vec![0.0; 4_000_000];
    ExactChiRng::seed_from_u64(0).fill_normal(&mut values);
    values
});

/// The chance that a standard normal value is below `x`.
fn normal_cdf(x: f64) -> f64 {
    libm::erfc(-x / SQRT_2) / 2.0
}

/// Whether the sample passes the test of Kolmogorov and Smirnov.
fn fits_the_distribution(sample: &[f64]) -> bool {
    /// The statistic exceeds t with a chance of about 2·exp(−2t²).
    const LIMIT: f64 = 2.47;

    let mut sorted = sample.to_vec();
    sorted.sort_unstable_by(f64::total_cmp);
    let count = sorted.len() as f64;
    let mut distance: f64 = 0.0;
    for (rank, &value) in sorted.iter().enumerate() {
        let gap = normal_cdf(value) - rank as f64 / count;
        distance = distance.max(gap).max(1.0 / count - gap);
    }
    distance * count.sqrt() < LIMIT
}

#[test]
fn the_distribution_is_normal() {
    let sample = &NORMALS[..500_000];
    assert!(fits_the_distribution(sample));

    let too_wide: Vec<f64> = sample.iter().map(|value| 1.03 * value).collect();
    assert!(!fits_the_distribution(&too_wide));
}

/// Whether each tail holds as many values as it should, beyond 2, 3 and 4 standard deviations.
fn has_normal_tails(sample: &[f64]) -> bool {
    /// In standard deviations of a count.
    const LIMIT: f64 = 5.0;

    for threshold in [2.0, 3.0, 4.0] {
        let chance = normal_cdf(-threshold);
        let expected = chance * sample.len() as f64;
        let deviation = (expected * (1.0 - chance)).sqrt();
        for sign in [-1.0, 1.0] {
            let count = sample.iter().filter(|&&value| sign * value > threshold).count();
            if (count as f64 - expected).abs() > LIMIT * deviation {
                return false;
            }
        }
    }
    true
}

#[test]
fn the_tails_hold_their_share() {
    assert!(has_normal_tails(&NORMALS));

    let cut_off: Vec<f64> = NORMALS.iter().map(|value| value.max(-4.0)).collect();
    assert!(!has_normal_tails(&cut_off));
}

/// Whether the pairs fall evenly into a grid of equally likely cells, by Pearson's χ² test.
fn has_independent_pairs(sample: &[f64]) -> bool {
    const SIDE: usize = 16;
    /// χ² has 255 degrees of freedom here.
    const LIMIT: f64 = 363.0;

    let mut counts = [[0_u32; SIDE]; SIDE];
    let pairs = sample.as_chunks::<2>().0;
    for pair in pairs {
        let [row, column] = pair.map(|value| (normal_cdf(value) * SIDE as f64) as usize);
        counts[row][column] += 1;
    }
    let expected = pairs.len() as f64 / (SIDE * SIDE) as f64;
    let squares = counts.as_flattened().iter().map(|&count| (f64::from(count) - expected).powi(2));
    squares.sum::<f64>() / expected < LIMIT
}

#[test]
fn the_values_of_a_pair_are_independent() {
    let sample = &NORMALS[..1_000_000];
    assert!(has_independent_pairs(sample));
    // So are the second value of one pair and the first value of the next.
    assert!(has_independent_pairs(&sample[1..]));

    // In one pair of 20, the second value takes the size of the first. Both are still normal, and
    // they are not even correlated.
    let mut dependent = sample.to_vec();
    for [first, second] in dependent.as_chunks_mut().0.iter_mut().step_by(20) {
        *second = first.copysign(*second);
    }
    assert!(!has_independent_pairs(&dependent));
}
