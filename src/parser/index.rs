//! Tells an index from a list of values: by its name, or by its numbers, even with a fault.

use alloc::string::String;

use super::token::is_among;

const NAMES: [(Role, &str); 6] = [
    (Role::Index, "x i k idx index input"),
    (Role::State, "state currentState"),
    (Role::Source, "in from src source addr address"),
    (Role::Counter, "n j t id no nr number count counter clock clk cycle tick time step move"),
    (Role::Counter, "iter iteration round pos position rank row"),
    (Role::Value, "f g y fx x' out output to dst dest val value image result next nextState succ"),
];
/// In a shorter list, only a faultless count is unlikely to be chance.
const SHORTEST_FAULTY: usize = 8;

/// What the name of a column, a row or a field says about its numbers, or about one bit of them.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Index,
    /// The index of a map, but the value in a log.
    State,
    /// The index only after a value.
    Source,
    Counter,
    Value,
    Unknown,
}

impl Role {
    /// The role of `name` among `names`, of which one may be the argument of another.
    pub(super) fn of(name: &str, names: &[(String, String)]) -> Self {
        let (head, inner) = call(name);
        let is_function = || names.len() == 2 && names.iter().any(|other| other.0 == inner);
        match NAMES.iter().find(|list| is_among(head.trim_end_matches(char::is_numeric), list.1)) {
            _ if !head.is_empty() && names.iter().any(|other| other.1 == head) => Self::Index,
            _ if !inner.is_empty() && is_function() => Self::Value,
            None if inner == "x" || head.len() < 3 && is_among(&inner, "a i n") => Self::Value,
            // `x(t)` may stand beside `x(t+1)`.
            Some(&(role, _)) if !role.is_index() || !name.replace(" (", "").contains('(') => role,
            _ => Self::Unknown,
        }
    }

    pub(super) fn is_index(self) -> bool {
        matches!(self, Self::Index | Self::State)
    }
}

/// A name and any argument, without markup, types or remarks: `$x_{1}$` is `x1`, `int x[8]` is `x`.
pub(super) fn call(name: &str) -> (String, String) {
    let name = name.trim().split(" (").next().unwrap_or(name).to_ascii_lowercase();
    let name = name.strip_prefix('\'').map_or(&*name, |quoted| quoted.trim_end_matches('\''));
    let array = name.split_once('[').and_then(|(a, b)| Some((a.split_whitespace().last()?, b)));
    let (head, rest) = array.or(name.split_once('(')).unwrap_or((name, ""));
    // The command in `\pi(x)` is no part of a row's label.
    let (head, rest) = if head.ends_with(')') { ("", head) } else { (head, rest) };
    let is_markup = |c: char| !c.is_alphanumeric() && !"\\'^".contains(c);
    let plain = |text: &str| text.split(is_markup).filter(|word| !word.starts_with('\\')).collect();
    (plain(head), plain(rest.rsplit_once([')', ']']).map_or("", |inside| inside.0)))
}

/// The first position at which `values` fail to count from 0 or 1, and the number that is due.
pub(super) fn first_fault(values: &[u32]) -> Option<(usize, u32)> {
    let origin = u32::from(values.first() == Some(&1));
    (origin..).take(values.len()).enumerate().find(|&(at, due)| values[at] != due)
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
