//! The vector kernel, for maps of up to 8 bits, written once for every instruction set.
//!
//! A walker is one byte lane. With the table g(x) = x ^ f(x), a step with the mask r is
//! `x ^= g(x) & r`, and both g(x) and a unary r are byte shuffles. Each step depends on the one
//! before, so several vectors are kept in flight to hide the shuffles' latency.

use core::hint::black_box;

use fearless_simd::prelude::*;

use super::fields::{BLOCK_FIELDS, Fields, StepRule, unary_masks};
use super::segment::Segment;
use crate::boolean_map::Rule;
use crate::engine::simd::{self, HalvedTable, IN_FLIGHT, Isa, Lookup, Row, WholeTable};
use crate::engine::simd::{along_row, in_own_frame, inlined, table, unroll};

/// Takes every walker through the segment's fields.
#[inline(always)]
pub(super) fn advance<S: Isa, const N: usize, R: StepRule>(simd: S, segment: &mut Segment<'_>) {
    let table = &segment.tables.flips;
    if const { S::u8s::LEN == 64 && N == 4 && matches!(R::RULE, Rule::Unary) } {
        return in_own_frame!(advance_joint(simd, segment));
    }
    if const { N >= S::HALVE_FROM }
        && let Some(nibbles) = table.nibbles::<S, N>()
    {
        return in_own_frame!(advance_by::<S, N, R>(
            simd,
            HalvedTable::<S, N>::new(simd, nibbles),
            segment
        ));
    }
    in_own_frame!(advance_by::<S, N, R>(
        simd,
        WholeTable::<S, N>::new(simd, &table.entries),
        segment
    ));
}

#[inline(always)]
fn advance_by<S: Isa, const N: usize, R: StepRule>(
    simd: S,
    flips: impl Lookup<S>,
    segment: &mut Segment<'_>,
) {
    let lanes = S::u8s::LEN;
    let zero = S::u8s::splat(simd, 0);
    let format = const { Fields::new(N, R::RULE) };
    let (width, fields) = (format.bits, segment.fields);
    // If LLVM sees how few the rows are, it unrolls both loops, and the code outgrows its cache.
    let rows = black_box(segment.rows);

    along_row!(IN_FLIGHT * lanes, |first| {
        let mut x = simd::load_group(simd, &segment.states[0], first);
        let mut left = simd::load_group(simd, segment.budgets, first);
        for block in 0..fields.div_ceil(BLOCK_FIELDS) {
            let rows = simd::piece(rows, block * width, width);
            let masks = &const { &unary_masks(N) }[0][(segment.first_block + block) % 16];
            let masks = simd::repeat(simd, masks);
            inlined!(step(index): fn(usize) = {
                unroll!(IN_FLIGHT, |v| {
                    let field = field(simd, rows, first + v * lanes, index * width, width);
                    let mut mask = match format.choice_bits {
                        Some(bits) => simd::shuffle::<S>(masks, field & ((1 << bits) - 1) as u8),
                        None => field,
                    };
                    if format.rejects {
                        mask = left[v].simd_eq(zero).select(zero, mask);
                        left[v] -= mask.min(1);
                    }
                    if let Some(coin) = format.coin {
                        mask = simd::has_bit::<S>(field, coin).select(mask, zero);
                    }
                    x[v] ^= flips.get(x[v]) & mask;
                });
            });
            let end = if format.rejects { BLOCK_FIELDS } else { fields - block * BLOCK_FIELDS };
            // Written out, every shift is a constant. Beside a wider look-up that would only cost
            // time to compile.
            if const { N <= 4 } {
                unroll!(BLOCK_FIELDS, until = end, |index| (*step)(index));
            } else {
                for index in 0..end.min(BLOCK_FIELDS) {
                    (*step)(index);
                }
            }
        }
        simd::store_group::<S>(x, &mut segment.states[0], first);
        if format.rejects {
            simd::store_group::<S>(left, segment.budgets, first);
        }
    });
}

/// The unary rule on 4 bits with AVX-512, where a 2-bit field and a state together index one
/// 64-entry permutation that takes the whole step.
///
/// The state moves out of the fields' way, so that a byte needs one shift and not three. It sits in
/// bits 2 to 5 (*high*) while a byte's first two fields are read, and in bits 0 to 3 for the
/// others.
#[inline(always)]
fn advance_joint<S: Isa>(simd: S, segment: &mut Segment<'_>) {
    let flips = WholeTable::<S, 4>::new(simd, &segment.tables.flips.entries);
    let (high, low) = (table!(simd, |entry| entry >> 2), table!(simd, |entry| entry & 15));
    let from_high = high ^ (flips.get(high) & table!(simd, |entry| 1 << (entry % 4)));
    let from_low = low ^ (flips.get(low) & table!(simd, |entry| 1 << (entry / 16)));
    let next = [from_high << 2, from_high, from_low, from_low << 2];

    // No bit leaves its byte, so the states can move by the cheaper 16-bit shifts.
    let mut x = simd::load_group(simd, &segment.states[0], 0);
    unroll!(IN_FLIGHT, |v| x[v] = (x[v].bitcast::<S::u16s>() << 2).bitcast());
    for row in 0..segment.fields.div_ceil(4) {
        let bytes = simd::load_group(simd, &segment.rows[row], 0);
        unroll!(4, until = segment.fields - 4 * row, |field| {
            let place = if field < 2 { 0b00_0011 } else { 0b11_0000 };
            unroll!(IN_FLIGHT, |v| {
                let index = (bytes[v] >> (2 * (field as u32 % 2))) & place | x[v];
                x[v] = simd::permute::<S>(next[field], index);
            });
        });
    }
    if segment.fields % 4 < 2 {
        unroll!(IN_FLIGHT, |v| x[v] = (x[v].bitcast::<S::u16s>() >> 2).bitcast());
    }
    simd::store_group::<S>(x, &mut segment.states[0], 0);
}

/// Each walker's field at this bit offset, with other bits left above it.
#[inline(always)]
fn field<S: Simd>(simd: S, rows: &[Row], first: usize, offset: usize, width: usize) -> S::u8s {
    let (row, shift) = (offset / 8, offset as u32 % 8);
    // Shifts of 16 bits are the cheaper, and what they bring in from the next byte is never read.
    let low = (simd::load(simd, &rows[row], first).bitcast::<S::u16s>() >> shift).bitcast();
    if 8 % width == 0 || shift + width as u32 <= 8 {
        return low;
    }
    let high = simd::load(simd, &rows[row + 1], first).bitcast::<S::u16s>() << (8 - shift);
    let high: S::u8s = high.bitcast();
    high ^ ((high ^ low) & (0xff >> shift))
}
