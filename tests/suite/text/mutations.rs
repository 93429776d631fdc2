//! The sample tables, damaged at random.

use chaotic_prng::table::{Reader, Table};
use chaotic_prng::{BooleanMap, GrayCode};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::files::samples;
use crate::support::cases;

const FIXTURES: [&str; 2] = [
    include_str!("../../fixtures/tables/maps.txt"),
    include_str!("../../fixtures/tables/faults.txt"),
];

/// What is put into a text, parted by `@`. Each means something to some stage of the reader.
const PIECES: &str = "@0@1@7@,0@0101@ @\n@,@;@:@=@->@[@]@(@)@)(@{@<@\"@'@\\@\\\\@#@#NV@…@é@.@x@f@a\
                      @\"\"@<-@/*@[1] @x,f\n@Step 1: @start = @Columns\n@\\pi^@\\begin{";

/// Each edit replaces up to three characters by a piece.
fn mutants() -> impl Strategy<Value = String> {
    let texts: Vec<_> = FIXTURES.into_iter().flat_map(samples).map(|(_, text)| text).collect();
    let edit = (any::<Index>(), 0..4_usize, select(PIECES.split('@').collect::<Vec<_>>()));
    (select(texts), prop::collection::vec(edit, 1..4)).prop_map(|(text, edits)| {
        let mut text: Vec<char> = text.chars().collect();
        for (place, length, piece) in edits {
            let start = place.index(text.len() + 1);
            text.splice(start..text.len().min(start + length), piece.chars());
        }
        text.into_iter().collect()
    })
}

proptest! {
    #![proptest_config(cases(10_000))]

    #[test]
    fn the_readers_agree_on_a_damaged_table_and_never_panic(text in mutants()) {
        let (map, code) = (text.parse::<BooleanMap<3>>(), text.parse::<GrayCode>());
        if let Ok(table) = Table::read(&text) {
            prop_assert_eq!(table.code().or(code.as_ref().ok()), code.as_ref().ok());
            if table.images().is_some_and(|images| images.len() == 8) {
                prop_assert_eq!(table.to_map(), map);
            }
        }
        // Line ends and a byte-order mark change nothing, not even the place of an error.
        let flat = Reader::new().flat(true);
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        prop_assert_eq!(Table::read(&windows), Table::read(&text));
        prop_assert_eq!(flat.read(&windows), flat.read(&text));
    }
}
