//! The drawing methods of everything that has a buffer.

/// Implements `TryRng` for a type whose `split` method gives its [`Buffer`](super::Buffer), and a
/// closure that produces whole rounds.
macro_rules! draw_from_buffer {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> rand_core::TryRng for $type {
            type Error = core::convert::Infallible;

            #[inline]
            fn try_next_u32(&mut self) -> Result<u32, Self::Error> {
                let (buffer, produce) = self.split();
                Ok(u32::from_le_bytes(buffer.take(produce)))
            }

            #[inline]
            fn try_next_u64(&mut self) -> Result<u64, Self::Error> {
                let (buffer, produce) = self.split();
                Ok(u64::from_le_bytes(buffer.take(produce)))
            }

            fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Self::Error> {
                let (buffer, produce) = self.split();
                buffer.fill(bytes, produce);
                Ok(())
            }
        }
    };
}

pub(crate) use draw_from_buffer;
