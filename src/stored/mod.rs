//! The support for serde. `docs/formats.md` defines the formats.
//!
//! Each public type has a private struct here that lists its stored fields. Loading reads that
//! struct, and then makes the same checks as the type's constructors. An error of the format itself
//! is always passed on unchanged, so that the caller can still tell its kind.
//!
//! A checkpoint holds only what decides the stream, so it resumes on any back end. Wide numbers are
//! stored in parts, because many formats and tools do not keep them exactly.

mod fields;

mod codes;

mod sources;

mod generators;
