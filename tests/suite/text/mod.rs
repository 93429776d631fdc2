//! Codes and maps as text.

mod files;
mod mutations;
mod names;
mod prose;
mod refusals;
mod shapes;
mod starts;

use chaotic_prng::table::Table;
use chaotic_prng::{BooleanMap, GrayCode, GrayCodeError, MapError, Radix, Rule, TextError, maps};
use proptest::prelude::*;

use crate::support::{REFERENCE, cases, random_cycle, random_map};

/// A list in each of the ways that people paste one.
fn pasted(words: &[String]) -> Vec<String> {
    let wrappers = [
        ("", ""),
        ("[", "]"),
        ("(", ",)"),
        ("vec![", "] // n=4"),
        ("```text\n", "\n```\n"),
        ("& $[", "]$ &&\\\\\n"),
        ("\u{feff}", "\r\n"),
        ("static const int f[] = {\n", ",\n};\n"),
        ("f = np.array([", "])  # a comment"),
        ("// a title, with 2 numbers: 3\nvec![", "]"),
        ("const uint8_t f[1 << 4] = {", "}"),
        ("f = ", ""),
        (";;\r\n", ";\r\n;;\r\n"),
    ];
    let separators =
        [",", ", ", ";", " ", "\t", "\n", "\r\n", "\r", ",\u{a0}", "\u{202f}", "\",\"", "],["];
    let texts =
        wrappers.iter().flat_map(|wrapper| separators.map(|separator| (wrapper, separator)));
    texts
        .filter(|((open, _), separator)| *separator != "],[" || open.ends_with('['))
        .map(|((open, close), separator)| format!("{open}{}{close}", words.join(separator)))
        .collect()
}

fn spellings(values: impl Iterator<Item = u32>) -> Vec<String> {
    let values: Vec<u32> = values.collect();
    let styles: [fn(&u32) -> String; 9] = [
        |v| format!("{v}"),
        |v| format!("{v:02}"),
        |v| format!("{v}.0"),
        |v| format!("{v}.000000"),
        |v| format!("{:.18e}", f64::from(*v)),
        |v| format!("{v:04b}"),
        |v| format!("{v:b}"),
        |v| format!("{v:#b}"),
        |v| format!("{v:#X}u"),
    ];
    styles.iter().flat_map(|style| pasted(&values.iter().map(style).collect::<Vec<_>>())).collect()
}

#[test]
fn every_notation_gives_the_same_value() {
    let map = maps::A.map();
    for text in spellings(map.images().iter().copied()) {
        assert_eq!(text.parse().as_ref(), Ok(&map), "{text:?}");
    }
    let code = map.to_gray_code().unwrap();
    let from = |origin| spellings(code.transitions().iter().map(|&bit| u32::from(bit) + origin));
    for text in
        [from(0), from(1), spellings(code.codewords()), spellings(code.codewords().chain([0]))]
            .concat()
    {
        assert_eq!(text.parse().as_ref(), Ok(&code), "{text:?}");
    }
    for text in ["0 0", "1 1", "0 1", "0 1 0"] {
        assert_eq!(text.parse(), GrayCode::reflected(1));
    }
}

#[test]
fn a_doubt_is_named_and_the_call_settles_it() {
    let text = format!("0 1 {}", "11 ".repeat(14));
    assert_eq!(
        text.parse::<BooleanMap<4>>(),
        Err(MapError::AmbiguousRadix { state: 2, binary: 3, decimal: 11 })
    );
    for (radix, image) in [(Radix::Binary, 3), (Radix::Decimal, 11)] {
        let map = BooleanMap::<4>::from_str_radix(&text, radix).unwrap();
        assert_eq!(map.images()[2], image);
        assert_eq!(map.to_string().parse(), Ok(map));
    }
    assert_eq!("10.0 ".repeat(16).parse(), BooleanMap::<4>::from_fn(|_| 10));
    let doubt = GrayCodeError::AmbiguousOrigin { zero: 0, top: 3, bits: 3 };
    assert_eq!("0 1 0 3 0 1 0 2".parse::<GrayCode>(), Err(doubt));
}

#[test]
fn faults_are_named_with_their_place() {
    let fault = |text: &str| text.parse::<BooleanMap<2>>().unwrap_err().to_string();
    assert!(fault("0, 1,\r\n2, -3").starts_with("line 2, column 4: \"-3\" is not a whole number"));
    assert!(fault("0 1 2.5 3").contains("\"2.5\""));
    assert!(fault("0 1 2.5e0 3").contains("\"2.5e0\""));
    assert!(fault("0 1.000 2 3").contains("\"1.000\""));
    assert!(fault("0 1 2 99999999999").contains("column 7"));
    assert!(fault("0\n1\nimage\n2\n3").contains("\"image\""));
    assert!(fault("0,,1,2,3").starts_with("line 1, column 4: the entry before this one is empty"));
    assert!(
        fault("\u{feff}[0, 1, 2, 3").starts_with("line 1, column 1: this bracket has no partner")
    );
    assert!(fault("[0, 1, 2, 3)").starts_with("line 1, column 12: this bracket has no partner"));
    assert_eq!(fault("0 1 2 4"), "the image of state 3 is 4, which does not fit in 2 bits");
    assert_eq!(fault(""), "0 images, but a map of 2 bits needs 4");

    let printed = REFERENCE["e_as_printed"].to_string();
    assert_eq!(
        printed.parse::<BooleanMap<8>>(),
        Err(MapError::WrongLength { length: 242, bits: 8 })
    );
    let typo = GrayCodeError::BitOutOfRange { index: 3, bit: 300, bits: 3 };
    assert_eq!("0 1 0 300 0 1 0 2".parse::<GrayCode>(), Err(typo));
}

#[test]
fn text_over_16_mib_is_refused() {
    let mut text = format!("0 1 0 1{}", " ".repeat((16 << 20) - 7));
    assert_eq!(text.parse(), GrayCode::reflected(2));
    text.push(' ');
    let too_long = TextError::TooLong { bytes: text.len() };
    assert_eq!(Table::read(&text), Err(too_long.clone().into()));
    assert_eq!(text.parse::<GrayCode>(), Err(too_long.clone().into()));
    assert_eq!(text.parse::<BooleanMap<2>>(), Err(too_long.into()));
}

#[test]
fn graphviz_lists_every_arc() {
    let map = BooleanMap::<1>::from_images(&[1, 1]).unwrap();
    let dot = map.iteration_graph(Rule::Unary).graphviz().to_string();
    assert_eq!(dot, "digraph {\n    \"0\" -> \"1\";\n    \"1\" -> \"1\";\n}\n");
}

proptest! {
    #![proptest_config(cases(2000))]

    #[test]
    fn whatever_the_text_a_parser_refuses_it_or_gives_a_valid_value(
        text in prop_oneof![
            any::<String>(),
            "[0-3 ,;\\[\\](){}#/=\r\nxbué.\u{feff}\u{a0}⟨-]{0,24}",
            "([0-3][ ,]){1,9}",
            "([0-3]{1,4}|[ ,;:=\n\\[\\]()\"<>%.…-]|[xf]|start|Column|->|\\\\(begin)?){0,30}",
            "(([01][ ,;:]){1,4}[0-3]\n){1,9}",
            "([a-zé]{1,3}[ =(\\[]){1,9}[0-9]{0,40}",
        ],
    ) {
        if let Ok(code) = text.parse::<GrayCode>() {
            prop_assert_eq!(GrayCode::from_codewords(&code.codewords().collect::<Vec<_>>()), Ok(code));
        }
        if let Ok(table) = Table::read(&text) {
            let codewords = table.code().map(|code| code.codewords().len());
            let length = table.images().map(<[u32]>::len).or(codewords);
            prop_assert_eq!(length, Some(1 << table.bits()));
        }
        if let Ok(map) = text.parse::<BooleanMap<2>>() {
            prop_assert_eq!(BooleanMap::from_images(map.images()), Ok(map));
        }
    }

    #[test]
    fn display_round_trips(bits in 1..=5_usize, seed: u64) {
        let code = random_cycle(bits, seed);
        prop_assert_eq!(code.to_string().parse(), Ok(code));
        prop_assert_eq!(random_map::<1>(seed).to_string().parse(), Ok(random_map::<1>(seed)));
        prop_assert_eq!(random_map::<4>(seed).to_string().parse(), Ok(random_map::<4>(seed)));
    }
}
