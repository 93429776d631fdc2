//! Simulates a year of a stock's daily prices many times over, on all cores, and then replays the
//! worst year alone.
//!
//! Starting a stream costs about as much as drawing a few hundred numbers. So the simulated years,
//! or *paths*, are put into batches. Each batch gets one stream, and draws from it one array of
//! normal values, the *noise*. Each path uses a fixed slice of that array. A path's noise then
//! depends only on the seed and on the path's number, so the result is the same on any number of
//! threads. Set `RAYON_NUM_THREADS` to try that.
//!
//! This file runs as the `main.rs` of any project that has `chaotic_prng`, `rand` and `rayon`.

use chaotic_prng::ExactChiRng;
use rand::SeedableRng;
use rayon::prelude::*;

const SEED: u64 = 7;
const DAYS: usize = 252;
const DAILY_VOLATILITY: f64 = 0.0125;
const PATHS_PER_BATCH: usize = 50;
const PATHS: usize = 100 * PATHS_PER_BATCH;

fn main() {
    // `for_each_init` makes a generator and an array only when rayon splits the work. Each of them
    // then serves many batches.
    let mut lows = vec![0.0; PATHS];
    lows.par_chunks_mut(PATHS_PER_BATCH).enumerate().for_each_init(
        || (ExactChiRng::seed_from_u64(SEED), vec![0.0; PATHS_PER_BATCH * DAYS]),
        |(rng, noise), (batch, lows)| {
            rng.start_stream(batch as u64);
            rng.fill_normal(noise);
            for (low, share) in lows.iter_mut().zip(noise.chunks(DAYS)) {
                *low = lowest_price(share);
            }
        },
    );

    // One thread adds the results, because a sum of floats depends on its order.
    let mean = lows.iter().sum::<f64>() / PATHS as f64;
    let worst = (0..PATHS).min_by(|&a, &b| lows[a].total_cmp(&lows[b])).unwrap();
    println!("over {PATHS} paths from a price of 100, the mean of the year's low is {mean}");
    println!("path {worst} fell furthest, to {}", lows[worst]);

    let replayed = replay(worst);
    println!("replayed alone, it falls to {replayed}");
    assert_eq!(replayed, lows[worst]);
}

/// The lowest price on a path that starts at 100, given one standard normal value for each day.
fn lowest_price(noise: &[f64]) -> f64 {
    let (mut log_return, mut lowest) = (0.0, 0.0_f64);
    for value in noise {
        log_return += DAILY_VOLATILITY * value;
        lowest = lowest.min(log_return);
    }
    100.0 * lowest.exp()
}

/// Simulates one path alone. Its batch's noise is drawn only up to the end of this path's slice.
fn replay(path: usize) -> f64 {
    let (batch, place) = (path / PATHS_PER_BATCH, path % PATHS_PER_BATCH);
    let mut noise = vec![0.0; (place + 1) * DAYS];
    ExactChiRng::seed_from_u64(SEED).with_stream(batch as u64).fill_normal(&mut noise);
    lowest_price(&noise[place * DAYS..])
}
