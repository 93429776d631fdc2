//! The second eigenvalue modulus, against closed forms, a dense solver and ARPACK.

use std::collections::HashSet;
use std::f64::consts::TAU;

use chaotic_prng::mixing::{self, MixingError};
use chaotic_prng::{BooleanMap, GrayCode, MarkovMatrix, Rule, search};
use nalgebra::{DMatrix, DVector, Schur};
use proptest::{prelude::*, sample::select};
use rand::RngExt;

use super::{RULES, crawl};
use crate::support::{
    REFERENCE, at_width, cases, chacha, numbers, random_cycle, random_map, without,
};

fn modulus<const N: usize>(map: &BooleanMap<N>, rule: Rule) -> Result<f64, MixingError> {
    mixing::second_eigenvalue_modulus(&MarkovMatrix::with_rule(map, rule))
}

#[track_caller]
fn assert_modulus<const N: usize>(map: &BooleanMap<N>, rule: Rule, expected: f64) {
    let actual = modulus(map, rule).unwrap();
    assert!((actual - expected).abs() < 1e-10, "{actual} for {expected}, {N} bits, {rule}");
}

fn map_of<const N: usize>(f: impl FnMut(u32) -> u32) -> BooleanMap<N> {
    BooleanMap::from_fn(f).unwrap()
}

/// All moduli, by `nalgebra`, largest first. A dense solver smears an eigenvalue that two
/// components share, so it is given one component at a time.
fn dense_moduli(matrix: &MarkovMatrix) -> Vec<f64> {
    let size = matrix.states();
    let dense = DMatrix::from_fn(size, size, |x, y| matrix.entry(x as u32, y as u32).unwrap());
    let reach = (&dense + DMatrix::<f64>::identity(size, size)).pow(size as u32);
    let component = |x| (0..size).filter(|&y| reach[(x, y)] > 0.0 && reach[(y, x)] > 0.0).collect();
    let mut moduli = Vec::new();
    for states in (0..size).map(component).collect::<HashSet<Vec<usize>>>() {
        let (block, size) = (dense.select_rows(&states).select_columns(&states), states.len());
        // The QR iteration can stall on the cube's symmetries, so reflect the basis until it ends.
        let schur = (0..100).map(chacha).find_map(|mut rng| {
            let axis = DVector::from_fn(size, |_, _| rng.random::<f64>() - 0.5).normalize();
            let mirror = DMatrix::identity(size, size) - 2.0 * &axis * axis.transpose();
            Schur::try_new(&mirror * &block * &mirror, 1e-12, 100 * size)
        });
        moduli.extend(schur.unwrap().complex_eigenvalues().iter().map(|z| z.re.hypot(z.im)));
    }
    moduli.sort_by(|a, b| b.total_cmp(a));
    moduli
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn the_modulus_agrees_with_a_dense_solver(bits in 4..=6_usize, seed: u64, rule in select(&RULES)) {
        fn check<const N: usize>(seed: u64, rule: Rule) {
            let (dense, other) = (random_map::<N>(seed), random_map::<N>(!seed));
            // Keeping only the arcs of both breaks the graph into many components.
            let flips = |map: &BooleanMap<N>, x: u32| map.images()[x as usize] ^ x;
            let sparse = map_of(|x| x ^ flips(&dense, x) & flips(&other, x));
            for map in [without::<N>(&random_cycle(N, seed)), dense, sparse] {
                let expected = dense_moduli(&MarkovMatrix::with_rule(&map, rule))[1];
                let actual = modulus(&map, rule).unwrap();
                assert!((actual - expected).abs() < 1e-8, "{actual} for {expected}: {map}");
            }
        }
        at_width!(bits, [4 5 6], check(seed, rule));
    }
}

#[test]
fn eigenvalues_of_the_four_cubes_classes() {
    let classes = search::cycle_classes(4).unwrap();
    let millionths = |modulus: f64| (modulus * 1e6).round() as u32;
    let figures = classes.iter().map(|code| {
        let mut counts = code.transition_counts();
        counts.sort_unstable();
        let matrix = MarkovMatrix::new(&without::<4>(code));
        (millionths(mixing::second_eigenvalue_modulus(&matrix).unwrap()), counts)
    });
    let reference = REFERENCE["four_cube"]["slem_by_class"].as_array().unwrap().iter();
    let expected =
        reference.map(|class| (millionths(class[0].as_f64().unwrap()), numbers(&class[1])));
    assert_eq!(figures.collect::<HashSet<_>>(), expected.collect());
}

/// The values are ARPACK's.
#[test]
fn the_close_eigenvalues_of_wide_balanced_codes_are_told_apart() {
    assert_modulus(&without::<14>(&GrayCode::balanced(14).unwrap()), Rule::Unary, 0.869_802_973_88);
    assert_modulus(&without::<16>(&GrayCode::balanced(16).unwrap()), Rule::Unary, 0.884_530_870_1);
}

#[test]
fn reflected_codes_have_their_closed_form() {
    // The cycle turns bit 0's coordinate function into its product with parity, and that into minus
    // the first. On their plane N·M has the eigenvalues 1 ± √((N − 2)² − 1).
    fn check<const N: usize>() {
        let (map, n) = (without::<N>(&GrayCode::reflected(N).unwrap()), N as f64);
        assert_modulus(&map, Rule::Unary, (1.0 + ((n - 2.0).powi(2) - 1.0).sqrt()) / n);
        assert_modulus(&map, Rule::Generalized, 0.5);
    }
    for bits in [3, 4, 9, 16] {
        at_width!(bits, [3 4 9 16], check());
    }
}

#[test]
fn a_reducible_chain_has_the_eigenvalues_of_its_components() {
    let images = [1, 3, 6, 2, 11, 5, 7, 5, 3, 6, 0, 4, 3, 2, 1, 0];
    assert_modulus(&map_of::<4>(|x| images[x as usize]), Rule::Unary, 0.753_321_027_926);
    // Under a shift every component is one state, and the slowest hold all bits but one.
    assert_eq!(modulus(&map_of::<4>(|x| x >> 1), Rule::Unary), Ok(0.75));
    assert_eq!(modulus(&map_of::<16>(|x| x >> 1), Rule::Unary), Ok(15.0 / 16.0));
    assert_eq!(modulus(&map_of::<10>(|x| x >> 1), Rule::Generalized), Ok(0.5));
}

#[test]
fn the_extremes_are_exact() {
    assert_eq!(modulus(&map_of::<16>(|x| x ^ 0xffff), Rule::Unary), Ok(1.0));
    assert_eq!(modulus(&map_of::<16>(|x| x ^ 0xffff), Rule::Generalized), Ok(0.0));
    for rule in RULES {
        assert_eq!(modulus(&map_of::<4>(|x| x), rule), Ok(1.0));
        assert_eq!(modulus(&map_of::<4>(|x| x ^ 7), rule), Ok(1.0));
    }
}

#[test]
fn a_slow_chain_with_a_complex_eigenvalue_takes_restarts() {
    let expected = |bits: f64| {
        let (sin, cos) = (TAU / bits.exp2()).sin_cos();
        (bits - 1.0 + cos).hypot(sin) / bits
    };
    assert_modulus(&crawl::<4>(), Rule::Unary, expected(4.0));
    assert_modulus(&crawl::<9>(), Rule::Unary, expected(9.0));
}

#[test]
fn a_defective_eigenvalue_is_exact_or_refused() {
    // The characteristic polynomial of 3M is (λ − 3)(λ − 1)⁶(λ + 1).
    for code in search::hamiltonian_cycles(3).unwrap() {
        assert_modulus(&without::<3>(&code), Rule::Unary, 1.0 / 3.0);
    }
    // Where groups of bits walk apart, the eigenvalues of N·M are sums of theirs.
    let cube = without::<3>(&GrayCode::reflected(3).unwrap());
    let image = |x: u32| cube.images()[x as usize & 7];
    assert_modulus(&map_of::<6>(|x| image(x) | image(x >> 3) << 3), Rule::Unary, 4.0 / 6.0);
    let wide = map_of::<9>(|x| image(x) | (x ^ 511) & !7);
    assert_eq!(modulus(&wide, Rule::Unary), Err(MixingError::IllConditioned));
}
