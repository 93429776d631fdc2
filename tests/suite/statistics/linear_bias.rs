//! SFC64's linear bias, seen through the 64-bit walk. `docs/statistics.md` has the longer runs.

use chaotic_prng::{Chi64Generator, WideSfc, maps};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::draw;

/// The parity of these bits of four consecutive words of a lane is biased.
const MASKS: [u64; 4] = [0xd_81b0_0000_0000, 0x1b0_0000_0000, 0x1_0000, 0x100_0000_0000];

/// That parity's correlation in the changes from round to round at one step, and its standard error.
///
/// The sign follows SFC64's counter, so it takes the first thousand words of each lane and seed.
fn correlation<R: Rng + SeedableRng>() -> (f64, f64) {
    let base = maps::FAST.map().to_gray_code().unwrap();
    let (mut sum, mut samples) = (0.0, 0.0_f64);
    for seed in 0..64 {
        let mut rng = Chi64Generator::with_code(R::seed_from_u64(seed), &base, 1).unwrap();
        let bytes = draw(&mut rng, 2048 * 125);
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

#[test]
fn one_step_shows_it_over_sfc64_and_not_over_chacha8() {
    let (found, error) = correlation::<WideSfc>();
    assert!(error < 0.001 && (found.abs() - 0.029).abs() < 5.0 * error, "{found}");
    let (found, error) = correlation::<ChaCha8Rng>();
    assert!(found.abs() < 5.0 * error, "{found}");
}
