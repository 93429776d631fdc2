//! Building codes, and computing mixing times and eigenvalues.

use std::hint::black_box;

use chaotic_prng::{BooleanMap, GrayCode, MarkovMatrix, maps, mixing};
use nalgebra::DMatrix;

use super::Table;

const EPSILON: f64 = 1e-10;

pub fn table() -> Table {
    let mut table = Table::new("Codes and analysis", &[]);
    for bits in [16, 20, 24] {
        table.add(format!("GrayCode::balanced({bits})"), "Time", move || {
            GrayCode::balanced(black_box(bits)).unwrap()
        });
    }

    let sparse = MarkovMatrix::new(&maps::E.map());
    let dense = DMatrix::from_fn(256, 256, |x, y| sparse.entry(x as u32, y as u32).unwrap());
    assert_eq!(mixing::mixing_time(&sparse, EPSILON), Ok(dense_mixing_time(&dense)));
    table.add("mixing_time of maps::E at 1e-10", "Time", move || {
        mixing::mixing_time(&sparse, EPSILON).unwrap()
    });
    table.add("the same by dense products in nalgebra", "Time", move || dense_mixing_time(&dense));

    for matrix in [balanced::<8>(), balanced::<10>(), balanced::<12>()] {
        let row = format!("mixing_time at 0.01, N = {}", matrix.bits());
        table.add(row, "Time", move || mixing::mixing_time(&matrix, 0.01).unwrap());
    }
    let matrix = balanced::<12>();
    table.add("second_eigenvalue_modulus, N = 12", "Time", move || {
        mixing::second_eigenvalue_modulus(&matrix).unwrap()
    });
    table
}

fn balanced<const N: usize>() -> MarkovMatrix {
    MarkovMatrix::new(&BooleanMap::<N>::from_gray_code(&GrayCode::balanced(N).unwrap()).unwrap())
}

/// The mixing time by dense products, which is the textbook's method.
fn dense_mixing_time(matrix: &DMatrix<f64>) -> u32 {
    // The matrix is transposed, so that each distribution is a contiguous column.
    let step = matrix.transpose();
    let (mut power, mut next) = (step.clone(), step.clone());
    let mut steps = 1;
    while !has_mixed(&power) {
        step.mul_to(&power, &mut next);
        std::mem::swap(&mut power, &mut next);
        steps += 1;
    }
    steps
}

/// Whether every column is within `EPSILON` of the uniform distribution, in total variation.
fn has_mixed(distributions: &DMatrix<f64>) -> bool {
    let uniform = 1.0 / distributions.nrows() as f64;
    for column in distributions.column_iter() {
        let distance = column.iter().map(|chance| (chance - uniform).abs()).sum::<f64>() / 2.0;
        if distance > EPSILON {
            return false;
        }
    }
    true
}
