//! How many positions of each bit a balanced choice takes.

use alloc::vec::Vec;

use super::paper_length;
use crate::gray_code::GrayCode;

/// The numbers mᵢ of chosen positions that hold each bit i, for which the new code is balanced.
///
/// In a balanced code with the paper's l, (2ⁿ − n·l)/2 bits are *heavy* and flip l + 2 times; the
/// others flip l times. A heavy bit takes one position fewer than a light one. Positions 0 and 1
/// are always taken, so all counts here are of the *free* positions after them.
#[derive(Clone)]
pub(super) struct Quotas {
    /// The free positions that each bit has.
    pub(super) available: Vec<u32>,
    /// The free positions that each bit takes. A `flexible` bit takes one fewer if it is heavy.
    needed: Vec<u32>,
    /// The bits that can be light or heavy.
    pub(super) flexible: Vec<usize>,
    /// How many of those must be heavy.
    pub(super) heavy: usize,
}

impl Quotas {
    /// `None` if no choice with the paper's l balances `base`.
    pub(super) fn solve(base: &GrayCode) -> Option<Self> {
        let bits = base.bits() + 2;
        let l = paper_length(bits);
        let mut quotas = Self {
            available: Vec::new(),
            needed: Vec::new(),
            flexible: Vec::new(),
            heavy: ((1 << bits) - bits * l) / 2,
        };
        for (bit, count) in base.transition_counts().into_iter().enumerate() {
            let fixed = base.transitions()[..2].iter().filter(|&&b| b == bit as u8).count() as u32;
            let available = count - fixed;
            let mut needed = (2 * count).checked_sub(l as u32 / 2 + fixed)?;
            if needed == available + 1 {
                needed = available;
                quotas.heavy = quotas.heavy.checked_sub(1)?;
            } else if needed > available {
                return None;
            } else if needed > 0 {
                quotas.flexible.push(bit);
            }
            quotas.available.push(available);
            quotas.needed.push(needed);
        }
        (quotas.heavy <= quotas.flexible.len()).then_some(quotas)
    }

    /// The free positions that each bit takes when these flexible bits are heavy.
    pub(super) fn with_heavy(&self, heavy: &[usize]) -> Vec<u32> {
        let mut needed = self.needed.clone();
        for &bit in heavy {
            needed[bit] -= 1;
        }
        needed
    }
}
