//! Stage 1: cuts a text into tokens, which are its numbers, words, punctuation and comments.
//!
//! `n = 1 # bits` has four tokens: a word, a binder, a number and a comment. Spaces, quotes and
//! the lines of a drawn table mean nothing, and leave no token.

// Each module uses only those above it.
pub(crate) mod decode;
pub(crate) mod span;
pub(crate) mod token;

pub(crate) mod number;

mod latex;
mod words;

pub(crate) mod lexer;
