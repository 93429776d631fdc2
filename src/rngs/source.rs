//! What a source can offer beyond its bytes.

use rand_chacha::{ChaCha8Rng, ChaCha12Rng, ChaCha20Rng};
use rand_core::Rng;

use crate::engine::simd::ROW_BYTES;

/// A source or generator that has 2⁶⁴ independent streams for each seed.
///
/// Streams let parallel work share one seed. Give each thread, process or batch of work its own
/// stream number, and they need no other coordination. Stream 0 is the one that seeding gives.
///
/// Every generator of this crate has streams if its source has them. It then also has the methods
/// `start_stream` and `with_stream` of its own, so you need this trait only in generic code.
///
/// ```
/// use chaotic_prng::{ExactChiRng, StreamSource};
/// use rand::SeedableRng;
///
/// fn first_word(rng: &mut impl StreamSource, task: u64) -> u64 {
///     rng.start_stream(task);
///     rng.next_u64()
/// }
///
/// let mut rng = ExactChiRng::seed_from_u64(7);
/// assert_eq!(first_word(&mut rng, 1), first_word(&mut rng, 1));
/// assert_ne!(first_word(&mut rng, 1), first_word(&mut rng, 2));
/// ```
///
/// # Streams do not nest
///
/// A second choice of stream replaces the first. So `with_stream(rank).with_stream(thread)` gives
/// **the same numbers in every process**, where `rank` is the number of the process. To split a
/// seed by process and then by thread, draw a new seed between the two choices with
/// [`fork`](crate::ExactChiGenerator::fork):
///
/// ```
/// use chaotic_prng::ExactChiRng;
/// use rand::SeedableRng;
///
/// let of_rank = |rank| ExactChiRng::seed_from_u64(7).with_stream(rank);
/// assert_eq!(of_rank(0).with_stream(5), of_rank(1).with_stream(5));
/// assert_ne!(of_rank(0).fork().with_stream(5), of_rank(1).fork().with_stream(5));
/// ```
///
/// You can also combine the rank and the thread into a single stream number, such as
/// `rank << 32 | thread`.
///
/// # Which `ChaCha8Rng`
///
/// The trait is implemented for the generators of `rand_chacha`, which we re-export, such as
/// `chaotic_prng::rand_chacha::ChaCha8Rng`. The type `rand::rngs::ChaCha8Rng` is a different one.
/// It works as a source, but a generator that uses it has no numbered streams.
pub trait StreamSource: Rng {
    /// Moves to the start of this seed's stream number `stream`, whatever was drawn before.
    ///
    /// The cost must not depend on `stream`, and a freshly seeded value must be on stream 0.
    #[doc(alias = "set_stream")]
    fn start_stream(&mut self, stream: u64);
}

/// A source that can jump forward and back in its stream.
///
/// A [`ChiGenerator`](crate::ChiGenerator) over such a source can
/// [`seek`](crate::ChiGenerator::seek). The trait is implemented for the generators of
/// `rand_chacha`, which we re-export.
///
/// ```
/// use chaotic_prng::{SeekSource, rand_chacha::ChaCha8Rng};
/// use rand::{Rng, SeedableRng};
///
/// let mut source = ChaCha8Rng::seed_from_u64(7);
/// let first = source.next_u64();
/// source.fill_bytes(&mut [0; 248]);
/// source.skip_rows(-1);
/// assert_eq!(source.next_u64(), first);
/// ```
pub trait SeekSource: Rng + Clone {
    /// Moves by `rows` rows, where a row is 256 bytes. A negative number moves back. The cost does
    /// not depend on `rows`.
    ///
    /// Callers count rows modulo 2¹²⁸. So the number of rows after which the stream repeats must be
    /// a power of two.
    fn skip_rows(&mut self, rows: i128);
}

/// `rand_chacha` counts its position in words of four bytes, and wraps it.
fn word_position_after(position: u128, rows: i128) -> u128 {
    position.wrapping_add_signed(rows.wrapping_mul(ROW_BYTES as i128 / 4))
}

impl StreamSource for ChaCha8Rng {
    fn start_stream(&mut self, stream: u64) {
        self.set_stream(stream);
        self.set_word_pos(0);
    }
}

impl SeekSource for ChaCha8Rng {
    fn skip_rows(&mut self, rows: i128) {
        self.set_word_pos(word_position_after(self.get_word_pos(), rows));
    }
}

impl StreamSource for ChaCha12Rng {
    fn start_stream(&mut self, stream: u64) {
        self.set_stream(stream);
        self.set_word_pos(0);
    }
}

impl SeekSource for ChaCha12Rng {
    fn skip_rows(&mut self, rows: i128) {
        self.set_word_pos(word_position_after(self.get_word_pos(), rows));
    }
}

impl StreamSource for ChaCha20Rng {
    fn start_stream(&mut self, stream: u64) {
        self.set_stream(stream);
        self.set_word_pos(0);
    }
}

impl SeekSource for ChaCha20Rng {
    fn skip_rows(&mut self, rows: i128) {
        self.set_word_pos(word_position_after(self.get_word_pos(), rows));
    }
}
