//! Tables as particular programs print them, and in their encodings.

use chaotic_prng::table::{Table, TableError};
use chaotic_prng::{BooleanMap, GrayCode, MapError, MarkovMatrix, Rule, TextError, maps};

/// The texts of a fixture, each after a line that starts with `@` and says what it is.
pub fn samples(fixture: &str) -> impl Iterator<Item = (&str, &str)> {
    fixture.split("@ ").skip(1).map(|sample| sample.split_once('\n').unwrap())
}

#[test]
fn every_program_gives_the_same_map() {
    let map = BooleanMap::<3>::from_images(&[3, 4, 7, 0, 2, 6, 5, 1]).unwrap();
    let fixture = include_str!("../../fixtures/tables/maps.txt");
    assert!(samples(fixture).count() > 20);
    for (source, text) in samples(fixture) {
        assert_eq!(Table::read(text).map(|table| table.to_map()), Ok(Ok(map.clone())), "{source}");
        assert_eq!(text.parse().as_ref(), Ok(&map), "{source}");
    }
}

#[test]
fn every_encoding_gives_the_same_map() {
    let rows: String =
        (0..).zip(maps::A.map().images()).map(|(x, y)| format!("{x}\t{y}\r\n")).collect();
    let text = format!("état\timage\r\n{rows}");
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect()
    };
    let latin1 = text.replace('\t', "\u{a0}").chars().map(|c| c as u8).collect();
    for bytes in [
        format!("\u{feff}{text}").into_bytes(),
        latin1,
        [b"\xf1\xee\xf1\xf2\xee\xff\xed\xe8\xe5\r\n", rows.as_bytes()].concat(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        utf16("", u16::to_be_bytes),
    ] {
        assert_eq!(Table::read(bytes).unwrap().to_map(), Ok(maps::A.map()));
    }
    for bytes in [&b"PK\x03\x04\x14\x00"[..], b"\xff\xfe0\x00 \x001", b"\xff\xfe\x00\xd8"] {
        assert_eq!(Table::read(bytes), Err(TableError::Text(TextError::NotText)));
    }
}

#[test]
fn a_stored_code_keeps_its_start() {
    let code = GrayCode::reflected(4).unwrap();
    for (field, start) in [
        (r#""version":1,"start":5,"#, 5),
        (r#""start":10,"#, 10),
        (r#""start":"0010","#, 2),
        (r#""start":"110","#, 6),
        ("Start state: 0b11\n", 3),
        ("start,1011\n", 11),
        ("start = 0b101\n", 5),
        ("let start: u32 = 0b101;\n", 5),
        ("Starting word: 0110\n", 6),
        ("\"startState\":\n\"0110\",", 6),
    ] {
        let text = format!("{field}transitions: {code}");
        let expected = code.clone().starting_at(start).unwrap();
        assert_eq!(Table::read(&text).unwrap().code(), Some(&expected), "{text}");
        assert_eq!(text.parse(), Ok(expected), "{text}");
    }
    let table = Table::read(r#"{"start": "10", "transitions": [0,1,0,1]}"#).unwrap();
    assert!(table.code().unwrap().codewords().eq([2, 3, 1, 0]));
}

#[test]
fn a_field_above_codewords_is_not_the_first_of_them() {
    assert_eq!("b = 4\n0 1 3 2 6 7 5 4".parse(), GrayCode::reflected(3));
    assert_eq!("bits = 2\n0\n1\n3\n2".parse(), GrayCode::reflected(2));
    assert_eq!("S = 0\n1\n3\n2\n0".parse(), GrayCode::reflected(2));
}

#[test]
fn words_may_repeat_after_keys() {
    let text = "Step 1: flip bit 0\nStep 2: flip bit 1\nStep 3: flip bit 0\nStep 4: flip bit 1";
    assert_eq!(text.parse(), GrayCode::reflected(2));
}

#[test]
fn commas_are_decimal_where_something_else_parts_the_columns() {
    for (text, images) in [
        ("input;output\n1;1,00\n2;0,00", &[1, 0][..]),
        ("x f\n0\t0,0\n1\t1,0", &[0, 1]),
        ("f | x\n0,0 | 0\n1,0 | 1\n2,0 | 2\n3,0 | 3", &[0, 1, 2, 3]),
        ("a;b\n0;2,00\n1;0,00\na;b\n2;3,00\n3;1,00", &[2, 0, 3, 1]),
        // The header has a name on each side of the comma.
        ("x,f\n1,0\n0,0\n3,0\n2,0", &[0, 0, 0, 0]),
        // These are the bits of a truth table.
        ("0 0,0 1\n0 1,0 0\n1 0,0 0\n1 1,0 0", &[1, 0, 0, 0]),
    ] {
        assert_eq!(Table::read(text).unwrap().images(), Some(images), "{text}");
    }
}

#[test]
fn a_title_that_speaks_of_states_is_no_header() {
    let table = Table::read("Image of each state\n3 4 7 0\n2 6 5 5").unwrap();
    assert_eq!(table.images(), Some(&[3, 4, 7, 0, 2, 6, 5, 5][..]));
    assert_eq!(Table::read("x =\n2 2\n1 0").unwrap().images(), Some(&[2, 2, 1, 0][..]));
}

#[test]
fn the_expected_width_decides_whether_commas_are_decimal() {
    let text = "2,0\n0,0\n3,0\n1,0";
    assert_eq!(text.parse(), BooleanMap::<2>::from_images(&[2, 0, 3, 1]));
    assert_eq!(text.parse(), BooleanMap::<3>::from_images(&[2, 0, 0, 0, 3, 0, 1, 0]));
}

#[test]
fn a_table_gives_the_matrix_of_its_map() {
    let map = maps::A.map();
    for text in [map.to_string(), map.to_gray_code().unwrap().to_string()] {
        for rule in [Rule::Unary, Rule::Generalized, Rule::Lazy] {
            let matrix = Table::read(&text).unwrap().matrix(rule);
            assert_eq!(matrix, Ok(MarkovMatrix::with_rule(&map, rule)));
        }
    }
    let wide = Table::read(GrayCode::reflected(17).unwrap().to_string()).unwrap();
    assert_eq!(wide.matrix(Rule::Unary), Err(MapError::CodeTooWide { bits: 17 }));
}

#[test]
fn a_table_says_how_it_was_read() {
    let said = |text| Table::read(text).unwrap().to_string();
    assert_eq!(said("3 2 1 0"), "a 2-bit map: images, as a flat list");
    assert_eq!(said("00 → 01 → 11 → 10 → 00"), "a 2-bit Gray code: codewords, as a flat list");
    assert_eq!(said("3,1,3,2,3,1,3,2"), "a 3-bit Gray code: transitions from 1, as a flat list");
    // These commas are no decimal marks.
    assert_eq!(said("2,0\n1,0\n2,0\n1,0"), "a 3-bit Gray code: transitions from 0, as a flat list");
}
