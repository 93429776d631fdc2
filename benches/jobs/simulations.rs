//! Whole simulations, in which drawing is only a part of the work.

#[path = "../../examples/ising/lattice.rs"]
mod lattice;
#[path = "../../examples/common/option.rs"]
mod option;

use std::hint::black_box;

use chaotic_prng::ExactChiRng;
use rand::rngs::{SmallRng, StdRng};
use rand::{Rng, RngExt};
use rand_distr::StandardNormal;

use super::Table;
use super::seeded::{exact, main_backends, seeded};

const BARRIER_OPTION: &str = "Option of 252 steps";
const BARRIER_PATHS: usize = 64;
const STEPS: usize = 252;

const EUROPEAN_PATHS: u64 = 10_000;

const LATTICE_SIDE: usize = 64;
const TEMPERATURE: f64 = 2.5;

pub fn table() -> Table {
    let mut table = Table::new("Whole simulations", &["StdRng", "SmallRng"]);
    for backend in main_backends() {
        let row = format!("ExactChiRng, {backend}");
        let mut rng = exact(backend);
        table.add(&row, BARRIER_OPTION, move || barrier_option_by_arrays(&mut rng));
        add_jobs_of_the_examples(&mut table, &row, || exact(backend));
    }
    add_peer(&mut table, "SmallRng", seeded::<SmallRng>);
    add_peer(&mut table, "StdRng", seeded::<StdRng>);
    table
}

fn add_peer<R: Rng + 'static>(table: &mut Table, row: &str, make: fn() -> R) {
    let mut rng = make();
    table.add(row, BARRIER_OPTION, move || barrier_option_by_single_draws(&mut rng));
    add_jobs_of_the_examples(table, row, make);
}

/// Adds the simulations from `examples/`. They draw one value at a time, whatever the generator.
fn add_jobs_of_the_examples<R: Rng + 'static>(table: &mut Table, row: &str, make: impl Fn() -> R) {
    let mut rng = make();
    table.add(row, "Option of one step", move || option::Sums::simulate(&mut rng, EUROPEAN_PATHS));

    let (mut rng, mut spins) = (make(), vec![1; LATTICE_SIDE * LATTICE_SIDE]);
    table.add(row, "Ising sweep", move || {
        lattice::sweep(black_box(&mut spins), LATTICE_SIDE, TEMPERATURE, &mut rng);
    });
}

/// The sum of the payoffs, with one call of `fill_normal` for each path.
fn barrier_option_by_arrays(rng: &mut ExactChiRng) -> f64 {
    let (mut sum, mut noise) = (0.0, [0.0; STEPS]);
    for _ in 0..BARRIER_PATHS {
        rng.fill_normal(&mut noise);
        sum += barrier_payoff(noise.iter().copied());
    }
    sum
}

/// The sum of the payoffs, with each value drawn when it is needed.
fn barrier_option_by_single_draws(rng: &mut impl Rng) -> f64 {
    let mut sum = 0.0;
    for _ in 0..BARRIER_PATHS {
        sum += barrier_payoff((0..STEPS).map(|_| rng.sample(StandardNormal)));
    }
    sum
}

/// The payoff of a call option that is void if the price ends any day above a barrier. The price
/// starts at 1, and `noise` has a standard normal value for each day.
fn barrier_payoff(noise: impl Iterator<Item = f64>) -> f64 {
    const STRIKE: f64 = 1.05;
    const LOG_OF_BARRIER: f64 = 0.3;
    const DAILY_DRIFT: f64 = 4e-5;
    const DAILY_VOLATILITY: f64 = 0.0126;

    let (mut log_price, mut is_void) = (0.0, false);
    for value in noise {
        log_price += DAILY_DRIFT + DAILY_VOLATILITY * value;
        is_void |= log_price > LOG_OF_BARRIER;
    }
    if is_void { 0.0 } else { (log_price.exp() - STRIKE).max(0.0) }
}
