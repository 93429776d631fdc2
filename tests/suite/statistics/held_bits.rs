//! A test aimed at `ExactChiRng`, which reads a biased parity of SFC64 through the held bits.
//!
//! Between two outputs of a walker, most bits change by the XOR of two source bits, one from each
//! step's mask. At a held bit only one mask acts, so the change is a single source bit. A walker's
//! last output shows which bit its first step holds, and which two its second step may hold.
//!
//! Number a round's source rows as `docs/formats.md` does, and write `row5[p]` for bit p of one
//! lane's word in row 5. This parity of SFC64 is biased:
//!
//! ```text
//! row5[p-4] ^ row5[p] ^ row5[p+8] ^ row5[p+11] ^ row6[p] ^ row7[p-24] ^ row8[p]
//! ```
//!
//! Byte j of a lane's word goes to the lane's walker j. So if p is the top bit of the byte that
//! goes to walker k, the terms reach the output like this:
//!
//! | Terms                  | Walker | Its bits | Seen only if                             |
//! |------------------------|--------|----------|------------------------------------------|
//! | `row5[p-4]`, `row5[p]` | k      | 19, 23   | each step holds one of these two bits    |
//! | `row5[p+8]`            | k + 1  | 23       | the second step holds that bit           |
//! | `row5[p+11]`           | k + 2  | 18       | the second step holds that bit           |
//! | `row7[p-24]`           | k - 3  | 7        | the first step holds that bit            |
//! | `row6[p] ^ row8[p]`    | k      | 15       | always, since these rows meet in digit 1 |
//!
//! A *try* is one lane at one p in one round. It gives a *sample* if those four walkers stand in
//! the right places, and if it passes a filter that strengthens the bias: rows 6 and 8 must differ
//! at bit p-3 and agree at bit p-1.
//!
//! These tests take minutes, so they are ignored. `docs/statistics.md` has their results.
//!
//! ```text
//! cargo test --test suite held_bits -- --ignored --nocapture
//! ```

use std::convert::Infallible;
use std::f64::consts::TAU;
use std::{array, fmt};

use chaotic_prng::rand_chacha::ChaCha8Rng;
use chaotic_prng::rand_core::{Rng, SeedableRng, TryRng, utils};
use chaotic_prng::{ExactChiGenerator, ExactChiRng, LiftedCode, StreamSource, WideSfc};

use crate::support::default_base;

const LANES: usize = 32;
const WALKERS_PER_LANE: usize = 8;
const WALKERS: usize = LANES * WALKERS_PER_LANE;
const ROWS_PER_ROUND: usize = 15;
/// The XOR of the digits of the first step's mask.
const FIRST_MASK_SUM: u8 = 27;

/// The values of p for which all four walkers lie within one lane.
const POSITIONS: [usize; 3] = [31, 39, 47];
/// The value of p for which the walkers are steered.
const STEERED_POSITION: usize = 39;
/// The correlation that we expect in the output, which is an eighth of that in the source. A sample
/// needs three second steps to hold the right bit, and each does so half of the time.
const PREDICTED: f64 = 4.7e-4;

/// One lane's share of an output: a little-endian word for each of its walkers.
type LaneOutput = [[u8; 8]; WALKERS_PER_LANE];
/// The output of one round.
type Output = [LaneOutput; LANES];

const ZERO_OUTPUT: Output = [[[0; 8]; WALKERS_PER_LANE]; LANES];

fn draw_round(rng: &mut impl Rng, output: &mut Output) {
    rng.fill_bytes(output.as_flattened_mut().as_flattened_mut());
}

fn bit(word: u64, index: usize) -> bool {
    (word >> index) & 1 == 1
}

/// The XOR of a walker's digits.
fn digit_sum(walker: [u8; 8]) -> u8 {
    let mut word = u64::from_le_bytes(walker);
    for shift in [32, 16, 8] {
        word ^= word >> shift;
    }
    word as u8
}

/// What one try shows.
#[derive(Clone, Copy)]
struct Reading {
    is_odd: bool,
    passes_filter: bool,
}

/// What the XOR of a walker's digits tells of its next round. Carries are rare, and are ignored.
#[derive(Clone, Copy)]
struct HeldBits {
    first: usize,
    /// The second step's held bit, if the first mask is clear at the first step's held bit.
    second_if_clear: usize,
    /// The same, if the first mask is set there.
    second_if_set: usize,
}

impl HeldBits {
    fn new(code: &LiftedCode, sum: u8) -> Self {
        let held_at = |sum: u8| usize::from(code.transition(sum.into()).unwrap());
        let first = held_at(sum);
        let middle_sum = sum ^ FIRST_MASK_SUM;
        Self {
            first,
            second_if_clear: held_at(middle_sum),
            second_if_set: held_at(middle_sum ^ (1 << (first % 8))),
        }
    }

    fn second_may_hold(self, bit: usize) -> bool {
        self.second_if_clear == bit || self.second_if_set == bit
    }

    /// Whether the first step holds one of the bits 19 and 23, and the second may hold the other.
    fn may_hold_19_and_23(self) -> bool {
        self.first == 19 && self.second_may_hold(23) || self.first == 23 && self.second_may_hold(19)
    }
}

/// Someone who knows the cycle, and sees nothing but the generator's output.
struct Observer {
    by_sum: [HeldBits; 256],
}

impl Observer {
    fn new() -> Self {
        let code = LiftedCode::new(&default_base(), 8).unwrap();
        Self { by_sum: array::from_fn(|sum| HeldBits::new(&code, sum as u8)) }
    }

    fn held_bits(&self, walker: [u8; 8]) -> HeldBits {
        self.by_sum[usize::from(digit_sum(walker))]
    }

    /// Reads the parity at bit `p` from two consecutive outputs of a lane, if its walkers stood in
    /// the right places.
    #[inline]
    fn read(&self, before: &LaneOutput, after: &LaneOutput, p: usize) -> Option<Reading> {
        let k = p / 8;
        let held = self.held_bits(before[k]);
        let is_in_place = held.may_hold_19_and_23()
            && self.held_bits(before[k + 1]).second_may_hold(23)
            && self.held_bits(before[k + 2]).second_may_hold(18)
            && self.held_bits(before[k - 3]).first == 7;
        if !is_in_place {
            return None;
        }
        let change = |j: usize| u64::from_le_bytes(before[j]) ^ u64::from_le_bytes(after[j]);

        // Suppose that walker k's second step held the other of its two bits. That bit changed by
        // the first mask alone. And only one value of that mask at the first held bit leads there.
        let second_held = if held.first == 19 { 23 } else { 19 };
        let mask_at_second_held = bit(change(k), second_held);
        let mask_at_first_held = held.second_if_set == second_held;

        let is_odd = mask_at_first_held
            ^ mask_at_second_held
            ^ bit(change(k + 1), 23)
            ^ bit(change(k + 2), 18)
            ^ bit(change(k - 3), 7)
            ^ bit(change(k), 15);
        Some(Reading { is_odd, passes_filter: bit(change(k), 12) & !bit(change(k), 14) })
    }

    /// Tries every lane at bit `p`, in the round with this number since the source began.
    #[inline]
    fn read_round(&self, before: &Output, after: &Output, p: usize, round: u64) -> Counts {
        let mut counts = Counts::at((ROWS_PER_ROUND as u64) * round + 7, p);
        for (before, after) in before.iter().zip(after) {
            if let Some(reading) = self.read(before, after, p) {
                counts.add(reading);
            }
        }
        counts
    }
}

/// The samples that share one value of SFC64's counter.
struct Counts {
    /// The bias follows the counter like a sine wave. This is the phase, from 0 to 1.
    phase: f64,
    samples: u32,
    odd: u32,
}

impl Counts {
    /// No samples yet, for a parity at bit `p` whose `row7` is row number `row` of the source.
    fn at(row: u64, p: usize) -> Self {
        let counter = row + 1;
        // The period is that of bit p-24 of the counter, which SFC64 adds to that row's words.
        let period = 1 << (p - 23);
        Self { phase: (counter % period) as f64 / period as f64, samples: 0, odd: 0 }
    }

    fn add(&mut self, reading: Reading) {
        self.samples += u32::from(reading.passes_filter);
        self.odd += u32::from(reading.passes_filter & reading.is_odd);
    }
}

/// A least-squares fit of the sine wave's amplitude, with 1 for an odd sample and −1 for an even.
#[derive(Default)]
struct Fit {
    samples: u64,
    sign_times_sine: f64,
    sine_squared: f64,
}

impl Fit {
    fn add(&mut self, Counts { phase, samples, odd }: Counts) {
        if samples == 0 {
            return;
        }
        let sine = (TAU * phase).sin();
        let even = samples - odd;
        self.samples += u64::from(samples);
        self.sign_times_sine += sine * (f64::from(odd) - f64::from(even));
        self.sine_squared += sine * sine * f64::from(samples);
    }

    fn correlation(&self) -> f64 {
        self.sign_times_sine / self.sine_squared
    }

    fn standard_error(&self) -> f64 {
        1.0 / self.sine_squared.sqrt()
    }

    /// Whether the correlation is within four standard errors of `expected`.
    fn agrees_with(&self, expected: f64) -> bool {
        (self.correlation() - expected).abs() < 4.0 * self.standard_error()
    }
}

impl fmt::Display for Fit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (correlation, error) = (self.correlation(), self.standard_error());
        write!(f, "correlation {correlation:.2e} ± {error:.1e} from {} samples", self.samples)
    }
}

/// A source that begins each stream with a made-up round, which puts the walkers in the right
/// places. The real source is never restarted, and gives all other rounds.
struct Steering<R> {
    real: R,
    made_up_rows: [[u8; WALKERS]; ROWS_PER_ROUND],
    is_at_start: bool,
}

impl<R> Steering<R> {
    fn new(real: R) -> Self {
        // A stream's walkers start at 0. A first step whose rows are zero takes them to this word.
        const AFTER_FIRST_STEP: u8 = 25;
        // Two sums suit walker k, and the lanes use them alternately.
        const SUMS_FOR_WALKER_K: [u8; 2] = [69, 94];

        let k = STEERED_POSITION / 8;
        let mut made_up_rows = [[0; WALKERS]; ROWS_PER_ROUND];
        // Row 7 is digit 0 of the second mask, so it can give each walker any sum.
        for (lane, masks) in made_up_rows[7].chunks_mut(WALKERS_PER_LANE).enumerate() {
            let mut sums = [0; WALKERS_PER_LANE];
            sums[k] = SUMS_FOR_WALKER_K[lane % 2];
            sums[k + 1] = 48; // The second step may hold bit 23.
            sums[k + 2] = 82; // The second step may hold bit 18.
            sums[k - 3] = 4; // The first step holds bit 7.
            masks.copy_from_slice(&sums.map(|sum| sum ^ AFTER_FIRST_STEP));
        }
        Self { real, made_up_rows, is_at_start: true }
    }
}

impl<R: Rng> TryRng for Steering<R> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        utils::next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        utils::next_word_via_fill(self)
    }

    /// The exact walk reads each round's rows in one call.
    fn try_fill_bytes(&mut self, rows: &mut [u8]) -> Result<(), Infallible> {
        if self.is_at_start {
            rows.copy_from_slice(self.made_up_rows.as_flattened());
            self.is_at_start = false;
        } else {
            self.real.fill_bytes(rows);
        }
        Ok(())
    }
}

impl<R: Rng> StreamSource for Steering<R> {
    fn start_stream(&mut self, _stream: u64) {
        self.is_at_start = true;
    }
}

/// Measures the parity in the output of the exact walk over `R`, with the walkers steered into
/// place before every real round.
fn steered_fit<R: Rng + SeedableRng>() -> Fit {
    const SEEDS: [u64; 3] = [0, 1, 2];
    const ROUNDS: u64 = 1 << 25;

    let observer = Observer::new();
    let mut fit = Fit::default();
    let (mut before, mut after) = (ZERO_OUTPUT, ZERO_OUTPUT);
    for seed in SEEDS {
        let mut rng = ExactChiGenerator::new(Steering::new(R::seed_from_u64(seed)));
        for round in 0..ROUNDS {
            rng = rng.with_stream(0);
            draw_round(&mut rng, &mut before);
            draw_round(&mut rng, &mut after);
            fit.add(observer.read_round(&before, &after, STEERED_POSITION, round));
        }
    }
    // Any weaker run could not tell the predicted bias from none.
    assert!(8.0 * fit.standard_error() < PREDICTED, "{fit}");
    fit
}

/// Measures the parity at bit `p` in the words of SFC64 itself, with no walk.
fn source_fit(p: usize) -> Fit {
    const BLOCKS: u64 = 1 << 25;

    let mut source = WideSfc::seed_from_u64(0);
    let mut fit = Fit::default();
    let mut rows = [[[0; 8]; LANES]; 4];
    for block in 0..BLOCKS {
        source.fill_bytes(rows.as_flattened_mut().as_flattened_mut());
        // The block's four rows play the parts of rows 5 to 8.
        let mut counts = Counts::at(4 * block + 2, p);
        for lane in 0..LANES {
            let [row5, row6, row7, row8] = rows.each_ref().map(|row| u64::from_le_bytes(row[lane]));
            let digit_1 = row6 ^ row8;
            let is_odd = bit(row5, p - 4)
                ^ bit(row5, p)
                ^ bit(row5, p + 8)
                ^ bit(row5, p + 11)
                ^ bit(row7, p - 24)
                ^ bit(digit_1, p);
            let passes_filter = bit(digit_1, p - 3) & !bit(digit_1, p - 1);
            counts.add(Reading { is_odd, passes_filter });
        }
        fit.add(counts);
    }
    fit
}

#[test]
#[ignore = "slow: it reads 96 GiB of the source"]
fn the_source_has_eight_times_the_predicted_bias() {
    for p in POSITIONS {
        let fit = source_fit(p);
        println!("SFC64 itself, at bit {p}: {fit}");
        assert!(fit.agrees_with(8.0 * PREDICTED) && !fit.agrees_with(0.0));
    }
}

#[test]
#[ignore = "slow: it steers 100 million rounds"]
fn steered_walkers_show_the_bias_of_sfc64() {
    let fit = steered_fit::<WideSfc>();
    println!("steered, over SFC64: {fit}");
    assert!(fit.agrees_with(PREDICTED));
}

/// The control: neither the steering nor the way of reading makes a bias of its own.
#[test]
#[ignore = "slow: it steers 100 million rounds"]
fn steered_walkers_show_no_bias_over_chacha8() {
    let fit = steered_fit::<ChaCha8Rng>();
    println!("steered, over ChaCha8: {fit}");
    assert!(fit.agrees_with(0.0));
}

/// The predicted lengths in `docs/statistics.md` rest on this rate.
#[test]
#[ignore = "slow: it reads 256 GiB of output"]
fn an_ordinary_stream_gives_a_sample_once_in_2_to_the_25_tries() {
    // Short streams keep SFC64's counter as small as it is in the other tests.
    const STREAMS: u64 = 16;
    const ROUNDS: u64 = 1 << 23;

    let observer = Observer::new();
    let mut fit = Fit::default();
    for stream in 0..STREAMS {
        let mut rng = ExactChiRng::seed_from_u64(0).with_stream(stream);
        let [mut before, mut after] = [Box::new(ZERO_OUTPUT), Box::new(ZERO_OUTPUT)];
        for round in 0..ROUNDS {
            draw_round(&mut rng, &mut after);
            for p in POSITIONS {
                fit.add(observer.read_round(&before, &after, p, round));
            }
            std::mem::swap(&mut before, &mut after);
        }
    }
    println!("not steered, over SFC64: {fit}");

    let tries = STREAMS * ROUNDS * (LANES * POSITIONS.len()) as u64;
    let expected = (tries >> 25) as f64;
    assert!((fit.samples as f64 - expected).abs() < 4.0 * expected.sqrt(), "expected {expected}");
}
