//! The errors of lifted codes.

/// Why a [`LiftedCode`](crate::LiftedCode) could not be built, applied to a word, or listed.
///
/// ```
/// use chaotic_prng::{GrayCode, LiftedCode};
///
/// let error = LiftedCode::new(&GrayCode::balanced(10)?, 7).unwrap_err();
/// assert_eq!(
///     error.to_string(),
///     "a base of 10 bits lifts to 2 or more digits within 64 bits, not to 7"
/// );
/// # Ok::<(), chaotic_prng::GrayCodeError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LiftError {
    /// The base does not have 2 to 16 bits.
    #[error("the base of a lifted code has 2 to 16 bits, not {bits}")]
    BaseWidth {
        /// The width of the base.
        bits: usize,
    },
    /// There are fewer than 2 digits, or more than fit in 64 bits.
    #[error("a base of {base_bits} bits lifts to 2 or more digits within 64 bits, not to {digits}")]
    Digits {
        /// The number of digits that was asked for.
        digits: usize,
        /// The width of the base.
        base_bits: usize,
    },
    /// A word is wider than the code.
    #[error("the word {word:#x} does not fit in {bits} bits")]
    WordOutOfRange {
        /// The word that was given.
        word: u64,
        /// The width of the code.
        bits: usize,
    },
    /// The code has too many words for a `GrayCode`.
    #[error("a code of {bits} bits is too long to list; a GrayCode has at most 28")]
    TooWideToList {
        /// The width of the code.
        bits: usize,
    },
}
