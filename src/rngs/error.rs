//! Why a generator cannot be made.

use crate::boolean_map::ChainDefect;
use crate::walk::MAX_STEPS;

/// The reason why a generator cannot be made from the given settings.
///
/// ```
/// use chaotic_prng::{ChiGenerator, GeneratorError, maps};
///
/// let error = ChiGenerator::with_map(rand::rng(), &maps::A.map(), 0).unwrap_err();
/// assert_eq!(error, GeneratorError::StepsOutOfRange { steps: 0 });
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GeneratorError {
    /// The output would not become uniform, however many steps the walk took.
    #[error(transparent)]
    NeverMixes(#[from] ChainDefect),
    /// The step count is not from 1 to 65,536.
    #[error("a generator takes 1 to 65536 steps for each output, not {steps}")]
    StepsOutOfRange {
        /// The step count that was given.
        steps: u32,
    },
    /// The base of a 64-bit walk does not have 8 bits.
    #[error("the base code of a Chi64Generator has 8 bits, not {bits}")]
    BaseWidth {
        /// The number of bits of the code that was given.
        bits: usize,
    },
}

pub(super) fn check_steps(steps: u32) -> Result<(), GeneratorError> {
    match steps {
        1..=MAX_STEPS => Ok(()),
        _ => Err(GeneratorError::StepsOutOfRange { steps }),
    }
}
