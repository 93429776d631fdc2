//! RomuTrio in 32 lanes.

use fearless_simd::prelude::*;
use rand_chacha::ChaCha8Rng;
use rand_core::Rng;

use super::wide::{LANES, Lanes, Wide, wide_source};
use crate::generator::simd::{self, IN_FLIGHT, Isa, ROW_BYTES, Row, SlidingRows};

const MULTIPLIER: u64 = 15_241_094_284_759_029_579;

/// 32 lanes of Mark Overton's [RomuTrio], stepped by vector instructions: the source of
/// [`FastChiRng`](crate::FastChiRng).
///
/// The output is one little-endian word from each lane in turn, and is the same on every CPU. It is
/// not a cryptographic generator.
///
/// ChaCha8 expands the seed and the stream number into the lanes' states, so any seed works. Lanes
/// start at random among 2¹⁹¹ states, and so could overlap: for k lanes of L words each, the chance
/// is at most k²·L/2¹⁹¹. For 2³² streams of `FastChiRng`, of 2⁶⁰ bytes each, that is below 2⁻⁶¹.
///
/// RomuTrio is nonlinear, and has no proven period. Its author estimates that a lane is good for
/// 2⁷⁵ bytes, and puts the chance of a cycle shorter than 2ᵏ words at 2ᵏ⁻¹⁸⁵.
///
/// ```
/// use chaotic_prng::{FastChiRng, WideRomu, maps};
/// use rand::{Rng, SeedableRng};
///
/// let mut assembled = maps::FAST.generator(WideRomu::seed_from_u64(7));
/// assert_eq!(assembled.next_u64(), FastChiRng::seed_from_u64(7).next_u64());
/// ```
///
/// [RomuTrio]: https://arxiv.org/abs/2002.11331
#[derive(Clone, PartialEq, Eq)]
pub struct WideRomu(pub(crate) Wide<RomuLanes>);

wide_source!(WideRomu(RomuLanes));

/// Every lane's x, then every lane's y, then every lane's z, as little-endian words.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct RomuLanes(pub(crate) SlidingRows);

impl Lanes for RomuLanes {
    const ZERO: Self = Self(SlidingRows::ZERO);

    fn start(&mut self, expander: &mut ChaCha8Rng) {
        let words = self.0.aligned();
        expander.fill_bytes(words.as_flattened_mut());
        // An odd z rules out the all-zero state, which is a fixed point.
        words[2].iter_mut().step_by(8).for_each(|low_byte| *low_byte |= 1);
    }

    #[inline(always)]
    fn fill_by_vectors<S: Isa>(&mut self, simd: S, rows: &mut [Row]) {
        let lanes = self.0.aligned();
        for first in (0..ROW_BYTES).step_by(IN_FLIGHT * S::u8s::LEN) {
            let mut group = RomuGroup::load(simd, lanes, first);
            for row in rows.iter_mut() {
                for v in 0..IN_FLIGHT {
                    simd::store::<S>(group.next(v), row, first + v * S::u8s::LEN);
                }
            }
            group.store(lanes, first);
        }
    }

    fn fill_by_words(&mut self, rows: &mut [Row]) {
        let [xs, ys, zs] = self.0.aligned().each_mut().map(|row| row.as_chunks_mut().0);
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
pub(crate) struct RomuGroup<S: Simd>([[S::u8s; IN_FLIGHT]; 3]);

impl<S: Simd> RomuGroup<S> {
    #[inline(always)]
    pub(crate) fn load(simd: S, lanes: &[Row; 3], first: usize) -> Self {
        let [x, y, z] = lanes;
        Self([
            simd::load_group(simd, x, first),
            simd::load_group(simd, y, first),
            simd::load_group(simd, z, first),
        ])
    }

    #[inline(always)]
    pub(crate) fn store(self, lanes: &mut [Row; 3], first: usize) {
        let [x, y, z] = lanes;
        simd::store_group::<S>(self.0[0], x, first);
        simd::store_group::<S>(self.0[1], y, first);
        simd::store_group::<S>(self.0[2], z, first);
    }

    /// Steps the lanes of vector `v`, and returns their output.
    #[inline(always)]
    pub(crate) fn next(&mut self, v: usize) -> S::u8s {
        let [xs, ys, zs] = &mut self.0;
        let (x, y, z): (S::u64s, S::u64s, S::u64s) =
            (xs[v].bitcast(), ys[v].bitcast(), zs[v].bitcast());
        let (y_less_x, z_less_y) = (y - x, z - y);
        xs[v] = (z * MULTIPLIER).bitcast();
        ys[v] = (y_less_x << 12 | y_less_x >> 52).bitcast();
        zs[v] = (z_less_y << 44 | z_less_y >> 20).bitcast();
        x.bitcast()
    }
}

/// The stored form. `docs/formats.md` is the definition.
#[cfg(feature = "serde")]
mod stored {
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

    use super::{LANES, RomuLanes, Wide, WideRomu};
    use crate::generator::sources::wide::stored::{Unread, Words};
    use crate::stored::Version;

    #[derive(Serialize, Deserialize)]
    #[serde(rename = "WideRomu", deny_unknown_fields)]
    struct Stored<'a> {
        version: Version,
        seed: [u8; 32],
        lanes: Words,
        unread: Unread<'a>,
    }

    impl Serialize for WideRomu {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            let (seed, lanes, unread) =
                (self.0.seed, Words(self.0.lanes.0.clone()), self.0.unread());
            Stored { version: Version, seed, lanes, unread }.serialize(serializer)
        }
    }

    impl<'de> Deserialize<'de> for WideRomu {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let Stored { seed, lanes: Words(rows), unread, .. } =
                Stored::deserialize(deserializer)?;
            let is_zero =
                |lane: &usize| rows.get().iter().all(|row| row[8 * lane..][..8] == [0; 8]);
            if let Some(lane) = (0..LANES).find(is_zero) {
                return Err(Error::custom(format_args!("lane {lane} of the source is all zeros")));
            }
            Ok(Self(Wide::resume(seed, RomuLanes(rows), &unread)))
        }
    }
}
