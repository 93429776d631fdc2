use crate::text_error::TextError;

/// Why a map cannot be built, read, applied or converted to a code.
///
/// ```
/// use chaotic_prng::BooleanMap;
///
/// let error = BooleanMap::<8>::from_images(&[0; 242]).unwrap_err();
/// assert_eq!(error.to_string(), "242 images, but a map of 8 bits needs 256");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MapError {
    /// The table does not have 2ᴺ entries.
    #[error("{length} images, but a map of {bits} bits needs {}", 1_u32.unbounded_shl(*bits as u32))]
    WrongLength {
        /// The number of entries.
        length: usize,
        /// The width N.
        bits: usize,
    },
    /// An image is wider than the map.
    #[error("the image of state {state} is {image}, which does not fit in {bits} bits")]
    ImageOutOfRange {
        /// Its index in the table.
        state: u32,
        /// Its value.
        image: u32,
        /// The width N.
        bits: usize,
    },
    /// A state is wider than the map.
    #[error("state {state} does not fit in {bits} bits")]
    StateOutOfRange {
        /// The state.
        state: u32,
        /// The width N.
        bits: usize,
    },
    /// A step names a bit that the map does not have.
    #[error("there is no bit {bit} in a map of {bits} bits; bits are numbered from 0")]
    BitOutOfRange {
        /// The bit.
        bit: u32,
        /// The width N.
        bits: usize,
    },
    /// A mask is wider than the map.
    #[error("mask {mask:#b} does not fit in {bits} bits")]
    MaskOutOfRange {
        /// The mask.
        mask: u32,
        /// The width N.
        bits: usize,
    },
    /// The code and the map differ in width.
    #[error("the code has {code} bits, but the map has {map}")]
    WidthMismatch {
        /// The width of the code.
        code: usize,
        /// The width N.
        map: usize,
    },
    /// Removing a cycle takes one *arc*, or one move to a neighbour, from each state. This state
    /// has all of its arcs, or lacks more than one.
    #[error(
        "the map is not a cube with a cycle removed: state {state} lacks {removed} arcs of the \
         cube, but must lack exactly one"
    )]
    NotOneArcRemoved {
        /// The state.
        state: u32,
        /// How many of its arcs are missing.
        removed: u32,
    },
    /// The missing arcs are not one cycle through every state.
    #[error(
        "the missing arcs do not form a Hamiltonian cycle: the path along them from state 0 \
         comes back to state {state} after {moves} moves"
    )]
    NotHamiltonian {
        /// The first state that is met twice.
        state: u32,
        /// The number of moves from state 0 until it is met again.
        moves: usize,
    },
    /// The text gives one valid table if it is read as binary, and another if read as decimal.
    #[error(
        "cannot tell binary from decimal: the image of state {state} is {binary} or {decimal}; \
         write the prefix 0b or 0x, or call from_str_radix"
    )]
    AmbiguousRadix {
        /// The first state at which the readings differ.
        state: u32,
        /// Its image if the text is binary.
        binary: u32,
        /// Its image if the text is decimal.
        decimal: u32,
    },
    /// The text is not a table of numbers.
    #[error(transparent)]
    Text(#[from] TextError),
    /// The table has more than 2¹⁶ entries.
    #[error("{length} images, but a map has at most 16 bits and 65536 images")]
    TooManyImages {
        /// The number of entries.
        length: usize,
    },
    /// The code is wider than any map.
    #[error("the code has {bits} bits, but a map has at most 16")]
    CodeTooWide {
        /// The width of the code.
        bits: usize,
    },
}
