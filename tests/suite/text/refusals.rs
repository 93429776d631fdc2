//! Tables that are damaged or in doubt.

use chaotic_prng::table::{Kind, Reader, Table, TableError};
use chaotic_prng::{BooleanMap, GrayCode, MapError, Radix, TextError, maps};

use super::files::samples;

#[test]
fn a_refusal_names_the_cause() {
    let fixture = include_str!("../../fixtures/tables/faults.txt");
    assert!(samples(fixture).count() > 20);
    for (cause, text) in samples(fixture) {
        let error = Table::read(text).expect_err(text).to_string();
        assert!(error.contains(cause.trim_end()), "{text}gave: {error}");
    }
}

#[test]
fn a_wider_type_does_not_flatten_a_table() {
    let map = maps::A.map();
    let rows = (0..).zip(map.images()).map(|(x, y)| format!("{x} {y}\n"));
    let text: String = rows.collect();
    let doubt = TextError::AmbiguousShape { numbers: 32, entries: 16 };
    assert_eq!(text.parse::<BooleanMap<5>>(), Err(doubt.clone().into()));
    assert_eq!(BooleanMap::<5>::from_str_radix(&text, Radix::Decimal), Err(doubt.into()));
    let headed = format!("x f(x)\n{text}").parse::<BooleanMap<5>>();
    assert_eq!(headed, Err(MapError::WrongLength { length: 16, bits: 5 }));
    let mistyped = text.replace("\n6 ", "\n5 ").parse::<BooleanMap<5>>();
    assert_eq!(
        mistyped,
        Err(TextError::WrongIndex { line: 7, column: 1, expected: 6, found: 5 }.into())
    );
    assert_eq!(Reader::new().flat(true).read(&text).unwrap().bits(), 5);
}

#[test]
fn a_setting_settles_each_doubt() {
    let images = |reader: Reader, text: &str| {
        assert!(Table::read(text).is_err(), "{text}");
        reader.read(text).unwrap().images().unwrap().to_vec()
    };
    let (map, flat) = (Reader::new().kind(Kind::Map), Reader::new().flat(true));
    assert_eq!(images(map, "3 2 0 1"), [3, 2, 0, 1]);
    assert_eq!(images(map, "0 1 3 2 6 7 5 5"), [0, 1, 3, 2, 6, 7, 5, 5]);
    assert_eq!(images(flat, "0 1\n1 0"), [0, 1, 1, 0]);
    assert_eq!(images(map.flat(true), "2 0 3 1\n1 3 0 2"), [2, 0, 3, 1, 1, 3, 0, 2]);
    assert_eq!(images(Reader::new().radix(Radix::Binary), &"11 ".repeat(16)), [3; 16]);
    let code = Reader::new().kind(Kind::Code).read("3 2 0 1").unwrap();
    assert_eq!(code.code(), GrayCode::from_codewords(&[3, 2, 0, 1]).ok().as_ref());
    assert_eq!(Table::read("x f\n0 1\n1 0").unwrap().images(), Some(&[1, 0][..]));
}

#[test]
fn a_code_may_be_wider_than_any_map() {
    let code = GrayCode::reflected(17).unwrap();
    assert_eq!(Table::read(code.to_string()).unwrap().code(), Some(&code));
    assert_eq!(
        Table::read("99 ".repeat(1 << 17)),
        Err(TableError::TooManyImages { length: 1 << 17 })
    );
}
