//! Eigenvalues and eigenvectors of a small Hessenberg matrix, by the shifted QR algorithm.
//!
//! A *Hessenberg* matrix is zero below its *subdiagonal*, which is the diagonal just below the main
//! one. Each QR step keeps the eigenvalues, and the steps drive the subdiagonal toward zero.

use alloc::{vec, vec::Vec};

use num_complex::Complex64;

use super::vector::{combine, length, modulus, square_root};

/// The most QR steps for one eigenvalue. Two or three are usual.
const MAX_QR_STEPS: u32 = 300;
/// Once in this many QR steps the shift is an arbitrary one, in case the usual shifts go in circles.
const EXCEPTIONAL_SHIFT_INTERVAL: u32 = 10;

/// The Schur form H = Q·T·Q* of a Hessenberg matrix H, where Q is unitary and T is upper
/// triangular. The diagonal of T holds the eigenvalues.
///
/// A matrix is a list of its columns, so `t[j][i]` is the entry of T in row i and column j.
pub(super) struct Schur {
    t: Vec<Vec<Complex64>>,
    q: Vec<Vec<Complex64>>,
    /// Entries up to this size are rounding errors.
    noise: f64,
}

impl Schur {
    /// The Schur form of the square matrix with these columns, which are cut or padded with zeros
    /// to fit. It is `None` if the algorithm does not converge, or the matrix is zero or not finite.
    pub(super) fn of(columns: &[Vec<Complex64>]) -> Option<Self> {
        let size = columns.len();
        let mut t = columns.to_vec();
        let mut q = vec![vec![Complex64::ZERO; size]; size];
        for j in 0..size {
            t[j].resize(size, Complex64::ZERO);
            q[j][j] = Complex64::ONE;
        }
        let noise = f64::EPSILON * length(&t.concat());
        if !noise.is_normal() {
            return None;
        }
        let mut schur = Self { t, q, noise };
        for last in (1..size).rev() {
            if !schur.isolate(last) {
                return None;
            }
        }
        Some(schur)
    }

    pub(super) fn eigenvalue(&self, index: usize) -> Complex64 {
        self.t[index][index]
    }

    /// The index of the first eigenvalue with the largest modulus.
    pub(super) fn index_of_largest(&self) -> usize {
        let mut largest = 0;
        for index in 1..self.t.len() {
            if modulus(self.eigenvalue(index)) > modulus(self.eigenvalue(largest)) {
                largest = index;
            }
        }
        largest
    }

    /// The right eigenvector of one eigenvalue, by back substitution in T.
    pub(super) fn right_eigenvector(&self, index: usize) -> Vec<Complex64> {
        let mut vector = vec![Complex64::ZERO; self.t.len()];
        vector[index] = Complex64::ONE;
        for i in (0..index).rev() {
            let sum: Complex64 = (i + 1..=index).map(|j| self.t[j][i] * vector[j]).sum();
            vector[i] = sum / self.gap(index, i);
        }
        combine(&self.q, &vector)
    }

    /// The left eigenvector of one eigenvalue, by forward substitution in T. Its inner product with
    /// the right eigenvector is 1.
    pub(super) fn left_eigenvector(&self, index: usize) -> Vec<Complex64> {
        let mut vector = vec![Complex64::ZERO; self.t.len()];
        vector[index] = Complex64::ONE;
        for j in index + 1..self.t.len() {
            let sum: Complex64 = (index..j).map(|i| vector[i].conj() * self.t[j][i]).sum();
            vector[j] = (sum / self.gap(index, j)).conj();
        }
        combine(&self.q, &vector)
    }

    /// The difference between two eigenvalues. It is a divisor, so it is kept away from zero.
    fn gap(&self, index: usize, other: usize) -> Complex64 {
        let gap = self.eigenvalue(index) - self.eigenvalue(other);
        if modulus(gap) < self.noise { self.noise.into() } else { gap }
    }

    /// The size of the entry to the left of the diagonal in `row`.
    fn subdiagonal(&self, row: usize) -> f64 {
        modulus(self.t[row - 1][row])
    }

    /// Takes QR steps until the subdiagonal entry of row `last` is noise, which makes the diagonal
    /// entry an eigenvalue. Returns whether that happened within the limit.
    fn isolate(&mut self, last: usize) -> bool {
        for step in 1..=MAX_QR_STEPS {
            // The matrix splits at each negligible subdiagonal entry. The QR step works only on the
            // last part, which has the rows from `first` to `last`.
            let first = (1..=last).rfind(|&row| self.subdiagonal(row) <= self.noise).unwrap_or(0);
            if first == last {
                return true;
            }
            let shift = if step % EXCEPTIONAL_SHIFT_INTERVAL == 0 {
                self.t[last][last] + self.subdiagonal(last)
            } else {
                self.wilkinson_shift(last)
            };
            self.qr_step(first, last, shift);
        }
        false
    }

    /// Of the two eigenvalues of the 2 × 2 block that ends at `last`, the one that is nearer to the
    /// block's last entry.
    fn wilkinson_shift(&self, last: usize) -> Complex64 {
        let (left, right) = (&self.t[last - 1], &self.t[last]);
        let half_difference = (left[last - 1] - right[last]) * 0.5;
        let root = square_root(half_difference * half_difference + left[last] * right[last - 1]);
        let (plus, minus) = (half_difference + root, half_difference - root);
        right[last] + if modulus(plus) < modulus(minus) { plus } else { minus }
    }

    /// One implicit QR step on the rows from `first` to `last`.
    ///
    /// The shift decides the first rotation, which leaves one entry below the subdiagonal. Each
    /// further rotation moves that entry one place down, until it drops out of the matrix.
    fn qr_step(&mut self, first: usize, last: usize, shift: Complex64) {
        let size = self.t.len();
        let mut upper = self.t[first][first] - shift;
        let mut lower = self.t[first][first + 1];
        for i in first..last {
            let rotation = Rotation::that_clears(upper, lower);
            // T is zero to the left of this column and below this row, in the parts that rotate.
            let first_column = i.saturating_sub(1).max(first);
            let last_row = last.min(i + 2);
            rotation.apply_to_rows(&mut self.t[first_column..], i);
            rotation.apply_to_columns(&mut self.t, i, last_row + 1);
            rotation.apply_to_columns(&mut self.q, i, size);
            upper = self.t[i][i + 1];
            lower = self.t[i][last_row];
        }
    }
}

/// A Givens rotation G of two neighbouring coordinates.
struct Rotation {
    cos: Complex64,
    sin: Complex64,
}

impl Rotation {
    /// The rotation that makes the second entry of the vector (`upper`, `lower`) zero.
    fn that_clears(upper: Complex64, lower: Complex64) -> Self {
        let scale = length(&[upper, lower]).recip();
        Self { cos: upper * scale, sin: lower * scale }
    }

    /// Multiplies by G from the left, which mixes rows `i` and `i + 1`.
    fn apply_to_rows(&self, columns: &mut [Vec<Complex64>], i: usize) {
        for column in columns {
            let (upper, lower) = (column[i], column[i + 1]);
            column[i] = self.cos.conj() * upper + self.sin.conj() * lower;
            column[i + 1] = self.cos * lower - self.sin * upper;
        }
    }

    /// Multiplies by G* from the right, which mixes columns `i` and `i + 1`, in the first `rows`.
    fn apply_to_columns(&self, columns: &mut [Vec<Complex64>], i: usize, rows: usize) {
        let (before, after) = columns.split_at_mut(i + 1);
        for (left, right) in before[i].iter_mut().zip(&mut after[0]).take(rows) {
            let (old_left, old_right) = (*left, *right);
            *left = old_left * self.cos + old_right * self.sin;
            *right = old_right * self.cos.conj() - old_left * self.sin.conj();
        }
    }
}
