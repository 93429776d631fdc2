//! One Hamiltonian cycle from each class, by orderly generation.
//!
//! A directed class is listed by its least transition sequence. The search extends a path one
//! transition at a time. It gives up as soon as an unvisited state can no longer be passed through,
//! or starting at a later transition, with the bits renamed, gives a sequence that sorts earlier.

use alloc::{vec, vec::Vec};

use super::{SearchError, check_bits};
use crate::gray_code::GrayCode;

/// For each bit, the set of the states of the widest cube in which it is 0.
const LOWER_HALVES: [u32; 5] = [0x5555_5555, 0x3333_3333, 0x0f0f_0f0f, 0x00ff_00ff, 0x0000_ffff];

/// One Hamiltonian cycle of the cube from each class of [equivalent](GrayCode::is_equivalent) ones.
///
/// The cycles are in their [canonical](GrayCode::canonical) form, and in dictionary order. The
/// 5-cube has 237,675 classes, and listing them takes seconds.
///
/// ```
/// assert_eq!(chaotic_prng::search::cycle_classes(4)?.len(), 9);
/// # Ok::<(), chaotic_prng::search::SearchError>(())
/// ```
///
/// # Errors
/// It fails if `bits` is not from 1 to 5.
pub fn cycle_classes(bits: usize) -> Result<Vec<GrayCode>, SearchError> {
    let mut classes = directed_cycle_classes(bits)?;
    classes.retain(|code| code.canonical() == *code);
    Ok(classes)
}

/// Like [`cycle_classes`], except that a cycle and its reverse can be in different classes. A
/// *directed class* holds the cycles that differ only in where their lists of transitions begin,
/// and in how their bits are numbered.
///
/// Removing two cycles of one directed class gives the same chain with its states renamed, so this
/// list holds every mixing time that a cycle can give. Reversing a cycle can change that time. The
/// 5-cube has 473,037 directed classes, which take about 40 MiB.
///
/// ```
/// assert_eq!(chaotic_prng::search::directed_cycle_classes(4)?.len(), 11);
/// # Ok::<(), chaotic_prng::search::SearchError>(())
/// ```
///
/// # Errors
/// It fails if `bits` is not from 1 to 5.
pub fn directed_cycle_classes(bits: usize) -> Result<Vec<GrayCode>, SearchError> {
    check_bits(bits, 1..=LOWER_HALVES.len())?;
    let mut listing = Listing { bits, transitions: vec![0; 1 << bits], classes: Vec::new() };
    let free = u32::MAX >> (32 - (1 << bits)) & !1;
    listing.extend(Path { length: 0, end: 0, free, named: 0, ties: 0 });
    Ok(listing.classes)
}

struct Listing {
    bits: usize,
    /// The transitions of the current path. Entries past its length are left from earlier paths.
    transitions: Vec<u8>,
    classes: Vec<GrayCode>,
}

/// A path from state 0, whose bits first flip in the order of their numbers. A set is a bit mask.
#[derive(Clone, Copy)]
struct Path {
    length: usize,
    end: u32,
    /// The set of states that are not on the path.
    free: u32,
    /// How many different bits have flipped.
    named: usize,
    /// The set of offsets from which the transitions so far, renamed, equal those from the start.
    ties: u32,
}

impl Listing {
    fn extend(&mut self, path: Path) {
        if path.free == 0 {
            return self.close(path);
        }
        for bit in 0..self.bits.min(path.named + 1) {
            let end = path.end ^ 1 << bit;
            let free = path.free & !(1 << end);
            if free == path.free || !self.may_close(end, free) {
                continue;
            }
            self.transitions[path.length] = bit as u8;
            let length = path.length + 1;
            if let Some(ties) = self.remaining_ties(path.ties, |offset| length - offset) {
                let (named, ties) = (path.named.max(bit + 1), ties | 1 << length);
                self.extend(Path { length, end, free, named, ties });
            }
        }
    }

    fn close(&mut self, path: Path) {
        self.transitions[path.length] = path.end.ilog2() as u8;
        if self.remaining_ties(path.ties, |_| self.transitions.len()).is_some() {
            self.classes.push(GrayCode::from_valid(self.transitions.clone()));
        }
    }

    /// Whether state 0 can still be entered, and every free state entered and left.
    fn may_close(&self, end: u32, free: u32) -> bool {
        let usable = free | 1 << end | 1;
        // The states with at least one usable neighbour, and with at least two.
        let (mut one, mut two) = (0, 0);
        for (bit, lower) in LOWER_HALVES[..self.bits].iter().enumerate() {
            let across = (usable & lower) << (1 << bit) | usable >> (1 << bit) & lower;
            two |= one & across;
            one |= across;
        }
        one & 1 == 1 && free & !two == 0
    }

    /// The offsets in `ties` that still match the start over `span(offset)` transitions, or `None`
    /// if one of them sorts before it.
    fn remaining_ties(&self, ties: u32, span: impl Fn(usize) -> usize) -> Option<u32> {
        let (mut unread, mut remaining) = (ties, 0);
        while unread != 0 {
            let offset = unread.trailing_zeros() as usize;
            unread &= unread - 1;
            let start = &self.transitions[..span(offset)];
            let reading = GrayCode::renamed(&self.transitions, offset, false);
            match reading.zip(start).find(|(later, first)| later != *first) {
                Some((later, &first)) if later < first => return None,
                Some(_) => {}
                None => remaining |= 1 << offset,
            }
        }
        Some(remaining)
    }
}
