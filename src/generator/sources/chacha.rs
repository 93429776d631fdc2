//! Streams and jumps for the generators of `rand_chacha`.

use rand_chacha::{ChaCha8Rng, ChaCha12Rng, ChaCha20Rng};

use super::traits::{SeekSource, StreamSource};
use crate::generator::simd::ROW_BYTES;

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
