//! Runs a piece of work with the stepper that suits a back end.

use super::portable::PortableStepper;
use super::stepper::{Digits, Stepper, Turns};
use super::vector::VectorStepper;
use crate::engine::simd::{Backend, Isa, Kernel};

/// Work that can be done with any [`Stepper`]. It is a trait because a closure cannot be generic.
pub(super) trait StepperTask {
    /// This must be `#[inline(always)]`, because it becomes part of a kernel.
    fn run_with(self, stepper: &impl Stepper);
}

/// Runs `task` with the stepper for `backend`. The `turns` define the removed cycle.
#[inline(always)]
pub(super) fn run_task(backend: Backend, turns: &Turns, task: impl StepperTask) {
    backend.run(TaskKernel { turns, task });
}

struct TaskKernel<'a, T> {
    turns: &'a Turns,
    task: T,
}

impl<T: StepperTask> Kernel for TaskKernel<'_, T> {
    #[inline(always)]
    fn vector<S: Isa>(self, simd: S) {
        self.task.run_with(&VectorStepper::new(simd, self.turns, S::TABLE_FITS_REGISTERS));
    }

    #[inline(never)]
    fn portable(self) {
        self.task.run_with(&PortableStepper { turns: self.turns });
    }
}

/// Writes `digits` as 256 little-endian words.
#[inline(never)]
pub(super) fn pack(backend: Backend, digits: &Digits, words: &mut [u8]) {
    // Packing reads no turn, so any table will do.
    run_task(backend, &[0; _], Pack { digits, words });
}

struct Pack<'a> {
    digits: &'a Digits,
    words: &'a mut [u8],
}

impl StepperTask for Pack<'_> {
    #[inline(always)]
    fn run_with(self, stepper: &impl Stepper) {
        stepper.pack(self.digits, self.words);
    }
}
