//! SFC64 in 32 lanes.

use core::hint::black_box;

use fearless_simd::prelude::*;
use rand_chacha::ChaCha8Rng;
use rand_core::Rng;

use super::wide::{LANES, Lanes, Wide, wide_source};
use crate::generator::simd::{self, IN_FLIGHT, Isa, ROW_BYTES, Row, SlidingRows};

/// 32 lanes of Chris Doty-Humphrey's SFC64, stepped by vector instructions: the source of
/// [`Chi64Rng`](crate::Chi64Rng).
///
/// The output is one little-endian word from each lane in turn, and is the same on every CPU. It
/// needs no multiplication, which makes it faster than [`WideRomu`](crate::WideRomu) on AVX2. It is
/// not a cryptographic generator.
///
/// ChaCha8 expands the seed and the stream number into the lanes' states, so any seed works. All
/// lanes share SFC64's counter, which gives each a period of at least 2⁶⁴ words. Within that
/// length two lanes can overlap only if they start alike: among k lanes, a chance below k²/2¹⁹³.
///
/// ```
/// use chaotic_prng::{Chi64Generator, Chi64Rng, WideSfc};
/// use rand::SeedableRng;
///
/// assert_eq!(Chi64Generator::new(WideSfc::seed_from_u64(7)), Chi64Rng::seed_from_u64(7));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct WideSfc(Wide<SfcLanes>);

wide_source!(WideSfc(SfcLanes));

#[derive(Clone, PartialEq, Eq)]
struct SfcLanes {
    /// Every lane's a, then every lane's b, then every lane's c, as little-endian words.
    words: SlidingRows,
    counter: u64,
}

impl Lanes for SfcLanes {
    const ZERO: Self = Self { words: SlidingRows::ZERO, counter: 0 };

    fn start(&mut self, expander: &mut ChaCha8Rng) {
        expander.fill_bytes(self.words.aligned().as_flattened_mut());
        self.counter = 1;
    }

    #[inline(always)]
    fn fill_by_vectors<S: Isa>(&mut self, simd: S, rows: &mut [Row]) {
        let lanes = S::u8s::LEN;
        // LLVM rewrites c + (c << 3) as 9·c, and only on x86 back again. NEON has no such product,
        // and would take it lane by lane.
        let is_x86 = cfg!(any(target_arch = "x86", target_arch = "x86_64"));
        let three: u32 = if is_x86 { 3 } else { black_box(3) };
        let words = self.words.aligned();
        for first in (0..ROW_BYTES).step_by(IN_FLIGHT * lanes) {
            let [a, b, c] = &*words;
            let mut all_a = simd::load_group(simd, a, first);
            let mut all_b = simd::load_group(simd, b, first);
            let mut all_c = simd::load_group(simd, c, first);
            let mut counter = S::u64s::splat(simd, self.counter);
            for row in rows.iter_mut() {
                for v in 0..IN_FLIGHT {
                    let (a, b, c): (S::u64s, S::u64s, S::u64s) =
                        (all_a[v].bitcast(), all_b[v].bitcast(), all_c[v].bitcast());
                    let output = a + b + counter;
                    all_a[v] = (b ^ b >> 11).bitcast();
                    all_b[v] = (c + (c << three)).bitcast();
                    all_c[v] = ((c << 24 | c >> 40) + output).bitcast();
                    simd::store::<S>(output.bitcast(), row, first + v * lanes);
                }
                counter += S::u64s::splat(simd, 1);
            }
            for (group, row) in [all_a, all_b, all_c].into_iter().zip(&mut *words) {
                simd::store_group::<S>(group, row, first);
            }
        }
        self.counter = self.counter.wrapping_add(rows.len() as u64);
    }

    fn fill_by_words(&mut self, rows: &mut [Row]) {
        let [all_a, all_b, all_c] =
            self.words.aligned().each_mut().map(|row| row.as_chunks_mut().0);
        for lane in 0..LANES {
            let [mut a, mut b, mut c] =
                [all_a[lane], all_b[lane], all_c[lane]].map(u64::from_le_bytes);
            let mut counter = self.counter;
            for row in rows.iter_mut() {
                let output = a.wrapping_add(b).wrapping_add(counter);
                (a, b) = (b ^ b >> 11, c.wrapping_add(c << 3));
                c = c.rotate_left(24).wrapping_add(output);
                counter = counter.wrapping_add(1);
                row.as_chunks_mut().0[lane] = output.to_le_bytes();
            }
            [all_a[lane], all_b[lane], all_c[lane]] = [a, b, c].map(u64::to_le_bytes);
        }
        self.counter = self.counter.wrapping_add(rows.len() as u64);
    }
}

/// The stored form. `docs/formats.md` is the definition.
#[cfg(feature = "serde")]
mod stored {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::{SfcLanes, Wide, WideSfc};
    use crate::generator::sources::wide::stored::{Unread, Words};
    use crate::stored::Version;

    #[derive(Serialize, Deserialize)]
    #[serde(rename = "WideSfc", deny_unknown_fields)]
    struct Stored<'a> {
        version: Version,
        seed: [u8; 32],
        lanes: Words,
        counter: [u8; 8],
        unread: Unread<'a>,
    }

    impl Serialize for WideSfc {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            let (seed, SfcLanes { words, counter }) = (self.0.seed, self.0.lanes.clone());
            let (lanes, counter, unread) = (Words(words), counter.to_le_bytes(), self.0.unread());
            Stored { version: Version, seed, lanes, counter, unread }.serialize(serializer)
        }
    }

    impl<'de> Deserialize<'de> for WideSfc {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let Stored { seed, lanes, counter, unread, .. } = Stored::deserialize(deserializer)?;
            let lanes = SfcLanes { words: lanes.0, counter: u64::from_le_bytes(counter) };
            Ok(Self(Wide::resume(seed, lanes, &unread)))
        }
    }
}
