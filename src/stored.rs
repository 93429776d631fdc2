//! The stored forms of codes and maps, and the parts that checkpoints share with them.
//! `docs/formats.md` is the definition.

use alloc::{borrow::Cow, vec::Vec};
use core::{fmt, marker::PhantomData};

use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{BooleanMap, GrayCode, LiftedCode, boolean_map};

const FORMAT_VERSION: u32 = 1;

/// The format version. It comes first, so that newer data is refused before it is misread.
pub(crate) struct Version;

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        FORMAT_VERSION.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer)? {
            FORMAT_VERSION => Ok(Self),
            version => Err(Error::custom(format_args!(
                "format version {version}, but this release of chaotic_prng reads {FORMAT_VERSION}"
            ))),
        }
    }
}

/// A sequence that is refused as soon as it passes `MAX` items.
#[derive(Serialize)]
#[serde(transparent)]
pub(crate) struct Bounded<'a, T: Clone, const MAX: usize>(pub(crate) Cow<'a, [T]>);

impl<'de, T: Clone + Deserialize<'de>, const MAX: usize> Deserialize<'de> for Bounded<'_, T, MAX> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Items::<T, MAX>(PhantomData)).map(|items| Self(items.into()))
    }
}

struct Items<T, const MAX: usize>(PhantomData<T>);

impl<'de, T: Deserialize<'de>, const MAX: usize> Visitor<'de> for Items<T, MAX> {
    type Value = Vec<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a list of at most {MAX} numbers")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<Vec<T>, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = sequence.next_element()? {
            if items.len() == MAX {
                return Err(Error::invalid_length(MAX + 1, &self));
            }
            items.push(item);
        }
        Ok(items)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "GrayCode", deny_unknown_fields)]
struct StoredCode<'a> {
    version: Version,
    start: u32,
    transitions: Bounded<'a, u8, { 1 << GrayCode::MAX_BITS }>,
}

impl Serialize for GrayCode {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let transitions = Bounded(self.transitions().into());
        StoredCode { version: Version, start: self.start(), transitions }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for GrayCode {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = StoredCode::deserialize(deserializer)?;
        read_code(stored.start, &stored.transitions.0)
    }
}

pub(crate) fn read_code<E: Error>(start: u32, transitions: &[u8]) -> Result<GrayCode, E> {
    GrayCode::from_transitions(transitions)
        .and_then(|code| code.starting_at(start))
        .map_err(E::custom)
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "LiftedCode", deny_unknown_fields)]
struct StoredLift<'a> {
    version: Version,
    start: u32,
    transitions: Bounded<'a, u8, { 1 << 16 }>,
    digits: u8,
}

impl Serialize for LiftedCode {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (base, digits) = (self.base(), self.digits() as u8);
        let transitions = Bounded(base.transitions().into());
        StoredLift { version: Version, start: base.start(), transitions, digits }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for LiftedCode {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = StoredLift::deserialize(deserializer)?;
        let base = read_code(stored.start, &stored.transitions.0)?;
        Self::new(&base, stored.digits.into()).map_err(Error::custom)
    }
}

pub(crate) type Images<'a> = Bounded<'a, u32, { 1 << boolean_map::MAX_BITS }>;

#[derive(Serialize, Deserialize)]
#[serde(rename = "BooleanMap", deny_unknown_fields)]
struct StoredMap<'a> {
    version: Version,
    images: Images<'a>,
}

impl<const N: usize> Serialize for BooleanMap<N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredMap { version: Version, images: Bounded(self.images().into()) }.serialize(serializer)
    }
}

impl<'de, const N: usize> Deserialize<'de> for BooleanMap<N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_images(&StoredMap::deserialize(deserializer)?.images.0).map_err(Error::custom)
    }
}
