//! The stored forms of the generators and sources. `docs/formats.md` is the definition.
//!
//! They hold the logical state alone, so that they resume on any back end. Wide numbers are stored
//! in parts, since many formats and tools do not keep them exactly.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::chi::check_walk;
use super::{
    Chi64Generator, ChiGenerator, ExactChiGenerator, FastChiRng, WideRomu, WideSfc, chi64,
};
use crate::engine::WALKERS;
use crate::engine::buffer::Buffer;
use crate::engine::lanes::{LANES, RomuLanes, SfcLanes, Wide};
use crate::engine::lifted::ROUND_BYTES;
use crate::engine::simd::{Backend, ROW_BYTES, Row, SlidingRows};
use crate::engine::table::Walkers;
use crate::stored::{Bounded, Images, Version, read_code};
use crate::{BooleanMap, Rule, maps};

/// The bytes that are left of the last of that many rounds, each of `length` bytes.
fn check_unread<E: Error>(rounds: u128, unread: u16, length: usize) -> Result<usize, E> {
    let most = if rounds == 0 { 0 } else { length - 1 };
    if usize::from(unread) > most {
        return Err(E::custom(format_args!("{unread} unread bytes, but at most {most} can be")));
    }
    Ok(unread.into())
}

/// The buffer after that many rounds, with `unread` bytes left of the last, which `pack` writes.
fn resume_buffer<const N: usize, E: Error>(
    rounds: u128,
    unread: u16,
    pack: impl FnOnce(&mut [u8]),
) -> Result<Buffer<N>, E> {
    let mut buffer = Buffer::EMPTY;
    pack(buffer.reset(check_unread(rounds, unread, Buffer::<N>::LENGTH)?));
    Ok(buffer)
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "ChiGenerator", deny_unknown_fields)]
struct StoredChi<'a, R> {
    version: Version,
    images: Images<'a>,
    rule: Rule,
    steps: u32,
    /// The low half first.
    rounds: [u64; 2],
    unread: u16,
    walkers: Bounded<'a, u16, WALKERS>,
    source: R,
}

impl<R: Serialize, const N: usize> Serialize for ChiGenerator<R, N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let [low, high] = self.walkers.states;
        let stored = StoredChi {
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
        let stored = StoredChi::deserialize(deserializer)?;
        let map = BooleanMap::from_images(&stored.images.0).map_err(Error::custom)?;
        check_walk(&map, stored.rule, stored.steps).map_err(Error::custom)?;
        if stored.walkers.0.len() != WALKERS {
            return Err(Error::invalid_length(stored.walkers.0.len(), &"256 walkers"));
        }
        let mut walkers = Walkers::new(map, stored.rule, stored.steps);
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

impl Serialize for FastChiRng {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for FastChiRng {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let rng = ChiGenerator::<WideRomu, 8>::deserialize(deserializer)?;
        let preset = maps::FAST;
        if (rng.map(), rng.rule(), rng.steps()) != (&preset.map(), preset.rule(), preset.steps()) {
            return Err(Error::custom("the map, rule or steps are not those of FastChiRng"));
        }
        if !rng.source.0.buffer.unread().is_empty() {
            return Err(Error::custom(
                "the source stands within a row, which FastChiRng's never does",
            ));
        }
        Ok(Self(rng))
    }
}

/// The walkers on the 64-cube, as they are output.
type Words<'a> = Bounded<'a, u8, ROUND_BYTES>;

fn resume_words<'a, E: Error>(Bounded(bytes): &'a Words<'_>) -> Result<&'a [u8; ROUND_BYTES], E> {
    bytes[..].try_into().map_err(|_| E::invalid_length(bytes.len(), &"2048 bytes of walkers"))
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Chi64Generator", deny_unknown_fields)]
struct StoredChi64<'a, R> {
    version: Version,
    start: u8,
    transitions: Bounded<'a, u8, 256>,
    steps: u32,
    rounds: [u8; 16],
    unread: u16,
    walkers: Words<'a>,
    source: R,
}

impl<R: Serialize> Serialize for Chi64Generator<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let base = self.base();
        let stored = StoredChi64 {
            version: Version,
            start: base.start() as u8,
            transitions: Bounded(base.transitions().into()),
            steps: self.steps,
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
        let stored = StoredChi64::deserialize(deserializer)?;
        let code = read_code(stored.start.into(), &stored.transitions.0)?;
        let StoredChi64 { steps, walkers, source, .. } = stored;
        let base = chi64::check_walk(&code, steps).map_err(Error::custom)?;
        let (rounds, words) = (u128::from_le_bytes(stored.rounds), resume_words(&walkers)?);
        let buffer = resume_buffer(rounds, stored.unread, |out| out.copy_from_slice(words))?;
        Ok(Self { source, base, steps, rounds, backend: Backend::best(), buffer })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "ExactChiGenerator", deny_unknown_fields)]
#[serde(bound(deserialize = "R: Deserialize<'de>"))]
struct StoredExact<'a, R> {
    #[serde(deserialize_with = "named::version")]
    version: Version,
    #[serde(deserialize_with = "named::rounds")]
    rounds: [u8; 16],
    #[serde(deserialize_with = "named::unread")]
    unread: u16,
    #[serde(deserialize_with = "named::walkers")]
    walkers: Words<'a>,
    #[serde(deserialize_with = "named::source")]
    source: R,
}

/// Readers of one field each, whose errors name it. Those of serde name only a type.
mod named {
    use super::{Deserialize, Deserializer, Error};

    macro_rules! fields {
        ($($field:ident)*) => {$(
            pub fn $field<'de, T: Deserialize<'de>, D: Deserializer<'de>>(field: D) -> Result<T, D::Error> {
                T::deserialize(field)
                    .map_err(|error| Error::custom(format_args!("{}: {error}", stringify!($field))))
            }
        )*};
    }

    fields!(version rounds unread walkers source);
}

impl<R: Serialize> Serialize for ExactChiGenerator<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let words = self.state.walk.words();
        let stored = StoredExact {
            version: Version,
            rounds: self.state.walk.rounds.to_le_bytes(),
            unread: (ROUND_BYTES - self.read) as u16,
            walkers: Bounded(words[..].into()),
            source: &self.state.source,
        };
        stored.serialize(serializer)
    }
}

impl<'de, R: Deserialize<'de>> Deserialize<'de> for ExactChiGenerator<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredExact { rounds, unread, walkers, source, .. } =
            StoredExact::deserialize(deserializer)?;
        let (rounds, words) = (u128::from_le_bytes(rounds), resume_words(&walkers)?);
        if rounds == 0 && words != &[0; ROUND_BYTES] {
            return Err(Error::custom("no rounds are counted, but the walkers have left 0"));
        }
        let read = ROUND_BYTES - check_unread(rounds, unread, ROUND_BYTES)?;
        let mut rng = Self::at(source, Backend::best(), words);
        rng.state.round.0.as_flattened_mut().copy_from_slice(words);
        (rng.state.walk.rounds, rng.read) = (rounds, read);
        Ok(rng)
    }
}

/// Three words for each lane of a wide source.
type LaneBytes<'a> = Bounded<'a, u8, { 3 * ROW_BYTES }>;

/// The rest of a wide source's current row.
type Unread<'a> = Bounded<'a, u8, { ROW_BYTES - 1 }>;

fn resume_lanes<E: Error>(Bounded(bytes): LaneBytes<'_>) -> Result<[Row; 3], E> {
    let rows = bytes.as_chunks().0.try_into();
    rows.map_err(|_| E::invalid_length(bytes.len(), &"768 bytes of lanes"))
}

fn resume_source<L>(seed: [u8; 32], lanes: L, Bounded(unread): Unread<'_>) -> Wide<L> {
    let mut buffer = Buffer::EMPTY;
    buffer.reset(unread.len())[ROW_BYTES - unread.len()..].copy_from_slice(&unread);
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
