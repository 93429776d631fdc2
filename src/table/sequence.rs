//! What the numbers of a column say: whether they are an index, even one with a fault.

/// In a shorter column, only a faultless sequence is unlikely to be chance.
const SHORTEST_FAULTY_INDEX: usize = 8;

/// The first place at which a column fails to be sequential.
#[derive(Debug, PartialEq)]
pub(crate) struct Break {
    pub(crate) position: usize,
    /// The number that should stand there.
    pub(crate) expected: u32,
}

/// Whether `values` are 0, 1, 2, … or 1, 2, 3, ….
pub(crate) fn is_sequential(values: &[u32]) -> bool {
    first_break(values).is_none()
}

pub(crate) fn first_break(values: &[u32]) -> Option<Break> {
    let origin = u32::from(values.first() == Some(&1));
    for (position, &value) in values.iter().enumerate() {
        let expected = origin + position as u32;
        if value != expected {
            return Some(Break { position, expected });
        }
    }
    None
}

/// Whether at least half of `values` are one above the one before, as in `0 1 2 3 4 6 6 7`. The
/// alternating bits `0 1 0 1 0 1 0 1` are not mostly sequential.
pub(crate) fn is_mostly_sequential(values: &[u32]) -> bool {
    let steps_up = values.windows(2).filter(|pair| pair[0].checked_add(1) == Some(pair[1])).count();
    let are_bits = values.iter().all(|&value| value <= 1);
    values.len() >= SHORTEST_FAULTY_INDEX && 2 * steps_up >= values.len() && !are_bits
}

/// Whether `values` hold every index in some order, and are too many for that to be chance.
pub(crate) fn is_shuffled_index(values: &[u32]) -> bool {
    values.len() >= SHORTEST_FAULTY_INDEX && holds_every_index(values)
}

/// Whether `values` would be sequential if they were sorted.
pub(crate) fn holds_every_index(values: &[u32]) -> bool {
    is_permutation(values, 0) || is_permutation(values, 1)
}

/// Whether `values` are the numbers from `origin` on, each once, in any order.
pub(crate) fn is_permutation(values: &[u32], origin: u32) -> bool {
    let in_range = values.iter().all(|value| (value.wrapping_sub(origin) as usize) < values.len());
    in_range && are_distinct(values)
}

pub(crate) fn are_distinct(values: &[u32]) -> bool {
    count_distinct(values) == values.len()
}

/// Tells an index or codewords, even with some mistyped, from bits and transitions, which repeat.
pub(crate) fn are_mostly_distinct(values: &[u32]) -> bool {
    count_distinct(values) > values.len() / 2
}

fn count_distinct(values: &[u32]) -> usize {
    let mut sorted = values.to_vec();
    sorted.sort_unstable();
    sorted.dedup();
    sorted.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sequence_starts_at_0_or_1() {
        assert!(is_sequential(&[0, 1, 2]) && is_sequential(&[1, 2, 3]));
        assert_eq!(first_break(&[2, 3, 4]), Some(Break { position: 0, expected: 0 }));
        assert_eq!(first_break(&[1, 2, 4]), Some(Break { position: 2, expected: 3 }));
    }

    #[test]
    fn only_a_long_column_can_be_a_faulty_index() {
        assert!(is_mostly_sequential(&[0, 1, 2, 3, 4, 6, 6, 7]));
        assert!(!is_mostly_sequential(&[0, 1, 2, 2]));
        assert!(!is_mostly_sequential(&[0, 1, 0, 1, 0, 1, 0, 1]));
        assert!(is_shuffled_index(&[3, 4, 7, 8, 2, 6, 5, 1]));
        assert!(!is_shuffled_index(&[2, 0, 3, 1]));
    }
}
