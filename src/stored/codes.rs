//! The stored forms of codes and maps.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::fields::{Bounded, Version};
use crate::boolean_map::{self, BooleanMap};
use crate::gray_code::GrayCode;
use crate::lifted_code::LiftedCode;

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

pub(super) fn read_code<E: Error>(start: u32, transitions: &[u8]) -> Result<GrayCode, E> {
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

pub(super) type Images<'a> = Bounded<'a, u32, { 1 << boolean_map::MAX_BITS }>;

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
