//! Prints this CPU's name and the tables of `docs/performance.md`, in about a minute.
//!
//! Each job is timed in many short samples. Each is taken directly after a sample of the job's
//! *peer*, which is the generator that it is compared with. So a change in the machine's load
//! affects both samples of a pair. A speed is the median of the pairs' ratios.

mod cpu;
#[path = "../jobs/mod.rs"]
mod jobs;
mod report;
mod timing;

use std::env;
use std::io::{self, Write};
use std::time::Duration;

const TIME_FOR_GENERATORS: Duration = Duration::from_secs(40);
const TIME_FOR_ANALYSIS: Duration = Duration::from_secs(5);

fn main() -> io::Result<()> {
    let out = &mut io::stdout();
    writeln!(out, "CPU: {}", cpu::name().as_deref().unwrap_or("unknown"))?;
    for timed in timing::time(jobs::generator_tables(), budget(TIME_FOR_GENERATORS)) {
        report::print_speeds(out, &timed)?;
    }
    for mut timed in timing::time(vec![jobs::analysis::table()], budget(TIME_FOR_ANALYSIS)) {
        report::print_times_and_memory(out, &mut timed)?;
    }
    Ok(())
}

/// Only `cargo bench` passes `--bench`. Under `cargo test`, one sample shows that the jobs run.
fn budget(when_benchmarking: Duration) -> Duration {
    if env::args().any(|arg| arg == "--bench") { when_benchmarking } else { Duration::ZERO }
}
