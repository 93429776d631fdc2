//! The stored form of a `ChiGenerator`. `docs/formats.md` is the definition.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{ChiGenerator, Walkers, check_walk};
use crate::generator::generators::checkpoint::resume_buffer;
use crate::generator::kernels::{WALKERS, table::Walk};
use crate::stored::{Bounded, Images, Version};
use crate::{BooleanMap, Rule};

#[derive(Serialize, Deserialize)]
#[serde(rename = "ChiGenerator", deny_unknown_fields)]
struct StoredGenerator<'a, R> {
    version: Version,
    images: Images<'a>,
    rule: Rule,
    steps: u32,
    /// The low half first. Not every format has 128-bit integers.
    rounds: [u64; 2],
    unread: u16,
    walkers: Bounded<'a, u16, WALKERS>,
    source: R,
}

impl<R: Serialize, const N: usize> Serialize for ChiGenerator<R, N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let [low, high] = self.walkers.states;
        let stored = StoredGenerator {
            version: Version,
            images: Bounded(self.map().images().into()),
            rule: self.rule(),
            steps: self.steps(),
            rounds: [self.walkers.rounds as u64, (self.walkers.rounds >> 64) as u64],
            unread: self.buffer.unread().len() as u16,
            walkers: Bounded((0..WALKERS).map(|j| u16::from_le_bytes([low[j], high[j]])).collect()),
            source: &self.source,
        };
        stored.serialize(serializer)
    }
}

impl<'de, R: Deserialize<'de>, const N: usize> Deserialize<'de> for ChiGenerator<R, N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = StoredGenerator::deserialize(deserializer)?;
        let map = BooleanMap::from_images(&stored.images.0).map_err(Error::custom)?;
        check_walk(&map, stored.rule, stored.steps).map_err(Error::custom)?;
        if stored.walkers.0.len() != WALKERS {
            return Err(Error::invalid_length(stored.walkers.0.len(), &"256 walkers"));
        }
        let mut walkers = Walkers::new(Walk::new(map, stored.rule, stored.steps));
        walkers.rounds = u128::from(stored.rounds[0]) | u128::from(stored.rounds[1]) << 64;
        let [low, high] = &mut walkers.states;
        for (j, &state) in stored.walkers.0.iter().enumerate() {
            BooleanMap::<N>::check_state(state.into())
                .map_err(|error| Error::custom(format_args!("walker {j}: {error}")))?;
            [low[j], high[j]] = state.to_le_bytes();
        }
        let buffer = resume_buffer(walkers.rounds, stored.unread, |out| walkers.pack(out))?;
        Ok(Self { source: stored.source, walkers, buffer })
    }
}
