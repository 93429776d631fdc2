//! Prose above a table changes nothing.

use chaotic_prng::table::{Kind, Reader};
use proptest::prelude::*;
use proptest::sample::select;

use super::names::images;
use crate::support::{cases, random_map};

/// Words that mean something in a header.
const NAMES: &str = "(x|f|f\\(x\\)|S\\[a\\]|a|n|i|y|state|input|output|value|index|step|sbox)";

/// A formula, a range, an arrow, a loose number or a sentence, made of such words.
fn prose() -> impl Strategy<Value = String> {
    let patterns = [
        format!("{NAMES} = ({NAMES} [-+*] [1-9]|[2-9]x \\+ 1|{NAMES})"),
        format!("{NAMES}, {NAMES} (= |in )?0\\.\\.[1-9]"),
        format!("{NAMES} (->|<-|→|↦) {NAMES}"),
        format!("{NAMES},? {NAMES} [1-9][0-9]{{0,2}}"),
        format!("(The )?{NAMES} (of|for|is|by) (each )?{NAMES}\\.?"),
    ];
    proptest::string::string_regex(&patterns.join("|")).unwrap()
}

/// A line of prose, as a title or in each kind of comment; or any comment at all that has an `=`.
fn line_above() -> impl Strategy<Value = String> {
    let marks = select(&[("", ""), ("# ", ""), ("% ", ""), ("// ", ""), ("/*\n", "\n*/")][..]);
    prop_oneof![
        4 => (marks, prose()).prop_map(|((open, close), prose)| format!("{open}{prose}{close}\n")),
        1 => "# [ -~]{0,12} = [ -~]{0,12}, [ -~]{0,12}\n",
    ]
}

/// A map in plain order, in the usual layouts, with and without a header.
fn tables(images: &[u32]) -> Vec<String> {
    let rows = |row: fn(usize, u32) -> String| -> String {
        images.iter().enumerate().map(|(x, &y)| row(x, y)).collect()
    };
    let spaced = rows(|x, y| format!("{x} {y}\n"));
    let with_commas = rows(|x, y| format!("{x},{y}\n"));
    vec![
        format!("{images:?}"),
        format!("# x f\n{spaced}"),
        format!("x,sbox\n{with_commas}"),
        format!("sbox,x\n{}", rows(|x, y| format!("{y},{x}\n"))),
        rows(|x, y| format!("{},{x},{y}\n", x + 1)),
        rows(|x, y| format!("{x}: {y}\n")),
        rows(|x, y| format!("{} {} {} {y}\n", x >> 2, x >> 1 & 1, x & 1)),
        rows(|_, y| format!("{y}\n")),
        spaced,
        with_commas,
    ]
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn prose_above_a_table_in_plain_order_changes_nothing(
        above in prop::collection::vec(line_above(), 1..5),
        permutation in Just(Vec::from_iter(0..8)).prop_shuffle(),
        seed: u64,
    ) {
        for map in [&permutation[..], random_map::<3>(seed).images()] {
            for table in tables(map) {
                let text = above.concat() + &table;
                prop_assert_eq!(images::<3>(&text).ok(), images::<3>(&table).ok(), "{}", text);
            }
        }
        // Every one of these tables is read, so the two sides are not merely both errors.
        for table in tables(&permutation) {
            prop_assert_eq!(images::<3>(&table), Ok(permutation.clone()), "{}", table);
        }
    }
}

#[test]
fn a_header_wins_over_any_comments() {
    let rows = "0,2\n1,0\n2,3\n3,1";
    for above in ["# f x\nx,sbox", "a,b\n# f x", "# [\"f\", \"x\"]\nx,sbox", "x,f # not f,x"] {
        assert_eq!(images::<2>(&format!("{above}\n{rows}")), Ok(vec![2, 0, 3, 1]), "{above}");
    }
    assert_eq!(images::<2>(&format!("f,x\n# a\n# b\n# c\n{rows}")), Ok(vec![1, 3, 0, 2]));
}

#[test]
fn neither_a_title_nor_a_comment_makes_a_table_of_a_list() {
    for text in
        ["Table 3\n0 1\n1 3", "Table 3\n0,\n1,\n2,\n3,\n4,\n5,\n6,\n7,", "# )(\n((0 2) (1 3))"]
    {
        let reader = Reader::new().kind(Kind::Map);
        let (_, list) = text.split_once('\n').unwrap();
        assert_eq!(reader.read(text), Ok(reader.read(list).unwrap()), "{text}");
    }
}
