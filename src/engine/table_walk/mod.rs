//! The walk on a *map* f from states to states, which is given as a table of its *images* f(x).
//!
//! # The algorithm
//!
//! Write `flips[x]` for x ^ f(x), the bits in which the state x differs from its image. Only those
//! bits can flip. A step reads a *field* of w random bits, and the walk's *rule* says how the field
//! becomes a mask. In a round of b steps, each of the 256 walkers does this:
//!
//! ```text
//! repeat b times:
//!     field = the next w bits of this walker's share of the source
//!     mask  = the field itself                  under the generalized rule
//!             the one bit that the field names  under the unary rule
//!     x    ^= flips[x] & mask
//! output x
//! ```
//!
//! The module `fields` describes two additions to that. One is the lazy rule. The other is needed
//! when the number of bits in a state is not a power of two.
//!
//! # The data
//!
//! The source is read in rows of 256 bytes, and walker j owns byte j of every row. Its fields are
//! cut from that column of bytes, from the top row down and from the low bit up. The states form a
//! row too. With vectors of 32 bytes, it looks like this:
//!
//! ```text
//!                 vector 0              vector 1                   vector 7
//! walker        |  0   1  ...  31  |  32  33  ...  63  |  ...  | 224  ...  255 |
//!
//! states        |  x   x  ...   x  |   x   x  ...   x  |  ...  |   x  ...    x |
//! source row 0  |  .   .  ...   .  |   .   .  ...   .  |  ...  |   .  ...    . |
//! source row 1  |  .   .  ...   .  |   .   .  ...   .  |  ...  |   .  ...    . |
//!                      ^
//!                      all that walker 1 reads and writes is in this column
//! ```
//!
//! # Why vectors give the same result
//!
//! No walker uses another's column, and all walkers cut their fields at the same bit offsets. So
//! each line of the algorithm is the same operation on every byte of a vector: a shift, a look-up,
//! an AND or an XOR. The walkers can be stepped in any order, and give the same states.
//!
//! The module `rounds` reads the source, one segment of a round at a time. `vector` or `portable`
//! then takes the walkers through that segment.

mod fields;

mod budgets;

mod multi_step;

mod segment;

mod portable;

mod vector;

mod rounds;

mod walk;

pub(crate) use fields::FieldFormat;
pub(super) use fields::Generalized;
pub(crate) use walk::TableWalk;
