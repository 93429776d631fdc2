//! Reports how fast a walk mixes, compares several maps, and exports the data.
//!
//! ```text
//! cargo run --release --example analyze -- a --svg mixing.svg
//! cargo run --release --example analyze -- a --rule lazy --norm euclidean --matrix a.mtx
//! cargo run --release --example analyze -- e fastest8 balanced:8 cube:8 --csv curves.csv
//! cargo run --release --example distinct_codes | head -1 > code.txt
//! cargo run --release --example analyze -- code.txt
//! echo "[3, 4, 7, 0, 2, 6, 5, 1]" | cargo run --release --example analyze -- -
//! ```
//!
//! The module `report` prints the figures of one map, and `compare` prints a table for several.
//! `docs/how-it-works.md` explains the terms.

#[path = "../common/mod.rs"]
mod common;
mod compare;
mod curve;
mod export;
mod norm;
mod options;
mod plot;
mod report;
mod times;
mod walk;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;

use options::Options;
use walk::Walk;

fn main() -> ExitCode {
    common::finish(run(&Options::parse()))
}

fn run(options: &Options) -> Result<()> {
    options.check()?;
    // All maps are read first, so that a bad one is reported before any long work.
    let mut walks = Vec::new();
    for name in &options.maps {
        walks.push(Walk::load(name, options)?);
    }
    let [walk] = walks.as_slice() else {
        return compare::run(&walks, options);
    };
    if options.dot {
        return print_graph(walk);
    }
    if let Some(path) = &options.matrix {
        export::save_matrix(&walk.matrix, path)?;
    }
    report::run(walk, options)
}

fn print_graph(walk: &Walk) -> Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    write!(out, "{}", walk.matrix.graph().graphviz())?;
    Ok(out.flush()?)
}
