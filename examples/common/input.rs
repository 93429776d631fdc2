//! Reading a file that may never end.

use std::io::Read;

use anyhow::{Result, ensure};

/// All of `input`, unless it has more than `limit` bytes.
pub fn read_at_most(input: impl Read, limit: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    ensure!(
        bytes.len() <= limit,
        "it is over {} MiB, the limit",
        limit as f64 / f64::from(1 << 20)
    );
    Ok(bytes)
}
