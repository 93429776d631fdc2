//! The paper's Algorithm 1, as printed.

use rand_core::Rng;

use crate::boolean_map::{BooleanMap, MapError, Rule, StepKind};
use crate::uniform;

/// The most steps that a generator takes for one output, and that an analysis follows.
pub const MAX_STEPS: u32 = 65_536;

/// A single walk on the cube, as in the paper's Algorithm 1. It is for studying how the state
/// moves.
///
/// It accepts any starting state and any map, even one whose walk does not tend to the uniform
/// distribution. Each call may take a different number of steps.
///
/// It is slow, because it draws a whole `u32` for each step. For random numbers, use
/// [`ChiGenerator`](crate::ChiGenerator), which runs 256 such walkers many times faster.
///
/// ```
/// use chaotic_prng::{Walker, maps};
/// use rand::{SeedableRng, rngs::StdRng};
///
/// let map = maps::A.map();
/// let mut walker = Walker::new(&map, 0b0000)?;
///
/// // The move from 0000 to 0010 is on the removed cycle, so updating bit 1 changes nothing.
/// assert_eq!(walker.follow([1])?, 0b0000);
/// assert_eq!(walker.follow([0, 1, 3])?, 0b1011);
///
/// // After 32 random steps, each of the 16 states is about equally likely.
/// let mut source = StdRng::seed_from_u64(7);
/// let mut visits = [0; 16];
/// for _ in 0..16_000 {
///     visits[walker.walk(&mut source, 32) as usize] += 1;
/// }
/// assert!(visits.iter().all(|count| (850..1150).contains(count)));
/// # Ok::<(), chaotic_prng::MapError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Walker<'a, const N: usize> {
    map: &'a BooleanMap<N>,
    rule: Rule,
    state: u32,
}

impl<'a, const N: usize> Walker<'a, N> {
    /// Makes a walker that uses the [unary rule](Rule::Unary). It begins in the state `start`,
    /// which the paper calls x⁰.
    ///
    /// ```
    /// use chaotic_prng::{Walker, maps};
    ///
    /// assert_eq!(Walker::new(&maps::A.map(), 0b0101)?.state(), 0b0101);
    /// # Ok::<(), chaotic_prng::MapError>(())
    /// ```
    ///
    /// # Errors
    /// It fails if `start` does not fit in N bits.
    pub fn new(map: &'a BooleanMap<N>, start: u32) -> Result<Self, MapError> {
        Self::with_rule(map, Rule::Unary, start)
    }

    /// Makes a walker that uses `rule`, and begins in the state `start`.
    ///
    /// ```
    /// use chaotic_prng::{Rule, Walker, maps};
    ///
    /// // A mask of all ones updates every bit, so the state x becomes f(x).
    /// let map = maps::A.map();
    /// let mut walker = Walker::with_rule(&map, Rule::Generalized, 3)?;
    /// assert_eq!(walker.follow([0b1111])?, map.images()[3]);
    /// # Ok::<(), chaotic_prng::MapError>(())
    /// ```
    ///
    /// # Errors
    /// It fails if `start` does not fit in N bits.
    pub fn with_rule(map: &'a BooleanMap<N>, rule: Rule, start: u32) -> Result<Self, MapError> {
        BooleanMap::<N>::check_state(start)?;
        Ok(Self { map, rule, state: start })
    }

    /// Returns the walker's current state.
    pub fn state(&self) -> u32 {
        self.state
    }

    /// Takes `steps` random steps, and returns the state reached. This is the paper's Algorithm 1,
    /// with b = `steps`.
    ///
    /// Under the lazy rule, a step draws a number below 2N, and does nothing if that is N or more.
    /// If `random` panics, the walker stays where it was before the call.
    pub fn walk<R: Rng + ?Sized>(&mut self, random: &mut R, steps: u32) -> u32 {
        let mut x = self.state;
        for _ in 0..steps {
            // The paper's s ← Random(n).
            let mask = match self.rule.step_kind(N) {
                StepKind::OneBit { choices } => 1 << uniform::below(random, choices),
                StepKind::Generalized => uniform::below(random, 1 << N),
            };
            // The paper's x ← F_f(s, x).
            x = self.map.update(mask, x);
        }
        self.state = x;
        x
    }

    /// Takes the given steps, which the paper calls a *strategy*, and returns the state reached.
    ///
    /// Under the unary rule, each item is the number of a bit. Under the generalized rule, it is a
    /// mask. Under the lazy rule, it is the number of a bit, or N for a step that does nothing.
    ///
    /// # Errors
    /// It fails if an item is out of range. The walker then stays where it was before the call.
    pub fn follow(&mut self, strategy: impl IntoIterator<Item = u32>) -> Result<u32, MapError> {
        self.state = strategy.into_iter().try_fold(self.state, |x, s| match self.rule {
            Rule::Lazy if s == N as u32 => Ok(x),
            Rule::Unary | Rule::Lazy => self.map.step(s, x),
            Rule::Generalized => self.map.step_masked(s, x),
        })?;
        Ok(self.state)
    }
}
