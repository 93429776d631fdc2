use crate::text_error::TextError;

/// Why a Gray code cannot be built or read. Indices count from 0.
///
/// ```
/// use chaotic_prng::GrayCode;
///
/// let error = GrayCode::from_codewords(&[0, 1, 2, 3]).unwrap_err();
/// assert_eq!(
///     error.to_string(),
///     "codeword 2 is 2, which is more than one bit away from the previous one, 1"
/// );
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GrayCodeError {
    /// The width is not from 1 to 28.
    #[error("a Gray code has 1 to 28 bits, not {bits}")]
    UnsupportedWidth {
        /// The width asked for.
        bits: usize,
    },
    /// The number of entries is not 2ⁿ.
    #[error("{length} entries, but a cyclic Gray code has 2, 4, 8 or a higher power of two")]
    WrongLength {
        /// The number of entries.
        length: usize,
    },
    /// A transition names a bit that the code does not have.
    #[error("transition {index} is {bit}, but the code has only {bits} bits")]
    BitOutOfRange {
        /// The index of the transition.
        index: usize,
        /// Its value.
        bit: u32,
        /// The width of the code.
        bits: usize,
    },
    /// A codeword is wider than the code.
    #[error("codeword {index} is {word}, which does not fit in {bits} bits")]
    CodewordOutOfRange {
        /// The index of the codeword.
        index: usize,
        /// Its value.
        word: u32,
        /// The width of the code.
        bits: usize,
    },
    /// A codeword occurs twice.
    #[error("codeword {index} is {word}, which came earlier too")]
    RepeatedCodeword {
        /// The index of its second occurrence.
        index: usize,
        /// Its value.
        word: u32,
    },
    /// Two neighbours differ in more than one bit.
    #[error(
        "codeword {index} is {to}, which is more than one bit away from the previous one, {from}"
    )]
    Jump {
        /// The index of the later codeword.
        index: usize,
        /// The earlier codeword.
        from: u32,
        /// The later codeword.
        to: u32,
    },
    /// The path visits every word, but does not return to its start.
    #[error(
        "the path is open: the last codeword, {last}, does not lead back to the first, {first}"
    )]
    OpenPath {
        /// The first codeword.
        first: u32,
        /// The last codeword.
        last: u32,
    },
    /// The transitions of an n-bit code in a text include both 0 and n. So the bits are not
    /// numbered from 0 to n − 1, and not from 1 to n either.
    #[error(
        "cannot tell whether transitions count from 0 or from 1: \
         transition {zero} is 0, and transition {top} is {bits} in a {bits}-bit code; \
         number the bits in one way throughout"
    )]
    AmbiguousOrigin {
        /// The first transition that is 0.
        zero: usize,
        /// The first transition that is n.
        top: usize,
        /// The width n of the code.
        bits: usize,
    },
    /// The text is not a table of numbers.
    #[error(transparent)]
    Text(#[from] TextError),
}
