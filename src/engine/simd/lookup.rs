//! Look-ups in a table of up to 256 bytes, for every byte of a vector at once.

use fearless_simd::prelude::*;

use super::isa::Isa;
use super::shuffle::{assert_fits, has_bit, shuffle, table};

/// A table that is loaded for one instruction set.
pub(crate) trait Lookup<S: Isa> {
    /// Returns the entry for each index. All indices must lie within the table.
    fn get(&self, index: S::u8s) -> S::u8s;
}

/// A table of 2ᴺ entries of N bits, with its half-size form if it has one.
#[derive(Clone, Copy)]
pub(crate) struct ByteTable {
    /// The entries, padded with zeros.
    pub(crate) entries: [u8; 256],
    /// The form that a [`HalvedTable`] reads. It exists if N is 7 or 8, and every entry has exactly
    /// one bit clear.
    nibbles: Option<[u8; 128]>,
}

impl ByteTable {
    pub(crate) const fn new<const N: usize>(entries: [u8; 256]) -> Self {
        // No instruction set gains from halving fewer than 128 entries.
        let nibbles = if matches!(N, 7 | 8) { halve(&entries, 1 << N) } else { None };
        Self { entries, nibbles }
    }

    /// Returns the half-size form, if there is one and it is the faster on this instruction set.
    #[inline(always)]
    pub(crate) fn nibbles<S: Isa, const N: usize>(&self) -> Option<&[u8; 128]> {
        if N >= S::HALVE_FROM { self.nibbles.as_ref() } else { None }
    }
}

/// Makes the nibbles of a [`HalvedTable`], if the first `length` entries allow it.
const fn halve(entries: &[u8; 256], length: usize) -> Option<[u8; 128]> {
    let mut nibbles = [0; 128];
    let mut at = 0;
    while at < length {
        let clear = entries[at] ^ (length - 1) as u8;
        if !clear.is_power_of_two() {
            return None;
        }
        nibbles[at % (length / 2)] |= (clear.ilog2() as u8) << (at / (length / 2) * 4);
        at += 1;
    }
    Some(nibbles)
}

/// Any table of 2ᴺ entries.
pub(crate) struct WholeTable<S: Isa, const N: usize>([S::u8s; 16]);

impl<S: Isa, const N: usize> WholeTable<S, N> {
    /// `entries` is padded to at least 64.
    #[inline(always)]
    pub(crate) fn new(simd: S, entries: &[u8]) -> Self {
        Self(simd.load_parts::<N>(entries))
    }
}

impl<S: Isa, const N: usize> Lookup<S> for WholeTable<S, N> {
    #[inline(always)]
    fn get(&self, index: S::u8s) -> S::u8s {
        assert_fits::<S>(index, N);
        S::look_up::<N>(&self.0, index)
    }
}

/// A table of 2ᴺ entries in which every entry has exactly one of its N bits clear. N is 7 or 8.
///
/// The number of that bit fits in a nibble, so two entries share a byte, and a look-up needs half
/// the shuffles. The low nibbles hold the first half of the table, and the high nibbles the second:
///
/// ```text
/// pair   = nibbles[the index without its top bit]
/// nibble = if the index has its top bit { pair >> 4 } else { pair & 15 }
/// entry  = all N bits, except bit number `nibble`
/// ```
pub(crate) struct HalvedTable<S: Isa, const N: usize> {
    nibbles: [S::u8s; 16],
    /// The entry that each nibble stands for.
    entries: S::u8s,
}

impl<S: Isa, const N: usize> HalvedTable<S, N> {
    #[inline(always)]
    pub(crate) fn new(simd: S, nibbles: &[u8; 128]) -> Self {
        let nibbles = if const { N == 7 } {
            simd.load_parts::<6>(nibbles)
        } else {
            simd.load_parts::<7>(nibbles)
        };
        Self { nibbles, entries: table!(simd, |lane| ((1 << N) - 1) ^ 1 << (lane % 8)) }
    }
}

impl<S: Isa, const N: usize> Lookup<S> for HalvedTable<S, N> {
    #[inline(always)]
    fn get(&self, index: S::u8s) -> S::u8s {
        assert_fits::<S>(index, N);
        let pair = if const { N == 7 } {
            S::look_up::<6>(&self.nibbles, index & 63)
        } else {
            S::look_up::<7>(&self.nibbles, index & 127)
        };
        let nibble = has_bit::<S>(index, N - 1).select(pair >> 4, pair) & 15;
        shuffle::<S>(self.entries, nibble)
    }
}

#[cfg(test)]
mod tests {
    use core::array;

    use super::*;
    use crate::engine::simd::{Backend, Kernel, Row, load, store};

    /// Replaces each byte of the row by its entry, as a kernel would look it up.
    struct Translate<'a, const N: usize>(&'a ByteTable, &'a mut Row);

    impl<const N: usize> Kernel for Translate<'_, N> {
        #[inline(always)]
        fn vector<S: Isa>(self, simd: S) {
            for first in (0..256).step_by(S::u8s::LEN) {
                let index = load(simd, self.1, first);
                let found = match self.0.nibbles::<S, N>() {
                    Some(nibbles) => HalvedTable::<S, N>::new(simd, nibbles).get(index),
                    None => WholeTable::<S, N>::new(simd, &self.0.entries).get(index),
                };
                store::<S>(found, self.1, first);
            }
        }

        fn portable(self) {
            *self.1 = self.1.map(|index| self.0.entries[..1 << N][usize::from(index)]);
        }
    }

    fn reads_every_entry<const N: usize>() {
        let ones = (1 << N) - 1;
        let one_clear: Row = array::from_fn(|i| (ones ^ 1 << (i * i / 7 % N)) as u8);
        let [mut none_clear, mut two_clear] = [one_clear; 2];
        (none_clear[ones], two_clear[0]) = (ones as u8, (ones ^ 3) as u8);
        let any = array::from_fn(|i| ((i * 167 + 13) & ones) as u8);
        for entries in [one_clear, none_clear, two_clear, any] {
            let table = ByteTable::new::<N>(entries);
            assert_eq!(table.nibbles.is_some(), N >= 7 && entries == one_clear);
            for backend in Backend::available() {
                let mut row = array::from_fn(|i| (i & ones) as u8);
                backend.run(Translate::<N>(&table, &mut row));
                assert_eq!(row, array::from_fn(|i| entries[i & ones]), "{backend}, {N} bits");
            }
        }
    }

    #[test]
    fn every_backend_reads_every_entry() {
        reads_every_entry::<2>();
        reads_every_entry::<4>();
        reads_every_entry::<5>();
        reads_every_entry::<6>();
        reads_every_entry::<7>();
        reads_every_entry::<8>();
    }

    #[test]
    #[cfg(debug_assertions)]
    #[should_panic = "index"]
    fn an_index_beyond_the_table_is_caught() {
        Backend::best().run(Translate::<7>(&ByteTable::new::<7>([0; 256]), &mut [128; 256]));
    }
}
