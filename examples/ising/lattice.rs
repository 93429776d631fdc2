//! The 2-D Ising model on a square torus, with coupling 1 and no field.

use rand::Rng;

/// One Metropolis sweep: each spin, in order, gets one chance to flip.
///
/// The spins are 1 or −1, and are stored row by row. Each row has `side` of them.
pub fn sweep(spins: &mut [i8], side: usize, temperature: f64, rng: &mut impl Rng) {
    // A spin's agreement is its product with the sum of its four neighbours. For each of the five
    // possible agreements, this is the chance of a flip, times 2³².
    let accept = [-4.0, -2.0, 0.0, 2.0, 4.0].map(|agreement: f64| {
        ((-2.0 * agreement / temperature).exp().min(1.0) * 2_f64.powi(32)) as u64
    });
    let before = |i: usize| if i == 0 { side - 1 } else { i - 1 };
    let after = |i: usize| if i == side - 1 { 0 } else { i + 1 };
    for row in 0..side {
        let (above, here, below) = (before(row) * side, row * side, after(row) * side);
        for column in 0..side {
            let field = spins[above + column]
                + spins[below + column]
                + spins[here + before(column)]
                + spins[here + after(column)];
            let spin = &mut spins[here + column];
            let flip = u64::from(rng.next_u32()) < accept[(*spin * field + 4) as usize / 2];
            *spin = if flip { -*spin } else { *spin };
        }
    }
}
