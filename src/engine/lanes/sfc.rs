//! SFC64 in 32 lanes, which share one counter.
//!
//! ```text
//! output = a + b + counter
//! (a, b, c) = (b ^ (b >> 11), c + (c << 3), rotate_left(c, 24) + output)
//! counter += 1
//! ```

use core::hint::black_box;

use fearless_simd::prelude::*;
use rand_chacha::ChaCha8Rng;
use rand_core::Rng;

use super::wide::{LANES, Lanes};
use crate::engine::simd::{self, Backend, IN_FLIGHT, Isa, Kernel, Row, SlidingRows};
use crate::engine::simd::{along_row, unroll};

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct SfcLanes {
    /// Every lane's a, then every lane's b, then every lane's c, as little-endian words.
    pub(crate) words: SlidingRows,
    pub(crate) counter: u64,
}

impl Lanes for SfcLanes {
    const ZERO: Self = Self { words: SlidingRows::ZERO, counter: 0 };

    fn start(&mut self, expander: &mut ChaCha8Rng) {
        expander.fill_bytes(self.words.get_mut().as_flattened_mut());
        self.counter = 1;
    }

    #[inline(never)]
    fn fill(&mut self, backend: Backend, rows: &mut [Row]) {
        let Some(words) = self.words.aligned() else { return self.slide_and_fill(backend, rows) };
        let counter = self.counter;
        self.counter = counter.wrapping_add(rows.len() as u64);
        backend.run(&mut Fill { words, counter, rows });
    }
}

impl SfcLanes {
    /// Aligns the lanes after a move. It also fills the rows, so that `fill` can end with this
    /// call. `fill` then need not save any registers across the call.
    #[cold]
    #[inline(never)]
    fn slide_and_fill(&mut self, backend: Backend, rows: &mut [Row]) {
        self.words.slide();
        self.fill(backend, rows);
    }
}

/// The kernel that fills whole rows.
///
/// A walk may run it on every step, so it is passed by reference. A copy could stall the CPU,
/// because it would have to wait for the stores that have just written the fields.
struct Fill<'a> {
    words: &'a mut [Row; 3],
    counter: u64,
    rows: &'a mut [Row],
}

impl Kernel for &mut Fill<'_> {
    #[inline(always)]
    fn vector<S: Isa>(self, simd: S) {
        let (words, first_count, rows) = (&mut *self.words, self.counter, &mut *self.rows);
        let vector_bytes = S::u8s::LEN;
        // `simd/compiler.rs` explains both uses of `black_box`.
        let is_x86 = cfg!(any(target_arch = "x86", target_arch = "x86_64"));
        let three: u32 = if is_x86 { 3 } else { black_box(3) };
        along_row!(IN_FLIGHT * vector_bytes, |first| {
            let [a, b, c] = &*words;
            let mut all_a = simd::load_group(simd, a, first);
            let mut all_b = simd::load_group(simd, b, first);
            let mut all_c = simd::load_group(simd, c, first);
            let mut count = first_count;
            for row in rows.iter_mut() {
                let counter = S::u64s::splat(simd, if is_x86 { black_box(count) } else { count });
                unroll!(IN_FLIGHT, |v| {
                    let (a, b, c): (S::u64s, S::u64s, S::u64s) =
                        (all_a[v].bitcast(), all_b[v].bitcast(), all_c[v].bitcast());
                    let output = a + b + counter;
                    all_a[v] = (b ^ b >> 11).bitcast();
                    all_b[v] = (c + (c << three)).bitcast();
                    all_c[v] = (simd.rotate_left_24(c) + output).bitcast();
                    simd::store::<S>(output.bitcast(), row, first + v * vector_bytes);
                });
                count = count.wrapping_add(1);
            }
            simd::store_group::<S>(all_a, &mut words[0], first);
            simd::store_group::<S>(all_b, &mut words[1], first);
            simd::store_group::<S>(all_c, &mut words[2], first);
        });
    }

    #[inline(never)]
    fn portable(self) {
        let (words, first_count, rows) = (&mut *self.words, self.counter, &mut *self.rows);
        let [all_a, all_b, all_c] = words.each_mut().map(|row| row.as_chunks_mut().0);
        for lane in 0..LANES {
            let [mut a, mut b, mut c] =
                [all_a[lane], all_b[lane], all_c[lane]].map(u64::from_le_bytes);
            let mut counter = first_count;
            for row in rows.iter_mut() {
                let output = a.wrapping_add(b).wrapping_add(counter);
                (a, b) = (b ^ b >> 11, c.wrapping_add(c << 3));
                c = c.rotate_left(24).wrapping_add(output);
                counter = counter.wrapping_add(1);
                row.as_chunks_mut().0[lane] = output.to_le_bytes();
            }
            [all_a[lane], all_b[lane], all_c[lane]] = [a, b, c].map(u64::to_le_bytes);
        }
    }
}
