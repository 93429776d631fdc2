//! What the generators' checkpoints share. They hold the logical state alone, so that they resume
//! on any back end.

use serde::de::Error;

use crate::generator::buffer::Buffer;

/// The buffer after that many rounds, with `unread` bytes left of the last, which `pack` writes.
pub(super) fn resume_buffer<const N: usize, E: Error>(
    rounds: u128,
    unread: u16,
    pack: impl FnOnce(&mut [u8]),
) -> Result<Buffer<N>, E> {
    let most = if rounds == 0 { 0 } else { Buffer::<N>::LENGTH - 1 };
    if usize::from(unread) > most {
        return Err(E::custom(format_args!("{unread} unread bytes, but at most {most} can be")));
    }
    let mut buffer = Buffer::EMPTY;
    pack(buffer.reset(unread.into()));
    Ok(buffer)
}
