//! SFC64's linear bias, seen through the walks on the 64-cube. `docs/statistics.md` has the longer
//! runs.

use chaotic_prng::{Chi64Generator, ExactChiRng, WideSfc};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{default_base, draw};

/// The parity of these bits of four consecutive words of a lane is biased.
const MASKS: [u64; 4] = [0xd_81b0_0000_0000, 0x1b0_0000_0000, 0x1_0000, 0x100_0000_0000];

/// That parity's correlation in the changes from round to round, and its standard error.
///
/// The sign follows SFC64's counter, so it takes the first thousand words of each lane and seed.
fn correlation<R: Rng>(seeds: u64, walk: impl Fn(u64) -> R) -> (f64, f64) {
    let (mut sum, mut samples) = (0.0, 0.0_f64);
    for seed in 0..seeds {
        let bytes = draw(&mut walk(seed), 2048 * 125);
        let changes: Vec<_> = bytes.iter().zip(&bytes[2048..]).map(|(a, b)| a ^ b).collect();
        // Byte d of eight neighbouring walkers was one word of one lane.
        for walkers in changes.chunks(64) {
            let word = |d| u64::from_le_bytes(std::array::from_fn(|j| walkers[8 * j + d]));
            for first in 0..5 {
                let bits = (0..4).fold(0, |bits, i| bits ^ word(first + i) & MASKS[i]);
                sum += 1.0 - 2.0 * f64::from(bits.count_ones() % 2);
                samples += 1.0;
            }
        }
    }
    (sum / samples, 1.0 / samples.sqrt())
}

fn one_step<R: Rng + SeedableRng>(seed: u64) -> Chi64Generator<R> {
    Chi64Generator::with_code(R::seed_from_u64(seed), &default_base(), 1).unwrap()
}

#[test]
fn one_step_shows_it_over_sfc64_and_not_over_chacha8() {
    let (found, error) = correlation(64, one_step::<WideSfc>);
    assert!(error < 0.001 && (found.abs() - 0.029).abs() < 5.0 * error, "{found}");
    let (found, error) = correlation(64, one_step::<ChaCha8Rng>);
    assert!(found.abs() < 5.0 * error, "{found}");
}

/// Two uniform masks leave 8·10⁻⁴, which this many seeds would show.
#[test]
fn the_exact_walk_does_not_show_it() {
    let (found, error) = correlation(4000, ExactChiRng::seed_from_u64);
    assert!(error < 1.2e-4 && found.abs() < 4.0 * error, "{found}");
}
