//! The largest modulus among a small block's eigenvalues, however sensitive they are to rounding.
//!
//! The eigenvalues are the roots of the characteristic polynomial zᵈ + a₁zᵈ⁻¹ + …, whose degree is
//! d. Berkowitz's method gives that polynomial exactly, in big integers.
//!
//! The coefficients give a rough estimate of the largest root. Divide the roots by a power of two,
//! chosen so that every |aₖ|^(1/k) is below 1 and one of them is at least ½. The largest root's
//! modulus then lies between 1/(2d) and 2. So that power of two is the estimate, and it is off by a
//! factor of at most 2d.
//!
//! Graeffe's method makes this estimate precise. It forms the polynomial whose roots are the
//! squares of the old ones, again and again. After s squarings we estimate the 2ˢ-th power of the
//! largest root, and take the 2ˢ-th root of that estimate. This shrinks the factor 2d to its own
//! 2ˢ-th root, which is almost 1.
//!
//! Before each squaring, the coefficients are cut to 52·d binary places. That moves a root, even one
//! of multiplicity d, by less than 5·d·2⁻⁵², which is at most 10·d²·2⁻⁵² of the largest root. Each
//! cut affects the result half as much as the one before, so the result is accurate to 3·10⁻¹⁰.
//!
//! A polynomial is the list of its coefficients, from the leading one down.

use alloc::{vec, vec::Vec};

use num_bigint::BigInt;

use super::blocks::Block;

/// The most rows that a block may have. The time grows as the fourth power of the size, and reaches
/// seconds here.
pub(super) const MAX_ROWS: usize = 256;
/// The binary places that a coefficient keeps, for each root of the polynomial.
const PLACES_PER_ROOT: i64 = 52;
/// After this many squarings, the factor 2d in the rough estimate changes the result by under
/// 10⁻¹².
const SQUARINGS: i32 = 44;

/// An entry of a sparse matrix of integers.
struct Entry {
    column: usize,
    value: BigInt,
}

/// The largest modulus among a block's eigenvalues, apart from the 1 of a closed block.
pub(super) fn radius(block: &Block) -> f64 {
    let denominator = block.rows.iter().map(|row| row.moves).fold(1, u32::max);
    let mut polynomial = characteristic_polynomial(&integer_matrix(block, denominator));
    if block.closed {
        divide_out_root(&mut polynomial, denominator);
    }
    largest_root(polynomial) / f64::from(denominator)
}

/// The rows of the block, multiplied by their common `denominator`.
fn integer_matrix(block: &Block, denominator: u32) -> Vec<Vec<Entry>> {
    let mut rows = Vec::new();
    for row in &block.rows {
        let factor = denominator / row.moves;
        let entries = row.terms.iter().map(|term| Entry {
            column: term.column.into(),
            value: BigInt::from(u32::from(term.count) * factor),
        });
        rows.push(entries.collect());
    }
    rows
}

/// Divides by z − `root`, which leaves no remainder.
fn divide_out_root(polynomial: &mut Vec<BigInt>, root: u32) {
    polynomial.pop();
    for k in 1..polynomial.len() {
        let carry = &polynomial[k - 1] * root;
        polynomial[k] += carry;
    }
}

/// det(z·I − A), for the matrix A with these sparse rows.
///
/// This is Berkowitz's method. It starts from an empty matrix, and adds one row and column at a
/// time. Each addition multiplies the polynomial by a series in falling powers of z.
fn characteristic_polynomial(rows: &[Vec<Entry>]) -> Vec<BigInt> {
    let mut polynomial = vec![BigInt::from(1)];
    for size in 1..=rows.len() {
        let series = series_of_last_node(&rows[..size]);
        // The product is a polynomial, so the terms with negative powers of z are not needed.
        let mut product = Vec::new();
        for k in 0..series.len() {
            let pairs = polynomial.iter().zip(series[..=k].iter().rev());
            product.push(pairs.map(|(a, b)| a * b).sum());
        }
        polynomial = product;
    }
    polynomial
}

/// The coefficients of the series z − w₁ − w₂/z − …. Multiplying by it turns the characteristic
/// polynomial without the last of `rows` into the one with that row.
///
/// Read the matrix as a weighted graph with a node for each row. The weight of a walk is the
/// product of the entries along it. Then wₖ is the total weight of the walks of k steps that lead
/// from the last node back to it, through earlier nodes only.
fn series_of_last_node(rows: &[Vec<Entry>]) -> Vec<BigInt> {
    let mut series = vec![BigInt::from(1)];
    // For each node, the weight of the walks from it to the last node. At first they have no steps.
    let mut walks = vec![BigInt::ZERO; rows.len() - 1];
    walks.push(BigInt::from(1));
    for _ in 0..rows.len() {
        walks = rows.iter().map(|row| row_times(row, &walks)).collect();
        // The last entry is for the walks that start at the last node, so it is the next wₖ.
        // Removing it keeps longer walks from passing through that node.
        if let Some(complete) = walks.pop() {
            series.push(-complete);
        }
    }
    series
}

/// The product of a row and a vector, which counts as zero beyond its end.
fn row_times(row: &[Entry], vector: &[BigInt]) -> BigInt {
    let within = row.iter().filter(|entry| entry.column < vector.len());
    within.map(|entry| &entry.value * &vector[entry.column]).sum()
}

/// The largest modulus among the roots of a polynomial whose leading coefficient is 1.
fn largest_root(mut polynomial: Vec<BigInt>) -> f64 {
    let degree = polynomial.len() as i64 - 1;
    let kept_places = PLACES_PER_ROOT * degree;
    // The coefficients are fixed-point numbers with this many binary places.
    let mut places = 0;
    let mut log2_root = 0.0;
    for squarings in 0..=SQUARINGS {
        let Some(scale) = log2_scale(&polynomial, places) else {
            return 0.0;
        };
        log2_root += libm::ldexp(scale as f64, -squarings);
        // Dividing the roots by 2^scale divides the coefficient aₖ by 2^(k·scale).
        for (k, coefficient) in (0..).zip(&mut polynomial) {
            *coefficient = shifted(coefficient, kept_places - places - k * scale);
        }
        polynomial = with_roots_squared(&polynomial);
        places = 2 * kept_places;
    }
    libm::exp2(log2_root)
}

/// The least e for which dividing the roots by 2ᵉ leaves every |aₖ| below 1, or `None` if all roots
/// are zero. The coefficients are fixed-point numbers with `places` binary places.
fn log2_scale(polynomial: &[BigInt], places: i64) -> Option<i64> {
    let mut scale = None;
    for (k, coefficient) in (1..).zip(&polynomial[1..]) {
        if *coefficient != BigInt::ZERO {
            let bits_before_point = coefficient.bits().cast_signed() - places;
            // Divide by k, rounding up.
            let needed = (bits_before_point + k - 1).div_euclid(k);
            scale = scale.max(Some(needed));
        }
    }
    scale
}

/// `a` times 2 to the power of `places`, rounded toward zero.
fn shifted(a: &BigInt, places: i64) -> BigInt {
    if places >= 0 { a << places } else { BigInt::from_biguint(a.sign(), a.magnitude() >> -places) }
}

/// The polynomial whose roots are the squares of this one's.
///
/// It is read off p(z)·p(−z). Its coefficient k is ±(aₖ² − 2·aₖ₋₁·aₖ₊₁ + 2·aₖ₋₂·aₖ₊₂ − …), with the
/// minus sign for odd k.
fn with_roots_squared(polynomial: &[BigInt]) -> Vec<BigInt> {
    let degree = polynomial.len() - 1;
    let mut squared = Vec::new();
    for k in 0..=degree {
        let mut sum = &polynomial[k] * &polynomial[k];
        for offset in 1..=k.min(degree - k) {
            let term: BigInt = (&polynomial[k - offset] * &polynomial[k + offset]) << 1;
            sum += if offset % 2 == 1 { -term } else { term };
        }
        squared.push(if k % 2 == 1 { -sum } else { sum });
    }
    squared
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_root_of_any_multiplicity_is_found() {
        for size in [1, 2, 5, 32] {
            // One Jordan block of the eigenvalue 3.
            let row = |i| {
                vec![Entry { column: i, value: 3.into() }, Entry { column: i + 1, value: 1.into() }]
            };
            let rows: Vec<_> = (0..size).map(row).collect();
            assert!((largest_root(characteristic_polynomial(&rows)) - 3.0).abs() < 1e-11);
        }
    }
}
