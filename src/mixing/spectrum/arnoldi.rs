//! A block's largest modulus, by Arnoldi's method on a power B of the block.
//!
//! From a random unit vector v the method builds an orthonormal basis of v, Bv, B²v, …, in which B
//! acts as a small Hessenberg matrix H. The eigenvalues θᵢ of H approach the outer ones of B. If
//! the basis fills up first, the method restarts on a higher power, where fewer eigenvalues matter.
//! The largest, θ, must pass two checks.
//!
//! **Nothing lies beyond it.** With p the characteristic polynomial of H, ‖p(B)v‖ is the product h
//! of the lengths that were divided out of the basis. So an eigenvalue μ of B with the unit left
//! eigenvector y has |y*v|·Π|μ − θᵢ| ≤ h. Once h is small enough, a modulus above θ's would need a
//! v that is almost orthogonal to y, and a random v is not.
//!
//! **An eigenvalue lies at it.** θ is an exact eigenvalue of a matrix that differs from B by the
//! residual of its vector. To first order, its error is at most that times its condition number,
//! which is the length of the left eigenvector whose product with the unit right one is 1. That
//! length is estimated twice, and the larger is taken: from the vector's part within the basis,
//! which H gives, and from its part along the random v, times the root of the block's size.

use alloc::{vec, vec::Vec};

use num_complex::Complex64;
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::blocks::{Block, SparseRow};
use super::schur::Schur;
use super::vector::{add_multiple, combine, dot, length, modulus, normalize};
use crate::mixing::error::MixingError;
use crate::walk::MAX_STEPS;

/// The largest basis. A cube without a cycle has N + 1 slow modes: the coordinates and parity.
const DIMENSION: usize = 48;
/// The basis grows by this many vectors between checks.
const CHECK_INTERVAL: usize = 4;
const FIRST_EXPONENT: u32 = 32;
/// The method gives up once the exponent times the cost of a step exceeds this. A cube of 16 bits
/// may go up to the exponent 128.
const MAX_WORK: u64 = 1 << 28;
/// What a row costs besides its entries, each of which costs 1.
const ROW_COST: u64 = 16;
/// The error allowed by each check: a hundredth of what is promised, since these are estimates.
const TOLERANCE: f64 = 1e-10;
/// |y*v| is taken to be at least this share of its usual size, but for a chance near 10⁻⁸.
const LEAST_OVERLAP: f64 = 1e-4;
/// The relative error that rounding may add to a residual, for each multiplication by the block.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// The largest modulus among a block's eigenvalues, but for the 1 of a closed block.
pub(super) fn radius(block: &Block) -> Result<f64, MixingError> {
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let mut random = || f64::from(rng.next_u32().cast_signed());
    let mut start: Vec<_> = block.rows.iter().map(|_| Complex64::new(random(), random())).collect();
    normalize(&mut start);
    let cost: u64 = block.rows.iter().map(|row| row.counts.len() as u64 + ROW_COST).sum();
    let mut exponent = FIRST_EXPONENT;
    loop {
        if let Some(modulus) = Krylov::new(block, exponent, &start).search()? {
            return Ok(modulus);
        }
        exponent *= 2;
        if exponent > MAX_STEPS || u64::from(exponent) * cost > MAX_WORK {
            return Err(MixingError::NoConvergence);
        }
    }
}

/// The block times `vector`, times `factor`. Taking out the mean turns a closed block's eigenvalue
/// 1, whose eigenvector is constant, into 0, and leaves the others.
fn step(block: &Block, vector: &[Complex64], factor: f64) -> Vec<Complex64> {
    let entry = |row: &SparseRow| {
        let terms =
            row.counts.iter().map(|&(to, count)| vector[usize::from(to)] * f64::from(count));
        terms.sum::<Complex64>() * (factor / f64::from(row.moves))
    };
    let mut product: Vec<Complex64> = block.rows.iter().map(entry).collect();
    if block.closed {
        let mean = product.iter().sum::<Complex64>() / product.len() as f64;
        product.iter_mut().for_each(|entry| *entry -= mean);
    }
    product
}

/// The method's state for B = (block/`scale`)^`exponent`.
struct Krylov<'a> {
    block: &'a Block,
    exponent: u32,
    /// The mean factor by which a step shrinks v, so that B neither overflows nor underflows.
    scale: f64,
    basis: Vec<Vec<Complex64>>,
    /// The columns of H. The last reaches one row below the square.
    columns: Vec<Vec<Complex64>>,
}

impl<'a> Krylov<'a> {
    fn new(block: &'a Block, exponent: u32, start: &[Complex64]) -> Self {
        let (mut vector, mut growth) = (start.to_vec(), 0.0);
        for _ in 0..exponent {
            vector = step(block, &vector, 1.0);
            growth += libm::log(normalize(&mut vector));
        }
        let scale = libm::exp(growth / f64::from(exponent));
        Self { block, exponent, scale, basis: vec![start.to_vec()], columns: Vec::new() }
    }

    /// The modulus, unless the basis fills up first.
    fn search(mut self) -> Result<Option<f64>, MixingError> {
        for size in 1..=DIMENSION {
            let invariant = !self.extend();
            if invariant || size % CHECK_INTERVAL == 0 {
                let modulus = self.checked_modulus()?;
                if invariant || modulus.is_some() {
                    return Ok(modulus);
                }
            }
        }
        Ok(None)
    }

    fn apply(&self, vector: &[Complex64]) -> Vec<Complex64> {
        let once = |vector: Vec<Complex64>, _| step(self.block, &vector, self.scale.recip());
        (0..self.exponent).fold(vector.to_vec(), once)
    }

    /// Adds a column to H and a vector to the basis, and tells whether there was a new direction.
    fn extend(&mut self) -> bool {
        let mut next = self.apply(&self.basis[self.columns.len()]);
        let mut column = vec![Complex64::ZERO; self.basis.len()];
        // A second pass restores the orthogonality that rounding loses in the first. If it takes
        // away much, all that was left was rounding.
        let [first, second] = [(); 2].map(|()| {
            for (entry, vector) in column.iter_mut().zip(&self.basis) {
                let overlap = dot(vector, &next);
                *entry += overlap;
                add_multiple(&mut next, -overlap, vector);
            }
            length(&next)
        });
        let is_new = second > first / 2.0 && self.basis.len() < next.len();
        column.push(Complex64::from(if is_new { normalize(&mut next) } else { 0.0 }));
        self.columns.push(column);
        self.basis.push(next);
        is_new
    }

    /// The modulus that θ stands for, if it passes both checks.
    fn checked_modulus(&self) -> Result<Option<f64>, MixingError> {
        let schur = Schur::of(&self.columns).ok_or(MixingError::IllConditioned)?;
        let larger = |a: (usize, Complex64), b: (usize, Complex64)| {
            if modulus(b.1) > modulus(a.1) { b } else { a }
        };
        let (index, theta) = schur.eigenvalues().enumerate().fold((0, Complex64::ZERO), larger);
        let exponent = f64::from(self.exponent);
        let root_of_size = libm::sqrt(self.block.rows.len() as f64);

        let beyond = modulus(theta) * (1.0 + exponent * TOLERANCE);
        let lengths = self.columns.iter().map(|column| column[column.len() - 1].re);
        let gaps = schur.eigenvalues().map(|value| beyond - modulus(value));
        let log_overlap: f64 = lengths.zip(gaps).map(|(length, gap)| libm::log(length / gap)).sum();
        if log_overlap > libm::log(LEAST_OVERLAP / root_of_size) {
            return Ok(None);
        }

        let [right, left] = schur.eigenvectors(index);
        let condition = length(&right) * length(&left).max(root_of_size * modulus(left[0]));
        if condition * ROUNDING > TOLERANCE {
            return Err(MixingError::IllConditioned);
        }
        let mut vector = combine(&self.basis, &right);
        normalize(&mut vector);
        let mut residual = self.apply(&vector);
        add_multiple(&mut residual, -theta, &vector);
        // A root divides a relative error by its exponent.
        let error = condition * (length(&residual) / modulus(theta) / exponent + ROUNDING);
        Ok((error <= TOLERANCE).then(|| self.scale * libm::pow(modulus(theta), exponent.recip())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_residual_does_not_hide_a_larger_eigenvalue() {
        // A diagonal matrix. Its first eigenvalue is 0.5 + 10⁻⁸, and the start nearly misses it.
        let row = |(parts, to)| SparseRow { counts: vec![(to, 50_000); parts], moves: 100_000_000 };
        let mut rows: Vec<SparseRow> =
            [1000, 1000, 800, 700, 600].into_iter().zip(0..).map(row).collect();
        rows[0].counts.push((0, 1));
        let block = Block { rows, closed: false };
        let start = [1e-3, 0.5, 0.5, 0.5, 0.5].map(Complex64::from);
        let modulus = Krylov::new(&block, FIRST_EXPONENT, &start).search().unwrap().unwrap();
        assert!((modulus - 0.500_000_01).abs() < 1e-10, "{modulus}");
    }
}
