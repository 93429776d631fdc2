//! The numbers of steps that a walk needs to mix, and to be certified.
//!
//! Finding out that a walk is too slow for some distance ε takes long. Such a walk is too slow for
//! every smaller ε too, so those are not tried.

use anyhow::Result;
use chaotic_prng::MarkovMatrix;
use chaotic_prng::mixing::{self, Distance, MixingError};

use crate::common::working;
use crate::options::Options;

/// The distance down to which curves are drawn and exported.
pub const SMALLEST_EPSILON: f64 = 1e-10;
/// The distances for which a mixing time is given.
pub const EPSILONS: [f64; 3] = [1e-4, 1e-6, SMALLEST_EPSILON];
/// An estimate follows this many steps at first, and twice as many at each further try.
const FIRST_ESTIMATE_STEPS: u32 = 16;

/// What is known of the mixing time at one ε.
pub enum Time {
    /// The time from the worst of all starting states.
    Exact(Result<u32, MixingError>),
    /// The map has too many bits to try every starting state, so the time is only bounded.
    Bounded {
        /// The time from the worst of a sample of states, which is a lower bound. It is `None` if
        /// that time is above `--estimate-limit`.
        estimate: Option<u32>,
        upper_bound: Result<u32, MixingError>,
    },
    /// The time was not sought, because the walk did not reach the larger distance `missed`.
    NotTried { missed: f64 },
}

/// Finds the step counts of a walk that mixes.
///
/// Each call of [`Times::mixing_time`] records what it learns, and the other methods rely on that.
/// So call it first, for each of the [`EPSILONS`] in order.
pub struct Times<'a> {
    matrix: &'a MarkovMatrix,
    options: &'a Options,
    /// The estimated distance after each step, if the matrix is too wide for exact figures.
    estimates: Option<Vec<Distance>>,
    /// The first ε that the walk did not reach.
    missed: Option<f64>,
    /// The number of steps to [`SMALLEST_EPSILON`], once that is known.
    curve_steps: Option<u32>,
}

impl<'a> Times<'a> {
    pub fn new(matrix: &'a MarkovMatrix, options: &'a Options) -> Result<Self> {
        let estimates =
            if mixing::is_exact(matrix) { None } else { Some(estimated_curve(matrix, options)?) };
        Ok(Self { matrix, options, estimates, missed: None, curve_steps: None })
    }

    /// The mixing time at `epsilon`.
    pub fn mixing_time(&mut self, epsilon: f64) -> Time {
        if let Some(missed) = self.missed {
            return Time::NotTried { missed };
        }
        let norm = self.options.norm.unwrap_or_default();
        let exact_or_bound = working(format!("mixing time at {epsilon:e}"), || {
            mixing::mixing_time_in(self.matrix, norm.into(), epsilon)
        });
        let estimates = self.estimates.as_deref().unwrap_or_default();
        let first_close = estimates.iter().position(|distance| norm.of(distance) <= epsilon);
        let estimate = first_close.map(|steps| steps as u32);

        let steps = estimate.or(exact_or_bound.clone().ok());
        if steps.is_none() {
            self.missed = Some(epsilon);
        }
        if epsilon == SMALLEST_EPSILON {
            self.curve_steps = steps;
        }
        match self.estimates {
            None => Time::Exact(exact_or_bound),
            Some(_) => Time::Bounded { estimate, upper_bound: exact_or_bound },
        }
    }

    /// How many steps a curve needs to show, or `None` if the walk is too slow.
    pub fn curve_steps(&self) -> Option<u32> {
        self.curve_steps
    }

    /// The fewest steps that certify `--bytes` at `--advantage`.
    pub fn certified_steps(&self) -> Result<u32, MixingError> {
        let Options { bytes, advantage, .. } = *self.options;
        // To be certified, the walk must get down to this χ², and so to the distance below. If it
        // has already failed to reach that distance or a larger one, we can skip the search.
        let chi_squared = advantage.powi(2) * self.matrix.bits() as f64 / (4.0 * bytes);
        let distance = match self.options.norm {
            None => chi_squared.sqrt() / 2.0,
            // This bounds every norm.
            Some(_) => chi_squared.sqrt().max(chi_squared),
        };
        if let Some(missed) = self.missed
            && self.estimates.is_none()
            && distance <= missed
        {
            return Err(MixingError::TooSlow);
        }
        working("steps", || mixing::certified_steps(self.matrix, bytes, advantage))
    }
}

/// The estimated distances, down to [`SMALLEST_EPSILON`] or up to `--estimate-limit` steps.
fn estimated_curve(matrix: &MarkovMatrix, options: &Options) -> Result<Vec<Distance>> {
    let norm = options.norm.unwrap_or_default();
    let limit = options.estimate_limit;
    let mut steps = limit.min(FIRST_ESTIMATE_STEPS);
    loop {
        let message = format!("estimating over {steps} steps, of at most {limit}");
        let curve = working(message, || mixing::estimate_distance_curve(matrix, steps))?;
        if steps == limit || norm.of(&curve[steps as usize]) <= SMALLEST_EPSILON {
            return Ok(curve);
        }
        steps = limit.min(2 * steps);
    }
}
