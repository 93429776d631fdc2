//! The portable kernel for the unary rule on 4 bits, which takes four steps in one look-up.
//!
//! A field has two bits there, so one byte of the source holds the fields of four steps. A table
//! gives the state after those steps, for each byte and each starting state. Three smaller tables
//! do the same for one, two and three steps, which may be left over at the end of a round.

use alloc::{borrow::Cow, vec::Vec};

use crate::engine::simd::Row;
use crate::maps;

/// The tables for one, two, three and four steps, end to end. Each is indexed by the fields of its
/// steps. An entry has the final state for each of the 16 starting states.
pub(super) struct MultiStepTable(Cow<'static, [[u8; 16]]>);

/// Where each table starts, and where the last one ends. They have 4, 16, 64 and 256 entries.
const STARTS: [usize; 5] = [0, 4, 20, 84, 340];

static DEFAULT_TABLE: [[u8; 16]; STARTS[4]] = tabulate(maps::DEFAULT.images);

const fn tabulate(images: &[u32]) -> [[u8; 16]; STARTS[4]] {
    let mut table = [[0; 16]; STARTS[4]];
    let (mut steps, mut at) = (1, 0);
    while at < 16 * STARTS[4] {
        let (entry, start) = (at / 16, at % 16);
        if entry == STARTS[steps] {
            steps += 1;
        }
        let (mut state, mut step) = (start, 0);
        while step < steps {
            let bit = (entry - STARTS[steps - 1]) >> (2 * step) & 3;
            state ^= (state ^ images[state] as usize) & 1 << bit;
            step += 1;
        }
        table[entry][start] = state as u8;
        at += 1;
    }
    table
}

impl MultiStepTable {
    pub(super) fn new(images: &[u32]) -> Self {
        if images == maps::DEFAULT.images {
            return Self(Cow::Borrowed(&DEFAULT_TABLE));
        }
        Self(Vec::from(tabulate(images)).into())
    }

    pub(super) fn advance(&self, states: &mut Row, rows: &[Row], fields: usize) {
        let (whole, rest) = (fields / 4, fields % 4);
        for row in &rows[..whole] {
            self.advance_row(states, row, 4);
        }
        if rest > 0 {
            self.advance_row(states, &rows[whole], rest);
        }
    }

    #[inline(always)]
    fn advance_row(&self, states: &mut Row, row: &Row, steps: usize) {
        let table = &self.0[STARTS[steps - 1]..STARTS[steps]];
        for (state, &byte) in states.iter_mut().zip(row) {
            *state = table[usize::from(byte) & (table.len() - 1)][usize::from(*state) % 16];
        }
    }
}

impl Clone for MultiStepTable {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }

    /// Allocates only if the table differs, and this one has no allocation to reuse.
    fn clone_from(&mut self, other: &Self) {
        if self.0 != other.0 {
            self.0.clone_from(&other.0);
        }
    }
}
