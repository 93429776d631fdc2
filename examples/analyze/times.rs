//! Mixing times, with no work spent on what is out of reach.

use anyhow::Result;
use chaotic_prng::MarkovMatrix;
use chaotic_prng::mixing::{self, Distance, MixingError};

use crate::common::working;

const EPSILONS: [f64; 3] = [1e-4, 1e-6, 1e-10];

/// Shows the time for each ε, and returns the first that is not reached. No tighter one is tried.
/// A matrix that is too wide for exact figures is followed for at most `limit` steps.
pub fn report(
    matrix: &MarkovMatrix,
    limit: u32,
    show: impl Fn(&str, String) -> Result<()>,
) -> Result<Option<f64>> {
    let estimates = (!mixing::is_exact(matrix)).then(|| estimate(matrix, limit)).transpose()?;
    let mut missed = None;
    for epsilon in EPSILONS {
        let label = format!("mixing time at {epsilon:e}");
        if let Some(looser) = missed {
            show(&label, format!("not tried, since {looser:e} is not reached"))?;
            continue;
        }
        let time = working(&label, || mixing::mixing_time(matrix, epsilon));
        let text = time.as_ref().map_or_else(MixingError::to_string, u32::to_string);
        let is_close = |distance: &Distance| distance.total_variation <= epsilon;
        let estimate = estimates.as_ref().map(|curve| curve.iter().position(is_close));
        let prefix = match estimate {
            None => String::new(),
            Some(Some(steps)) => format!("estimate {steps}; upper bound: "),
            Some(None) => format!("above {limit}, the --estimate-limit; upper bound: "),
        };
        show(&label, prefix + &text)?;
        missed = (time.is_err() && estimate.flatten().is_none()).then_some(epsilon);
    }
    Ok(missed)
}

/// The estimated distances, down to the tightest ε or up to `limit` steps.
fn estimate(matrix: &MarkovMatrix, limit: u32) -> Result<Vec<Distance>> {
    let mut steps = limit.min(16);
    loop {
        let message = format!("estimating over {steps} steps, of at most {limit}");
        let curve = working(message, || mixing::estimate_distance_curve(matrix, steps))?;
        if steps == limit || curve[steps as usize].total_variation <= EPSILONS[2] {
            return Ok(curve);
        }
        steps = limit.min(2 * steps);
    }
}
