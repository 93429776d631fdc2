use crate::boolean_map::ChainDefect;
use crate::walk::MAX_STEPS;

/// The least ε or advantage. Its square is still a normal `f64`, with room to spare.
const MIN_TOLERANCE: f64 = 1e-140;

/// Why a distance, a mixing time, a certificate or an eigenvalue cannot be computed.
///
/// ```
/// use chaotic_prng::{BooleanMap, ChainDefect, MarkovMatrix, mixing};
///
/// let negation = MarkovMatrix::new(&BooleanMap::<3>::from_fn(|x| x ^ 0b111)?);
/// assert_eq!(mixing::mixing_time(&negation, 0.01), Err(ChainDefect::Periodic.into()));
/// # Ok::<(), chaotic_prng::MapError>(())
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum MixingError {
    /// The chain never mixes.
    #[error(transparent)]
    NeverMixes(#[from] ChainDefect),
    /// ε or the advantage is NaN, or outside (0, 1).
    #[error("an epsilon or advantage must lie strictly between 0 and 1, not {value:?}")]
    ToleranceOutOfRange {
        /// The value given.
        value: f64,
    },
    /// ε or the advantage is below 10⁻¹⁴⁰.
    #[error("an epsilon or advantage of {value:e} is too small for f64; the least is 1e-140")]
    ToleranceTooSmall {
        /// The value given.
        value: f64,
    },
    /// The length is NaN, infinite or negative.
    #[error("a length in bytes must be finite and not negative, not {bytes:?}")]
    InvalidLength {
        /// The length given.
        bytes: f64,
    },
    /// The length and advantage together need a χ² below 10⁻²⁸⁰.
    #[error(
        "{bytes:e} bytes at advantage {advantage:e} need a chi-squared below 1e-280, too small for f64"
    )]
    LengthTooLarge {
        /// The length given.
        bytes: f64,
        /// The advantage given.
        advantage: f64,
    },
    /// The distance has become too small for the scalar type.
    #[error(
        "after {steps} steps the distance is too small for this arithmetic; use exact rationals"
    )]
    Underflow {
        /// The first step count without a reliable figure.
        steps: u32,
    },
    /// More than 65,536 steps were asked for.
    #[error("{steps} steps were asked for, but the limit is 65536")]
    TooManySteps {
        /// The step count given.
        steps: u32,
    },
    /// The chain mixes, but needs more than 65,536 steps to come as close as was asked.
    #[error("the chain does not come that close to uniform within the limit of 65536 steps")]
    TooSlow,
    /// The matrix has too many rows to follow, and no proven bound applies to it. The functions
    /// whose names begin with `estimate_` still work.
    #[error(
        "a matrix of {bits} bits has too many rows to visit and no bound applies; take an estimate"
    )]
    TooWide {
        /// The width N.
        bits: usize,
    },
    /// The eigenvalue iteration did not settle within its limit on work.
    #[error(
        "the second eigenvalue did not settle: the chain is very slow, or many eigenvalues are about as large"
    )]
    NoConvergence,
    /// The eigenvalue is too sensitive to rounding for `f64`, as happens when it is repeated but
    /// lacks a full set of eigenvectors. The part of the matrix that it belongs to also has more
    /// than 256 distinct rows, which is too many for exact arithmetic.
    #[error(
        "the second eigenvalue is too sensitive to rounding for f64, and exact work is limited to 256 rows"
    )]
    IllConditioned,
    /// The code that was to be lifted to the 64-cube does not have 8 bits.
    #[error("the base code of a 64-bit walk has 8 bits, not {bits}")]
    BaseWidth {
        /// The width of the code given.
        bits: usize,
    },
}

pub(crate) fn check_tolerance(value: f64) -> Result<(), MixingError> {
    if !(value > 0.0 && value < 1.0) {
        return Err(MixingError::ToleranceOutOfRange { value });
    }
    if value < MIN_TOLERANCE { Err(MixingError::ToleranceTooSmall { value }) } else { Ok(()) }
}

pub(super) fn check_steps(steps: u32) -> Result<(), MixingError> {
    if steps > MAX_STEPS { Err(MixingError::TooManySteps { steps }) } else { Ok(()) }
}
