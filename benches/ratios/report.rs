//! Writes the results as Markdown tables.

use std::io::{self, Write};

use crate::jobs::Job;
use crate::timing::TimedTable;

struct Cell {
    row: String,
    column: String,
    text: String,
}

impl Cell {
    fn of(job: &Job, text: String) -> Self {
        Self { row: job.row.clone(), column: job.column.clone(), text }
    }
}

/// Writes one table for each peer, in which the peer's own row has times. A table that has no peer
/// is written once, with times in all its rows.
pub fn print_speeds(out: &mut impl Write, timed: &TimedTable) -> io::Result<()> {
    writeln!(out, "\n## {}", timed.table.name)?;
    if timed.table.peers.is_empty() {
        return print_table(out, &times(timed));
    }
    for (peer_number, &peer) in timed.table.peers.iter().enumerate() {
        let mut cells = times(timed);
        for (cell, samples) in cells.iter_mut().zip(&timed.samples) {
            if cell.row != peer {
                cell.text = format_number(samples.median_speed(peer_number));
            }
        }
        writeln!(out, "\nSpeed relative to `{peer}` (higher is faster), and its own time:")?;
        print_table(out, &cells)?;
    }
    Ok(())
}

/// Writes each job's time, and the most heap memory that it holds at once.
pub fn print_times_and_memory(out: &mut impl Write, timed: &mut TimedTable) -> io::Result<()> {
    let mut cells = times(timed);
    for job in &mut timed.table.jobs {
        let bytes = allocation_counter::measure(&mut job.run).bytes_max;
        let text = format!("{} KiB", bytes / 1024);
        cells.push(Cell { row: job.row.clone(), column: "Peak memory".into(), text });
    }
    writeln!(out, "\n## {}", timed.table.name)?;
    print_table(out, &cells)
}

fn times(timed: &TimedTable) -> Vec<Cell> {
    let jobs = timed.table.jobs.iter().zip(&timed.samples);
    jobs.map(|(job, samples)| Cell::of(job, format_time(samples.median_seconds()))).collect()
}

/// Rows and columns stand in the order of their first cells.
fn print_table(out: &mut impl Write, cells: &[Cell]) -> io::Result<()> {
    let rows = distinct(cells.iter().map(|cell| cell.row.as_str()));
    let columns = distinct(cells.iter().map(|cell| cell.column.as_str()));
    writeln!(out, "\n| | {} |", columns.join(" | "))?;
    writeln!(out, "|{}", "---|".repeat(1 + columns.len()))?;
    for row in rows {
        write!(out, "| {row} |")?;
        for &column in &columns {
            let cell = cells.iter().find(|cell| cell.row == row && cell.column == column);
            write!(out, " {} |", cell.map_or("", |cell| &cell.text))?;
        }
        writeln!(out)?;
    }
    Ok(())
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

/// Shows two or three significant digits, for values from 0.01 to 999.
fn format_number(value: f64) -> String {
    let decimals = match value {
        ..0.1 => 3,
        ..10.0 => 2,
        _ => 0,
    };
    format!("{value:.decimals$}")
}

fn format_time(seconds: f64) -> String {
    let (per_second, unit) = match seconds {
        ..1e-6 => (1e9, "ns"),
        ..1e-3 => (1e6, "µs"),
        ..1.0 => (1e3, "ms"),
        _ => (1.0, "s"),
    };
    format!("{} {unit}", format_number(seconds * per_second))
}
