//! Turns whole rounds of output into one byte stream.

use super::simd::piece;

/// Writes the next rounds: to the second argument if there is one, and else one round to the first,
/// which is the buffer's own. If it panics, it has left the first as it was.
pub(crate) trait Produce: FnMut(&mut [u8], Option<&mut [u8]>) {}

impl<F: FnMut(&mut [u8], Option<&mut [u8]>)> Produce for F {}

/// One round of 32·N bytes, and how much of it has been read.
#[derive(Clone)]
#[repr(C, align(16))]
pub(crate) struct Buffer<const N: usize> {
    /// It stands first, where a draw reaches it by shorter instructions.
    read: usize,
    padding: [u8; 16 - size_of::<usize>()],
    bytes: [[u8; 32]; N],
}

impl<const N: usize> Buffer<N> {
    pub(crate) const LENGTH: usize = 32 * N;
    pub(crate) const EMPTY: Self =
        Self { read: Self::LENGTH, padding: [0; _], bytes: [[0; 32]; N] };

    /// The whole round, read or not.
    pub(crate) fn round(&self) -> &[u8] {
        self.bytes.as_flattened()
    }

    /// Leaves the last `unread` bytes to be read, and gives the round to be written.
    pub(crate) fn reset(&mut self, unread: usize) -> &mut [u8] {
        self.read = Self::LENGTH - unread;
        self.bytes.as_flattened_mut()
    }

    #[inline]
    pub(crate) fn unread(&self) -> &[u8] {
        &self.bytes.as_flattened()[self.read..]
    }

    /// The number of bytes that have been read, if this is the last of that many rounds.
    pub(crate) fn position(&self, rounds: u128) -> u128 {
        Self::position_at(rounds, self.read)
    }

    pub(crate) fn position_at(rounds: u128, read: usize) -> u128 {
        rounds.wrapping_mul(Self::LENGTH as u128).wrapping_sub((Self::LENGTH - read) as u128)
    }

    #[inline(always)]
    pub(crate) fn parts(&mut self) -> Parts<'_, N> {
        Parts { read: &mut self.read, bytes: &mut self.bytes }
    }
}

impl<const N: usize> PartialEq for Buffer<N> {
    fn eq(&self, other: &Self) -> bool {
        self.unread() == other.unread()
    }
}

impl<const N: usize> Eq for Buffer<N> {}

/// The parts of a [`Buffer`], which a generator may also keep in two places.
pub(crate) struct Parts<'a, const N: usize> {
    pub(crate) read: &'a mut usize,
    pub(crate) bytes: &'a mut [[u8; 32]; N],
}

impl<const N: usize> Parts<'_, N> {
    const LENGTH: usize = Buffer::<N>::LENGTH;

    #[inline]
    pub(crate) fn fill(self, bytes: &mut [u8], mut produce: impl Produce) {
        // A walk reads its source this way, many times in a round.
        if *self.read == Self::LENGTH
            && bytes.len().is_multiple_of(Self::LENGTH)
            && !bytes.is_empty()
        {
            produce(self.bytes.as_flattened_mut(), Some(bytes));
        } else {
            self.fill_in_pieces(bytes, produce);
        }
    }

    #[inline(never)]
    fn fill_in_pieces(mut self, bytes: &mut [u8], mut produce: impl Produce) {
        let rest = self.drain(bytes);
        let (rounds, tail) = rest.split_at_mut(rest.len() - rest.len() % Self::LENGTH);
        if !rounds.is_empty() {
            produce(self.bytes.as_flattened_mut(), Some(rounds));
        }
        if !tail.is_empty() {
            produce(self.bytes.as_flattened_mut(), None);
            *self.read = 0;
            self.drain(tail);
        }
    }

    /// Moves unread bytes to the front of `bytes`, and returns the part that is still to fill.
    fn drain<'a>(&mut self, bytes: &'a mut [u8]) -> &'a mut [u8] {
        let unread = &self.bytes.as_flattened()[*self.read..];
        let (head, rest) = bytes.split_at_mut(bytes.len().min(unread.len()));
        head.copy_from_slice(&unread[..head.len()]);
        *self.read += head.len();
        rest
    }
}

/// A generator that draws through a buffer.
pub(crate) trait Buffered<const N: usize> {
    fn split(&mut self) -> (Parts<'_, N>, impl Produce);

    /// The next K bytes, 4 or 8, as a little-endian word.
    ///
    /// This is all that a caller's loop holds. One store serves both ways, so that the count can
    /// stay in a register. The slow way takes the whole generator, since the parts of a `Produce`
    /// would be stored on every draw.
    #[inline(always)]
    fn take<const K: usize>(&mut self) -> u64 {
        let buffer = self.split().0;
        let (word, read) = match *buffer.read {
            at if at <= Buffer::<N>::LENGTH - K => {
                (to_word(piece(buffer.bytes.as_flattened(), at, K)), at + K)
            }
            _ => self.take_from_next_round::<K>(),
        };
        *self.split().0.read = read;
        word
    }

    /// A word that ends in the next round, and the bytes of that round which it takes. Nothing
    /// counts as read until the round is there, so a panic loses nothing.
    #[cold]
    #[inline(never)]
    fn take_from_next_round<const K: usize>(&mut self) -> (u64, usize) {
        let (buffer, mut produce) = self.split();
        let (left, round) = (Buffer::<N>::LENGTH - *buffer.read, buffer.bytes.as_flattened_mut());
        let start = to_word(&round[round.len() - K..]).unbounded_shr(8 * (K - left) as u32);
        produce(round, None);
        (start | to_word(&round[..K]) << (8 * left), K - left)
    }
}

#[inline(always)]
fn to_word(bytes: &[u8]) -> u64 {
    match *bytes {
        [a, b, c, d] => u32::from_le_bytes([a, b, c, d]).into(),
        [a, b, c, d, e, f, g, h] => u64::from_le_bytes([a, b, c, d, e, f, g, h]),
        _ => unreachable!("a word has 4 or 8 bytes"),
    }
}

/// Implements `TryRng` for a type that is [`Buffered`], or whose `$field` is.
macro_rules! draw_from_buffer {
    ([$($generics:tt)*] $type:ty $(, $field:tt)?) => {
        impl<$($generics)*> rand_core::TryRng for $type {
            type Error = core::convert::Infallible;

            #[inline]
            fn try_next_u32(&mut self) -> Result<u32, Self::Error> {
                Ok(self$(.$field)?.take::<4>() as u32)
            }

            #[inline]
            fn try_next_u64(&mut self) -> Result<u64, Self::Error> {
                Ok(self$(.$field)?.take::<8>())
            }

            fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Self::Error> {
                let (buffer, produce) = self$(.$field)?.split();
                buffer.fill(bytes, produce);
                Ok(())
            }
        }
    };
}

pub(crate) use draw_from_buffer;
