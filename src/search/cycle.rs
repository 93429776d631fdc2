//! Random moves between Hamiltonian cycles.

use alloc::vec::Vec;

use rand_core::Rng;

use crate::gray_code::GrayCode;
use crate::uniform;

/// A move is given up if this many rotations do not give a cycle. Longer moves change too much.
const MAX_ROTATIONS: usize = 6;

/// A Hamiltonian cycle of the cube, as its states in order.
#[derive(Clone)]
pub(super) struct Cycle(Vec<u16>);

impl Cycle {
    pub(super) fn new(code: &GrayCode) -> Self {
        Self(code.codewords().map(|word| word as u16).collect())
    }

    /// Each state, with the bit that the cycle flips next.
    pub(super) fn arcs(&self) -> impl Iterator<Item = (usize, usize)> {
        let next = self.0[1..].iter().chain(&self.0[..1]);
        self.0
            .iter()
            .zip(next)
            .map(|(&from, to)| (from.into(), (from ^ to).trailing_zeros() as usize))
    }

    pub(super) fn to_code(&self) -> GrayCode {
        let mut transitions: Vec<u8> = self.arcs().map(|(_, bit)| bit as u8).collect();
        transitions.rotate_left(self.position(0));
        GrayCode::from_valid(transitions)
    }

    /// A nearby cycle, or `None` if the rotations do not close the path again.
    ///
    /// Cutting an edge leaves a path. A Pósa rotation joins the path's end to one of its neighbours
    /// in the cube and reverses what follows that neighbour, which gives the path a new end. The
    /// move is over when the two ends are neighbours again.
    pub(super) fn neighbour(&self, rng: &mut impl Rng) -> Option<Self> {
        let length = self.0.len();
        let (head, tail) = self.0.split_at(uniform::below(rng, length as u32) as usize);
        let mut path = Self([tail, head].concat());
        if uniform::below(rng, 2) == 1 {
            path.0.reverse();
        }
        for _ in 0..MAX_ROTATIONS {
            let pivot =
                path.position(path.0[length - 1] ^ 1 << uniform::below(rng, length.ilog2()));
            if pivot == 0 || pivot == length - 2 {
                continue;
            }
            path.0[pivot + 1..].reverse();
            if (path.0[0] ^ path.0[length - 1]).is_power_of_two() {
                return Some(path);
            }
        }
        None
    }

    fn position(&self, state: u16) -> usize {
        // A sum has no early exit, so it vectorizes.
        self.0
            .iter()
            .zip(0..)
            .map(|(&s, index)| if s == state { index } else { 0 })
            .sum::<u16>()
            .into()
    }
}
