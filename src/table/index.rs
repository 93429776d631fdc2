//! Stage 5: decides which of two named columns is the index.
//!
//! The choice matters, since a permutation with its columns exchanged is another valid map: its
//! inverse. One table of rules makes it, and the page of `table` shows the same rules. The layout
//! `named` picks the two columns, and asks here.

use alloc::vec::Vec;

use super::role::Role::{self, Counter, Index, Source, State, Unknown, Value};
use super::sequence;

/// Which of two columns is the index.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Verdict {
    First,
    Other,
    CannotTell,
}

/// A column, or the number that several columns of bits spell.
pub(crate) struct Column {
    pub(crate) role: Role,
    pub(crate) numbers: Vec<u32>,
}

/// Two columns. One is the *candidate*: it has a name that could make it the index.
pub(crate) struct Pair {
    pub(crate) first: Column,
    pub(crate) other: Column,
    /// Whether the candidate is the first.
    pub(crate) first_is_candidate: bool,
}

struct IndexRule {
    /// The roles of the first column to which the rule applies.
    first: &'static [Role],
    /// The roles of the other column to which it applies.
    other: &'static [Role],
    /// What must all be true of the columns.
    conditions: &'static [fn(&Pair) -> bool],
    verdict: Verdict,
}

const ANY: &[Role] = &[Index, State, Source, Counter, Value, Unknown];

/// The first rule that applies decides. If none does, the index is the first column. The page of
/// `table` has an example for each rule, in this order.
const RULES: &[IndexRule] = &[
    // `state,step`, with the states out of order.
    IndexRule {
        first: &[Index, State],
        other: &[Counter],
        conditions: &[first_is_out_of_order, give_two_maps],
        verdict: Verdict::CannotTell,
    },
    // `x,f`, in any order.
    IndexRule {
        first: ANY,
        other: ANY,
        conditions: &[first_is_candidate],
        verdict: Verdict::First,
    },
    // `f,x`, sorted by f.
    IndexRule {
        first: &[Value],
        other: &[Index, State, Source],
        conditions: &[first_is_sequential],
        verdict: Verdict::Other,
    },
    // `f,n` and `value,slot`, sorted by the first column.
    IndexRule {
        first: &[Value],
        other: &[Counter, Unknown],
        conditions: &[first_is_sequential, give_two_maps],
        verdict: Verdict::CannotTell,
    },
    // `sbox,x` and `sink,source`, sorted by the first column.
    IndexRule {
        first: &[Unknown],
        other: &[Index, Source],
        conditions: &[first_is_sequential, give_two_maps],
        verdict: Verdict::CannotTell,
    },
    // `sbox,x`, where only x runs from 1.
    IndexRule {
        first: &[Unknown],
        other: &[Index],
        conditions: &[first_is_sequential, only_other_runs_from_one],
        verdict: Verdict::Other,
    },
    // `count,state`, sorted by the count.
    IndexRule {
        first: ANY,
        other: ANY,
        conditions: &[first_is_sequential],
        verdict: Verdict::First,
    },
    // In the remaining rules the first column is out of order. This one is for `count,state`.
    IndexRule {
        first: &[Counter, Source],
        other: ANY,
        conditions: &[give_two_maps],
        verdict: Verdict::CannotTell,
    },
    // `i,x` and `i,state`.
    IndexRule {
        first: &[Index],
        other: &[Index, State],
        conditions: &[give_two_maps],
        verdict: Verdict::CannotTell,
    },
    // `sbox,state` and `Takt,state` look alike, if neither column is in order.
    IndexRule {
        first: &[Unknown],
        other: &[State],
        conditions: &[other_is_out_of_order, give_two_maps],
        verdict: Verdict::CannotTell,
    },
    // `count,state`, where the counts are more likely an index with a fault than values.
    IndexRule {
        first: &[Counter, Source],
        other: ANY,
        conditions: &[neither_is_a_sound_index],
        verdict: Verdict::First,
    },
    // `count,state` otherwise. If the states repeat, that is reported as a faulty index.
    IndexRule { first: &[Counter, Source], other: ANY, conditions: &[], verdict: Verdict::Other },
    // `f,x` and `sbox,x`.
    IndexRule {
        first: ANY,
        other: &[Index, State],
        conditions: &[other_is_mostly_distinct],
        verdict: Verdict::Other,
    },
    // `out,in`.
    IndexRule {
        first: &[Value],
        other: &[Source],
        conditions: &[other_is_mostly_distinct],
        verdict: Verdict::Other,
    },
];

pub(crate) fn decide(pair: &Pair) -> Verdict {
    RULES.iter().find(|rule| rule.applies_to(pair)).map_or(Verdict::First, |rule| rule.verdict)
}

impl IndexRule {
    fn applies_to(&self, pair: &Pair) -> bool {
        self.first.contains(&pair.first.role)
            && self.other.contains(&pair.other.role)
            && self.conditions.iter().all(|holds| holds(pair))
    }
}

/// Holds for `x,f` and `state,next`, but not for `f,x`.
fn first_is_candidate(pair: &Pair) -> bool {
    pair.first_is_candidate
}

/// Holds if the first column is `0 1 2 3` or `1 2 3 4`, but not if it is `1 0 2 3`.
fn first_is_sequential(pair: &Pair) -> bool {
    sequence::is_sequential(&pair.first.numbers)
}

fn first_is_out_of_order(pair: &Pair) -> bool {
    !first_is_sequential(pair)
}

fn other_is_out_of_order(pair: &Pair) -> bool {
    !sequence::is_sequential(&pair.other.numbers)
}

fn give_two_maps(pair: &Pair) -> bool {
    has_two_readings(&pair.first.numbers, &pair.other.numbers)
}

/// Whether either column can be the index, and the two maps differ.
///
/// Beside `0 1 2 3`, that holds for `2 0 3 1`. It does not hold for `1 0 3 2`, which is its own
/// inverse, nor for `2 0 3 3`, which cannot be an index.
pub(crate) fn has_two_readings(first: &[u32], other: &[u32]) -> bool {
    sequence::is_permutation(first, 0)
        && sequence::is_permutation(other, 0)
        && images(first, other) != images(other, first)
}

/// The map from `index` to `values`, where the index is a permutation.
fn images(index: &[u32], values: &[u32]) -> Vec<u32> {
    let mut images = values.to_vec();
    for (&position, &value) in index.iter().zip(values) {
        images[position as usize] = value;
    }
    images
}

/// Holds for `0 1 2 3` beside `3 1 4 2`, but not beside `2 0 3 1`. An index may run from 1, but
/// values never do.
fn only_other_runs_from_one(Pair { first, other, .. }: &Pair) -> bool {
    first.numbers[0] == 0 && sequence::is_permutation(&other.numbers, 1)
}

/// Holds for `0 1 1 3` beside `2 0 3 1`, but not beside `0 1 2 3`.
fn neither_is_a_sound_index(Pair { first, other, .. }: &Pair) -> bool {
    !sequence::is_permutation(&first.numbers, 0) && !sequence::is_sequential(&other.numbers)
}

/// Holds for `2 0 3 3`, an index with a fault, but not for the transitions `0 1 0 1`.
fn other_is_mostly_distinct(pair: &Pair) -> bool {
    sequence::are_mostly_distinct(&pair.other.numbers)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::role::Name;

    /// The columns of an example such as "`f`: 0 1 2 3, `x`: 1 3 0 2".
    fn example(cell: &str) -> Pair {
        let (first, other) = cell.split_once(", ").unwrap();
        let [first, other] = [first, other].map(|column| {
            let (name, digits) = column.split_once(": ").unwrap();
            let numbers = digits.split(' ').map(|digit| digit.parse().unwrap()).collect();
            Column { role: Name::new(name).role(&[]), numbers }
        });
        let other_is_candidate = other.role.is_index() && sequence::is_sequential(&other.numbers);
        Pair { first_is_candidate: first.role.is_index() && !other_is_candidate, first, other }
    }

    #[test]
    fn the_page_has_each_rule_with_an_example_that_it_decides() {
        let page = include_str!("page.md").lines();
        let table = page.skip_while(|line| !line.starts_with("| First name |")).skip(2);
        let rows: Vec<&str> = table.take_while(|line| line.starts_with('|')).collect();
        assert_eq!(rows.len(), RULES.len());
        for (position, row) in rows.into_iter().enumerate() {
            let cells: Vec<&str> = row.split('|').map(str::trim).collect();
            let verdict = match cells[4] {
                "the first" => Verdict::First,
                "the other" => Verdict::Other,
                "in doubt" => Verdict::CannotTell,
                unknown => panic!("{unknown}"),
            };
            let pair = example(cells[5]);
            assert_eq!(
                RULES.iter().position(|rule| rule.applies_to(&pair)),
                Some(position),
                "{row}"
            );
            assert_eq!(decide(&pair), verdict, "{row}");
        }
    }

    #[test]
    fn a_doubt_needs_two_different_maps() {
        assert_eq!(decide(&example("sbox: 0 1 2 3, x: 2 0 3 1")), Verdict::CannotTell);
        assert_eq!(decide(&example("sbox: 0 1 2 3, x: 1 0 3 2")), Verdict::First);
        assert_eq!(decide(&example("sbox: 0 1 2 3, x: 2 0 3 3")), Verdict::First);
    }
}
