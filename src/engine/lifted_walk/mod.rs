//! The walks on the 64-cube without a lifted cycle, under the generalized rule.
//!
//! # The algorithm
//!
//! A state x has eight *digits*, which are its bytes. The removed cycle is lifted from a Gray code
//! on 8 bits, called the *base*, as `docs/lifted-code.md` describes. A *turn* is one flip of the
//! base. It names a bit of x, and 8 of the 256 turns are *marked*. One step of one walker is this:
//!
//! ```text
//! turn = turns[digit 0 ^ digit 1 ^ ... ^ digit 7]
//! held = the bit that the turn names
//! if the turn is marked:                                    (the carry rule)
//!     m = the bit just above the lowest set bit of digits 1 to 7
//!     if m exists and has the same place in its digit as held:  held = m
//! x ^= mask & !(1 << held)
//! ```
//!
//! # The data
//!
//! The states are not kept as words. They are transposed into eight rows, one for each digit, and
//! walker j owns byte j of every row. The source gives the masks in the same form, so they need no
//! transposing. With vectors of 32 bytes, it looks like this:
//!
//! ```text
//!             vector 0              vector 1                   vector 7
//! walker    |  0   1  ...  31  |  32  33  ...  63  |  ...  | 224  ...  255 |
//!
//! digit 0   |  .   .  ...   .  |   .   .  ...   .  |  ...  |   .  ...    . |
//! digit 1   |  .   .  ...   .  |   .   .  ...   .  |  ...  |   .  ...    . |
//!   ...
//! digit 7   |  .   .  ...   .  |   .   .  ...   .  |  ...  |   .  ...    . |
//!                  ^
//!                  this column is the state of walker 1
//! ```
//!
//! Only the output is transposed back into words, which is called *packing*.
//!
//! # Why the vector form is the same
//!
//! Every line of the algorithm can be done one digit at a time, within a walker's own column.
//!
//! - The XOR of the digits is the XOR of eight vectors, and `turns` is a table of 256 bytes. So a
//!   single look-up gives the turns for eight vectors of state.
//! - Digit d of `1 << held` depends only on `held`, so it is another small look-up.
//! - The carry rule searches the digits from digit 1 upward, and nearly always stops there. The
//!   function `carry` in `vector` works through an example.
//!
//! `vector` or `portable` takes the steps, and `exact` or `rounds` feeds them from a source.

mod stepper;

mod base;

mod portable;

mod vector;

mod task;

mod exact;

mod rounds;

pub(crate) use base::Base;
pub(crate) use exact::ExactWalk;
pub(crate) use rounds::{LiftedRounds, start};
pub(crate) use stepper::ROUND_BYTES;
