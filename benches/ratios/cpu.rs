//! Finds the name of this machine's CPU.

use std::{env, process::Command};

/// The name as Linux, macOS or Windows gives it.
pub fn name() -> Option<String> {
    if let Some(report) = output_of("lscpu", &[]) {
        // The name of a virtual CPU can be vague, so its numbers are added.
        let name = field(&report, "Model name:")?;
        let family = field(&report, "CPU family:").unwrap_or("unknown");
        let model = field(&report, "Model:").unwrap_or("unknown");
        return Some(format!("{name}, family {family}, model {model}"));
    }
    if let Some(name) = output_of("sysctl", &["-n", "machdep.cpu.brand_string"]) {
        return Some(name);
    }
    env::var("PROCESSOR_IDENTIFIER").ok()
}

/// What a program prints, or `None` if it cannot be run or prints nothing.
fn output_of(program: &str, arguments: &[&str]) -> Option<String> {
    let output = Command::new(program).args(arguments).env("LC_ALL", "C").output().ok()?;
    let text = str::from_utf8(&output.stdout).ok()?.trim();
    if text.is_empty() { None } else { Some(text.to_owned()) }
}

/// The rest of the first line that starts with `label`.
fn field<'a>(report: &'a str, label: &str) -> Option<&'a str> {
    let rest = report.lines().find_map(|line| line.trim().strip_prefix(label))?;
    Some(rest.trim())
}
