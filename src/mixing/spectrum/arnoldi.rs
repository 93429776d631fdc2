//! The largest modulus among a block's eigenvalues, by Arnoldi's method on a power B of the block.
//!
//! From a random unit vector v, the method builds an orthonormal basis of the span of v, Bv, B²v, ….
//! In that basis B acts as a small matrix H, which is of Hessenberg form: it is zero below its first
//! subdiagonal. As the basis grows, the eigenvalues θᵢ of H approach the largest ones of B. If the
//! basis reaches its limit first, the method starts again with a higher power, in which fewer
//! eigenvalues are large enough to matter.
//!
//! Let θ be the θᵢ with the largest modulus. It is accepted only if it passes two checks, which
//! support the two claims below. We write `y*v` for the inner product of y and v, and call its
//! modulus their *overlap*.
//!
//! **B has no larger eigenvalue.** Each new basis vector is B times the one before, less its parts
//! along the basis so far. It is then divided by its length. Let h be the product of those lengths,
//! and let p be the characteristic polynomial of H. Then ‖p(B)v‖ = h. So if B has an eigenvalue μ
//! with the unit left eigenvector y, then |y*v|·Π|μ − θᵢ| ≤ h. Once h is small enough, a μ that is
//! larger than θ would need v to be almost orthogonal to y, which is very unlikely for a random v.
//!
//! **B has an eigenvalue near θ.** Let x be the unit vector that H gives as θ's eigenvector, and
//! call ‖Bx − θx‖ its *residual*. Then θ is an exact eigenvalue of a matrix that differs from B by
//! that residual. To first order, the error in θ is at most that residual times θ's condition
//! number.
//!
//! The condition number is the length of the left eigenvector, scaled so that its inner product
//! with the unit right eigenvector is 1. We estimate that length in two ways, and take the larger
//! result. One is the length of its part within the basis, which H gives. The other is its part
//! along the random v, times the square root of the block's size.

use alloc::{vec, vec::Vec};

use num_complex::Complex64;
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::blocks::{Block, SparseRow};
use super::schur::Schur;
use super::vector::{add_multiple, combine, dot, length, modulus, normalize};
use crate::mixing::error::MixingError;
use crate::walk::MAX_STEPS;

/// The most vectors in a basis. That is ample, since an N-cube with a cycle removed has only N + 1
/// eigenvectors that decay slowly. There is one for each bit, and one for the parity of the state.
const MAX_BASIS: usize = 48;
/// The basis grows by this many vectors between checks.
const CHECK_INTERVAL: usize = 4;
/// The power of the block that is tried first. Each further try doubles it.
const FIRST_EXPONENT: u32 = 32;
/// The method gives up once the exponent times the cost of a [`step`] exceeds this. A cube of 16
/// bits may go up to the exponent 128.
const MAX_WORK: u64 = 1 << 28;
/// What a row adds to the cost of a step. Each of its terms adds 1 more.
const ROW_COST: u64 = 16;
/// The error that each check allows. It is a hundredth of the promised accuracy, because the checks
/// are only estimates.
const TOLERANCE: f64 = 1e-10;
/// We assume that the overlap |y*v| is at least this share of its usual size for a random v. The
/// probability that it is smaller is about 10⁻⁸.
const LEAST_OVERLAP: f64 = 1e-4;
/// The relative error that rounding may add to a residual, for each multiplication by the block.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// The largest modulus among a block's eigenvalues, apart from the 1 of a closed block.
pub(super) fn radius(block: &Block) -> Result<f64, MixingError> {
    let start = random_unit_vector(block.rows.len());
    let step_cost: u64 = block.rows.iter().map(|row| row.terms.len() as u64 + ROW_COST).sum();
    let mut exponent = FIRST_EXPONENT;
    loop {
        if let Some(modulus) = Krylov::new(block, exponent, &start).search()? {
            return Ok(modulus);
        }
        exponent *= 2;
        if exponent > MAX_STEPS || u64::from(exponent) * step_cost > MAX_WORK {
            return Err(MixingError::NoConvergence);
        }
    }
}

/// The seed is fixed, so that a matrix always gives the same result.
fn random_unit_vector(size: usize) -> Vec<Complex64> {
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let mut vector = Vec::with_capacity(size);
    for _ in 0..size {
        let real = f64::from(rng.next_u32().cast_signed());
        let imaginary = f64::from(rng.next_u32().cast_signed());
        vector.push(Complex64::new(real, imaginary));
    }
    normalize(&mut vector);
    vector
}

/// Multiplies `vector` by the block and by `factor`. We call this one *step*.
///
/// For a closed block the mean is then subtracted. That changes the eigenvalue 1, whose eigenvector
/// is constant, to 0, and leaves the other eigenvalues as they are.
fn step(block: &Block, vector: &[Complex64], factor: f64) -> Vec<Complex64> {
    let mut product: Vec<_> = block.rows.iter().map(|row| row_times(row, vector, factor)).collect();
    if block.closed {
        let mean = product.iter().sum::<Complex64>() / product.len() as f64;
        for entry in &mut product {
            *entry -= mean;
        }
    }
    product
}

/// One entry of the product in [`step`].
fn row_times(row: &SparseRow, vector: &[Complex64], factor: f64) -> Complex64 {
    let mut sum = Complex64::ZERO;
    for term in &row.terms {
        sum += vector[usize::from(term.column)] * f64::from(term.count);
    }
    sum * (factor / f64::from(row.moves))
}

/// One run of the method, on B = (block/`scale`)^`exponent`.
struct Krylov<'a> {
    block: &'a Block,
    exponent: u32,
    /// The mean factor by which a step shrinks v. Dividing by it keeps B from underflowing.
    scale: f64,
    basis: Vec<Vec<Complex64>>,
    /// The columns of H. Each ends with the length by which the next basis vector was divided, so
    /// the last column reaches one row below the square.
    columns: Vec<Vec<Complex64>>,
}

/// What came of an attempt to extend the basis.
#[derive(PartialEq)]
enum Extension {
    NewDirection,
    /// B maps the span of the basis into itself, so the basis cannot grow.
    Exhausted,
}

impl<'a> Krylov<'a> {
    fn new(block: &'a Block, exponent: u32, start: &[Complex64]) -> Self {
        let mut vector = start.to_vec();
        let mut log_growth = 0.0;
        for _ in 0..exponent {
            vector = step(block, &vector, 1.0);
            log_growth += libm::log(normalize(&mut vector));
        }
        let scale = libm::exp(log_growth / f64::from(exponent));
        Self { block, exponent, scale, basis: vec![start.to_vec()], columns: Vec::new() }
    }

    /// The modulus that [`radius`] seeks, or `None` if the basis stops growing before θ passes the
    /// checks.
    fn search(mut self) -> Result<Option<f64>, MixingError> {
        for size in 1..=MAX_BASIS {
            if self.extend() == Extension::Exhausted {
                return self.checked_modulus();
            }
            if size % CHECK_INTERVAL == 0
                && let Some(modulus) = self.checked_modulus()?
            {
                return Ok(Some(modulus));
            }
        }
        Ok(None)
    }

    /// B times `vector`.
    fn apply(&self, vector: &[Complex64]) -> Vec<Complex64> {
        let mut product = vector.to_vec();
        for _ in 0..self.exponent {
            product = step(self.block, &product, self.scale.recip());
        }
        product
    }

    /// Adds a column to H, and a vector to the basis.
    fn extend(&mut self) -> Extension {
        let mut next = self.apply(&self.basis[self.columns.len()]);
        let mut column = vec![Complex64::ZERO; self.basis.len()];
        // The second pass restores the orthogonality that rounding loses in the first. If it too
        // takes much away, then all that the first pass left was rounding error.
        let after_first_pass = self.orthogonalize(&mut next, &mut column);
        let after_second_pass = self.orthogonalize(&mut next, &mut column);
        let is_new = after_second_pass > after_first_pass / 2.0 && self.basis.len() < next.len();

        let divisor = if is_new { normalize(&mut next) } else { 0.0 };
        column.push(divisor.into());
        self.columns.push(column);
        self.basis.push(next);
        if is_new { Extension::NewDirection } else { Extension::Exhausted }
    }

    /// Takes from `vector` its part along each basis vector, and adds the size of that part to
    /// `column`. Returns the length that is left.
    fn orthogonalize(&self, vector: &mut [Complex64], column: &mut [Complex64]) -> f64 {
        for (entry, direction) in column.iter_mut().zip(&self.basis) {
            let overlap = dot(direction, vector);
            *entry += overlap;
            add_multiple(vector, -overlap, direction);
        }
        length(vector)
    }

    /// The modulus of the block's eigenvalue that θ stands for, if θ passes both checks.
    fn checked_modulus(&self) -> Result<Option<f64>, MixingError> {
        let schur = Schur::of(&self.columns).ok_or(MixingError::IllConditioned)?;
        let index = schur.index_of_largest();
        let theta = schur.eigenvalue(index);
        if self.may_miss_a_larger_eigenvalue(&schur, theta) {
            return Ok(None);
        }

        let right = schur.right_eigenvector(index);
        let condition = self.condition_number(&right, &schur.left_eigenvector(index));
        if condition * ROUNDING > TOLERANCE {
            // Rounding alone exceeds the tolerance, so a larger basis would not help.
            return Err(MixingError::IllConditioned);
        }
        // The block's eigenvalue is a root of θ. Taking that root divides the relative error by the
        // exponent.
        let exponent = f64::from(self.exponent);
        let relative_residual = self.residual(theta, &right) / modulus(theta);
        let error = condition * (relative_residual / exponent + ROUNDING);
        if error <= TOLERANCE {
            Ok(Some(self.scale * libm::pow(modulus(theta), exponent.recip())))
        } else {
            Ok(None)
        }
    }

    /// The first check. Suppose that B has an eigenvalue μ that exceeds θ by the tolerance or more.
    /// This bounds the overlap |y*v| that μ could have, and returns whether a random v might
    /// plausibly have so small an overlap.
    fn may_miss_a_larger_eigenvalue(&self, schur: &Schur, theta: Complex64) -> bool {
        let least_mu = modulus(theta) * (1.0 + f64::from(self.exponent) * TOLERANCE);
        // The logarithm of h/Π|μ − θᵢ|, since the products themselves could underflow.
        let mut log_overlap = 0.0;
        for (index, column) in self.columns.iter().enumerate() {
            let divisor = column[column.len() - 1].re;
            let gap = least_mu - modulus(schur.eigenvalue(index));
            log_overlap += libm::log(divisor / gap);
        }
        // The usual size of |y*v| is 1 over the square root of the block's size.
        log_overlap > libm::log(LEAST_OVERLAP / self.root_of_size())
    }

    /// Estimates θ's condition number from its eigenvectors in H.
    fn condition_number(&self, right: &[Complex64], left: &[Complex64]) -> f64 {
        let from_basis = length(left);
        // The first basis vector is the random v.
        let from_random_vector = self.root_of_size() * modulus(left[0]);
        length(right) * from_basis.max(from_random_vector)
    }

    /// ‖Bx − θx‖, for the unit vector x that has the coordinates `right` in the basis.
    fn residual(&self, theta: Complex64, right: &[Complex64]) -> f64 {
        let mut vector = combine(&self.basis, right);
        normalize(&mut vector);
        let mut residual = self.apply(&vector);
        add_multiple(&mut residual, -theta, &vector);
        length(&residual)
    }

    fn root_of_size(&self) -> f64 {
        libm::sqrt(self.block.rows.len() as f64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mixing::spectrum::blocks::Term;

    #[test]
    fn a_small_residual_does_not_hide_a_larger_eigenvalue() {
        // A diagonal matrix. Its first eigenvalue is 0.5 + 10⁻⁸, and the start nearly misses it.
        let mut rows = Vec::new();
        for (column, parts) in (0..).zip([1000, 1000, 800, 700, 600]) {
            let terms = vec![Term { column, count: 50_000 }; parts];
            rows.push(SparseRow { terms, moves: 100_000_000 });
        }
        rows[0].terms.push(Term { column: 0, count: 1 });
        let block = Block { rows, closed: false };
        let start = [1e-3, 0.5, 0.5, 0.5, 0.5].map(Complex64::from);
        let modulus = Krylov::new(&block, FIRST_EXPONENT, &start).search().unwrap().unwrap();
        assert!((modulus - 0.500_000_01).abs() < 1e-10, "{modulus}");
    }
}
