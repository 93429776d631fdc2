//! Stage 7: makes a map or a code of the entries.

pub(crate) mod map;

mod start_names;

pub(crate) mod start;

pub(crate) mod code;
