//! Builds 100,000 balanced Gray codes of 7 bits, and as many of 8 bits, of which no two are
//! equivalent. The paper stopped at 2300 and 4500.
//!
//! Two codes are equivalent if one becomes the other by rotating or reversing its transitions, and
//! renaming its bits.
//!
//! ```text
//! cargo run --release --example distinct_codes > codes.txt
//! ```

#[path = "common/mod.rs"]
mod common;

use std::collections::HashSet;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Result, ensure};
use chaotic_prng::{GrayCode, construction_b};
use clap::Parser;

use common::{Progress, note};

const WANTED: usize = 100_000;

/// Prints 100,000 non-equivalent balanced Gray codes for each of 7 and 8 bits, one to a line
/// (115 MB in all)
#[derive(Parser)]
struct Options {}

fn main() -> ExitCode {
    Options::parse();
    common::finish([7, 8].into_iter().try_for_each(print_codes))
}

/// Prints the codes of one width in their canonical form, one to a line.
fn print_codes(bits: usize) -> Result<()> {
    let start = Instant::now();
    let mut out = BufWriter::new(io::stdout().lock());
    // On a terminal the codes show the progress themselves.
    let progress =
        (!io::stdout().is_terminal()).then(|| Progress::new(format!("{bits} bits"), WANTED as u64));
    let base = GrayCode::balanced(bits - 2)?;
    let mut classes = HashSet::new();
    for positions in construction_b::balanced_choices(&base)? {
        let code = construction_b::extend(&base, &positions)?.canonical();
        if !classes.contains(&code) {
            writeln!(out, "{code}")?;
            classes.insert(code);
            if let Some(progress) = &progress {
                progress.advance(1);
            }
        }
        if classes.len() == WANTED {
            break;
        }
    }
    out.flush()?;
    drop(progress);
    ensure!(classes.len() == WANTED, "this base gives only {} classes", classes.len());
    note!("{bits} bits: {WANTED} non-equivalent balanced codes in {:.1?}", start.elapsed());
    Ok(())
}
