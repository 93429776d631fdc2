//! Files for other tools: the curves as CSV, and the matrix in Matrix Market's format.
//!
//! A number is written with the fewest digits that read back as the same `f64`.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use chaotic_prng::MarkovMatrix;

use crate::common::working;
use crate::curve::Curve;
use crate::walk::Walk;

/// The most entries of a matrix that are written, which make a file of about 400 MB. Under the
/// generalized rule, a map of 16 bits can have 256 times as many.
const MAX_ENTRIES: usize = 1 << 24;

/// Words that pandas, R or a spreadsheet reads as a number, a truth value or a missing value, even
/// within quotes.
const RESERVED_WORDS: [&str; 11] =
    ["f", "false", "inf", "infinity", "n/a", "na", "nan", "none", "null", "t", "true"];

/// Writes a line for each step of each curve.
pub fn save_curves(curves: &[Curve], path: &Path) -> Result<()> {
    write_curves(curves, path).with_context(|| format!("cannot write {}", path.display()))
}

fn write_curves(curves: &[Curve], path: &Path) -> Result<()> {
    let mut out = BufWriter::new(File::create(path)?);
    writeln!(out, "map,rule,estimated,steps,total_variation,euclidean,maximum,chi_squared")?;
    for curve in curves {
        let quoted_name = format!("\"{}\"", name_as_text(curve.walk).replace('"', "\"\""));
        for (steps, distance) in curve.distances.iter().enumerate() {
            writeln!(
                out,
                "{quoted_name},{},{},{steps},{:e},{:e},{:e},{:e}",
                curve.walk.rule(),
                curve.is_estimate,
                distance.total_variation,
                distance.l2(),
                distance.maximum,
                distance.chi_squared
            )?;
        }
    }
    Ok(out.flush()?)
}

/// The map's name, in a form that every program that reads CSV treats as text.
///
/// Quotes are not enough: a spreadsheet runs `=1+1` as a formula, and pandas reads `007` as 7. Such
/// a name gets `./` in front, so that it is text and still names the same file.
fn name_as_text(walk: &Walk) -> String {
    let name = walk.name.as_str();
    if name == "-" {
        return "standard input".to_owned();
    }
    let is_word = name.starts_with(char::is_alphabetic)
        && !RESERVED_WORDS.contains(&name.trim().to_lowercase().as_str());
    let is_path = Path::new(name).has_root() || name.starts_with("./") || name.starts_with("../");
    if is_word || is_path { name.to_owned() } else { format!("./{name}") }
}

/// Writes the entries that are not zero, row by row.
pub fn save_matrix(matrix: &MarkovMatrix, path: &Path) -> Result<()> {
    working("writing the matrix", || write_matrix(matrix, path))
        .with_context(|| format!("cannot write {}", path.display()))
}

fn write_matrix(matrix: &MarkovMatrix, path: &Path) -> Result<()> {
    let entries = matrix.graph().arcs().take(MAX_ENTRIES + 1).count();
    ensure!(
        entries <= MAX_ENTRIES,
        "the matrix has more than {MAX_ENTRIES} entries that are not zero, which is the limit"
    );
    let states = matrix.states();
    let mut out = BufWriter::new(File::create(path)?);
    writeln!(out, "%%MatrixMarket matrix coordinate real general")?;
    writeln!(out, "% A Markov matrix under the {} rule.", matrix.graph().rule())?;
    writeln!(out, "% Entry (i, j) is the probability of a step from state i - 1 to state j - 1.")?;
    writeln!(out, "{states} {states} {entries}")?;
    for from in 0..states as u32 {
        for (to, probability) in matrix.row::<f64>(from)? {
            writeln!(out, "{} {} {probability:e}", from + 1, to + 1)?;
        }
    }
    Ok(out.flush()?)
}
