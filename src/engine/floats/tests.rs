//! The kernels on chosen words, which no seed would give.

use alloc::{vec, vec::Vec};
use core::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2};

use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::{Convert, normal, uniform};
use crate::engine::simd::Backend;

const TOLERANCE: f64 = 1e-14;

/// The least change of a word that changes u or v.
const STEP: u64 = 1 << 12;

/// Converts the words on every back end, checks that all give the same bits, and returns those.
fn on_every_backend(convert: Convert, words: &[u64]) -> Vec<f64> {
    let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    let mut expected = vec![f64::NAN; words.len()];
    convert(Backend::PORTABLE, &bytes, &mut expected);
    for backend in Backend::available() {
        let mut values = vec![f64::NAN; words.len()];
        convert(backend, &bytes, &mut values);
        for (value, expected) in values.iter().zip(&expected) {
            assert_eq!(value.to_bits(), expected.to_bits(), "{backend}");
        }
    }
    expected
}

/// The words at and near each border, on both sides. Those below 0 wrap around to the largest.
fn around(borders: impl IntoIterator<Item = u64>) -> Vec<u64> {
    let mut words = Vec::new();
    for border in borders {
        for distance in [0, 1, STEP, 2 * STEP] {
            words.extend([border.wrapping_add(distance), border.wrapping_sub(distance)]);
        }
    }
    words
}

fn random_words(count: usize, seed: u64) -> Vec<u64> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    (0..count).map(|_| rng.next_u64()).collect()
}

/// The pair of normal values, by `libm`.
fn reference(first_word: u64, second_word: u64) -> [f64; 2] {
    let [u, v] = [first_word, second_word].map(|word| ((word >> 12) as f64 + 0.5) * f64::EPSILON);
    let radius = libm::sqrt(-2.0 * libm::log(u));
    // Rounding 2πv itself would use up half of the tolerance, so whole quadrants are taken off.
    let quadrants = libm::round(4.0 * v);
    let (mut sin, mut cos) = libm::sincos(FRAC_PI_2 * (4.0 * v - quadrants));
    for _ in 0..quadrants as u32 {
        (sin, cos) = (cos, -sin);
    }
    [radius * cos, radius * sin]
}

fn assert_close_to_libm(words: &[u64]) {
    let values = on_every_backend(normal::convert, words);
    for (&[first, second], pair) in words.as_chunks().0.iter().zip(values.chunks(2)) {
        for (value, expected) in pair.iter().zip(reference(first, second)) {
            let error = (value - expected).abs();
            assert!(error < TOLERANCE, "an error of {error:e} at {first:#x}, {second:#x}");
        }
    }
}

/// Each of the first words, followed by each of the second.
fn all_pairs(first_words: &[u64], second_words: &[u64]) -> Vec<u64> {
    let mut words = Vec::new();
    for &first in first_words {
        for &second in second_words {
            words.extend([first, second]);
        }
    }
    words
}

#[test]
fn normals_are_close_to_libm_on_random_words() {
    assert_close_to_libm(&random_words(400_000, 0));
}

#[test]
fn normals_are_close_to_libm_at_the_edges() {
    // The logarithm's reduction changes its power of two where u is √½ times a power of two.
    let root_of_half = (FRAC_1_SQRT_2 * u64::MAX as f64) as u64;
    let mut first_words = around([0]);
    first_words.extend(around((0..64).map(|bit| 1 << bit)));
    first_words.extend(around((0..53).map(|halvings| root_of_half >> halvings)));
    let mut second_words = around((0..8).map(|octant| octant << 61));
    second_words.extend(random_words(64, 1));
    assert_close_to_libm(&all_pairs(&first_words, &second_words));
}

/// An error in the angle, or in the last products, grows with the radius.
#[test]
fn normals_are_close_to_libm_at_the_largest_radii() {
    assert_close_to_libm(&all_pairs(&[0, STEP, 2 * STEP], &random_words(50_000, 2)));
}

#[test]
fn the_largest_normal_is_as_documented() {
    let words = all_pairs(&[0], &around((0..4).map(|quadrant| quadrant << 62)));
    let values = on_every_backend(normal::convert, &words);
    let largest = values.into_iter().map(f64::abs).fold(0.0, f64::max);
    assert!((8.5716..8.5717).contains(&largest), "{largest}");
}

#[test]
fn uniforms_are_exact_at_the_edges() {
    let mut words = around([0]);
    words.extend(around((0..64).map(|bit| 1 << bit)));
    for (word, value) in words.iter().zip(on_every_backend(uniform::convert, &words)) {
        let expected = (word >> 11) as f64 / (1_u64 << 53) as f64;
        assert_eq!(value.to_bits(), expected.to_bits(), "{word:#x}");
    }
}
