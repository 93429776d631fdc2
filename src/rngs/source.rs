//! What a source can offer beyond its bytes.

use rand_chacha::{ChaCha8Rng, ChaCha12Rng, ChaCha20Rng};
use rand_core::Rng;

use crate::engine::simd::ROW_BYTES;

/// A source with 2⁶⁴ independent streams for each seed.
///
/// ```
/// use chaotic_prng::{StreamSource, WideRomu};
/// use rand::{Rng, SeedableRng};
///
/// let mut source = WideRomu::seed_from_u64(7);
/// let first = source.next_u64();
/// source.start_stream(0);
/// assert_eq!(source.next_u64(), first);
/// ```
pub trait StreamSource: Rng {
    /// Moves to byte 0 of this seed's stream number `stream`, whatever was drawn before, at a cost
    /// that does not depend on `stream`. A freshly seeded source is on stream 0.
    fn start_stream(&mut self, stream: u64);
}

/// A source that can jump.
///
/// ```
/// use chaotic_prng::SeekSource;
/// use rand::{Rng, SeedableRng};
///
/// let mut source = rand_chacha::ChaCha8Rng::seed_from_u64(7);
/// let first = source.next_u64();
/// source.fill_bytes(&mut [0; 248]);
/// source.skip_rows(-1);
/// assert_eq!(source.next_u64(), first);
/// ```
pub trait SeekSource: Rng + Clone {
    /// Moves forward or back by `rows` times 256 bytes, at a cost that does not depend on `rows`.
    ///
    /// Callers count rows modulo 2¹²⁸, so the stream must repeat after a power of two of them.
    fn skip_rows(&mut self, rows: i128);
}

macro_rules! chacha_sources {
    ($($source:ty),*) => {$(
        impl StreamSource for $source {
            fn start_stream(&mut self, stream: u64) {
                self.set_stream(stream);
                self.set_word_pos(0);
            }
        }

        impl SeekSource for $source {
            fn skip_rows(&mut self, rows: i128) {
                let words = rows.wrapping_mul(ROW_BYTES as i128 / 4);
                self.set_word_pos(self.get_word_pos().wrapping_add_signed(words));
            }
        }
    )*};
}

chacha_sources!(ChaCha8Rng, ChaCha12Rng, ChaCha20Rng);
