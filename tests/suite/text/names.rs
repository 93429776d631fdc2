//! Which column the names make the index.

use chaotic_prng::table::{Kind, Reader, Table, TableError};
use chaotic_prng::{BooleanMap, TextError};
use rand::seq::{IndexedRandom, SliceRandom};

use crate::support::chacha;

/// Where the page of `table` puts the index.
#[derive(Clone, Copy, PartialEq)]
enum Index {
    First,
    Other,
    InDoubt,
}

const HEADERS: [(Index, &str); 5] = [
    (Index::Other, "f,x y,i out,input output,idx value,index image,k f,state out,in to,from"),
    (Index::Other, "dst,src S(x),x S[a],a f(n),n x(t),t succ,state value,addr"),
    (Index::Other, "value,key successor,state target,source"),
    (
        Index::First,
        "count,state clock,state iteration,x step,state n,x time(s),x t,i Takt,state x,f i,x \
         state,next in,out a,S[a] addr,data x,sbox",
    ),
    (Index::InDoubt, "sbox,x Takt,i Zeile,input perm,idx f,n value,position"),
];
const TITLES: [&str; 7] =
    ["", "# Part I\n", "Part I\n", "# S-box K1\n", "% Model X\n", "Table 3\n", "// state table\n"];

/// The two columns in each layout that has names.
fn texts([a, b]: [&str; 2], rows: &[[u32; 2]]) -> Vec<String> {
    let lines = |line: &dyn Fn(usize, u32, u32) -> String| -> String {
        rows.iter().enumerate().map(|(at, &[left, right])| line(at, left, right)).collect()
    };
    let parted = |by| format!("{a}{by}{b}\n{}", lines(&|_, l, r| format!("{l}{by}{r}\n")));
    let mut texts = [",", ";", "\t", " ", " | "].map(parted).to_vec();
    let [left, right] = [lines(&|_, l, _| format!(",{l}")), lines(&|_, _, r| format!(",{r}"))];
    texts.extend([
        format!(",{a},{b}\n{}", lines(&|at, l, r| format!("{at},{l},{r}\n"))),
        lines(&|_, l, r| format!("{{\"{a}\": {l}, \"{b}\": {r}}}\n")),
        format!("{a}{left}\n{b}{right}\n"),
    ]);
    texts
}

/// What `read` and `parse` both make of the text.
pub fn images<const N: usize>(text: &str) -> Result<Vec<u32>, TableError> {
    let read = Reader::new().kind(Kind::Map).read(text).map(|map| map.images().unwrap().to_vec());
    let parsed = text.parse::<BooleanMap<N>>().map(|map| map.images().to_vec());
    assert_eq!(read, parsed.map_err(TableError::from), "{text}");
    read
}

fn the_names_decide<const N: usize>() {
    let mut rng = chacha(N as u64);
    let headers = HEADERS.iter().flat_map(|(index, all)| all.split(' ').map(move |h| (*index, h)));
    for (index, header) in headers {
        let names = header.split_once(',').unwrap().into();
        // One cycle through all states is never its own inverse.
        let mut order: Vec<u32> = (0..1 << N).collect();
        order.shuffle(&mut rng);
        let mut cycle = order.clone();
        (0..1 << N).for_each(|at| cycle[order[at] as usize] = order[(at + 1) % (1 << N)]);
        let involution = (0..1 << N).map(|x| x ^ order[0].max(1)).collect();
        let no_permutation = cycle.iter().map(|&y| y.max(1)).collect();

        for (f, has_two_readings) in [(cycle, true), (involution, false), (no_permutation, false)] {
            let row = |(x, &y)| if index == Index::Other { [y, x] } else { [x, y] };
            let mut rows: Vec<[u32; 2]> = (0..).zip(&f).map(row).collect();
            rows.sort_unstable();
            let is_in_doubt = index == Index::InDoubt && has_two_readings;
            let due =
                if is_in_doubt { Err(TextError::AmbiguousIndex.into()) } else { Ok(f.clone()) };
            for text in texts(names, &rows) {
                let text = format!("{}{text}", TITLES.choose(&mut rng).unwrap());
                assert_eq!(images::<N>(&text), due, "{text}");
            }
            // Out of order, a table whose names settle the index may be refused, but not misread.
            rows.shuffle(&mut rng);
            // The exception is a log that is sorted by its states under an unknown name. Its text is
            // that of `sbox,state` in plain order, which must be read.
            let is_sorted_log = header == "Takt,state" && rows.is_sorted_by_key(|row| row[1]);
            if index != Index::InDoubt && !is_sorted_log {
                for text in texts(names, &rows) {
                    let read = text.parse::<BooleanMap<N>>();
                    assert!(read.is_err() || read.unwrap().images() == f, "{text}");
                }
            }
        }
    }
}

#[test]
fn names_give_the_map_or_a_refusal_in_any_order_and_under_any_title() {
    the_names_decide::<2>();
    the_names_decide::<3>();
    the_names_decide::<4>();
}

#[test]
fn a_comment_is_a_header_if_it_holds_only_known_names() {
    let rows = "0 2\n1 0\n2 3\n3 1";
    for title in TITLES.iter().chain(&["# x f\n", "# count state\n", "# Series K\n"]) {
        assert_eq!(images::<2>(&format!("{title}{rows}")), Ok(vec![2, 0, 3, 1]), "{title}");
    }
    for header in ["# f x\n", "% out,in\n", "# Part I\n# S[a] a\n"] {
        assert_eq!(images::<2>(&format!("{header}{rows}")), Ok(vec![1, 3, 0, 2]), "{header}");
    }
}

#[test]
fn a_word_before_x_reads_unless_it_leaves_two_maps() {
    assert_eq!(images::<2>("# sbox x\n2 0\n0 1\n3 2\n1 3"), Ok(vec![2, 0, 3, 1]));
    assert_eq!(images::<2>("# sbox x\n0 1\n1 3\n2 3\n3 2"), Ok(vec![1, 3, 3, 2]));
    for header in ["# sbox x\n", "x+1,x\n", "value,slot\n", "sink,source\n"] {
        let sorted_by_value = format!("{header}0,1\n1,3\n2,0\n3,2");
        assert_eq!(
            images::<2>(&sorted_by_value),
            Err(TextError::AmbiguousIndex.into()),
            "{header}"
        );
    }
}

#[test]
fn an_arrow_to_the_left_reads_unless_it_leaves_two_maps() {
    for arrow in ["<-", "←", "\\gets"] {
        let text = "0 <- 1\n1 <- 3\n2 <- 0\n3 <- 2".replace("<-", arrow);
        assert_eq!(images::<2>(&text), Err(TextError::AmbiguousIndex.into()), "{arrow}");
    }
    assert_eq!(images::<2>("0 <- 1\n1 <- 3\n2 <- 3\n3 <- 2"), Ok(vec![1, 3, 3, 2]));
    assert_eq!(images::<2>("f[0] <- 2; f[1] <- 0; f[2] <- 3; f[3] <- 1"), Ok(vec![2, 0, 3, 1]));
}

#[test]
fn the_names_of_bits_decide_too() {
    let bits = "0 0 1 0\n0 1 0 0\n1 0 1 1\n1 1 0 1";
    for (header, due) in [
        ("t1 t0 x1 x0", Ok(vec![2, 0, 3, 1])),
        ("f1 f0 x1 x0", Ok(vec![1, 3, 0, 2])),
        ("f(x) | x", Ok(vec![1, 3, 0, 2])),
        ("b1 b0 x1 x0", Err(TextError::AmbiguousIndex.into())),
    ] {
        assert_eq!(images::<2>(&format!("{header}\n{bits}")), due, "{header}");
    }
    assert_eq!(images::<2>("f x1 x0\n0 1 0\n1 0 0\n2 1 1\n3 0 1"), Ok(vec![1, 3, 0, 2]));
}

#[test]
fn sorted_values_are_not_taken_for_row_numbers() {
    let rows = "0,1,3\n1,3,1\n2,0,1\n3,2,2";
    let refusal = Err(TextError::ExtraColumns { columns: 2 }.into());
    assert_eq!(images::<2>(&format!("f,x,count\n{rows}")), refusal);
    for header in ["row,x,f", "y,x,f"] {
        assert_eq!(images::<2>(&format!("{header}\n{rows}")), Ok(vec![1, 3, 2, 1]), "{header}");
    }
}

#[test]
fn a_log_of_states_may_be_a_code() {
    let table = Table::read("clock,state\n0,00\n1,10\n2,11\n3,01").unwrap();
    assert!(table.code().unwrap().codewords().eq([0, 2, 3, 1]));
}

#[test]
fn rows_that_are_no_table_stay_a_list() {
    for comment in ["# x y", "# f x", "# out in", "Model X"] {
        let text = format!("{comment}\n[1, 1,\n0, 1,\n4, 5,\n6, 0]");
        assert_eq!(images::<3>(&text), Ok(vec![1, 1, 0, 1, 4, 5, 6, 0]), "{comment}");
    }
    assert_eq!(images::<2>("((2 0) (3 1))"), Ok(vec![2, 0, 3, 1]));
    assert_eq!(images::<2>("((0 2) (1 3))"), Ok(vec![0, 2, 1, 3]));
}
