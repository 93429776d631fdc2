//! The checkpoints of the wide sources.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::fields::{Bounded, Version};
use crate::engine::buffer::Buffer;
use crate::engine::lanes::{LANES, RomuLanes, SfcLanes, Wide};
use crate::engine::simd::{Backend, ROW_BYTES, Row, SlidingRows};
use crate::rngs::{WideRomu, WideSfc};

/// Three words for each lane of a wide source.
type LaneBytes<'a> = Bounded<'a, u8, { 3 * ROW_BYTES }>;

/// The bytes of a wide source's latest row that have not been read yet.
type Unread<'a> = Bounded<'a, u8, { ROW_BYTES - 1 }>;

fn resume_lanes<E: Error>(Bounded(bytes): LaneBytes<'_>) -> Result<[Row; 3], E> {
    let rows = bytes.as_chunks().0.try_into();
    rows.map_err(|_| E::invalid_length(bytes.len(), &"768 bytes of lanes"))
}

fn resume_source<L>(seed: [u8; 32], lanes: L, Bounded(unread): Unread<'_>) -> Wide<L> {
    let mut buffer = Buffer::EMPTY;
    buffer.set_unread(unread.len());
    buffer.round_mut()[ROW_BYTES - unread.len()..].copy_from_slice(&unread);
    Wide { seed, lanes, buffer, backend: Backend::best() }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "WideRomu", deny_unknown_fields)]
struct StoredRomu<'a> {
    version: Version,
    seed: [u8; 32],
    lanes: LaneBytes<'a>,
    unread: Unread<'a>,
}

impl Serialize for WideRomu {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let lanes = Bounded(self.0.lanes.0.as_flattened().into());
        let unread = Bounded(self.0.buffer.unread().into());
        StoredRomu { version: Version, seed: self.0.seed, lanes, unread }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for WideRomu {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredRomu { seed, lanes, unread, .. } = StoredRomu::deserialize(deserializer)?;
        let rows = resume_lanes(lanes)?;
        let is_zero = |lane: &usize| rows.iter().all(|row| row[8 * lane..][..8] == [0; 8]);
        if let Some(lane) = (0..LANES).find(is_zero) {
            return Err(Error::custom(format_args!("lane {lane} of the source is all zeros")));
        }
        Ok(Self(resume_source(seed, RomuLanes(rows), unread)))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "WideSfc", deny_unknown_fields)]
struct StoredSfc<'a> {
    version: Version,
    seed: [u8; 32],
    lanes: LaneBytes<'a>,
    counter: [u8; 8],
    unread: Unread<'a>,
}

impl Serialize for WideSfc {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (seed, counter) = (self.0.seed, self.0.lanes.counter.to_le_bytes());
        let lanes = Bounded(self.0.lanes.words.get().as_flattened().into());
        let unread = Bounded(self.0.buffer.unread().into());
        StoredSfc { version: Version, seed, lanes, counter, unread }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for WideSfc {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredSfc { seed, lanes, counter, unread, .. } = StoredSfc::deserialize(deserializer)?;
        let mut words = SlidingRows::ZERO;
        *words.get_mut() = resume_lanes(lanes)?;
        let lanes = SfcLanes { words, counter: u64::from_le_bytes(counter) };
        Ok(Self(resume_source(seed, lanes, unread)))
    }
}
