//! Prints this CPU's name and the tables of `docs/performance.md`, in under a minute.
//!
//! The jobs take many short turns, each right after a turn of its peer. A figure is the median of
//! those pairs' ratios, so it shows what a load on the machine costs. The ratio of the best turns,
//! in brackets, shows a quiet machine.

mod jobs;

use std::io::{self, Write};
use std::time::{Duration, Instant};
use std::{env, process::Command};

use jobs::{Job, Table};

/// A quick job is repeated until its turn is at least this long.
const TURN: Duration = Duration::from_micros(50);

/// A job's turns, as seconds for one run.
#[derive(Default)]
struct Turns {
    repeats: u32,
    own: Vec<f64>,
    /// Its peer's turn before each, if it has a peer.
    peer: Vec<f64>,
}

/// A table, with the turns of each of its jobs.
struct Timed(Table, Vec<Turns>);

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
    let mut tables: Vec<_> = tables.into_iter().map(Timed::new).collect();
    loop {
        tables.iter_mut().for_each(Timed::take_turns);
        if start.elapsed() >= budget {
            return tables;
        }
    }
}

fn turn(job: &mut Job, repeats: u32) -> Duration {
    // A quick job would feel the caches that the others left cold.
    if repeats > 1 {
        (job.run)();
    }
    let clock = Instant::now();
    (0..repeats).for_each(|_| (job.run)());
    clock.elapsed()
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

impl Turns {
    /// A job without a peer shows its time, and one with a peer its speed against that.
    fn figure(self, with_best: bool) -> String {
        if self.peer.is_empty() {
            return duration(median(self.own));
        }
        let usual = figure(median(self.peer.iter().zip(&self.own).map(|(a, b)| a / b).collect()));
        let best = |times: Vec<f64>| times.into_iter().fold(f64::INFINITY, f64::min);
        match with_best {
            true => format!("{usual} ({})", figure(best(self.peer) / best(self.own))),
            false => usual,
        }
    }
}

impl Timed {
    fn new(mut table: Table) -> Self {
        let calibrate = |job: &mut Job| {
            let mut repeats = 1;
            // The better of two, as one may be cold or interrupted.
            while turn(job, repeats).min(turn(job, repeats)) < TURN {
                repeats *= 2;
            }
            Turns { repeats, ..Turns::default() }
        };
        let turns = table.jobs.iter_mut().map(calibrate).collect();
        Self(table, turns)
    }

    fn take_turns(&mut self) {
        for index in 0..self.1.len() {
            let peer = self.0.peer_of(index).map(|peer| self.seconds(peer));
            let own = self.seconds(index);
            self.1[index].peer.extend(peer);
            self.1[index].own.push(own);
        }
    }

    fn seconds(&mut self, index: usize) -> f64 {
        let repeats = self.1[index].repeats;
        turn(&mut self.0.jobs[index], repeats).as_secs_f64() / f64::from(repeats)
    }

    /// Writes Markdown.
    fn print(
        self,
        out: &mut impl Write,
        peak_bytes: impl Fn(&mut Job) -> Option<u64>,
    ) -> io::Result<()> {
        let Self(Table { name, mut jobs, .. }, turns) = self;
        let mut cells = Vec::new();
        for (job, turns) in jobs.iter_mut().zip(turns) {
            let text = turns.figure(name == jobs::generators::HEADLINES);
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
