//! Rows of bytes, and the vectors that they are cut into.

use fearless_simd::prelude::*;

pub(crate) const ROW_BYTES: usize = 256;

/// The unit of all vector work: a whole number of groups of vectors, on every instruction set.
pub(crate) type Row = [u8; ROW_BYTES];

/// The vectors in a group, which are worked on together to hide latency. With AVX-512 a group is a
/// whole row.
pub(crate) const IN_FLIGHT: usize = 4;

/// Keeps vector loads within cache lines. It is for scratch space on the stack alone: hosts such as
/// Python place a value at any multiple of 16, so no public type may hold one.
#[repr(align(64))]
pub(crate) struct Aligned<T>(pub(crate) T);

const CACHE_LINE: usize = align_of::<Aligned<u8>>();

#[inline(always)]
fn to_next_line(room: &[u8]) -> usize {
    room.as_ptr().addr().wrapping_neg() % CACHE_LINE
}

/// Three rows that are aligned when in use, for a type that may not hold an [`Aligned`]. They slide
/// along some spare room if it has been moved.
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

    /// `None` if they must first [`slide`](Self::slide).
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

/// The vector that starts at byte `first`.
#[inline(always)]
pub(crate) fn load<S: Simd>(simd: S, row: &Row, first: usize) -> S::u8s {
    S::u8s::from_slice(simd, &row[first..][..S::u8s::LEN])
}

#[inline(always)]
pub(crate) fn store<S: Simd>(vector: S::u8s, row: &mut Row, first: usize) {
    vector.store_slice(&mut row[first..][..S::u8s::LEN]);
}

/// The group that starts at byte `first`.
#[inline(always)]
pub(crate) fn load_group<S: Simd>(simd: S, row: &Row, first: usize) -> [S::u8s; IN_FLIGHT] {
    let mut vectors = [S::u8s::splat(simd, 0); IN_FLIGHT];
    for (v, vector) in vectors.iter_mut().enumerate() {
        *vector = load(simd, row, first + v * S::u8s::LEN);
    }
    vectors
}

#[inline(always)]
pub(crate) fn store_group<S: Simd>(vectors: [S::u8s; IN_FLIGHT], row: &mut Row, first: usize) {
    for (v, &vector) in vectors.iter().enumerate() {
        store::<S>(vector, row, first + v * S::u8s::LEN);
    }
}
