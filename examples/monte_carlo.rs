//! Prices a European call option by Monte Carlo, and compares the result with the formula of Black
//! and Scholes.
//!
//! A stock's price at expiry is log-normal. If that price is above the strike price, the option
//! pays the difference. The option's value today is the mean of that payoff, discounted.
//!
//! This file runs as the `main.rs` of any project that has `chaotic_prng` and `rand`.

use chaotic_prng::ExactChiRng;
use rand::SeedableRng;

/// Each path needs one normal value, its noise. The noise is drawn one array at a time, which is
/// faster than one value at a time.
const PATHS_PER_ARRAY: usize = 2_000;
const ARRAYS: usize = 2_000;
const PATHS: usize = ARRAYS * PATHS_PER_ARRAY;

fn main() {
    let (spot, strike, rate, volatility, years) = (100.0, 105.0, 0.03, 0.2, 1.0_f64);
    let (discount, spread) = ((-rate * years).exp(), volatility * years.sqrt());

    let mut rng = ExactChiRng::seed_from_u64(7);
    let (mut sum, mut squares) = (0.0, 0.0);
    let mut noises = vec![0.0; PATHS_PER_ARRAY];
    for _ in 0..ARRAYS {
        rng.fill_normal(&mut noises);
        for noise in &noises {
            let at_expiry = spot / discount * (spread * noise - spread * spread / 2.0).exp();
            let payoff = discount * (at_expiry - strike).max(0.0);
            sum += payoff;
            squares += payoff * payoff;
        }
    }
    let paths = PATHS as f64;
    let price = sum / paths;
    let error = ((squares / paths - price * price) / (paths - 1.0)).sqrt();

    let d = (spot / (discount * strike)).ln() / spread + spread / 2.0;
    let exact = spot * normal_cdf(d) - discount * strike * normal_cdf(d - spread);

    println!("estimate        {price:.5}, from {PATHS} paths");
    println!("standard error  {error:.5}");
    println!("closed form     {exact:.5}");
    println!("difference      {:+.2} standard errors", (price - exact) / error);
}

/// The chance that a standard normal value is below `x`. The series has enough terms for |x| ≤ 5.
fn normal_cdf(x: f64) -> f64 {
    let series = (1..100).rev().fold(1.0, |tail, n| 1.0 + tail * x * x / f64::from(2 * n + 1));
    0.5 + x * series * (-x * x / 2.0).exp() / std::f64::consts::TAU.sqrt()
}
