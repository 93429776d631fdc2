#![doc = include_str!("page.md")]

// Reading takes seven stages, in linear time but for sorting. In the comments of this folder, `/`
// stands for a line break. For the text `n = 1 / f,x / 0,1 / 1,0`, the stages give this:
//
// 1. `tokens`:   a word, `=`, a number, a line end, a word, a comma, and so on.
// 2. `labels`:   the same, with `n =` marked as a name and `f,x` as a caption.
// 3. `document`: the field `n = 1`, the line `f,x`, and the cells 0, 1, 1, 0.
// 4. `grid`:     two rows of two, whose columns are named as values and as an index.
// 5. `index`:    the verdict that the second column is the index.
// 6. `layouts`:  the entries in the order of that index: 1, 0.
// 7. `values`:   a map or a code.
//
// `layouts::Sheet::read` runs the first four. `reader` runs the rest, and chooses between a map and
// a code; `found` has the result. Several stages share `role`, which says what a name means, and
// `sequence`, which says whether numbers look like an index.
//
// Each module uses only those above it.
pub(crate) mod tokens;

mod labels;

mod role;
mod sequence;

mod document;

mod grid;

mod index;

mod layouts;

mod values;

mod error;
mod found;

mod reader;

pub use error::TableError;
pub use found::{Kind, Table};
pub use layouts::list::Shape;
pub use reader::Reader;
pub use tokens::decode::MAX_BYTES;
