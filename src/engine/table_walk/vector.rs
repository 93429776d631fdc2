//! The vector kernel for maps of up to 8 bits, written once for every instruction set.
//!
//! `mod.rs` gives the algorithm, and shows how the walkers lie in the vectors. Both `flips[x]` and
//! the mask of a unary step are table look-ups, which vector units do by shuffling bytes. Each step
//! has to wait for the one before it, so a group of several vectors is stepped together.

use core::hint::black_box;

use fearless_simd::prelude::*;

use super::fields::{BLOCK_FIELDS, FieldFormat, StepRule, unary_masks};
use super::segment::Segment;
use crate::boolean_map::Rule;
use crate::engine::simd::{self, HalvedTable, IN_FLIGHT, Isa, Lookup, Row, WholeTable};
use crate::engine::simd::{along_row, in_own_frame, inlined, table, unroll};

/// Takes every walker through the segment's fields, with the fastest form of the map's table.
#[inline(always)]
pub(super) fn advance<S: Isa, const N: usize, R: StepRule>(simd: S, segment: &mut Segment<'_>) {
    let table = &segment.tables.flips;
    if const { S::u8s::LEN == 64 && N == 4 && matches!(R::RULE, Rule::Unary) } {
        return in_own_frame!(advance_by_permutation(simd, segment));
    }
    if const { N >= S::HALVE_FROM }
        && let Some(nibbles) = table.nibbles::<S, N>()
    {
        return in_own_frame!(advance_with::<S, N, R>(
            simd,
            HalvedTable::<S, N>::new(simd, nibbles),
            segment
        ));
    }
    in_own_frame!(advance_with::<S, N, R>(
        simd,
        WholeTable::<S, N>::new(simd, &table.entries),
        segment
    ));
}

#[inline(always)]
fn advance_with<S: Isa, const N: usize, R: StepRule>(
    simd: S,
    flips: impl Lookup<S>,
    segment: &mut Segment<'_>,
) {
    let vector_bytes = S::u8s::LEN;
    let zero = S::u8s::splat(simd, 0);
    let format = const { FieldFormat::new(N, R::RULE) };
    let (width, fields) = (format.bits, segment.fields);
    // `simd/compiler.rs` explains this `black_box`.
    let rows = black_box(segment.rows);

    along_row!(IN_FLIGHT * vector_bytes, |first| {
        let mut x = simd::load_group(simd, &segment.states[0], first);
        let mut budgets = simd::load_group(simd, segment.budgets, first);
        for block in 0..fields.div_ceil(BLOCK_FIELDS) {
            let rows = simd::piece(rows, block * width, width);
            let masks = &const { &unary_masks(N) }[0][(segment.first_block + block) % 16];
            let masks = simd::repeat(simd, masks);
            inlined!(step(index): fn(usize) = {
                unroll!(IN_FLIGHT, |v| {
                    let field = field(simd, rows, first + v * vector_bytes, index * width, width);
                    let mut mask = match format.choice_bits {
                        Some(bits) => simd::shuffle::<S>(masks, field & ((1 << bits) - 1) as u8),
                        None => field,
                    };
                    if format.rejects {
                        // A budget of 0 forces the mask to 0. Any other mask uses up one step.
                        mask = budgets[v].simd_eq(zero).select(zero, mask);
                        budgets[v] -= mask.min(1);
                    }
                    if let Some(coin) = format.coin {
                        mask = simd::has_bit::<S>(field, coin).select(mask, zero);
                    }
                    x[v] ^= flips.get(x[v]) & mask;
                });
            });
            let end = if format.rejects { BLOCK_FIELDS } else { fields - block * BLOCK_FIELDS };
            // When the loop is written out, every shift is by a constant. That is worth it only for
            // small maps. For wider ones, the look-up takes most of the time.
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
            simd::store_group::<S>(budgets, segment.budgets, first);
        }
    });
}

/// The unary rule on 4 bits with AVX-512, where one permutation takes a whole step.
///
/// A field has 2 bits and a state has 4. Together they index a table of 64 entries that holds the
/// next state, and AVX-512 looks up 64 entries in one instruction.
///
/// A source byte holds the four fields `dd cc bb aa`. Shifting each of them to the same place would
/// take three shifts. One shift is enough if the state `ssss` moves out of their way instead. So
/// the state is sometimes kept *high*, in bits 2 to 5, and sometimes *low*, in bits 0 to 3. Each of
/// the four fields has its own table, which puts the next state where the next field needs it:
///
/// ```text
/// field   taken from   index     the table gives the next state
/// aa      byte         ssss aa   high, in bits 2 to 5
/// bb      byte >> 2    ssss bb   low, in bits 0 to 3
/// cc      byte         cc ssss   low
/// dd      byte >> 2    dd ssss   high, ready for the next byte
/// ```
#[inline(always)]
fn advance_by_permutation<S: Isa>(simd: S, segment: &mut Segment<'_>) {
    let flips = WholeTable::<S, 4>::new(simd, &segment.tables.flips.entries);
    // These give the state that each of the 64 indices holds, for the two layouts of an index.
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
    // If the last table left the states high, move them back.
    if segment.fields % 4 < 2 {
        unroll!(IN_FLIGHT, |v| x[v] = (x[v].bitcast::<S::u16s>() >> 2).bitcast());
    }
    simd::store_group::<S>(x, &mut segment.states[0], 0);
}

/// Returns each walker's field at this bit offset. The bits above the field are not cleared.
#[inline(always)]
fn field<S: Simd>(simd: S, rows: &[Row], first: usize, offset: usize, width: usize) -> S::u8s {
    let (row, shift) = (offset / 8, offset as u32 % 8);
    // Shifting 16-bit units is cheaper than shifting bytes. The bits that this brings in from a
    // neighbouring walker's byte are never used.
    let low = (simd::load(simd, &rows[row], first).bitcast::<S::u16s>() >> shift).bitcast();
    if 8 % width == 0 || shift + width as u32 <= 8 {
        return low;
    }
    let high = simd::load(simd, &rows[row + 1], first).bitcast::<S::u16s>() << (8 - shift);
    let high: S::u8s = high.bitcast();
    // The field spans two rows. Take its low 8 − shift bits from `low`, and the rest from `high`.
    high ^ ((high ^ low) & (0xff >> shift))
}
