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
fn a_wider_type_flattens_a_table_unless_it_has_a_header() {
    let rows =
        (0..).zip(maps::A.map().images()).map(|(x, y)| format!("{x} {y}\n")).collect::<String>();
    let flat = Reader::new().flat(true).read(&rows).unwrap().to_map::<5>();
    assert_eq!(flat.as_ref().map(|map| map.images()[2]), Ok(1));
    assert_eq!(rows.parse(), flat);
    assert_eq!(BooleanMap::from_str_radix(&rows, Radix::Decimal), flat);
    for header in ["x f(x)", "from,to", ",f"] {
        let headed = format!("{header}\n{rows}").parse::<BooleanMap<5>>();
        assert_eq!(headed, Err(MapError::WrongLength { length: 16, bits: 5 }));
    }
    let records = "{\"f\": 1, \"x\": 0}\n{\"f\": 0, \"x\": 1}".parse::<BooleanMap<2>>();
    assert_eq!(records, Err(MapError::WrongLength { length: 2, bits: 2 }));
}

#[test]
fn parse_refuses_what_has_two_readings_or_is_no_list() {
    assert_eq!("1,0;2,0\n1,0;2,0".parse::<GrayCode>(), Err(TextError::AmbiguousCommas.into()));
    assert_eq!("(0 1)(3 2)".parse::<GrayCode>(), Err(TextError::CycleNotation.into()));
    assert_eq!("(0 2)(1 3)".parse::<BooleanMap<2>>(), Err(TextError::CycleNotation.into()));
    let second = TextError::SecondList { line: 2, column: 1 };
    assert_eq!("[1] 2 0 3 1\ng = 1 3 0 2".parse::<BooleanMap<3>>(), Err(second.into()));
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
