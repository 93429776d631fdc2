//! The support for serde. `docs/formats.md` defines the formats.
//!
//! Each public type has a private struct here that lists its stored fields. Loading reads that
//! struct, and then makes the same checks as the type's constructors. An error from the
//! deserializer itself is always passed on unchanged, so that the caller can still tell its kind.
//!
//! A *checkpoint* is a stored generator or source. It holds only what decides the stream, so it
//! resumes on any back end. Integers with many bits are stored in parts, because many data formats
//! and programs do not keep them exactly.

mod fields;

mod codes;

mod sources;

mod generators;
