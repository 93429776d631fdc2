//! What a caller knows of a table beforehand.

/// What the caller says of the layout.
#[derive(Clone, Copy, Default)]
pub(crate) struct Options {
    /// Whether every number is to be an entry, whatever the rows.
    pub(crate) flat: bool,
    /// How many entries there should be.
    pub(crate) length: Option<usize>,
}
