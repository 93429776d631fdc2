//! The values that several examples take on the command line.

use anyhow::{Context, Result, bail, ensure};
use chaotic_prng::{Radix, Rule, table::Kind};
use clap::builder::{PossibleValuesParser, TypedValueParser};

/// Parses a rule, and lists the rules in the help.
pub fn rule_parser() -> impl TypedValueParser<Value = Rule> {
    PossibleValuesParser::new(["unary", "generalized", "lazy"]).try_map(|name| name.parse::<Rule>())
}

pub fn parse_radix(base: &str) -> Result<Radix> {
    match base {
        "2" => Ok(Radix::Binary),
        "10" => Ok(Radix::Decimal),
        _ => bail!("the radix is 2 or 10"),
    }
}

pub fn parse_kind(name: &str) -> Result<Kind> {
    match name {
        "map" => Ok(Kind::Map),
        "code" => Ok(Kind::Code),
        _ => bail!("the kinds are map and code"),
    }
}

/// A number of bytes, which may be too large for a `u64`: `4096`, `1e30`, `2^48`, `1.5G` or `64GiB`.
pub fn parse_size(text: &str) -> Result<f64> {
    let (number, unit) = split_unit(text);
    let count = match number.strip_prefix("2^") {
        Some(exponent) => exponent.parse().map(f64::exp2),
        None => number.parse(),
    };
    let count =
        count.ok().context("write a size as in 4096, 1e9 or 2^30; it may end in K, M, G or T")?;
    let size = count * unit as f64;
    ensure!(size.is_finite() && size >= 0.0, "a size must be finite and not negative");
    Ok(size)
}

/// An exact count of bytes, in any form that [`parse_size`] takes.
pub fn parse_length(text: &str) -> Result<u64> {
    let (number, unit) = split_unit(text);
    let length = match number.parse::<u64>() {
        Ok(count) => count.checked_mul(unit),
        Err(_) => {
            let size = parse_size(text)?;
            ensure!(size.fract() == 0.0, "a length is a whole number of bytes");
            u64::try_from(size as u128).ok()
        }
    };
    length.context("the length is not below 2^64 bytes")
}

/// Splits a size into its number and the bytes in its unit. K, M, G and T are powers of 1024.
fn split_unit(text: &str) -> (&str, u64) {
    let short = text.strip_suffix("iB").unwrap_or(text);
    for (letter, power) in [('K', 1), ('M', 2), ('G', 3), ('T', 4)] {
        if let Some(number) = short.strip_suffix([letter, letter.to_ascii_lowercase()]) {
            return (number, 1024_u64.pow(power));
        }
    }
    (text, 1)
}
