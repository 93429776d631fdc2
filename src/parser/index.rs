//! Tells an index from a list of values: by its name, or by its numbers, even with a fault.

use alloc::string::String;

use super::token::is_among;

const INDEX_NAMES: &str = "x i k idx index state input";
const COUNTER_NAMES: &str = "id j move n no nr number pos position rank row step t time";
/// In a shorter list, only a faultless count is unlikely to be chance.
const SHORTEST_FAULTY: usize = 8;

/// What the name of a column, a row or a field says about its numbers.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// The index, or one of its bits, as `x2` is.
    Index,
    /// It numbers the rows if it comes first.
    Counter,
    Values,
}

impl Role {
    /// Passes over markup, types and remarks, so that `$x_{1}$` is `x1` and `int x[16]` is `x`.
    pub(super) fn of(name: &str) -> Self {
        let array = name.split_once('[').and_then(|(head, _)| head.split_whitespace().last());
        let name = array.or(name.split(" (").next()).unwrap_or(name).trim();
        let name = name.strip_prefix('\'').map_or(name, |quoted| quoted.trim_end_matches('\''));
        let words = name.split(|c: char| !c.is_alphanumeric() && !"\\'()^".contains(c));
        let name: String = words.filter(|word| !word.starts_with('\\')).collect();
        match name.trim_end_matches(char::is_numeric) {
            stem if is_among(stem, INDEX_NAMES) => Self::Index,
            _ if is_among(&name, COUNTER_NAMES) => Self::Counter,
            _ => Self::Values,
        }
    }
}

/// The first position at which `values` fail to count from 0 or 1, and the number that is due.
pub(super) fn first_fault(values: &[u32]) -> Option<(usize, u32)> {
    let origin = u32::from(values.first() == Some(&1));
    let at = (origin..).zip(values).position(|(due, &value)| due != value)?;
    Some((at, origin + at as u32))
}

pub(super) fn counts(values: &[u32]) -> bool {
    first_fault(values).is_none()
}

/// Whether at least half of `values` are one above the last. Bits that alternate do not count.
pub(super) fn mostly_counts(values: &[u32]) -> bool {
    let steps = values.windows(2).filter(|pair| pair[0].checked_add(1) == Some(pair[1])).count();
    values.len() >= SHORTEST_FAULTY && 2 * steps >= values.len() && values.iter().any(|&v| v > 1)
}

/// Whether `values` are a count in any order, and too long for that to be chance.
pub(super) fn is_shuffled(values: &[u32]) -> bool {
    values.len() >= SHORTEST_FAULTY && (is_permutation(values, 0) || is_permutation(values, 1))
}

/// Whether `values` are the numbers from `origin` on, each once, in any order.
pub(super) fn is_permutation(values: &[u32], origin: u32) -> bool {
    let fits = |value: &u32| (value.wrapping_sub(origin) as usize) < values.len();
    values.iter().all(fits) && distinct(values) == values.len()
}

/// Tells an index or codewords, even with some mistyped, from bits and transitions, which repeat.
pub(crate) fn is_mostly_distinct(values: &[u32]) -> bool {
    distinct(values) > values.len() / 2
}

pub(super) fn distinct(values: &[u32]) -> usize {
    let mut values = values.to_vec();
    values.sort_unstable();
    values.chunk_by(u32::eq).count()
}
