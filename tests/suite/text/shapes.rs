//! Random maps and codes, written in every shape and read back.

use chaotic_prng::table::{Kind, Reader, Shape, Table};
use chaotic_prng::{BooleanMap, GrayCode, MapError, Radix};
use proptest::prelude::*;
use rand::seq::SliceRandom;

use crate::support::{at_width, cases, chacha, random_cycle, random_map, without};

/// What opens a table, parts its cells, parts its rows and closes it.
const LAYOUTS: [[&str; 4]; 11] = [
    ["", " ", "\n", "\n"],
    ["x,f(x)\r\n", ",", "\r\n", ""],
    ["Table 3 (n = 4)\n\n\"x\";\"f\"\n\"", "\";\"", "\"\n\"", "\"\nSource: page 7\n"],
    ["[(", ", ", "), (", ")]"],
    ["array([[", ",\n ", "],\n [", "]], dtype=uint8)"],
    ["{\"n\": 4, \"rows\": [[", ",", "],[", "]], \"b\": 32}"],
    ["f = [", " ", "; ", "];"],
    ["list(c(", "L, ", "L), c(", "L))"],
    ["\\begin{tabular}{*{2}{r}}\n", " & ", " \\\\ \\hline ", "\\end{tabular}."],
    ["| x | f |\n|--:|--:|\n| ", " | ", " |\n| ", " |\n"],
    ["16×2 Matrix{Float64}:\n", ".0\t", ".0\n", ".0"],
];

fn lay_out(rows: &[Vec<String>], [open, cell, row, close]: [&str; 4]) -> String {
    let rows: Vec<String> = rows.iter().map(|cells| cells.join(cell)).collect();
    format!("{open}{}{close}", rows.join(row))
}

fn turned(rows: &[Vec<String>]) -> Vec<Vec<String>> {
    (0..rows[0].len()).map(|at| rows.iter().map(|row| row[at].clone()).collect()).collect()
}

/// `entries` as text in each shape. Those with `width` bits are also written in binary.
fn texts(entries: &[u32], width: Option<usize>) -> Vec<(Shape, String)> {
    let rows = |row: &dyn Fn(u32, u32) -> Vec<String>| -> Vec<Vec<String>> {
        (0..).zip(entries).map(|(x, &y)| row(x, y)).collect()
    };
    let numbers = |numbers: &[u32]| numbers.iter().map(u32::to_string).collect::<Vec<_>>();
    let pairs = rows(&|x, y| numbers(&[x, y]));
    let mut tables = vec![
        (Shape::Indexed, turned(&pairs)),
        (Shape::Indexed, pairs.chunks(4).flat_map(turned).collect()),
        (Shape::Indexed, rows(&|x, y| numbers(&[x + 1, y]))),
        (Shape::Indexed, rows(&|x, y| numbers(&[x + 1, x, y]))),
        (Shape::Indexed, pairs.clone()),
    ];
    let mut texts = Vec::new();
    if let Some(width) = width {
        let word = |value: u32| format!("{value:0width$b}");
        let bits = |value| word(value).chars().map(String::from).collect::<Vec<_>>();
        let truth_table = rows(&|x, y| [bits(x), bits(y)].concat());
        tables.extend([
            (Shape::BitMatrix, rows(&|_, y| bits(y))),
            (Shape::BitMatrix, turned(&rows(&|_, y| bits(y)))),
            (Shape::TruthTable, rows(&|x, y| [numbers(&[x]), bits(y)].concat())),
            (Shape::TruthTable, rows(&|x, y| [bits(x), numbers(&[y])].concat())),
            (Shape::TruthTable, truth_table),
        ]);
        let words = rows(&|x, y| vec![word(x), word(y)]);
        texts.extend(LAYOUTS[..10].iter().map(|&layout| (Shape::Indexed, lay_out(&words, layout))));
        let halves = rows(&|x, y| vec![bits(x).join(" "), bits(y).join(" ")]);
        for divider in [" | ", " -> ", ";"] {
            texts.push((Shape::TruthTable, lay_out(&halves, ["", divider, "\n", ""])));
        }
    }
    for (shape, rows) in &tables {
        texts.extend(LAYOUTS.map(|layout| (*shape, lay_out(rows, layout))));
    }
    let backwards: Vec<_> = pairs.iter().rev().cloned().collect();
    for layout in [
        ["{", ": ", ", ", "}"],
        ["{\"f\": {\"", "\":", ",\"", "}}"],
        ["Dict(", " => ", ", ", ")"],
        ["f(", ") = ", "\nf(", "."],
        ["Step ", ": ", "\nStep ", ""],
        ["$", " \\mapsto ", ",\\; ", "$"],
    ] {
        texts.extend([&pairs, &backwards].map(|rows| (Shape::Indexed, lay_out(rows, layout))));
    }
    texts.push((Shape::Indexed, lay_out(&pairs, ["[{\"x\":", ",\"f\":", "},{\"x\":", "}]"])));
    let line = |(at, line)| format!("[{}] {}\n", 3 * at + 1, numbers(line).join(" "));
    texts.push((Shape::Flat, entries.chunks(3).enumerate().map(line).collect()));
    texts.push((Shape::Flat, format!("{entries:?}")));
    texts
}

fn maps_come_back<const N: usize, const WIDER: usize>(seed: u64) {
    let mixing = without::<N>(&random_cycle(N, seed));
    for map in [random_map::<N>(seed), mixing.clone()] {
        for (shape, text) in texts(map.images(), Some(N)) {
            assert_eq!(text.parse().as_ref(), Ok(&map), "{text}");
            // Without keys or a header, twice as many numbers are a wider map.
            if text.starts_with("x,f(x)") || text.contains("->") {
                assert!(text.parse::<BooleanMap<WIDER>>().is_err(), "{text}");
            }
            let reader = if map == mixing { Reader::new() } else { Reader::new().kind(Kind::Map) };
            let table = reader.read(&text).unwrap();
            assert_eq!((table.images(), table.shape()), (Some(map.images()), shape), "{text}");
        }
    }
}

/// Maps whose rows, once wrapped, look like an index, bits or decimal commas; and one at random.
fn structured_maps<const N: usize>(seed: u64) -> Vec<BooleanMap<N>> {
    let (random, top) = (random_map::<N>(seed), (1 << N) - 1);
    let any = |x: u32| random.images()[x as usize];
    let rules: [&dyn Fn(u32) -> u32; 11] = [
        &|x| x,
        &|x| if x == any(0) { any(1) } else { x },
        &|x| (x + 1) & top,
        &|x| if x <= top / 2 { x + 1 } else { any(x) },
        &|x| x / 2,
        &|x| x >> 1 | (x & 1) << (N - 1),
        &|x| x >> (N / 2) ^ x & top >> N.div_ceil(2),
        &|x| any(x) & 1,
        &|x| if x % 2 == 0 { any(x) } else { 0 },
        &|_| any(0),
        &any,
    ];
    rules.map(|rule| BooleanMap::from_fn(rule).unwrap()).into()
}

/// However a list is wrapped, it stays a list.
fn wrapped_maps_come_back<const N: usize>(seed: u64, layout: [&str; 4]) {
    for map in structured_maps::<N>(seed) {
        let words: Vec<String> = map.images().iter().map(u32::to_string).collect();
        for width in 1..=words.len() {
            let rows: Vec<_> = words.chunks(width).map(<[String]>::to_vec).collect();
            let text = lay_out(&rows, layout);
            // Some of these are valid in binary too, which is another doubt.
            let read = match text.parse() {
                Err(MapError::AmbiguousRadix { .. }) => {
                    BooleanMap::from_str_radix(&text, Radix::Decimal)
                }
                read => read,
            };
            assert_eq!(read.as_ref(), Ok(&map), "{text}");
        }
    }
}

/// Each text has the columns f and x. Its rows are sorted by value, so that the first counts.
fn a_named_index_decides<const N: usize>(seed: u64) {
    let mut states: Vec<u32> = (0..1 << N).collect();
    states.shuffle(&mut chacha(seed));
    let map =
        BooleanMap::<N>::from_fn(|x| states.iter().position(|&s| s == x).unwrap() as u32).unwrap();
    let rows = |row: fn(u32, u32) -> Vec<u32>| -> Vec<Vec<String>> {
        (0..).zip(&states).map(|(f, &x)| row(f, x).iter().map(u32::to_string).collect()).collect()
    };
    let (f_x, x_f) = (rows(|f, x| vec![f, x]), rows(|f, x| vec![x, f]));
    for text in [
        lay_out(&f_x, ["f,x\n", ",", "\n", ""]),
        lay_out(&x_f, ["Input;Output\r\n", ";", "\r\n", ""]),
        lay_out(&f_x, ["# f x\n", " ", "\n", "\n"]),
        lay_out(&f_x, ["| f(x) | **x** |\n|--|--|\n| ", " | ", " |\n| ", " |"]),
        lay_out(&f_x, ["$\\pi(i)$ & $i$ \\\\ \\hline ", " & ", " \\\\ ", ""]),
        lay_out(&f_x, ["[{\"f\":", ",\"x\":", "},{\"f\":", "}]"]),
        lay_out(&turned(&f_x), ["next state: ", " ", "\nstate: ", ""]),
        lay_out(&rows(|f, x| vec![x, x, f]), [",x,f\n", ",", "\n", ""]),
        lay_out(&rows(|f, x| vec![f + 1, f, x]), ["  f x\n<int> <int>\n", " ", "\n", ""]),
        lay_out(&rows(|f, x| vec![f, x, f]), ["index,x,f\n", ",", "\n", ""]),
    ] {
        assert_eq!(text.parse().as_ref(), Ok(&map), "{text}");
        let table = Reader::new().kind(Kind::Map).read(&text).unwrap();
        assert_eq!(table.images(), Some(map.images()), "{text}");
    }
}

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn maps_come_back_from_every_shape(bits in 3..=6_usize, seed: u64) {
        match bits {
            3 => maps_come_back::<3, 4>(seed),
            4 => maps_come_back::<4, 5>(seed),
            5 => maps_come_back::<5, 6>(seed),
            _ => maps_come_back::<6, 7>(seed),
        }
        at_width!(bits, [3 4 5 6], a_named_index_decides(seed));
    }

    #[test]
    fn maps_come_back_however_they_are_wrapped(bits in 1..=5_usize, seed: u64) {
        for layout in [
            ["", " ", "\n", ""],
            ["", ",", "\r\n", ""],
            ["Table 3 (n = 4)\n", "\t", "\n", "\nSource: page 7"],
            ["f = [", ",", ";\n", "];"],
            ["$\\pi^{-1} = ((", ", ", "), (", "))$"],
        ] {
            at_width!(bits, [1 2 3 4 5], wrapped_maps_come_back(seed, layout));
        }
    }

    #[test]
    fn codes_come_back_from_every_shape(bits in 3..=6_usize, seed: u64, origin in 0..=1_u32) {
        let code = random_cycle(bits, seed);
        for (_, text) in texts(&code.codewords().collect::<Vec<_>>(), Some(bits)) {
            prop_assert_eq!(text.parse::<GrayCode>(), Ok(code.clone()), "{}", text);
        }
        let code = code.starting_at(0).unwrap();
        let transitions: Vec<u32> =
            code.transitions().iter().map(|&bit| u32::from(bit) + origin).collect();
        let digits: Vec<String> = transitions.iter().map(u32::to_string).collect();
        let groups: Vec<_> = digits.chunks(4).map(<[String]>::to_vec).collect();
        let run_together =
            [["", "", "", ""], ["S = ", "", "", "."], ["n = 4\n", "", "", ""], ["", "", " ", ""]];
        let run_together = run_together.map(|layout| (Shape::Digits, lay_out(&groups, layout)));
        let codewords = texts(&code.codewords().collect::<Vec<_>>(), Some(bits));
        let all = [texts(&transitions, None), codewords, run_together.to_vec()];
        for (shape, text) in all.concat() {
            prop_assert_eq!(text.parse::<GrayCode>(), Ok(code.clone()), "{}", text);
            let table = Table::read(&text).unwrap();
            prop_assert_eq!((table.code(), table.shape()), (Some(&code), shape), "{}", text);
        }
    }
}

#[test]
fn the_widest_map_comes_back_from_a_truth_table() {
    let map = random_map::<16>(1);
    let line =
        |(x, y): (u32, &u32)| format!("{x:016b}{y:016b}\n").replace('0', "0,").replace('1', "1,");
    let text: String = (0..).zip(map.images()).map(line).collect();
    assert_eq!(Table::read(text).unwrap().to_map(), Ok(map));
}
