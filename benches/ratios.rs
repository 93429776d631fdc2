//! Prints this CPU's name and the tables of `docs/performance.md`, in under a minute.
//!
//! The jobs take many short turns, one after another, and each keeps its best. A load on the
//! machine then slows them all alike, and seldom through every turn.

mod jobs;

use std::io::{self, Write};
use std::time::{Duration, Instant};
use std::{env, process::Command};

use jobs::{Job, Table};

/// A quick job is repeated until its turn is at least this long.
const TURN: Duration = Duration::from_micros(50);

/// A table, with the best time in seconds of each of its jobs.
struct Timed(Table, Vec<f64>);

fn main() -> io::Result<()> {
    // Under `cargo test` there is no such flag, and one turn shows that the jobs run.
    let seconds =
        |n| Duration::from_secs(if env::args().any(|arg| arg == "--bench") { n } else { 0 });
    let out = &mut io::stdout();
    writeln!(out, "CPU: {}", cpu_name().as_deref().unwrap_or("unknown"))?;
    for table in time(jobs::generators::tables().into(), seconds(35)) {
        table.print(out, |_| None)?;
    }
    for table in time(vec![jobs::analysis::table()], seconds(5)) {
        table.print(out, |job| Some(allocation_counter::measure(&mut job.run).bytes_max))?;
    }
    Ok(())
}

fn time(tables: Vec<Table>, budget: Duration) -> Vec<Timed> {
    let start = Instant::now();
    let mut tables: Vec<_> = tables.into_iter().map(|table| Timed(table, Vec::new())).collect();
    let mut repeats = Vec::new();
    for Timed(table, times) in &mut tables {
        times.resize(table.jobs.len(), f64::INFINITY);
        for job in &mut table.jobs {
            let mut count = 1;
            // The better of two, as one may be cold or interrupted.
            while turn(job, count).min(turn(job, count)) < TURN {
                count *= 2;
            }
            repeats.push(count);
        }
    }
    loop {
        let jobs =
            tables.iter_mut().flat_map(|Timed(table, times)| table.jobs.iter_mut().zip(times));
        for ((job, best), &count) in jobs.zip(&repeats) {
            *best = best.min(turn(job, count).as_secs_f64() / f64::from(count));
        }
        if start.elapsed() >= budget {
            return tables;
        }
    }
}

fn turn(job: &mut Job, repeats: u32) -> Duration {
    let clock = Instant::now();
    (0..repeats).for_each(|_| (job.run)());
    clock.elapsed()
}

impl Timed {
    /// Writes Markdown. The peer's row has times, and the others have their speeds against it.
    fn print(
        self,
        out: &mut impl Write,
        peak_bytes: impl Fn(&mut Job) -> Option<u64>,
    ) -> io::Result<()> {
        let Self(Table { name, peer, mut jobs }, times) = self;
        let peers: Vec<_> = jobs
            .iter()
            .zip(&times)
            .filter(|(job, _)| Some(&*job.row) == peer)
            .map(|(job, &time)| (job.column.clone(), time))
            .collect();
        let mut cells = Vec::new();
        for (job, time) in jobs.iter_mut().zip(times) {
            let text =
                match peers.iter().find(|(column, _)| *column == job.column).or(peers.first()) {
                    Some((_, peer_time)) if Some(&*job.row) != peer => figure(peer_time / time),
                    _ => duration(time),
                };
            cells.push((job.row.clone(), job.column.clone(), text));
            if let Some(bytes) = peak_bytes(job) {
                cells.push((job.row.clone(), "Peak memory".into(), format!("{} KiB", bytes >> 10)));
            }
        }

        let columns = distinct(cells.iter().map(|cell| &*cell.1));
        writeln!(out, "\n## {name}\n\n| | {} |", columns.join(" | "))?;
        writeln!(out, "|{}", "---|".repeat(1 + columns.len()))?;
        for row in distinct(cells.iter().map(|cell| &*cell.0)) {
            let text = |&column| {
                cells
                    .iter()
                    .find(|cell| (&*cell.0, &*cell.1) == (row, column))
                    .map_or("", |cell| &*cell.2)
            };
            writeln!(
                out,
                "| `{row}` | {} |",
                columns.iter().map(text).collect::<Vec<_>>().join(" | ")
            )?;
        }
        Ok(())
    }
}

fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = Vec::new();
    for name in names {
        if !seen.contains(&name) {
            seen.push(name);
        }
    }
    seen
}

fn figure(value: f64) -> String {
    let decimals = [10.0, 10.0, 0.1].iter().filter(|&&limit| value < limit).count();
    format!("{value:.decimals$}")
}

fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|&(size, _)| seconds >= size).unwrap_or((1e-9, "ns"));
    format!("{} {unit}", figure(seconds / size))
}

/// As Linux, macOS or Windows gives it. A virtual CPU's name can be vague, hence the numbers.
fn cpu_name() -> Option<String> {
    let ask = |program, arguments: &[&str]| {
        let output = Command::new(program).args(arguments).env("LC_ALL", "C").output().ok()?;
        String::from_utf8(output.stdout).ok().filter(|text| !text.trim().is_empty())
    };
    if let Some(text) = ask("lscpu", &[]) {
        let field =
            |name| text.lines().find_map(|line| Some(line.trim().strip_prefix(name)?.trim()));
        let [family, model] =
            ["CPU family:", "Model:"].map(|name| field(name).unwrap_or("unknown"));
        return Some(format!("{}, family {family}, model {model}", field("Model name:")?));
    }
    let name = ask("sysctl", &["-n", "machdep.cpu.brand_string"]).map(|name| name.trim().into());
    name.or_else(|| env::var("PROCESSOR_IDENTIFIER").ok())
}
