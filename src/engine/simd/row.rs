//! Rows of bytes, and the vectors that they are cut into.

use fearless_simd::prelude::*;

use super::compiler::{array_of, unroll};

pub(crate) const ROW_BYTES: usize = 256;

/// The unit of all vector work. On every instruction set, it is a whole number of groups. A *group*
/// is [`IN_FLIGHT`] consecutive vectors.
pub(crate) type Row = [u8; ROW_BYTES];

/// The number of vectors in a group. A kernel works on all vectors of a group together, so that the
/// CPU has other work while one of them waits for a result. With AVX-512 a group is a whole row.
pub(crate) const IN_FLIGHT: usize = 4;

/// Aligns a value, so that no vector load from it crosses a cache line.
///
/// Use it only on the stack or in a `Box`. A program that embeds Rust, such as Python, may place a
/// value at any address that is a multiple of 16. So a public type must not need more alignment
/// than that.
#[derive(Clone)]
#[repr(align(64))]
pub(crate) struct Aligned<T>(pub(crate) T);

const CACHE_LINE: usize = align_of::<Aligned<u8>>();

/// The number of bytes from the start of `room` to the next start of a cache line.
#[inline(always)]
fn to_next_line(room: &[u8]) -> usize {
    room.as_ptr().addr().wrapping_neg() % CACHE_LINE
}

/// Three rows that are aligned while they are in use, for a public type, which must not hold an
/// [`Aligned`].
///
/// The rows lie in an array that has nearly a cache line to spare. When the value has been moved to
/// another address, they slide along that array until they are aligned again.
///
/// On a Zen 5, the alignment makes a `next_u64` loop of `ExactChiRng` 3% faster with AVX2, and 7%
/// with AVX-512. Long fills gain nothing.
#[derive(Clone)]
pub(crate) struct SlidingRows {
    room: [u8; 3 * ROW_BYTES + CACHE_LINE - 1],
    start: u8,
}

impl SlidingRows {
    pub(crate) const ZERO: Self = Self { room: [0; _], start: 0 };

    pub(crate) fn get(&self) -> &[Row; 3] {
        let rows = self.room[self.start.into()..].as_chunks().0;
        rows.first_chunk().expect("the room has a line to spare")
    }

    pub(crate) fn get_mut(&mut self) -> &mut [Row; 3] {
        self.at(self.start.into())
    }

    /// Returns the rows if they are aligned, and `None` if they must first [`slide`](Self::slide).
    #[inline]
    pub(crate) fn aligned(&mut self) -> Option<&mut [Row; 3]> {
        let start = to_next_line(&self.room);
        (start == self.start.into()).then(|| self.at(start))
    }

    #[inline]
    fn at(&mut self, start: usize) -> &mut [Row; 3] {
        self.room[start..]
            .as_chunks_mut()
            .0
            .first_chunk_mut()
            .expect("the room has a line to spare")
    }

    pub(crate) fn slide(&mut self) {
        let (from, to) = (usize::from(self.start), to_next_line(&self.room));
        self.room.copy_within(from..from + 3 * ROW_BYTES, to);
        self.start = to as u8;
    }
}

impl PartialEq for SlidingRows {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl Eq for SlidingRows {}

/// The same as `&all[first..][..length]`, in a form that every profile inlines.
#[inline(always)]
pub(crate) fn piece<T>(all: &[T], first: usize, length: usize) -> &[T] {
    let Some(piece) = all.get(first..first + length) else { out_of_range() };
    piece
}

#[inline(always)]
pub(crate) fn piece_mut<T>(all: &mut [T], first: usize, length: usize) -> &mut [T] {
    let Some(piece) = all.get_mut(first..first + length) else { out_of_range() };
    piece
}

#[cold]
fn out_of_range() -> ! {
    panic!("a piece lies beyond its slice")
}

/// Loads the vector that starts at byte `first`.
#[inline(always)]
pub(crate) fn load<S: Simd>(simd: S, bytes: &[u8], first: usize) -> S::u8s {
    S::u8s::from_slice(simd, piece(bytes, first, S::u8s::LEN))
}

#[inline(always)]
pub(crate) fn store<S: Simd>(vector: S::u8s, bytes: &mut [u8], first: usize) {
    vector.store_slice(piece_mut(bytes, first, S::u8s::LEN));
}

/// Loads the group that starts at byte `first`.
#[inline(always)]
pub(crate) fn load_group<S: Simd>(simd: S, row: &Row, first: usize) -> [S::u8s; IN_FLIGHT] {
    array_of!(4, |v| load(simd, row, first + v * S::u8s::LEN))
}

#[inline(always)]
pub(crate) fn store_group<S: Simd>(vectors: [S::u8s; IN_FLIGHT], row: &mut Row, first: usize) {
    unroll!(IN_FLIGHT, |v| store::<S>(vectors[v], row, first + v * S::u8s::LEN));
}
