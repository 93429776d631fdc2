//! What the wide sources share: 32 lanes of a small generator, seeded by ChaCha8.

use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

use crate::generator::buffer::Buffer;
use crate::generator::simd::{Backend, Isa, Kernel, ROW_BYTES, Row};

/// One 64-bit word from each lane makes a row.
pub(super) const LANES: usize = ROW_BYTES / 8;

/// The states of all lanes of one small generator.
pub(crate) trait Lanes: Eq {
    const ZERO: Self;

    /// Starts afresh, from the three words for each lane that `expander` gives.
    fn start(&mut self, expander: &mut ChaCha8Rng);
    /// Must be `#[inline(always)]`, as a [`Kernel`]'s vector body is.
    fn fill_by_vectors<S: Isa>(&mut self, simd: S, rows: &mut [Row]);
    fn fill_by_words(&mut self, rows: &mut [Row]);
}

#[derive(Clone)]
pub(crate) struct Wide<L> {
    pub(super) seed: [u8; 32],
    pub(crate) lanes: L,
    pub(crate) buffer: Buffer<{ ROW_BYTES / 32 }>,
    pub(crate) backend: Backend,
}

impl<L: Lanes> Wide<L> {
    pub(super) fn new(seed: [u8; 32]) -> Self {
        let mut source =
            Self { seed, lanes: L::ZERO, buffer: Buffer::EMPTY, backend: Backend::best() };
        source.start_stream(0);
        source
    }

    pub(super) fn start_stream(&mut self, stream: u64) {
        let mut expander = ChaCha8Rng::from_seed(self.seed);
        expander.set_stream(stream);
        self.lanes.start(&mut expander);
        self.buffer.reset(0);
    }
}

/// Compares what decides the stream, and not the back end.
impl<L: Lanes> PartialEq for Wide<L> {
    fn eq(&self, other: &Self) -> bool {
        self.seed == other.seed && self.lanes == other.lanes && self.buffer == other.buffer
    }
}

impl<L: Lanes> Eq for Wide<L> {}

/// The job of filling whole rows.
pub(super) struct Fill<'a, L>(pub(super) &'a mut L, pub(super) &'a mut [Row]);

impl<L: Lanes> Kernel for Fill<'_, L> {
    #[inline(always)]
    fn vector<S: Isa>(self, simd: S) {
        self.0.fill_by_vectors(simd, self.1);
    }

    #[inline(never)]
    fn portable(self) {
        self.0.fill_by_words(self.1);
    }
}

/// Gives a public wrapper of a [`Wide`] its methods and traits.
macro_rules! wide_source {
    ($source:ident($lanes:ty)) => {
        const _: () = {
            use $crate::generator::buffer::{Buffer, Produce, draw_from_buffer};
            use $crate::generator::simd::Backend;
            use $crate::generator::sources::{traits::StreamSource, wide::Fill};

            impl $source {
                /// Steps the lanes with `backend` from here on. The bytes do not change.
                #[must_use]
                pub fn with_backend(mut self, backend: Backend) -> Self {
                    self.0.backend = backend;
                    self
                }

                #[inline(always)]
                fn split(&mut self) -> (&mut Buffer<8>, impl Produce) {
                    (&mut self.0.buffer, |own, out| {
                        fill(self.0.backend, &mut self.0.lanes, out.unwrap_or(own))
                    })
                }
            }

            /// It is neither generic nor inlined, so that it is optimized as this crate is.
            #[inline(never)]
            fn fill(backend: Backend, lanes: &mut $lanes, out: &mut [u8]) {
                backend.run(Fill(lanes, out.as_chunks_mut().0));
            }

    draw_from_buffer!([] $source);

            impl rand_core::SeedableRng for $source {
                type Seed = [u8; 32];

                fn from_seed(seed: [u8; 32]) -> Self {
                    Self(Wide::new(seed))
                }
            }

            impl StreamSource for $source {
                fn start_stream(&mut self, stream: u64) {
                    self.0.start_stream(stream);
                }
            }

            /// Shows no state.
            impl core::fmt::Debug for $source {
                fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                    f.debug_struct(stringify!($source)).finish_non_exhaustive()
                }
            }
        };
    };
}

pub(super) use wide_source;

/// The parts of a wide source's stored form.
#[cfg(feature = "serde")]
pub(super) mod stored {
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

    use super::{Backend, Buffer, ROW_BYTES, Wide};
    use crate::generator::simd::SlidingRows;
    use crate::stored::Bounded;

    /// The lanes' words, stored as bytes since many JSON readers round integers above 2⁵³.
    pub(crate) struct Words(pub(crate) SlidingRows);

    type WordBytes<'a> = Bounded<'a, u8, { 3 * ROW_BYTES }>;

    impl Serialize for Words {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            WordBytes::serialize(&Bounded(self.0.get().as_flattened().into()), serializer)
        }
    }

    impl<'de> Deserialize<'de> for Words {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let Bounded(bytes) = WordBytes::deserialize(deserializer)?;
            let mut rows = SlidingRows::ZERO;
            *rows.aligned() = bytes
                .as_chunks()
                .0
                .try_into()
                .map_err(|_| Error::invalid_length(bytes.len(), &"768 bytes of lanes"))?;
            Ok(Self(rows))
        }
    }

    /// The rest of the current row.
    pub(crate) type Unread<'a> = Bounded<'a, u8, { ROW_BYTES - 1 }>;

    impl<L> Wide<L> {
        pub(crate) fn unread(&self) -> Unread<'_> {
            Bounded(self.buffer.unread().into())
        }

        pub(crate) fn resume(seed: [u8; 32], lanes: L, Bounded(unread): &Unread<'_>) -> Self {
            let mut buffer = Buffer::EMPTY;
            buffer.reset(unread.len())[ROW_BYTES - unread.len()..].copy_from_slice(unread);
            Self { seed, lanes, buffer, backend: Backend::best() }
        }
    }
}
