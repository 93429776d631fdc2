//! Maps and codes from files, as a paper, a program or a spreadsheet writes them.
//!
//! [`Table::read`] takes bytes, finds the width, and tells a map from a code. If you know what to
//! expect, `parse` a [`BooleanMap`](crate::BooleanMap) or a [`GrayCode`](crate::GrayCode), which
//! accepts the same text.
//!
//! ```
//! use chaotic_prng::{BooleanMap, table::Table};
//!
//! let csv = "x,f(x)\n0,2\n1,0\n2,3\n3,1\n";
//! let table = Table::read(csv)?;
//! assert_eq!(table.to_string(), "a 2-bit map: images, as a list with an index");
//! assert_eq!(table.to_map::<2>()?, csv.parse::<BooleanMap<2>>()?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The input is at most 16 MiB of UTF-8 or UTF-16. Labels may also be in a legacy code page.
//! Reading allocates at most 64 times the input's size, and a few KiB.
//!
//! # Shapes
//!
//! Rows are set off by line breaks, brackets, semicolons or the `\\` of LaTeX. Here `/` stands for
//! a line break, and each text but the last is the map 2, 0, 3, 1.
//!
//! | [`Shape`] | Layout | Example |
//! |---|---|---|
//! | `Flat` | a list, wrapped in any way | `[2, 0, 3, 1]` |
//! | | each line after its position, as R prints | `[1] 2 0 / [3] 3 1` |
//! | `Indexed` | two columns, or pairs | `0 2 / 1 0 / 2 3 / 3 1` |
//! | | two rows, which may be wrapped together | `x 0 1 2 3 / f 2 0 3 1` |
//! | | keys, with `:`, `=` or an arrow | `{1: 0, 0: 2, 2: 3, 3: 1}`, `Step 0: 2 / …` |
//! | | binary words | `00 10 / 01 00 / 10 11 / 11 01` |
//! | `BitMatrix` | a row for each entry | `1 0 / 0 0 / 1 1 / 0 1` |
//! | | n rows of 2ⁿ bits | `1 0 1 0 / 0 0 1 1` |
//! | `TruthTable` | inputs, then outputs | `0 0 1 0 / 0 1 0 0 / 1 0 1 1 / 1 1 0 1` |
//! | `Digits` | the transitions of a code | `01020102` |
//!
//! # The index
//!
//! An index counts from 0 or 1, and is checked; the first of its bits is the most significant. If
//! the first column or row counts, row numbers apart, then the first line here that fits decides.
//!
//! | First name | Other name | The index is |
//! |---|---|---|
//! | a value's: `f`, `y`, `out`, `to`, `value`, `S(a)`, … | an index's, `state`, `in`, `from`, `src`, or the argument `a` | the other |
//! | unknown | an index's: `x`, `i`, `k`, `idx`, `index` or `input` | in doubt, if two maps can be read: name the columns `x` and `f` |
//! | a value's | a counter's: `n`, `t`, `count`, `step`, `clock`, `time`, … | in doubt, likewise |
//! | any other, as in `count,state` or `n,x`, or none | any | the first |
//!
//! Keys may come in any order. So may a column with an index's name or `state`, unless a counter
//! beside it could be the index too. A comment moves the index only if every word is a known name.
//!
//! # Numbers and labels
//!
//! A number is decimal or binary, or has the prefix `0b` or `0x`. It may be a whole float (`13.0`,
//! `1.3e1`, or `13,00` throughout), have a type (`13L`, `13u8`, `np.int64(13)`), or be `True` or
//! `False`. Commas, semicolons, spaces of any kind, bars and `&` separate numbers. Passed over are:
//!
//! - titles, headers and footers, and a header that only numbers two or more columns;
//! - names of up to 64 words and marks, as in `int f[16] =` or `"images":`, and single values with
//!   a name, as in `n = 4`;
//! - up to three numbers beside a bracketed list, as n and b stand in the paper's table;
//! - comments after `#`, `%` or `//` or within `/* */`, code fences, and the commands of LaTeX;
//! - quotes, matching brackets, the lines of a table, and a closing full stop.
//!
//! A word, a gap (`1,,2`), a missing value (`NaN`, `#N/A`) or an ellipsis among the entries is an
//! error that gives the place. So is a label, unless it names a row or an index goes on after it.
//!
//! # Map or code
//!
//! Entries that are a valid code, as codewords or as transitions, are read as one. Any others are
//! the images of a map, and so are just two bits. Transitions begin at the value that a field or a
//! comment names `start`, `start_value`, `initial state` or the like; an unclear one is refused. It
//! is decimal unless it is too large for that or has too many digits, as `0010` has.
//!
//! # Doubts
//!
//! Where two readings remain, the error names both.
//!
//! | Doubt | Settled by |
//! |---|---|
//! | a valid code is also a map that mixes | [`Reader::kind`] |
//! | a map that never mixes is within a few entries of a code | [`Reader::kind`] |
//! | a map is valid in binary and in decimal | [`Reader::radix`] |
//! | commas part the entries of one code, and are decimal in another | spaces, or no decimals |
//! | two rows of two may be an index and values | a header, or [`Reader::flat`] |
//! | no entry is above half their count, as with two tables together | one table, or [`Reader::flat`] |
//! | the first column or row holds every index out of order | sorting, keys, or [`Reader::flat`] |
//! | one column starts with 0 and is one entry too long | a name for the header |
//!
//! A text cannot show that a grid was filled column by column, that its bits run the other way,
//! that the images count from 1 if none is 2ⁿ, or that one list, or `(0, 2), (1, 3)`, holds cycles.
//! Nor can it show that a list was wrapped into one of the shapes, or that a column of zeros holds
//! decimals. Those are read by the rules above. Numbered grids and other cycles are refused.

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
