//! Markov matrices against dense arithmetic on their definition.

use chaotic_prng::{BooleanMap, GrayCode, MapError, MarkovMatrix, MatrixError, Rule, maps};
use nalgebra::DMatrix;
use num_rational::BigRational;
use proptest::prelude::*;

use crate::chains::mask_counts;
use crate::support::{RULES, cases, random_cycle, random_map, without};

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn entries_rows_and_powers_are_exact(seed: u64, generalized: bool, exponent in 0..6_u32) {
        let (rule, masks) = if generalized { (Rule::Generalized, 8_u32) } else { (Rule::Unary, 3) };
        let map = random_map::<3>(seed);
        let (matrix, counts) = (MarkovMatrix::with_rule(&map, rule), mask_counts(&map, rule));
        let ratio = |count: u32, power| BigRational::new(count.into(), masks.pow(power).into());
        let dense = DMatrix::from_fn(8, 8, |x, y| counts[x][y]).pow(exponent);
        for (x, row) in matrix.power::<BigRational>(exponent).unwrap().into_iter().enumerate() {
            prop_assert!(row.into_iter().eq((0..8).map(|y| ratio(dense[(x, y)], exponent))));
            let entries = (0..).zip(&counts[x]).filter(|entry| *entry.1 > 0).map(|(y, &count)| (y, ratio(count, 1)));
            prop_assert!(matrix.row(x as u32).unwrap().into_iter().eq(entries));
        }
    }
}

#[test]
fn display_is_the_papers_figure() {
    let figure = "1/3 ×
( 1 1 1 0 0 0 0 0 )
( 1 1 0 0 0 1 0 0 )
( 0 0 1 1 0 0 1 0 )
( 0 1 1 1 0 0 0 0 )
( 1 0 0 0 1 1 0 0 )
( 0 0 0 0 1 1 0 1 )
( 0 0 0 0 1 0 1 1 )
( 0 0 0 1 0 0 1 1 )";
    assert_eq!(MarkovMatrix::new(&maps::running_example_formula()).to_string(), figure);
}

#[test]
fn requests_out_of_range_are_refused() {
    let matrix = MarkovMatrix::new(&maps::A.map());
    let no_state = MatrixError::StateOutOfRange { state: 16, states: 16 };
    assert_eq!(matrix.entry::<f64>(0, 16), Err(no_state.clone()));
    assert_eq!(matrix.row::<f64>(16), Err(no_state.clone()));
    assert_eq!(matrix.power_row::<f64>(16, 1), Err(no_state));
    assert_eq!(
        matrix.power::<f64>(u32::MAX),
        Err(MatrixError::ExponentTooLarge { exponent: u32::MAX })
    );
    let wide = MarkovMatrix::new(&without::<13>(&GrayCode::balanced(13).unwrap()));
    assert_eq!(wide.power::<f64>(1), Err(MatrixError::TooWide { bits: 13 }));
}

#[test]
fn a_width_given_at_run_time_gives_the_same_matrix() {
    fn check<const N: usize>(code: &GrayCode) {
        let map = random_map::<N>(1);
        for rule in RULES {
            let typed = MarkovMatrix::with_rule(&without::<N>(code), rule);
            assert!(MarkovMatrix::from_code(code, rule) == Ok(typed), "{N} bits, {rule}");
            let typed = MarkovMatrix::with_rule(&map, rule);
            assert!(MarkovMatrix::from_images(map.images(), rule) == Ok(typed), "{N} bits, {rule}");
        }
    }
    check::<1>(&GrayCode::reflected(1).unwrap());
    check::<5>(&random_cycle(5, 1));
    check::<16>(&GrayCode::balanced(16).unwrap());
}

#[test]
fn a_width_given_at_run_time_is_checked_as_a_map_checks_it() {
    let error = |images: &[u32]| MarkovMatrix::from_images(images, Rule::Unary).unwrap_err();
    for (length, bits) in [(0, 1), (1, 1), (3, 2), (5, 2), (242, 8), (65_535, 16)] {
        assert_eq!(error(&vec![0; length]), MapError::WrongLength { length, bits });
    }
    for length in [65_537, 1 << 17] {
        assert_eq!(error(&vec![0; length]), MapError::TooManyImages { length });
    }
    let images = [0, 4, 1, u32::MAX];
    assert_eq!(error(&images), MapError::ImageOutOfRange { state: 1, image: 4, bits: 2 });
    assert_eq!(Err(error(&images)), BooleanMap::<2>::from_images(&images));

    let wide = MarkovMatrix::from_code(&GrayCode::reflected(17).unwrap(), Rule::Unary);
    assert_eq!(wide.unwrap_err(), MapError::CodeTooWide { bits: 17 });
}
