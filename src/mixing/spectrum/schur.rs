//! Eigenvalues and eigenvectors of a small Hessenberg matrix, by the shifted QR algorithm.

use alloc::{vec, vec::Vec};

use num_complex::Complex64;

use super::vector::{combine, length, modulus, square_root};

/// The limit on QR steps for one eigenvalue, where two or three are usual.
const MAX_SWEEPS: u32 = 300;
/// Once in this many steps the shift is an ad hoc one, in case the usual shifts cycle.
const ODD_SWEEP: u32 = 10;

/// H = Q·T·Q*, with Q unitary and T upper triangular. A matrix is a list of its columns.
pub(super) struct Schur {
    t: Vec<Vec<Complex64>>,
    q: Vec<Vec<Complex64>>,
    /// Entries up to this size are rounding errors.
    noise: f64,
}

impl Schur {
    /// The form of the square matrix with these columns, cut or padded with zeros to fit.
    pub(super) fn of(columns: &[Vec<Complex64>]) -> Option<Self> {
        let size = columns.len();
        let mut t = columns.to_vec();
        t.iter_mut().for_each(|column| column.resize(size, Complex64::ZERO));
        let unit = |j| (0..size).map(|i| f64::from(i == j).into()).collect();
        let noise = f64::EPSILON * length(&t.concat());
        let mut schur = Self { t, q: (0..size).map(unit).collect(), noise };
        for last in (1..size).rev() {
            schur.isolate(last)?;
        }
        noise.is_normal().then_some(schur)
    }

    pub(super) fn eigenvalues(&self) -> impl Iterator<Item = Complex64> {
        self.t.iter().enumerate().map(|(j, column)| column[j])
    }

    /// The right and the left eigenvector of one eigenvalue, with an inner product of 1.
    pub(super) fn eigenvectors(&self, index: usize) -> [Vec<Complex64>; 2] {
        let (t, size) = (&self.t, self.t.len());
        let gap = |j: usize| match t[index][index] - t[j][j] {
            gap if modulus(gap) < self.noise => self.noise.into(),
            gap => gap,
        };
        let mut right = vec![Complex64::ZERO; size];
        right[index] = Complex64::ONE;
        let mut left = right.clone();
        for i in (0..index).rev() {
            right[i] = (i + 1..=index).map(|j| t[j][i] * right[j]).sum::<Complex64>() / gap(i);
        }
        for j in index + 1..size {
            let sum: Complex64 = (index..j).map(|i| left[i].conj() * t[j][i]).sum();
            left[j] = (sum / gap(j)).conj();
        }
        [right, left].map(|weights| combine(&self.q, &weights))
    }

    /// Takes QR steps until the entry to the left of the diagonal in row `last` is noise.
    fn isolate(&mut self, last: usize) -> Option<()> {
        for sweep in 1..=MAX_SWEEPS {
            let t = &self.t;
            let first = (1..=last).rfind(|&i| modulus(t[i - 1][i]) <= self.noise).unwrap_or(0);
            if first == last {
                return Some(());
            }
            let shift = match sweep % ODD_SWEEP {
                0 => t[last][last] + modulus(t[last - 1][last]),
                _ => self.wilkinson_shift(last),
            };
            self.sweep(first, last, shift);
        }
        None
    }

    /// Of the 2 × 2 corner that ends at `last`, the eigenvalue nearer to its last entry.
    fn wilkinson_shift(&self, last: usize) -> Complex64 {
        let (before, column) = (&self.t[last - 1], &self.t[last]);
        let half = (before[last - 1] - column[last]) * 0.5;
        let root = square_root(half * half + before[last] * column[last - 1]);
        let (plus, minus) = (half + root, half - root);
        column[last] + if modulus(plus) < modulus(minus) { plus } else { minus }
    }

    /// One implicit QR step on rows `first` to `last`: rotations chase a bulge down the diagonal.
    fn sweep(&mut self, first: usize, last: usize, shift: Complex64) {
        let mut pair = [self.t[first][first] - shift, self.t[first][first + 1]];
        for i in first..last {
            let [a, b] = pair.map(|entry| entry * length(&pair).recip());
            for column in &mut self.t[i.saturating_sub(1).max(first)..] {
                let (upper, lower) = (column[i], column[i + 1]);
                column[i] = a.conj() * upper + b.conj() * lower;
                column[i + 1] = a * lower - b * upper;
            }
            let size = self.q.len();
            for (matrix, rows) in [(&mut self.t, last.min(i + 2) + 1), (&mut self.q, size)] {
                let (head, tail) = matrix.split_at_mut(i + 1);
                for (x, y) in head[i].iter_mut().zip(&mut tail[0]).take(rows) {
                    (*x, *y) = (*x * a + *y * b, *y * a.conj() - *x * b.conj());
                }
            }
            pair = [self.t[i][i + 1], self.t[i][last.min(i + 2)]];
        }
    }
}
