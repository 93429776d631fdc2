//! A small block's largest modulus from its characteristic polynomial, however ill-conditioned.
//!
//! Berkowitz's method gives the polynomial in whole numbers. If it is zᵈ + a₁zᵈ⁻¹ + … and every
//! |aₖ|^(1/k) is below 1, one of them at least ½, then its largest root lies between 1/2d and 2.
//! Graeffe's method squares all roots, again and again, so that this range comes to matter little.
//!
//! Each squaring cuts the coefficients to 52·d binary places. That moves a root, even a d-fold one,
//! by less than 5·d·2⁻⁵², which is 10·d²·2⁻⁵² of the largest. A later cut counts half as much as
//! the one before, so the result is good to 3·10⁻¹⁰.

use alloc::{vec, vec::Vec};

use num_bigint::BigInt;

use super::blocks::Block;

/// The largest block. The time grows as the fourth power of the size, to seconds.
pub(super) const MAX_ROWS: usize = 256;
const PLACES_PER_ROOT: i64 = 52;
const SQUARINGS: i32 = 44;

/// The largest modulus among a block's eigenvalues, but for the 1 of a closed block.
pub(super) fn radius(block: &Block) -> f64 {
    let denominator = block.rows.iter().fold(1, |most, row| row.moves.max(most));
    let rows = block.rows.iter().map(|row| {
        let weight = |count| BigInt::from(u32::from(count) * (denominator / row.moves));
        row.counts.iter().map(|&(to, count)| (usize::from(to), weight(count))).collect()
    });
    let mut polynomial = characteristic_polynomial(&rows.collect::<Vec<_>>());
    if block.closed {
        // Divides by z − denominator.
        polynomial.pop();
        for k in 1..polynomial.len() {
            let carry = &polynomial[k - 1] * denominator;
            polynomial[k] += carry;
        }
    }
    largest_root(polynomial) / f64::from(denominator)
}

/// det(z·I − A) for the matrix A with these sparse rows, from the leading coefficient down.
fn characteristic_polynomial(rows: &[Vec<(usize, BigInt)>]) -> Vec<BigInt> {
    let mut polynomial = vec![BigInt::from(1)];
    for last in 0..rows.len() {
        // Taking in one more node multiplies the polynomial by z − w₁ − w₂/z − …, where wₖ weighs
        // the walks of k steps from that node back to it through earlier nodes only.
        let mut series = vec![BigInt::from(1)];
        let mut walks = vec![BigInt::from(0); last];
        walks.push(BigInt::from(1));
        for _ in 0..=last {
            let entry = |row: &Vec<(usize, BigInt)>| {
                row.iter().filter_map(|(to, weight)| Some(weight * walks.get(*to)?)).sum()
            };
            walks = rows[..=last].iter().map(entry).collect();
            series.extend(walks.pop().map(|weight| -weight));
        }
        let coefficient =
            |k| polynomial.iter().zip(series[..=k].iter().rev()).map(|(a, b)| a * b).sum();
        polynomial = (0..series.len()).map(coefficient).collect();
    }
    polynomial
}

/// The largest modulus among the roots of a polynomial whose leading coefficient is 1.
fn largest_root(mut polynomial: Vec<BigInt>) -> f64 {
    let places = PLACES_PER_ROOT * (polynomial.len() as i64 - 1);
    // The coefficients are in units of 2 to the power of −`point`.
    let (mut point, mut log_root) = (0, 0.0);
    for squarings in 0..=SQUARINGS {
        // Divide the roots by the least power of two that leaves every |aₖ| below 1.
        let needs = polynomial.iter().zip(0..).skip(1).filter(|(a, _)| a.bits() > 0);
        let Some(scale) =
            needs.map(|(a, k)| (a.bits().cast_signed() - point + k - 1).div_euclid(k)).max()
        else {
            return 0.0;
        };
        log_root += libm::ldexp(scale as f64, -squarings);
        let cut = |(a, k): (&BigInt, i64)| shifted(a, places - point - k * scale);
        polynomial = with_roots_squared(&polynomial.iter().zip(0..).map(cut).collect::<Vec<_>>());
        point = 2 * places;
    }
    libm::exp2(log_root)
}

/// `a` times 2 to the power of `places`, rounded toward zero.
fn shifted(a: &BigInt, places: i64) -> BigInt {
    if places >= 0 { a << places } else { BigInt::from_biguint(a.sign(), a.magnitude() >> -places) }
}

/// The polynomial whose roots are the squares of this one's, read off p(z)·p(−z).
fn with_roots_squared(polynomial: &[BigInt]) -> Vec<BigInt> {
    let coefficient = |k: usize| {
        let pairs = polynomial[..=k].iter().rev().zip(&polynomial[k..]).enumerate();
        let terms = pairs.map(|(distance, (a, b))| {
            let term = (a * b) << u8::from(distance > 0);
            if (k + distance) % 2 == 1 { -term } else { term }
        });
        terms.sum()
    };
    (0..polynomial.len()).map(coefficient).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_root_of_any_multiplicity_is_found() {
        for size in [1, 2, 5, 32] {
            // One Jordan block of the eigenvalue 3.
            let row = |i: usize| vec![(i, 3.into()), (i + 1, 1.into())];
            let rows: Vec<_> = (0..size).map(row).collect();
            assert!((largest_root(characteristic_polynomial(&rows)) - 3.0).abs() < 1e-11);
        }
    }
}
