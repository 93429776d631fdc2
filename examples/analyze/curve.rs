//! The distance from uniform after each step, for drawing and for export.

use anyhow::Result;
use chaotic_prng::MarkovMatrix;
use chaotic_prng::mixing::{self, Distance, MixingError};

use crate::common::working;
use crate::options::Options;
use crate::walk::Walk;

pub struct Curve<'a> {
    pub walk: &'a Walk,
    /// The distance after 0, 1, 2, … steps.
    pub distances: Vec<Distance>,
    /// Whether the distances come from a sample of starting states, and so may be too low.
    pub is_estimate: bool,
}

impl<'a> Curve<'a> {
    /// Computes the distances up to `steps` steps. The curve ends sooner if the distance becomes
    /// too small for `f64`.
    pub fn new(walk: &'a Walk, steps: u32) -> Result<Self> {
        let distances = match distances(&walk.matrix, steps) {
            Err(MixingError::Underflow { steps }) => distances(&walk.matrix, steps - 1)?,
            result => result?,
        };
        Ok(Self { walk, distances, is_estimate: !mixing::is_exact(&walk.matrix) })
    }

    /// Like [`Curve::new`], but an estimated curve also ends after `--estimate-limit` steps.
    pub fn within_limit(walk: &'a Walk, mut steps: u32, options: &Options) -> Result<Self> {
        if !mixing::is_exact(&walk.matrix) {
            steps = steps.min(options.estimate_limit);
        }
        working(format!("the curve of {}", walk.printable_name()), || Self::new(walk, steps))
    }
}

fn distances(matrix: &MarkovMatrix, steps: u32) -> Result<Vec<Distance>, MixingError> {
    if mixing::is_exact(matrix) {
        mixing::distance_curve(matrix, steps)
    } else {
        mixing::estimate_distance_curve(matrix, steps)
    }
}
