//! Which field or comment gives the start of a code.

use chaotic_prng::table::{Table, TableError};
use chaotic_prng::{GrayCode, GrayCodeError, TextError};

/// The start of the code in `text`, on which `parse` and `read` must agree.
fn start(text: &str) -> Result<u32, GrayCodeError> {
    let parsed = text.parse::<GrayCode>();
    let read = Table::read(text).map(|table| table.code().unwrap().clone());
    assert_eq!(read, parsed.clone().map_err(TableError::from), "{text}");
    parsed.map(|code| code.start())
}

fn start_of_transitions(label: &str) -> Result<u32, GrayCodeError> {
    start(&format!("{label}\ntransitions = [1, 2, 1, 2]"))
}

#[test]
fn a_number_with_the_name_of_a_start_is_used() {
    for label in [
        "# start = 2",
        "/* n = 2, start: 0b10*/",
        "% Starting word 10",
        "start_value = 2",
        "\"initial_state\": 2,",
        "initial state,2",
        "# first codeword is 10",
        "\"origin\": 2,",
        "begin = 2",
        "x_0 = 2",
        "# start = 1\nstart = 2",
        "start_here = 1\nstart = 2",
    ] {
        assert_eq!(start_of_transitions(label), Ok(2), "{label}");
    }
}

#[test]
fn other_numbers_and_words_are_passed_over() {
    for label in [
        "# bits start at 1",
        "# positions start at 1",
        "start_time = 2\nrestart = 3",
        "\"start_temperature\": 2.0,",
        "\"warm_start\": true,",
        "warm_start = 1",
        "\"init\": \"random\",",
        "\"origin\": \"the paper\",",
        "x_0 = 0.3",
        "msb_first = 1",
        "# first 2 rows",
        "# quick start\n# 2 bits",
    ] {
        assert_eq!(start_of_transitions(label), Ok(0), "{label}");
    }
}

#[test]
fn an_unclear_start_is_refused_only_beside_transitions() {
    for (label, line, column) in [
        ("# starts at 2", 1, 13),
        ("start: {value: 2}", 1, 16),
        ("start:\n  x: 2", 2, 6),
        ("start_here = 2", 1, 14),
        ("# start = [1, 0]", 1, 12),
        ("start = true", 1, 9),
        ("\"start\": \"random\",", 1, 10),
    ] {
        let unclear = TextError::UnclearStart { line, column };
        assert_eq!(start_of_transitions(label), Err(unclear.into()), "{label}");
        assert_eq!(start(&format!("{label}\ncodewords = [1, 3, 2, 0]")), Ok(1), "{label}");
    }
}

#[test]
fn origin_1_is_unclear_if_it_may_number_the_bits() {
    let unclear = TextError::UnclearStart { line: 1, column: 10 };
    assert_eq!(start("origin = 1\nS = [1, 2, 1, 2]"), Err(unclear.into()));
    assert_eq!(start("origin = 1\nS = [0, 1, 0, 1]"), Ok(1));
}

#[test]
fn a_start_must_agree_with_the_codewords_and_with_other_starts() {
    assert_eq!(start("start = 2\n[2, 0, 1, 3]"), Ok(2));
    let conflict = TextError::ConflictingStart { line: 1, column: 9, start: 2, other: 0 };
    assert_eq!(start("start = 2\n[0, 1, 3, 2]"), Err(conflict.into()));
    let conflict = TextError::ConflictingStart { line: 2, column: 9, start: 2, other: 1 };
    assert_eq!(start_of_transitions("start_word = 1\nstart = 2"), Err(conflict.into()));
}
