//! What the examples share: their arguments, input, output and progress.

#![allow(dead_code, unused_imports, unused_macros, reason = "each example uses a part")]

mod arguments;
mod input;
mod output;
mod progress;
mod table;

pub use arguments::{parse_length, parse_size, rule_parser};
pub use input::read_at_most;
pub use output::finish;
pub(crate) use output::{note, say};
pub use progress::{Progress, working};
pub use table::{MAP_HELP, MAX_BITS, Reading, Table, images_without_cycle};

/// Evaluates `$body` with the constant `$N` equal to `$bits`, which is from 2 to 16.
///
/// A generator needs its width as a constant. The analysis does not, and so needs no such macro.
macro_rules! with_bits {
    ($bits:expr, $N:ident => $body:expr) => {
        with_bits!(@ $bits, $N, $body, 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16)
    };
    (@ $bits:expr, $N:ident, $body:expr, $($n:literal)*) => {
        match $bits {
            $($n => {
                const $N: usize = $n;
                $body
            })*
            bits => anyhow::bail!("a map of {bits} bits is not supported here"),
        }
    };
}
pub(crate) use with_bits;
