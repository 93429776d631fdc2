//! Turns whole rounds of output into one byte stream.

mod draw;

pub(super) use draw::draw_from_buffer;

/// One round of 32·N bytes, and how much of it has been read.
///
/// The `produce` that its methods take fills a slice of one or more whole rounds.
#[derive(Clone)]
#[repr(C, align(16))]
pub(crate) struct Buffer<const N: usize> {
    bytes: [[u8; 32]; N],
    read: usize,
}

impl<const N: usize> Buffer<N> {
    pub(crate) const LENGTH: usize = 32 * N;
    pub(crate) const EMPTY: Self = Self { bytes: [[0; 32]; N], read: Self::LENGTH };

    /// The buffer that has the last `unread` bytes of a round left, at most a whole round.
    pub(crate) fn resume(unread: usize, round: impl FnOnce(&mut [u8])) -> Self {
        let mut buffer = Self { read: Self::LENGTH - unread, ..Self::EMPTY };
        round(buffer.bytes.as_flattened_mut());
        buffer
    }

    /// Drops the unread bytes.
    pub(crate) fn clear(&mut self) {
        self.read = Self::LENGTH;
    }

    #[inline]
    pub(crate) fn unread(&self) -> &[u8] {
        &self.bytes.as_flattened()[self.read..]
    }

    /// The number of bytes that have been read, if this is the last of that many rounds.
    pub(crate) fn position(&self, rounds: u128) -> u128 {
        rounds.wrapping_mul(Self::LENGTH as u128).wrapping_sub(self.unread().len() as u128)
    }

    /// The next K bytes.
    #[inline]
    pub(crate) fn take<const K: usize>(&mut self, produce: impl FnMut(&mut [u8])) -> [u8; K] {
        let mut word = [0; K];
        let at = self.read;
        if at <= Self::LENGTH - K {
            word.copy_from_slice(&self.bytes.as_flattened()[at..at + K]);
            self.read = at + K;
            return word;
        }
        self.take_from_next_round(produce)
    }

    #[cold]
    #[inline(never)]
    fn take_from_next_round<const K: usize>(
        &mut self,
        mut produce: impl FnMut(&mut [u8]),
    ) -> [u8; K] {
        let mut word = [0; K];
        if self.read == Self::LENGTH {
            // The usual case, with copies of a known length.
            produce(self.bytes.as_flattened_mut());
            word.copy_from_slice(&self.bytes[0][..K]);
            self.read = K;
        } else {
            self.fill(&mut word, produce);
        }
        word
    }

    pub(crate) fn fill(&mut self, bytes: &mut [u8], mut produce: impl FnMut(&mut [u8])) {
        let rest = self.drain(bytes);
        let (rounds, tail) = rest.split_at_mut(rest.len() - rest.len() % Self::LENGTH);
        if !rounds.is_empty() {
            produce(rounds);
        }
        if !tail.is_empty() {
            produce(self.bytes.as_flattened_mut());
            self.read = 0;
            self.drain(tail);
        }
    }

    /// Moves unread bytes to the front of `bytes`, and returns the part that is still to fill.
    fn drain<'a>(&mut self, bytes: &'a mut [u8]) -> &'a mut [u8] {
        let (head, rest) = bytes.split_at_mut(bytes.len().min(self.unread().len()));
        head.copy_from_slice(&self.unread()[..head.len()]);
        self.read += head.len();
        rest
    }
}

impl<const N: usize> PartialEq for Buffer<N> {
    fn eq(&self, other: &Self) -> bool {
        self.unread() == other.unread()
    }
}

impl<const N: usize> Eq for Buffer<N> {}
