//! Stage 7: makes a map or a code of the entries.

pub(crate) mod map;

pub(crate) mod start;

pub(crate) mod code;
