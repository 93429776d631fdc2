//! Mixing times in each norm, against published figures, `numpy` and a closed form.

use chaotic_prng::mixing::{self, Distance, MixingError, Norm, mixing_time_in};
use chaotic_prng::{BooleanMap, ChainDefect, GrayCode, MarkovMatrix, Rule, maps};

use super::crawl;
use crate::support::without_one_edge;

const NORMS: [Norm; 4] = [Norm::TotalVariation, Norm::Euclidean, Norm::Maximum, Norm::ChiSquared];

fn times<const N: usize>(map: &BooleanMap<N>, rule: Rule, epsilon: f64) -> [u32; 4] {
    let matrix = MarkovMatrix::with_rule(map, rule);
    NORMS.map(|norm| mixing_time_in(&matrix, norm, epsilon).unwrap())
}

/// The distance in each of the [`NORMS`].
fn in_each_norm(distance: &Distance) -> [f64; 4] {
    [distance.total_variation, distance.l2(), distance.maximum, distance.chi_squared]
}

/// The lazy figure is from the paper's journal version, and the others from Couchot's thesis.
#[test]
fn function_a_has_its_published_euclidean_times() {
    let time = |rule, epsilon| {
        mixing_time_in(&MarkovMatrix::with_rule(&maps::A.map(), rule), Norm::Euclidean, epsilon)
    };
    assert_eq!(time(Rule::Lazy, 1e-6), Ok(64));
    assert_eq!(time(Rule::Generalized, 1e-8), Ok(17));
    assert_eq!(time(Rule::Unary, 1e-8), Ok(38));
}

/// The values are from `numpy`, by powers of the dense matrix that the rule's definition gives.
#[test]
fn every_norm_agrees_with_dense_powers() {
    let (a, c) = (maps::A.map(), maps::C.map());
    assert_eq!(times(&a, Rule::Unary, 1e-8), [40, 38, 37, 22]);
    assert_eq!(times(&a, Rule::Generalized, 1e-8), [17, 17, 16, 10]);
    assert_eq!(times(&a, Rule::Lazy, 1e-8), [89, 86, 83, 49]);
    assert_eq!(times(&c, Rule::Unary, 1e-8), [61, 57, 52, 33]);
    assert_eq!(times(&c, Rule::Generalized, 1e-8), [12, 11, 10, 7]);
    assert_eq!(times(&c, Rule::Lazy, 1e-8), [131, 122, 113, 72]);
}

/// The lazy walk on the whole 4-cube has the eigenvalues ¾, ½ and ¼, which occur 4, 6 and 4 times.
#[test]
fn the_lazy_cube_follows_its_closed_form_to_the_smallest_epsilon() {
    let power_sum = |b| 4.0 * 0.75_f64.powi(b) + 6.0 * 0.5_f64.powi(b) + 4.0 * 0.25_f64.powi(b);
    let cube = BooleanMap::<4>::from_fn(|x| x ^ 15).unwrap();
    for epsilon in [0.05, 1e-12, 1e-140] {
        let euclidean = (0..).find(|b| (power_sum(2 * b) / 16.0).sqrt() <= epsilon);
        let maximum = (0..).find(|&b| power_sum(b) / 16.0 <= epsilon);
        let chi_squared = (0..).find(|b| power_sum(2 * b) <= epsilon);
        let expected = [euclidean, maximum, chi_squared].map(|steps| steps.unwrap() as u32);
        assert_eq!(times(&cube, Rule::Lazy, epsilon)[1..], expected, "{epsilon}");
    }
}

#[test]
fn a_wide_matrix_gets_a_bound_in_every_norm_or_a_refusal() {
    let matrix = MarkovMatrix::from_code(&GrayCode::balanced(13).unwrap(), Rule::Unary).unwrap();
    let sampled = mixing::estimate_distance_curve(&matrix, 110).unwrap();
    let without_bound = MarkovMatrix::new(&without_one_edge::<13>());
    for (index, norm) in NORMS.into_iter().enumerate() {
        let is_close = |distance| in_each_norm(distance)[index] <= 1e-6;
        let estimate = sampled.iter().position(is_close).unwrap() as u32;
        let bound = mixing_time_in(&matrix, norm, 1e-6).unwrap();
        assert!((estimate..3 * estimate).contains(&bound), "{norm:?}: {estimate} to {bound}");
        let refusal = mixing_time_in(&without_bound, norm, 1e-6);
        assert_eq!(refusal, Err(MixingError::TooWide { bits: 13 }));
    }
}

#[test]
fn every_norm_has_the_limits_of_mixing_time() {
    let matrix = MarkovMatrix::new(&maps::A.map());
    let periodic = MarkovMatrix::from_images(&[3, 2, 1, 0], Rule::Unary).unwrap();
    let slow = MarkovMatrix::new(&crawl::<6>());
    for norm in NORMS {
        let error = |matrix, epsilon| mixing_time_in(matrix, norm, epsilon).unwrap_err();
        assert_eq!(error(&matrix, 1.0), MixingError::ToleranceOutOfRange { value: 1.0 });
        assert_eq!(error(&matrix, 1e-141), MixingError::ToleranceTooSmall { value: 1e-141 });
        assert_eq!(error(&periodic, 0.1), ChainDefect::Periodic.into());
        assert_eq!(error(&slow, 1e-100), MixingError::TooSlow);
    }
}
