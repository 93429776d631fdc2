//! The checkpoints of the generators.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::codes::{Images, read_code};
use super::fields::{Bounded, Version};
use crate::boolean_map::{BooleanMap, Rule};
use crate::engine::WALKERS;
use crate::engine::buffer::Buffer;
use crate::engine::lifted_walk::ROUND_BYTES;
use crate::engine::simd::Backend;
use crate::engine::table_walk::TableWalk;
use crate::maps;
use crate::rngs::{
    Chi64Generator, ChiGenerator, ExactChiGenerator, FastChiRng, WideRomu, chi, chi64,
};

/// Checks that `unread` bytes can be left after `rounds` rounds of `length` bytes each.
fn check_unread<E: Error>(rounds: u128, unread: u16, length: usize) -> Result<usize, E> {
    let most = if rounds == 0 { 0 } else { length - 1 };
    if usize::from(unread) > most {
        return Err(E::custom(format_args!(
            "the checkpoint has {unread} unread bytes, but at most {most} are possible"
        )));
    }
    Ok(unread.into())
}

/// Makes a buffer with `unread` bytes left to read. The caller must then write the round into it.
fn resume_buffer<const N: usize, E: Error>(rounds: u128, unread: u16) -> Result<Buffer<N>, E> {
    let mut buffer = Buffer::EMPTY;
    buffer.set_unread(check_unread(rounds, unread, Buffer::<N>::LENGTH)?);
    Ok(buffer)
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "ChiGenerator", deny_unknown_fields)]
struct StoredChi<'a, R> {
    version: Version,
    images: Images<'a>,
    rule: Rule,
    steps: u32,
    /// A 128-bit count, with its low half first.
    rounds: [u64; 2],
    unread: u16,
    walkers: Bounded<'a, u16, WALKERS>,
    source: R,
}

impl<R: Serialize, const N: usize> Serialize for ChiGenerator<R, N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let [low, high] = self.walk.states;
        let stored = StoredChi {
            version: Version,
            images: Bounded(self.map().images().into()),
            rule: self.rule(),
            steps: self.steps(),
            rounds: [self.walk.rounds as u64, (self.walk.rounds >> 64) as u64],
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
        chi::check_walk(&map, stored.rule, stored.steps).map_err(Error::custom)?;
        if stored.walkers.0.len() != WALKERS {
            return Err(Error::invalid_length(stored.walkers.0.len(), &"256 walkers"));
        }
        let mut walk = TableWalk::new(map, stored.rule, stored.steps);
        walk.rounds = u128::from(stored.rounds[0]) | u128::from(stored.rounds[1]) << 64;
        let [low, high] = &mut walk.states;
        for (j, &state) in stored.walkers.0.iter().enumerate() {
            BooleanMap::<N>::check_state(state.into())
                .map_err(|error| Error::custom(format_args!("walker {j}: {error}")))?;
            [low[j], high[j]] = state.to_le_bytes();
        }
        let mut buffer = resume_buffer(walk.rounds, stored.unread)?;
        walk.pack(buffer.round_mut());
        Ok(Self { source: stored.source, walk, buffer })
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
        if *rng.map() != preset.map()
            || rng.rule() != preset.rule()
            || rng.steps() != preset.steps()
        {
            return Err(Error::custom(
                "the checkpoint's map, rule or steps are not those of FastChiRng",
            ));
        }
        if !rng.source.0.buffer.unread().is_empty() {
            return Err(Error::custom(
                "the checkpoint's source has unread bytes, which that of a FastChiRng never has",
            ));
        }
        Ok(Self(rng))
    }
}

/// The states of the walkers on the 64-cube, in the form in which they are output.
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
        let mut buffer = resume_buffer(rounds, stored.unread)?;
        buffer.round_mut().copy_from_slice(words);
        Ok(Self { source, base, steps, rounds, backend: Backend::best(), buffer })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "ExactChiGenerator", deny_unknown_fields)]
struct StoredExact<'a, R> {
    version: Version,
    rounds: [u8; 16],
    unread: u16,
    walkers: Words<'a>,
    source: R,
}

impl<R: Serialize> Serialize for ExactChiGenerator<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let words = self.state.walk.words();
        let stored = StoredExact {
            version: Version,
            rounds: self.state.walk.rounds.to_le_bytes(),
            unread: (ROUND_BYTES - self.bytes_read) as u16,
            walkers: Bounded(words[..].into()),
            source: &self.state.source,
        };
        stored.serialize(serializer)
    }
}

/// **A checkpoint does not name the type of its source**, so you must load it as the type that was
/// saved. A binary format such as postcard stores no field names either. It can therefore load the
/// first bytes of the stored source as a source of another type, and ignore the rest. Generators
/// that were on different streams may then give nearly the same numbers.
///
/// With postcard, use `take_from_bytes`, and check that no bytes are left over. That catches a
/// source of another size, as below. It cannot tell apart two sources that are stored alike, such
/// as `ChaCha8Rng` and `ChaCha20Rng`.
///
/// ```
/// use chaotic_prng::{ExactChiGenerator, ExactChiRng, rand_chacha::ChaCha8Rng};
/// use rand::SeedableRng;
/// use serde::de::DeserializeOwned;
///
/// fn load<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, Box<dyn std::error::Error>> {
///     let (value, rest) = postcard::take_from_bytes(bytes)?;
///     if !rest.is_empty() {
///         return Err("this is a checkpoint of another type".into());
///     }
///     Ok(value)
/// }
///
/// let rng = ExactChiRng::seed_from_u64(7);
/// let bytes = postcard::to_allocvec(&rng)?;
/// assert_eq!(load::<ExactChiRng>(&bytes)?, rng);
/// assert!(load::<ExactChiGenerator<ChaCha8Rng>>(&bytes).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<'de, R: Deserialize<'de>> Deserialize<'de> for ExactChiGenerator<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredExact { rounds, unread, walkers, source, .. } =
            StoredExact::deserialize(deserializer)?;
        let (rounds, words) = (u128::from_le_bytes(rounds), resume_words(&walkers)?);
        if rounds == 0 && words != &[0; ROUND_BYTES] {
            return Err(Error::custom(
                "the checkpoint is at the start of its stream, but its walkers are not at 0",
            ));
        }
        let bytes_read = ROUND_BYTES - check_unread(rounds, unread, ROUND_BYTES)?;
        let mut rng = Self::at(source, Backend::best(), words);
        rng.state.round.0 = *words;
        rng.state.walk.rounds = rounds;
        rng.bytes_read = bytes_read;
        Ok(rng)
    }
}
