//! Printing that survives a closed pipe, on which `println!` panics.

use std::{io, process::ExitCode};

use anyhow::Result;

/// Prints a line to standard output, and returns any error for [`finish`] to judge.
macro_rules! say {
    ($($format:tt)*) => {{
        use std::io::Write as _;
        writeln!(std::io::stdout(), $($format)*).map_err(anyhow::Error::from)
    }};
}

/// Prints a remark to standard error, if anyone is still reading.
macro_rules! note {
    ($($format:tt)*) => {{
        use std::io::Write as _;
        let _ = writeln!(std::io::stderr(), $($format)*);
    }};
}

pub(crate) use {note, say};

/// Ends a program. An error takes one line, with its causes and with no backtrace.
pub fn finish(result: Result<()>) -> ExitCode {
    let Err(error) = ignore_closed_pipe(result) else { return ExitCode::SUCCESS };
    note!("Error: {error:#}");
    ExitCode::FAILURE
}

/// A reader that closes the pipe has all that it wants, which is no error.
fn ignore_closed_pipe(result: Result<()>) -> Result<()> {
    if let Err(error) = &result
        && let Some(error) = error.downcast_ref::<io::Error>()
        && error.kind() == io::ErrorKind::BrokenPipe
    {
        return Ok(());
    }
    result
}
