//! Runs whole rounds: reads the source, hands its rows to a kernel, and packs the states.

use core::marker::PhantomData;

use rand_core::Rng;

use super::budgets::Budgets;
use super::fields::{BLOCK_FIELDS, FieldFormat, Generalized, StepRule, Unary};
use super::segment::{Segment, States, Tables};
use super::{portable, vector};
use crate::boolean_map::Rule;
use crate::engine::WALKERS;
use crate::engine::buffer::Buffer;
use crate::engine::simd::{Aligned, Backend, Isa, Kernel};

/// One call of the source fills at most N·`SCRATCH_BLOCKS` rows. The widest fields have N bits, so
/// that is room for this many of their blocks.
///
/// Changing the number could change the stream, because a source may drop bytes after a call.
const SCRATCH_BLOCKS: usize = 3;

/// All that is needed to fill `out` with whole rounds of output.
///
/// The source is a trait object, so that the kernels are compiled once for all sources.
pub(super) struct TableRounds<'a> {
    pub(super) images: &'a [u32],
    pub(super) tables: &'a Tables,
    pub(super) steps: u32,
    /// These change only after the last call of the source, so a panic leaves them as they were.
    pub(super) states: &'a mut States,
    /// The number of rounds so far. It rises as each round is written.
    pub(super) count: &'a mut u128,
    pub(super) source: &'a mut dyn Rng,
    pub(super) out: &'a mut [u8],
}

/// Returns the function that runs the rounds for one width and rule.
///
/// The walks of the presets in `maps` get non-generic functions, which are compiled in this crate;
/// `simd/compiler.rs` says why that matters. Doing so for every walk would slow every build.
pub(super) const fn entry<const N: usize, R: StepRule>() -> fn(Backend, TableRounds<'_>) {
    match (N, R::RULE) {
        (4, Rule::Unary) => run_unary_4,
        (5, Rule::Unary) => run_unary_5,
        (6, Rule::Unary) => run_unary_6,
        (7, Rule::Unary) => run_unary_7,
        (8, Rule::Unary) => run_unary_8,
        (8, Rule::Generalized) => run_generalized_8,
        _ => run::<N, R>,
    }
}

#[inline(never)]
fn run_unary_4(backend: Backend, rounds: TableRounds<'_>) {
    run::<4, Unary>(backend, rounds);
}

#[inline(never)]
fn run_unary_5(backend: Backend, rounds: TableRounds<'_>) {
    run::<5, Unary>(backend, rounds);
}

#[inline(never)]
fn run_unary_6(backend: Backend, rounds: TableRounds<'_>) {
    run::<6, Unary>(backend, rounds);
}

#[inline(never)]
fn run_unary_7(backend: Backend, rounds: TableRounds<'_>) {
    run::<7, Unary>(backend, rounds);
}

#[inline(never)]
fn run_unary_8(backend: Backend, rounds: TableRounds<'_>) {
    run::<8, Unary>(backend, rounds);
}

#[inline(never)]
fn run_generalized_8(backend: Backend, rounds: TableRounds<'_>) {
    run::<8, Generalized>(backend, rounds);
}

fn run<const N: usize, R: StepRule>(backend: Backend, rounds: TableRounds<'_>) {
    let kernel = RoundsKernel::<N, R> { rounds, rule: PhantomData };
    if const { N <= 8 } { backend.run(kernel) } else { kernel.portable() }
}

struct RoundsKernel<'a, const N: usize, R> {
    rounds: TableRounds<'a>,
    rule: PhantomData<R>,
}

impl<const N: usize, R: StepRule> Kernel for RoundsKernel<'_, N, R> {
    #[inline(always)]
    fn vector<S: Isa>(self, simd: S) {
        self.run(
            #[inline(always)]
            |mut segment| vector::advance::<S, N, R>(simd, &mut segment),
        );
    }

    #[inline(never)]
    fn portable(self) {
        self.run(portable::advance::<N, R>);
    }
}

impl<const N: usize, R: StepRule> RoundsKernel<'_, N, R> {
    /// Runs the rounds, and calls `advance` on each segment. It works on an aligned copy of the
    /// states.
    #[inline(always)]
    fn run(self, advance: impl Fn(Segment<'_>)) {
        let TableRounds { images, tables, steps, states: kept, count, source, out } = self.rounds;
        let FieldFormat { bits: width, rejects, .. } = const { FieldFormat::new(N, R::RULE) };
        let mut scratch = const { Aligned([[[0; WALKERS]; N]; SCRATCH_BLOCKS]) };
        let rows = scratch.0.as_flattened_mut();
        let Aligned(states) = &mut const { Aligned([[0; WALKERS]; 2]) };
        states[..N.div_ceil(8)].copy_from_slice(&kept[..N.div_ceil(8)]);
        let mut all_budgets = Budgets::EMPTY;
        for out in out.chunks_exact_mut(Buffer::<N>::LENGTH) {
            let mut fields_left = if rejects { all_budgets.start(steps) } else { steps as usize };
            let mut first_block = 0;
            while fields_left > 0 {
                let fields = fields_left.min(rows.len() / width * BLOCK_FIELDS);
                source.fill_bytes(rows[..(fields * width).div_ceil(8)].as_flattened_mut());
                let budgets = &mut all_budgets.now.0;
                advance(Segment { images, tables, states, rows, fields, first_block, budgets });
                first_block += fields / BLOCK_FIELDS;
                fields_left = if rejects { all_budgets.top_up() } else { fields_left - fields };
            }
            pack::<N>(states, out);
            *count = count.wrapping_add(1);
        }
        kept[..N.div_ceil(8)].copy_from_slice(&states[..N.div_ceil(8)]);
    }
}

/// Packs the 256 states into 32·N bytes, with N bits for each and the low bits first.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn pack<const N: usize>([low, high]: &States, out: &mut [u8]) {
    match N {
        8 => out.copy_from_slice(low),
        4 => {
            for (out, &pair) in out.iter_mut().zip(low.as_chunks().0) {
                let pair = u16::from_le_bytes(pair);
                *out = (pair | pair >> 4) as u8;
            }
        }
        ..8 => {
            for (out, &eight) in out.chunks_exact_mut(N).zip(low.as_chunks().0) {
                // Eight states lie in eight bytes. Close the gap within each pair of states, then
                // the gap within each four, and then the gap between the two fours.
                let mut word = u64::from_le_bytes(eight);
                word = word & 0x00ff_00ff_00ff_00ff | (word & 0xff00_ff00_ff00_ff00) >> (8 - N);
                word =
                    word & 0x0000_ffff_0000_ffff | (word & 0xffff_0000_ffff_0000) >> (16 - 2 * N);
                word =
                    word & 0x0000_0000_ffff_ffff | (word & 0xffff_ffff_0000_0000) >> (32 - 4 * N);
                out.copy_from_slice(&word.to_le_bytes()[..N]);
            }
        }
        _ => {
            for (chunk, out) in out.chunks_exact_mut(N).enumerate() {
                let state = |j: usize| u128::from(u16::from_le_bytes([low[j], high[j]]));
                let word: u128 = (0..8).map(|i| state(8 * chunk + i) << (N * i)).sum();
                out.copy_from_slice(&word.to_le_bytes()[..N]);
            }
        }
    }
}
