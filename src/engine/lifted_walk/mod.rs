//! The walks on the 64-cube without a lifted cycle, under the generalized rule.

mod stepper;

mod base;

mod portable;

mod vector;

mod task;

mod exact;

mod rounds;

pub(crate) use base::Base;
pub(crate) use exact::ExactWalk;
pub(crate) use rounds::{LiftedRounds, start};
pub(crate) use stepper::ROUND_BYTES;
