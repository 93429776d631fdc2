//! Several maps side by side: a table with a row for each, and their curves on one axis.

use std::fmt::Display;

use anyhow::{Context, Result};
use chaotic_prng::mixing::{self, Certificate, MixingError};

use crate::common::{say, working};
use crate::curve::Curve;
use crate::options::Options;
use crate::times::{EPSILONS, Time, Times};
use crate::walk::Walk;
use crate::{export, plot};

pub fn run(walks: &[Walk], options: &Options) -> Result<()> {
    let mut rows = Vec::new();
    for walk in walks {
        rows.push(Row::of(walk, options)?);
    }
    print_table(&headings(options), &rows)?;
    print_notes(walks, &rows, options)?;

    if options.svg.is_none() && options.csv.is_none() {
        return Ok(());
    }
    // A map that never mixes, or mixes too slowly, is followed for as long as the others are.
    let longest = rows.iter().filter_map(|row| row.curve_steps).max();
    let steps = longest.context("there are no mixing curves, since no map mixes fast enough")?;
    let mut curves = Vec::new();
    for walk in walks {
        curves.push(Curve::within_limit(walk, steps, options)?);
    }
    if let Some(path) = &options.svg {
        plot::draw_comparison(&curves, options.norm.unwrap_or_default(), path)
            .with_context(|| format!("cannot draw {}", path.display()))?;
    }
    if let Some(path) = &options.csv {
        export::save_curves(&curves, path)?;
    }
    Ok(())
}

fn headings(options: &Options) -> Vec<String> {
    let fixed = ["map", "bits", "rule", "cycle removed", "second eigenvalue"];
    let mut headings = fixed.map(String::from).to_vec();
    headings.extend(EPSILONS.map(|epsilon| format!("steps to {epsilon:e}")));
    headings.push(options.needed_steps_label());
    if let Some(steps) = options.steps {
        headings.push(format!("bytes at {steps} steps"));
    }
    headings
}

/// The figures of one map.
#[derive(Default)]
struct Row {
    /// A cell for each of the [`headings`].
    cells: Vec<String>,
    /// Remarks that are too long for a cell. They are printed below the table.
    notes: Vec<String>,
    /// How many steps this map's curve needs to show, or `None` if the map is too slow or never
    /// mixes.
    curve_steps: Option<u32>,
}

impl Row {
    fn of(walk: &Walk, options: &Options) -> Result<Self> {
        let matrix = &walk.matrix;
        let mut row = Self::default();
        if let Some(read_as) = &walk.read_as {
            row.note(format!("read as {read_as}"));
        }
        row.push(walk.printable_name());
        row.push(matrix.bits());
        row.push(walk.rule());
        row.push(match &walk.cycle {
            Some(code) if code.is_balanced() => "balanced",
            Some(_) => "unbalanced",
            None => "no",
        });
        match working("second eigenvalue", || mixing::second_eigenvalue_modulus(matrix)) {
            Ok(modulus) => row.push(format!("{modulus:.9}")),
            Err(error) => row.push_error(error),
        }

        if let Err(defect) = working("conditions", || matrix.graph().check_mixing()) {
            row.cells.resize(headings(options).len(), "never".to_owned());
            row.note(defect);
            return Ok(row);
        }
        let mut times = Times::new(matrix, options)?;
        for epsilon in EPSILONS {
            row.push_time(times.mixing_time(epsilon), options);
        }
        row.curve_steps = times.curve_steps();
        row.push_certificate(walk, &times, options)?;
        Ok(row)
    }

    fn push_time(&mut self, time: Time, options: &Options) {
        match time {
            Time::Exact(Ok(steps)) => self.push(steps),
            Time::Exact(Err(error)) => self.push_error(error),
            Time::NotTried { .. } => self.push("not tried"),
            Time::Bounded { estimate, upper_bound } => {
                // The sample may miss the slowest starting state, so an estimate is a lower bound.
                let lower_bound = estimate.unwrap_or(options.estimate_limit + 1);
                match upper_bound {
                    Ok(upper_bound) => self.push(format!("{lower_bound} to {upper_bound}")),
                    Err(_) => self.push(format!("at least {lower_bound}")),
                }
                self.note("the map is too wide for exact mixing times, so these are bounds");
            }
        }
    }

    fn push_certificate(&mut self, walk: &Walk, times: &Times, options: &Options) -> Result<()> {
        match times.certified_steps() {
            Ok(steps) => self.push(steps),
            Err(error @ (MixingError::TooSlow | MixingError::TooWide { .. })) => {
                self.push_error(error);
            }
            // Any other error is a fault of the options, and not of this map.
            Err(error) => return Err(error.into()),
        }
        let Some(steps) = options.steps else {
            return Ok(());
        };
        match working("certificate", || Certificate::new(&walk.matrix, steps)) {
            Ok(certificate) => {
                let bytes = certificate.bytes(options.advantage)?;
                self.push(format!("2^{:.2}", bytes.log2()));
            }
            Err(error) => self.push_error(error),
        }
        Ok(())
    }

    fn push(&mut self, cell: impl Display) {
        self.cells.push(cell.to_string());
    }

    /// Adds a cell for a missing figure, and a note that gives the reason.
    fn push_error(&mut self, error: MixingError) {
        self.push(if error == MixingError::TooSlow { "too slow" } else { "unknown" });
        self.note(error);
    }

    fn note(&mut self, note: impl Display) {
        let note = note.to_string();
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }
}

fn print_table(headings: &[String], rows: &[Row]) -> Result<()> {
    let mut widths: Vec<usize> = headings.iter().map(String::len).collect();
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(&row.cells) {
            *width = cell.chars().count().max(*width);
        }
    }
    print_line(headings, &widths)?;
    for row in rows {
        print_line(&row.cells, &widths)?;
    }
    Ok(())
}

/// Aligns the name to the left, and all other cells to the right.
fn print_line(cells: &[String], widths: &[usize]) -> Result<()> {
    let mut line = format!("{:width$}", cells[0], width = widths[0]);
    for (cell, width) in cells.iter().zip(widths).skip(1) {
        line += &format!("  {cell:>width$}");
    }
    say!("{line}")
}

fn print_notes(walks: &[Walk], rows: &[Row], options: &Options) -> Result<()> {
    let norm = options.norm.unwrap_or_default();
    say!("\nMixing times are for the {} distance, from the worst state.", norm.name())?;
    say!("Bytes are certified at advantage {:?}, given an ideal source.", options.advantage)?;
    for (walk, row) in walks.iter().zip(rows) {
        for note in &row.notes {
            say!("{}: {note}", walk.printable_name())?;
        }
    }
    Ok(())
}
