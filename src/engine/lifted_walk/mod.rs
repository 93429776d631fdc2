//! The walks on states of 64 bits, under the generalized rule.
//!
//! A table of the map would be far too large, so each step computes its held bit.
//!
//! # The algorithm
//!
//! A state x has eight *digits*, which are its bytes. A bit's *place* is its position within its
//! digit, from 0 to 7.
//!
//! The removed cycle is built from a Gray code on 8 bits, called the *base*. That construction is
//! called *lifting*, and `docs/lifted-code.md` describes it. A *turn* is one flip of the base. The
//! table `turns` gives the turn at each of the base's 256 codewords. Each turn names a bit of x,
//! which is usually the held bit. The exceptions arise at 8 of the turns, which are called
//! *marked*.
//!
//! One step of one walker is this, where `mask` is 64 random bits:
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
//! The states are transposed back into words only when they are packed for output.
//!
//! # Why vectors give the same result
//!
//! Every line of the algorithm can be done one digit at a time, within a walker's own column.
//!
//! - The XOR of the digits is the XOR of eight vectors, and `turns` is a table of 256 bytes. So a
//!   single look-up gives the turns of all the walkers in those eight vectors.
//! - Digit d of `1 << held` depends only on `held`, so it is another small look-up.
//! - The carry rule searches the digits from digit 1 upward, and nearly always stops there. The
//!   function `carry` in `vector` works through an example.
//!
//! The modules `vector` and `portable` take the steps. The modules `exact` and `rounds` read the
//! masks from a source.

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
