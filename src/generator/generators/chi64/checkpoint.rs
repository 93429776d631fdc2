//! The stored form of a `Chi64Generator`. `docs/formats.md` is the definition.
//!
//! Wide numbers are stored as bytes, which every format and tool keeps exactly.

use alloc::vec;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Chi64Generator, Key, Walkers, check_steps};
use crate::GrayCode;
use crate::generator::generators::checkpoint::resume_buffer;
use crate::generator::kernels::lifted::{DIGITS, ROUND_BYTES, pack};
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
        let mut words = vec![0; ROUND_BYTES];
        pack(&self.walkers.states, &mut words);
        let stored = Stored {
            version: Version,
            start: base.start() as u8,
            transitions: Bounded(base.transitions().into()),
            steps: self.steps(),
            rounds: self.walkers.rounds.to_le_bytes(),
            unread: self.buffer.unread().len() as u16,
            walkers: Bounded(words.into()),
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
        let mut walkers = Walkers::new(Key::new(&base).map_err(Error::custom)?, stored.steps);
        walkers.rounds = u128::from_le_bytes(stored.rounds);
        for (at, &digit) in words.iter().enumerate() {
            walkers.states[at % DIGITS][at / DIGITS] = digit;
        }
        let buffer =
            resume_buffer(walkers.rounds, stored.unread, |out| out.copy_from_slice(&words))?;
        Ok(Self { source: stored.source, walkers, buffer })
    }
}
