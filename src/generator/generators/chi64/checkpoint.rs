//! The stored form of a `Chi64Generator`. `docs/formats.md` is the definition.
//!
//! Wide numbers are stored as bytes, which every format and tool keeps exactly.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Backend, Chi64Generator, Key, check_steps};
use crate::GrayCode;
use crate::generator::generators::checkpoint::resume_buffer;
use crate::generator::kernels::lifted::ROUND_BYTES;
use crate::stored::{Bounded, Version};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Chi64Generator", deny_unknown_fields)]
struct Stored<'a, R> {
    version: Version,
    start: u8,
    transitions: Bounded<'a, u8, 256>,
    steps: u32,
    rounds: [u8; 16],
    unread: u16,
    walkers: Bounded<'a, u8, ROUND_BYTES>,
    source: R,
}

impl<R: Serialize> Serialize for Chi64Generator<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let base = self.base();
        let stored = Stored {
            version: Version,
            start: base.start() as u8,
            transitions: Bounded(base.transitions().into()),
            steps: self.steps(),
            rounds: self.rounds.to_le_bytes(),
            unread: self.buffer.unread().len() as u16,
            walkers: Bounded(self.buffer.round().into()),
            source: &self.source,
        };
        stored.serialize(serializer)
    }
}

impl<'de, R: Deserialize<'de>> Deserialize<'de> for Chi64Generator<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = Stored::deserialize(deserializer)?;
        let base = GrayCode::from_transitions(&stored.transitions.0)
            .and_then(|code| code.starting_at(stored.start.into()))
            .map_err(Error::custom)?;
        check_steps(stored.steps).map_err(Error::custom)?;
        let Bounded(words) = stored.walkers;
        if words.len() != ROUND_BYTES {
            return Err(Error::invalid_length(words.len(), &"2048 bytes of walkers"));
        }
        let key = Key::new(&base).map_err(Error::custom)?;
        let rounds = u128::from_le_bytes(stored.rounds);
        let buffer = resume_buffer(rounds, stored.unread, |out| out.copy_from_slice(&words))?;
        let Stored { source, steps, .. } = stored;
        Ok(Self { source, key, steps, rounds, backend: Backend::best(), buffer })
    }
}
