//! The stream as `docs/formats.md` defines it, one bit at a time, with each walker a [`Walker`].

use std::collections::BTreeSet;

use chaotic_prng::{BooleanMap, GrayCode, Rule, Walker};
use rand::Rng;

use crate::support::{default_base, draw};

pub fn stream<const N: usize>(
    mut source: impl Rng,
    map: &BooleanMap<N>,
    rule: Rule,
    steps: u32,
    length: usize,
) -> Vec<u8> {
    let starts = read_fields(&mut source, N, 1);
    let mut walkers: Vec<_> =
        starts.iter().map(|start| Walker::with_rule(map, rule, start[0]).unwrap()).collect();
    let mut bits = Vec::new();
    while bits.len() < 8 * length {
        for (walker, strategy) in
            walkers.iter_mut().zip(strategies(&mut source, N, rule, steps as usize))
        {
            let state = walker.follow(strategy).unwrap();
            bits.extend((0..N).map(|bit| state >> bit & 1));
        }
    }
    bits.chunks(8).take(length).map(|byte| number(byte) as u8).collect()
}

/// The 64-bit walk, a word at a time.
pub fn stream_64(mut source: impl Rng, base: &GrayCode, steps: u32, length: usize) -> Vec<u8> {
    let lift = Lift::new(base, 8);
    let mut read_words = || {
        let rows = draw(&mut source, 8 * 256);
        (0..256).map(move |j| (0..8).map(|row| u64::from(rows[256 * row + j]) << (8 * row)).sum())
    };
    let mut walkers: Vec<u64> = read_words().collect();
    let mut bytes = Vec::new();
    while bytes.len() < length {
        for _ in 0..steps {
            for (x, mask) in walkers.iter_mut().zip::<Vec<u64>>(read_words().collect()) {
                *x ^= mask & !(1 << lift.transition(*x));
            }
        }
        bytes.extend(walkers.iter().flat_map(|x| x.to_le_bytes()));
    }
    bytes[..length].to_vec()
}

pub const FIRST_SUM: u8 = 27;

/// The exact walk, and each step of a round and digit at which a carry kept a bit from flipping.
pub fn exact_stream(mut source: impl Rng, length: usize) -> (Vec<u8>, BTreeSet<(usize, usize)>) {
    let lift = Lift::new(&default_base(), 8);
    let (mut walkers, mut bytes, mut carries) = ([0_u64; 256], Vec::new(), BTreeSet::new());
    while bytes.len() < length {
        let rows = draw(&mut source, 15 * 256);
        for (j, x) in walkers.iter_mut().enumerate() {
            let word = |row_of_digit: [usize; 8]| row_of_digit.map(|row| rows[256 * row + j]);
            let (mut first, second) =
                (word([0, 6, 5, 4, 3, 2, 1, 0]), word([7, 8, 9, 10, 11, 12, 13, 14]));
            first[0] = first[1..].iter().fold(FIRST_SUM, |sum, digit| sum ^ digit);
            for (step, mask) in [first, second].map(u64::from_le_bytes).into_iter().enumerate() {
                let held = lift.transition(*x);
                if held != lift.table[lift.sum(*x)] && mask >> held & 1 == 1 {
                    carries.insert((step, held / 8));
                }
                *x ^= mask & !(1 << held);
            }
            bytes.extend(x.to_le_bytes());
        }
    }
    (bytes[..length].to_vec(), carries)
}

/// A lifted code as `docs/lifted-code.md` defines it, with a switch for two of its rules.
pub struct Lift {
    k: usize,
    n: usize,
    /// The bit of a word that each state of the base is dealt.
    pub table: Vec<usize>,
    /// The marked state of each bit of the base.
    pub marked: Vec<usize>,
    carry: bool,
}

impl Lift {
    pub fn new(base: &GrayCode, digits: usize) -> Self {
        Self::with_rules(base, digits, true, true)
    }

    pub fn with_rules(base: &GrayCode, digits: usize, parity: bool, carry: bool) -> Self {
        let k = base.bits();
        let mut turns = vec![Vec::new(); k];
        for (state, &bit) in base.codewords().zip(base.transitions()) {
            turns[usize::from(bit)].push(state as usize);
        }
        let mut table = vec![0; 1 << k];
        for (bit, states) in turns.iter().enumerate() {
            for (i, &state) in states.iter().enumerate() {
                table[state] = i % digits * k + bit;
            }
        }
        if parity && table.iter().filter(|&&bit| bit == k).count() % 2 == 0 {
            table[turns[0][1]] = 0;
        }
        let marked = turns.iter().map(|states| states[0]).collect();
        Self { k, n: k * digits, table, marked, carry }
    }

    fn sum(&self, x: u64) -> usize {
        (0..self.n).step_by(self.k).fold(0, |s, at| s ^ (x >> at) as usize & ((1 << self.k) - 1))
    }

    pub fn transition(&self, x: u64) -> usize {
        let (k, n, s) = (self.k, self.n, self.sum(x));
        let lowest = (k..n).find(|bit| x >> bit & 1 == 1);
        match lowest.map(|bit| bit + 1) {
            Some(m) if self.carry && m < n && self.marked[m % k] == s => m,
            _ => self.table[s],
        }
    }
}

/// Every walker's steps for one round.
fn strategies(source: &mut impl Rng, n: usize, rule: Rule, steps: usize) -> Vec<Vec<u32>> {
    let width = match (rule, n) {
        (Rule::Generalized, _) => n,
        (_, 2) => 1,
        (_, 3 | 4) => 2,
        (_, 6..=8) => 3,
        _ => 4,
    };
    if rule == Rule::Generalized {
        return read_fields(source, width, steps);
    }
    let (n, values) = (n as u32, 1 << width);
    let width = if rule == Rule::Lazy { width + 1 } else { width };
    let choose = |field: u32, block: u32| {
        let value = (field + block) % values;
        let tails = rule == Rule::Lazy && field < values;
        (value < values / n * n).then_some(if tails { n } else { value % n })
    };
    if n.is_power_of_two() {
        let choices = |fields: Vec<u32>| fields.into_iter().flat_map(|f| choose(f, 0)).collect();
        return read_fields(source, width, steps).into_iter().map(choices).collect();
    }
    let mut strategies = vec![Vec::new(); 256];
    let mut block = 0;
    while strategies.iter().any(|strategy| strategy.len() < steps) {
        for (strategy, fields) in strategies.iter_mut().zip(read_fields(source, width, 8)) {
            strategy.extend(fields.into_iter().flat_map(|field| choose(field, block)));
            strategy.truncate(steps);
        }
        block += 1;
    }
    strategies
}

/// Reads whole rows, and cuts each walker's bytes into `count` fields.
fn read_fields(source: &mut impl Rng, width: usize, count: usize) -> Vec<Vec<u32>> {
    let rows: Vec<_> = (0..(width * count).div_ceil(8)).map(|_| draw(source, 256)).collect();
    let fields = |j: usize| {
        let bits: Vec<_> =
            (0..width * count).map(|i| u32::from(rows[i / 8][j] >> (i % 8) & 1)).collect();
        bits.chunks(width).map(number).collect()
    };
    (0..256).map(fields).collect()
}

fn number(bits: &[u32]) -> u32 {
    bits.iter().rev().fold(0, |number, bit| 2 * number + bit)
}
