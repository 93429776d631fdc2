//! The energy of a lattice of spins, and the exact mean that a simulation should find.

use std::f64::consts::PI;

/// The energy of the lattice. Each bond counts once, as a spin's bond to its right or below it.
pub fn total(spins: &[i8], side: usize) -> i64 {
    let bonds = |at: usize| {
        let (right, below) = (at - at % side + (at + 1) % side, (at + side) % spins.len());
        i64::from(spins[at] * (spins[right] + spins[below]))
    };
    -(0..spins.len()).map(bonds).sum::<i64>()
}

/// The exact mean energy per spin on a torus of this size.
///
/// The mean energy is −∂ ln Z/∂β, where Z is the partition function and β is 1/temperature. The
/// derivative is taken as a central difference.
pub fn exact_per_spin(side: usize, temperature: f64) -> f64 {
    let (beta, h) = (1.0 / temperature, 1e-6);
    (log_partition(side, beta - h) - log_partition(side, beta + h))
        / (2.0 * h * (side * side) as f64)
}

/// Kaufman's formula (1949) for ln Z. Its constant term is left out, as the derivative loses it.
fn log_partition(side: usize, beta: f64) -> f64 {
    let (n, sinh, cosh) = (side as f64, (2.0 * beta).sinh(), (2.0 * beta).cosh());
    let gamma = |k: usize| match k {
        0 => 2.0 * beta + beta.tanh().ln(),
        _ => (cosh * cosh / sinh - (PI * k as f64 / n).cos()).acosh(),
    };
    // Z has a product of cosh and one of sinh over the even k, and two more over the odd k. They
    // would overflow, so each pair is kept as the logarithm of Π 2·cosh(nγ/2), and the factor
    // 1 + Π tanh(nγ/2) that adds the product of sinh.
    let [even, odd] = [0, 1].map(|parity| {
        let halves = || (parity..2 * side).step_by(2).map(|k| n * gamma(k) / 2.0);
        let log_cosh: f64 = halves().map(|x| x.abs() + (-2.0 * x.abs()).exp().ln_1p()).sum();
        (log_cosh, 1.0 + halves().map(f64::tanh).product::<f64>())
    });
    n * n / 2.0 * sinh.ln() + odd.0 + (odd.1 + even.1 * (even.0 - odd.0).exp()).ln()
}
