//! Equivalence of codes under rotation, reversal and renaming of bits.

use super::GrayCode;

impl GrayCode {
    /// The one code that stands for all codes that are [equivalent](Self::is_equivalent) to this
    /// one. It is called the *canonical form*. It starts at 0. Of all the equivalent codes, it has
    /// the list of transitions that comes first in dictionary order.
    ///
    /// Two codes are equivalent exactly when their canonical forms are equal. So to count classes
    /// of equivalent codes, collect their canonical forms in a set.
    #[must_use]
    pub fn canonical(&self) -> Self {
        let reading = |(offset, backward)| Self::renamed(&self.transitions, offset, backward);
        let mut least = (0, false);
        for offset in 0..self.transitions.len() {
            for candidate in [(offset, false), (offset, true)] {
                // Most comparisons end within a few transitions.
                if reading(candidate).lt(reading(least)) {
                    least = candidate;
                }
            }
        }
        Self::from_valid(reading(least).collect())
    }

    /// Whether this code's transitions become those of `other` by rotating the list, reversing it,
    /// and renaming its bits.
    ///
    /// ```
    /// use chaotic_prng::GrayCode;
    ///
    /// let code = GrayCode::from_transitions(&[2, 0, 2, 1, 2, 0, 2, 1])?;
    /// assert!(code.is_equivalent(&GrayCode::reflected(3)?));
    /// # Ok::<(), chaotic_prng::GrayCodeError>(())
    /// ```
    pub fn is_equivalent(&self, other: &Self) -> bool {
        let sorted_counts = |code: &Self| {
            let mut counts = code.transition_counts();
            counts.sort_unstable();
            counts
        };
        sorted_counts(self) == sorted_counts(other) && self.canonical() == other.canonical()
    }

    /// The cycle read from `offset`, with bits named in the order in which they first flip.
    pub(crate) fn renamed(
        transitions: &[u8],
        offset: usize,
        backward: bool,
    ) -> impl Iterator<Item = u8> {
        const UNNAMED: u8 = u8::MAX;
        let length = transitions.len();
        let mut names = [UNNAMED; Self::MAX_BITS];
        let mut named = 0;
        (0..length).map(move |step| {
            let index = if backward { offset + length - step } else { offset + step };
            let name = &mut names[usize::from(transitions[index & (length - 1)])];
            if *name == UNNAMED {
                *name = named;
                named += 1;
            }
            *name
        })
    }
}
