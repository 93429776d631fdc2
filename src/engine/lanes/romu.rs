//! RomuTrio in 32 lanes.
//!
//! ```text
//! output x
//! (x, y, z) = (z · MULTIPLIER, rotate_left(y − x, 12), rotate_left(z − y, 44))
//! ```

use fearless_simd::prelude::*;
use rand_chacha::ChaCha8Rng;
use rand_core::Rng;

use super::wide::{LANES, Lanes};
use crate::engine::simd::{
    self, Backend, IN_FLIGHT, Isa, Kernel, ROW_BYTES, Row, along_row, unroll,
};

const MULTIPLIER: u64 = 15_241_094_284_759_029_579;

/// Every lane's x, then every lane's y, then every lane's z, as little-endian words.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct RomuLanes(pub(crate) [Row; 3]);

impl Lanes for RomuLanes {
    const ZERO: Self = Self([[0; ROW_BYTES]; 3]);

    fn start(&mut self, expander: &mut ChaCha8Rng) {
        expander.fill_bytes(self.0.as_flattened_mut());
        // An odd z rules out the all-zero state, which is a fixed point.
        self.0[2].iter_mut().step_by(8).for_each(|low_byte| *low_byte |= 1);
    }

    #[inline(never)]
    fn fill(&mut self, backend: Backend, rows: &mut [Row]) {
        backend.run(Fill { state: self, rows });
    }
}

/// The kernel that fills whole rows.
struct Fill<'a> {
    state: &'a mut RomuLanes,
    rows: &'a mut [Row],
}

impl Kernel for Fill<'_> {
    #[inline(always)]
    fn vector<S: Isa>(self, simd: S) {
        let Self { state, rows } = self;
        along_row!(IN_FLIGHT * S::u8s::LEN, |first| {
            let mut group = RomuGroup::load(simd, state, first);
            for row in rows.iter_mut() {
                unroll!(IN_FLIGHT, |v| simd::store::<S>(
                    group.next(v),
                    row,
                    first + v * S::u8s::LEN
                ));
            }
            group.store(state, first);
        });
    }

    #[inline(never)]
    fn portable(self) {
        let Self { state, rows } = self;
        let [xs, ys, zs] = state.0.each_mut().map(|row| row.as_chunks_mut().0);
        for row in rows {
            row.copy_from_slice(xs.as_flattened());
            for lane in 0..LANES {
                let [x, y, z] = [xs[lane], ys[lane], zs[lane]].map(u64::from_le_bytes);
                xs[lane] = z.wrapping_mul(MULTIPLIER).to_le_bytes();
                ys[lane] = y.wrapping_sub(x).rotate_left(12).to_le_bytes();
                zs[lane] = z.wrapping_sub(y).rotate_left(44).to_le_bytes();
            }
        }
    }
}

/// The lanes of one group of vectors, held in registers.
pub(crate) struct RomuGroup<S: Simd> {
    xs: [S::u8s; IN_FLIGHT],
    ys: [S::u8s; IN_FLIGHT],
    zs: [S::u8s; IN_FLIGHT],
}

impl<S: Simd> RomuGroup<S> {
    /// Loads the group that starts at byte `first` of a row.
    #[inline(always)]
    pub(crate) fn load(simd: S, lanes: &RomuLanes, first: usize) -> Self {
        let [x, y, z] = &lanes.0;
        Self {
            xs: simd::load_group(simd, x, first),
            ys: simd::load_group(simd, y, first),
            zs: simd::load_group(simd, z, first),
        }
    }

    #[inline(always)]
    pub(crate) fn store(self, lanes: &mut RomuLanes, first: usize) {
        let [x, y, z] = &mut lanes.0;
        simd::store_group::<S>(self.xs, x, first);
        simd::store_group::<S>(self.ys, y, first);
        simd::store_group::<S>(self.zs, z, first);
    }

    /// Steps the lanes of vector `v`, and returns their output.
    #[inline(always)]
    pub(crate) fn next(&mut self, v: usize) -> S::u8s {
        let Self { xs, ys, zs } = self;
        let (x, y, z): (S::u64s, S::u64s, S::u64s) =
            (xs[v].bitcast(), ys[v].bitcast(), zs[v].bitcast());
        let (y_less_x, z_less_y) = (y - x, z - y);
        xs[v] = (z * MULTIPLIER).bitcast();
        ys[v] = (y_less_x << 12 | y_less_x >> 52).bitcast();
        zs[v] = (z_less_y << 44 | z_less_y >> 20).bitcast();
        x.bitcast()
    }
}
