//! A European call under Black–Scholes: its closed form, and its Monte-Carlo estimate.
//!
//! This file needs only `rand` and `rand_distr`.

#![allow(dead_code, reason = "each example uses a part")]

use std::{f64::consts::TAU, fmt};

use rand::{Rng, RngExt};
use rand_distr::StandardNormal;

const SPOT: f64 = 100.0;
const STRIKE: f64 = 105.0;
const RATE: f64 = 0.03;
const VOLATILITY: f64 = 0.2;
const YEARS: f64 = 1.0;

pub fn closed_form() -> f64 {
    let spread = VOLATILITY * YEARS.sqrt();
    let d1 = ((SPOT / STRIKE).ln() + RATE * YEARS) / spread + spread / 2.0;
    SPOT * normal_cdf(d1) - STRIKE * (-RATE * YEARS).exp() * normal_cdf(d1 - spread)
}

/// Φ(x) = ½ + φ(x)·(x + x³/3 + x⁵/(3·5) + …). These terms are ample for |x| up to 5.
fn normal_cdf(x: f64) -> f64 {
    let series = (1..100).rev().fold(1.0, |tail, n| 1.0 + tail * x * x / f64::from(2 * n + 1));
    0.5 + x * series * (-x * x / 2.0).exp() / TAU.sqrt()
}

/// Sums over simulated paths of the discounted payoff and of its square.
#[derive(Clone, Copy, Default)]
pub struct Sums {
    pub paths: u64,
    pub payoff: f64,
    pub squares: f64,
}

impl Sums {
    pub fn simulate(rng: &mut impl Rng, paths: u64) -> Self {
        let drift = (RATE - VOLATILITY * VOLATILITY / 2.0) * YEARS;
        let discount = (-RATE * YEARS).exp();
        (0..paths).fold(Self::default(), |sums, _| {
            let noise: f64 = rng.sample(StandardNormal);
            let price = SPOT * (drift + VOLATILITY * YEARS.sqrt() * noise).exp();
            let payoff = discount * (price - STRIKE).max(0.0);
            sums.plus(Self { paths: 1, payoff, squares: payoff * payoff })
        })
    }

    pub fn plus(self, other: Self) -> Self {
        Self {
            paths: self.paths + other.paths,
            payoff: self.payoff + other.payoff,
            squares: self.squares + other.squares,
        }
    }

    pub fn estimate(&self) -> f64 {
        self.payoff / self.paths as f64
    }

    pub fn standard_error(&self) -> f64 {
        let paths = self.paths as f64;
        ((self.squares / paths - self.estimate().powi(2)) / (paths - 1.0)).sqrt()
    }
}

impl fmt::Display for Sums {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (estimate, error, exact) = (self.estimate(), self.standard_error(), closed_form());
        writeln!(
            f,
            "European call: spot {SPOT}, strike {STRIKE}, rate {RATE}, volatility {VOLATILITY}, {YEARS} year"
        )?;
        writeln!(f, "paths           {}", self.paths)?;
        writeln!(f, "estimate        {estimate:.5}")?;
        writeln!(f, "standard error  {error:.5}")?;
        writeln!(f, "closed form     {exact:.5}")?;
        write!(f, "difference      {:+.2} standard errors", (estimate - exact) / error)
    }
}
