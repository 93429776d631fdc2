//! The kernel for CPUs without vector look-ups, and for maps of more than 8 bits.

use core::array;

use super::fields::{BLOCK_FIELDS, FieldFormat, StepRule, unary_masks};
use super::segment::Segment;
use crate::engine::WALKERS;

/// Takes every walker through the segment's fields.
pub(super) fn advance<const N: usize, R: StepRule>(segment: Segment<'_>) {
    let [low, high] = segment.states;
    if let Some(multi_step) = &segment.tables.multi_step {
        return multi_step.advance(low, segment.rows, segment.fields);
    }
    let format = const { FieldFormat::new(N, R::RULE) };
    let width = format.bits;
    let images = &segment.images[..1 << N];
    let budgets = segment.budgets;

    // All walkers take a step before any takes the next, so that the CPU overlaps their look-ups.
    for index in 0..segment.fields {
        let [low_masks, high_masks] = const { &unary_masks(N) };
        let block = (segment.first_block + index / BLOCK_FIELDS) % 16;
        let masks: [u16; 16] =
            array::from_fn(|i| u16::from_le_bytes([low_masks[block][i], high_masks[block][i]]));
        let (row, shift) = (index * width / 8, index * width % 8);
        // A field spans at most three rows. What is read beyond it is masked off.
        let [first, second, third] =
            [0, 1, 2].map(|i| &segment.rows[(row + i).min(segment.rows.len() - 1)]);
        for j in 0..WALKERS {
            let second = if 8 % width == 0 { 0 } else { second[j] };
            let third = if width <= 8 { 0 } else { third[j] };
            let field =
                u32::from_le_bytes([first[j], second, third, 0]) >> shift & ((1 << width) - 1);
            let mut mask = match format.choice_bits {
                Some(bits) => masks[field as usize % (1 << bits)],
                None => field as u16,
            };
            if format.rejects {
                // A walker whose budget is 0 gets the mask 0. Any other mask uses up one step.
                mask &= u16::from(budgets[j] != 0).wrapping_neg();
                budgets[j] -= u8::from(mask != 0);
            }
            if let Some(coin) = format.coin {
                // The negated coin is all ones if the coin is 1, and 0 otherwise.
                mask &= ((field >> coin) as u16).wrapping_neg();
            }
            let state = u16::from_le_bytes([low[j], if N > 8 { high[j] } else { 0 }]);
            let image = images[usize::from(state) % (1 << N)] as u16;
            let [next_low, next_high] = (state ^ (state ^ image) & mask).to_le_bytes();
            low[j] = next_low;
            if N > 8 {
                high[j] = next_high;
            }
        }
    }
}
