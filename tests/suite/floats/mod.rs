//! `fill_uniform` and `fill_normal`, against their definitions.

mod distribution;

use std::panic::{self, AssertUnwindSafe};
use std::sync::LazyLock;

use chaotic_prng::{Backend, ExactChiGenerator, ExactChiRng};
use rand::{Rng, RngExt, SeedableRng};

use crate::support::{Bytes, chacha, draw};

/// The coefficients of L, N and D, from the constant terms up.
struct Polynomials {
    l: Vec<f64>,
    n: Vec<f64>,
    d: Vec<f64>,
}

static POLYNOMIALS: LazyLock<Polynomials> = LazyLock::new(|| Polynomials {
    l: documented_coefficients(1),
    n: documented_coefficients(2),
    d: documented_coefficients(3),
});

/// Reads one column of the table of coefficients in `docs/formats.md`.
fn documented_coefficients(column: usize) -> Vec<f64> {
    let lines = include_str!("../../../docs/formats.md").lines();
    let table = lines.skip_while(|line| !line.starts_with("| c₀ |"));
    let mut coefficients = Vec::new();
    for row in table.take_while(|line| line.starts_with('|')) {
        let cell = row[1..].split('|').nth(column).unwrap().trim();
        if !cell.is_empty() {
            coefficients.push(cell.replace('−', "-").parse().unwrap());
        }
    }
    coefficients
}

/// The pair of normal values for two words, step by step as `docs/formats.md` defines it.
#[allow(clippy::approx_constant, reason = "the constants are written as they are documented")]
fn defined_pair(a: u64, b: u64) -> [f64; 2] {
    const H: f64 = 0.7071067811865476;

    let [u, v] = [a, b].map(|word| ((word >> 12) as f64 + 0.5) / (1_u64 << 52) as f64);
    let (mut k, mut p) = (0.0, 1.0);
    while u / p < H {
        k += 1.0;
        p /= 2.0;
    }
    let s = (p - u) / (p + u);
    let r = (k * 1.3862943611198906 + s * horner(&POLYNOMIALS.l, s * s)).sqrt();
    let (x, r) = if v < 0.5 { (0.5 - 2.0 * v, r) } else { (1.5 - 2.0 * v, -r) };
    let n = x * horner(&POLYNOMIALS.n, x * x);
    let d = horner(&POLYNOMIALS.d, x * x);
    let g = r / (d * d + n * n);
    [(2.0 * (n * d)) * g, (d * d - n * n) * g]
}

fn horner(coefficients: &[f64], z: f64) -> f64 {
    coefficients.iter().rev().fold(0.0, |value, coefficient| value * z + coefficient)
}

fn defined_normals(rng: &mut impl Rng, length: usize) -> Vec<f64> {
    let mut values = Vec::new();
    while values.len() < length {
        values.extend(defined_pair(rng.next_u64(), rng.next_u64()));
    }
    values.truncate(length);
    values
}

fn uniforms_by_rand(rng: &mut impl Rng, length: usize) -> Vec<f64> {
    (0..length).map(|_| rng.random()).collect()
}

fn bits(values: &[f64]) -> Vec<u64> {
    values.iter().map(|value| value.to_bits()).collect()
}

/// Checks `fill` on every back end against `expected`, which draws word by word.
fn assert_same_at_any_offset_and_length(
    fill: fn(&mut ExactChiRng, &mut [f64]),
    expected: fn(&mut ExactChiRng, usize) -> Vec<f64>,
) {
    // A round has 2,048 bytes, or 256 values. The longest block of a kernel has 64 values.
    let offsets = (0..=17).chain([1001]).chain(2031..=2049);
    let lengths = (0..=131).chain([255, 256, 257, 1001]);
    for offset in offsets {
        let mut start = ExactChiRng::seed_from_u64(7);
        draw(&mut start, offset);
        for length in lengths.clone() {
            let mut by_words = start.clone();
            let expected = bits(&expected(&mut by_words, length));
            for backend in Backend::available() {
                let mut rng = start.clone().with_backend(backend);
                let mut values = vec![f64::NAN; length];
                fill(&mut rng, &mut values);
                assert!(bits(&values) == expected, "{backend}: {length} from byte {offset}");
                assert!(rng == by_words, "{backend}: after {length} from byte {offset}");
            }
        }
    }
}

#[test]
fn uniforms_equal_a_loop_of_rand() {
    assert_same_at_any_offset_and_length(ExactChiRng::fill_uniform, uniforms_by_rand);
}

#[test]
fn normals_follow_their_definition() {
    assert_same_at_any_offset_and_length(ExactChiRng::fill_normal, defined_normals);
}

#[test]
#[cfg(feature = "serde")]
fn a_checkpoint_between_arrays_resumes_the_stream() {
    let mut rng = ExactChiRng::seed_from_u64(7);
    let mut by_words = rng.clone();
    for length in [1, 127, 256, 301] {
        let mut values = vec![0.0; length];
        rng.fill_normal(&mut values);
        assert_eq!(values, defined_normals(&mut by_words, length));
        rng = serde_json::from_str(&serde_json::to_string(&rng).unwrap()).unwrap();

        rng.fill_uniform(&mut values);
        assert_eq!(values, uniforms_by_rand(&mut by_words, length));
        assert_eq!(rng.next_u32(), by_words.next_u32());
        rng = serde_json::from_str(&serde_json::to_string(&rng).unwrap()).unwrap();
    }
}

/// The exact walk over a source that panics once, when it is asked for the third round. Its bytes
/// are otherwise those of `chacha(1)`, so the stream goes on unchanged after the panic.
fn failing_in_third_round() -> ExactChiGenerator<impl Rng> {
    const SOURCE_BYTES_PER_ROUND: usize = 3840;
    let mut count = 0;
    let mut bytes = draw(&mut chacha(1), 8 * SOURCE_BYTES_PER_ROUND).into_iter();
    ExactChiGenerator::new(Bytes(move || {
        count += 1;
        if count == 2 * SOURCE_BYTES_PER_ROUND + 1 {
            // Unlike `panic!`, this prints nothing.
            panic::resume_unwind(Box::new(()));
        }
        bytes.next().unwrap()
    }))
}

#[test]
fn after_a_panic_the_position_counts_what_was_written() {
    for offset in [0, 3, 8, 13] {
        for is_normal in [false, true] {
            let fill = |rng: &mut ExactChiGenerator<_>, values: &mut [f64]| match is_normal {
                true => rng.fill_normal(values),
                false => rng.fill_uniform(values),
            };
            let mut rng = failing_in_third_round();
            draw(&mut rng, offset);
            let mut values = vec![f64::NAN; 1000];
            assert!(panic::catch_unwind(AssertUnwindSafe(|| fill(&mut rng, &mut values))).is_err());

            let written = values.iter().filter(|value| !value.is_nan()).count();
            assert_eq!(rng.position(), (offset + 8 * written) as u128);

            fill(&mut rng, &mut values[written..]);
            let mut sound = ExactChiGenerator::new(chacha(1));
            draw(&mut sound, offset);
            let expected = match is_normal {
                true => defined_normals(&mut sound, 1000),
                false => uniforms_by_rand(&mut sound, 1000),
            };
            assert!(values == expected, "from byte {offset}, normal: {is_normal}");
        }
    }
}
