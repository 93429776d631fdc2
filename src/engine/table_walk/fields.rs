//! How the source's bytes become steps. `docs/formats.md` is the definition.
//!
//! A *field* is the few bits that one attempt at a step reads. Under the unary rule, its value
//! chooses one of the state's n bits. If n is not a power of two, some values are rejected, to keep
//! that choice exactly uniform. The lazy rule adds one more bit to the field, called the *coin*.
//! The walker moves only if the coin is 1.

use crate::boolean_map::Rule;

/// The number of fields in a *block*. If a field has w bits, a block is exactly w rows.
pub(super) const BLOCK_FIELDS: usize = 8;

/// A [`Rule`] as a type, so that each rule is compiled into kernels of its own.
pub(crate) trait StepRule {
    const RULE: Rule;
}

pub(crate) struct Unary;

impl StepRule for Unary {
    const RULE: Rule = Rule::Unary;
}

pub(crate) struct Generalized;

impl StepRule for Generalized {
    const RULE: Rule = Rule::Generalized;
}

pub(crate) struct Lazy;

impl StepRule for Lazy {
    const RULE: Rule = Rule::Lazy;
}

/// The format of a field. It is all that the kernels know about a rule.
#[derive(Clone, Copy)]
pub(crate) struct FieldFormat {
    /// The number of bits in a field, called w.
    pub(crate) bits: usize,
    /// How many of the low bits choose a mask from [`unary_masks`]. If this is `None`, the field
    /// itself is the mask.
    pub(super) choice_bits: Option<usize>,
    /// Whether some fields are rejected, to keep that choice exactly uniform.
    pub(crate) rejects: bool,
    /// The bit that must be set for an accepted field to move its walker, if there is one.
    pub(super) coin: Option<usize>,
}

impl FieldFormat {
    /// Returns the format for states of `n` bits.
    pub(crate) const fn new(n: usize, rule: Rule) -> Self {
        let (choice, rejects) = (choice_bits(n), !n.is_power_of_two());
        let unary = Self { bits: choice, choice_bits: Some(choice), rejects, coin: None };
        match rule {
            Rule::Unary => unary,
            Rule::Lazy => Self { bits: choice + 1, coin: Some(choice), ..unary },
            Rule::Generalized => Self { bits: n, choice_bits: None, rejects: false, coin: None },
        }
    }
}

/// The number of bits that are read to choose one of `n` things.
const fn choice_bits(n: usize) -> usize {
    match n {
        // With three bits, 3 fields in 8 would be rejected. With four, only 1 in 16 is.
        5 => 4,
        _ => n.next_power_of_two().ilog2() as usize,
    }
}

/// Tabulates the one-bit mask that each choice picks, or 0 if the choice is rejected.
///
/// The result is indexed as `[byte][block][choice]`. `byte` is 0 for the mask's low byte and 1 for
/// its high byte, and `block` is the block's index in the round, modulo 16.
///
/// If some choices are rejected, the block's index is first added to each choice, with wrapping. A
/// uniform choice stays uniform. The addition keeps the fields of a constant source from being
/// rejected for ever.
pub(super) const fn unary_masks(n: usize) -> [[[u8; 16]; 16]; 2] {
    let values = 1 << choice_bits(n);
    let mut masks = [[[0; 16]; 16]; 2];
    let mut at = 0;
    while at < 256 {
        let (block, choice) = (at / 16, at % 16);
        let value = (choice + if n.is_power_of_two() { 0 } else { block }) % values;
        if value < values - values % n {
            let bit = value % n;
            masks[bit / 8][block][choice] = 1 << (bit % 8);
        }
        at += 1;
    }
    masks
}
