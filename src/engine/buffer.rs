//! Joins whole rounds of output into one stream of bytes.
//!
//! A generator has one job, which is to write whole rounds. It implements [`Buffered`], and the
//! functions here then cut its rounds into words and slices of any length. They drop no byte, so a
//! word may begin in one round and end in the next.

use super::simd::piece;

/// A generator that writes whole rounds, and keeps the latest one until it has been read. That one
/// is called the *kept round*.
///
/// The three accessors must be `#[inline(always)]`, because every draw calls them.
pub(crate) trait Buffered {
    /// The length of a round.
    const ROUND_BYTES: usize;

    /// The kept round, including the part that has been read.
    fn round(&self) -> &[u8];

    /// How many bytes of that round have been read.
    fn bytes_read(&self) -> usize;

    fn set_bytes_read(&mut self, count: usize);

    /// Replaces the kept round by the next one. The caller then sets the count of bytes read.
    ///
    /// If the source panics, the kept round must stay as it was.
    fn refill(&mut self);

    /// Writes the next rounds straight to `out`, whose length is a positive multiple of a round's.
    /// It is called only when all of the kept round has been read.
    fn write_rounds(&mut self, out: &mut [u8]);
}

#[inline(always)]
pub(crate) fn next_u32(rng: &mut impl Buffered) -> u32 {
    next_word::<_, 4>(rng) as u32
}

#[inline(always)]
pub(crate) fn next_u64(rng: &mut impl Buffered) -> u64 {
    next_word::<_, 8>(rng)
}

/// Reads the next `BYTES` bytes as a little-endian word.
///
/// This is all the code that is inlined into a user's loop. Both branches end in the same store of
/// the count, which lets the compiler keep the count in a register.
#[inline(always)]
fn next_word<G: Buffered, const BYTES: usize>(rng: &mut G) -> u64 {
    let start = rng.bytes_read();
    let Word { value, end } = if start <= G::ROUND_BYTES - BYTES {
        Word { value: to_word(piece(rng.round(), start, BYTES)), end: start + BYTES }
    } else {
        word_across_rounds::<G, BYTES>(rng)
    };
    rng.set_bytes_read(end);
    value
}

/// A word of the stream, and the offset in the kept round at which it ends.
struct Word {
    value: u64,
    end: usize,
}

/// Reads a word that ends in the next round. Nothing counts as read until that round is there, so a
/// panic of the source loses no byte.
#[cold]
#[inline(never)]
fn word_across_rounds<G: Buffered, const BYTES: usize>(rng: &mut G) -> Word {
    let from_old_round = G::ROUND_BYTES - rng.bytes_read();
    if from_old_round == 0 {
        // This is the usual case. It is handled apart, so that its result needs no shifts.
        rng.refill();
        return Word { value: to_word(&rng.round()[..BYTES]), end: BYTES };
    }
    let from_new_round = BYTES - from_old_round;
    let last_word = to_word(&rng.round()[G::ROUND_BYTES - BYTES..]);
    let low = last_word >> (8 * from_new_round);
    rng.refill();
    let high = to_word(&rng.round()[..BYTES]) << (8 * from_old_round);
    Word { value: low | high, end: from_new_round }
}

#[inline(always)]
fn to_word(bytes: &[u8]) -> u64 {
    match *bytes {
        [a, b, c, d] => u32::from_le_bytes([a, b, c, d]).into(),
        [a, b, c, d, e, f, g, h] => u64::from_le_bytes([a, b, c, d, e, f, g, h]),
        _ => unreachable!("a word has 4 or 8 bytes"),
    }
}

/// Fills `out` with the next bytes of the stream.
#[inline]
pub(crate) fn fill_bytes<G: Buffered>(rng: &mut G, out: &mut [u8]) {
    // A walk asks its source for whole rounds many times over, so that case has a short path.
    if rng.bytes_read() == G::ROUND_BYTES
        && out.len().is_multiple_of(G::ROUND_BYTES)
        && !out.is_empty()
    {
        rng.write_rounds(out);
    } else {
        fill_in_pieces(rng, out);
    }
}

/// Copies what is left of the kept round, then writes whole rounds, and then begins a new one.
#[inline(never)]
fn fill_in_pieces<G: Buffered>(rng: &mut G, out: &mut [u8]) {
    let rest = copy_unread(rng, out);
    let (whole_rounds, tail) = rest.split_at_mut(rest.len() - rest.len() % G::ROUND_BYTES);
    if !whole_rounds.is_empty() {
        rng.write_rounds(whole_rounds);
    }
    if !tail.is_empty() {
        rng.refill();
        rng.set_bytes_read(0);
        copy_unread(rng, tail);
    }
}

/// Copies unread bytes to the front of `out`, and returns the part that is still to be filled.
fn copy_unread<'a>(rng: &mut impl Buffered, out: &'a mut [u8]) -> &'a mut [u8] {
    let start = rng.bytes_read();
    let unread = &rng.round()[start..];
    let (front, rest) = out.split_at_mut(out.len().min(unread.len()));
    front.copy_from_slice(&unread[..front.len()]);
    rng.set_bytes_read(start + front.len());
    rest
}

/// The number of bytes drawn from a stream that has written `rounds` rounds. The last `unread`
/// bytes of the last round have not been drawn yet.
pub(crate) fn position(rounds: u128, round_bytes: usize, unread: usize) -> u128 {
    rounds.wrapping_mul(round_bytes as u128).wrapping_sub(unread as u128)
}

/// Room for one round of 256 states of N bits, with the count of its bytes that have been read.
#[derive(Clone)]
#[repr(C, align(16))]
pub(crate) struct Buffer<const N: usize> {
    /// This field comes first, because every draw uses it, and a small offset makes the
    /// instructions shorter.
    pub(crate) bytes_read: usize,
    /// Aligns the round to 16 bytes.
    padding: [u8; 16 - size_of::<usize>()],
    round: [[u8; 32]; N],
}

impl<const N: usize> Buffer<N> {
    pub(crate) const LENGTH: usize = 32 * N;
    pub(crate) const EMPTY: Self =
        Self { bytes_read: Self::LENGTH, padding: [0; _], round: [[0; 32]; N] };

    #[inline(always)]
    pub(crate) fn round(&self) -> &[u8] {
        self.round.as_flattened()
    }

    #[inline(always)]
    pub(crate) fn round_mut(&mut self) -> &mut [u8] {
        self.round.as_flattened_mut()
    }

    #[inline]
    pub(crate) fn unread(&self) -> &[u8] {
        &self.round()[self.bytes_read..]
    }

    /// Leaves the last `count` bytes of the round to be read.
    pub(crate) fn set_unread(&mut self, count: usize) {
        self.bytes_read = Self::LENGTH - count;
    }

    /// The number of bytes drawn from the stream, if it has written `rounds` rounds and this buffer
    /// holds the last one.
    pub(crate) fn position(&self, rounds: u128) -> u128 {
        position(rounds, Self::LENGTH, self.unread().len())
    }
}

/// Compares only the bytes that are still to be read.
impl<const N: usize> PartialEq for Buffer<N> {
    fn eq(&self, other: &Self) -> bool {
        self.unread() == other.unread()
    }
}

impl<const N: usize> Eq for Buffer<N> {}
