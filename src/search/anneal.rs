//! Simulated annealing over Hamiltonian cycles.

use core::num::NonZeroU64;

use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::{MAX_BITS, SearchError, check_bits, cycle::Cycle, decay};
use crate::boolean_map::{Rule, StepKind};
use crate::construction_b;
use crate::gray_code::GrayCode;

/// Moves between progress reports.
const REPORT_INTERVAL: NonZeroU64 = NonZeroU64::new(1024).unwrap();

// The first and last temperatures, and the cost of imbalance, as multiples of `Annealing::unit`.
// The commands that find the built-in maps depend on these.
const HOT: f64 = 0.1;
const COLD: f64 = 0.005;
const IMBALANCE_PENALTY: f64 = 0.02;

/// A search by simulated annealing for a Hamiltonian cycle whose removal gives a fast-mixing walk.
///
/// It starts from [`GrayCode::balanced`]. Each *move* changes the cycle by reversing a few
/// stretches of it, one after another. Such a reversal is known as a Pósa rotation. A cycle is
/// scored by how fast the walk forgets each bit of its starting state.
///
/// In one build of a program, the same settings always give the same code. The score uses
/// logarithms and powers from the crate `libm`, whose last bits may differ between platforms and
/// between its versions, and that can lead the search to another code. So to keep a result, store
/// the code and not only the seed.
///
/// ```
/// use chaotic_prng::{Rule, search::Annealing};
///
/// let search = Annealing::new(6).rule(Rule::Generalized).balanced(true).budget(10_000);
/// assert!(search.run()?.is_balanced());
/// # Ok::<(), chaotic_prng::search::SearchError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Annealing {
    bits: usize,
    rule: Rule,
    balanced: bool,
    exact: bool,
    seed: u64,
    budget: u64,
    report_every: NonZeroU64,
}

/// How far a search has come.
///
/// ```
/// use chaotic_prng::search::Annealing;
///
/// let mut last = None;
/// Annealing::new(5).budget(3000).run_with(|progress| last = Some(progress))?;
/// assert!(last.is_some_and(|last| last.moves == 3000 && last.best_rate < 0.7));
/// # Ok::<(), chaotic_prng::search::SearchError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The number of moves tried so far. The search ends when this reaches its
    /// [budget](Annealing::budget).
    pub moves: u64,
    /// The score of the best cycle so far. It is the mean factor by which one step shrinks the
    /// bias, so lower is better.
    pub best_rate: f64,
}

impl Annealing {
    /// A search among all cycles of `bits` bits, for the unary rule, with seed 0 and 100,000 moves.
    pub const fn new(bits: usize) -> Self {
        Self {
            bits,
            rule: Rule::Unary,
            balanced: false,
            exact: false,
            seed: 0,
            budget: 100_000,
            report_every: REPORT_INTERVAL,
        }
    }

    /// Sets the rule under which the map should mix fast.
    pub const fn rule(self, rule: Rule) -> Self {
        Self { rule, ..self }
    }

    /// Sets whether the result must be balanced. The search may pass through codes that are not.
    pub const fn balanced(self, balanced: bool) -> Self {
        Self { balanced, ..self }
    }

    /// Sets whether a cycle is scored by its walk's true distance from uniform. That distance is
    /// taken for the worst starting state, after about as many steps as bring it down to 10⁻¹⁰. At
    /// small widths this can find a cycle that mixes one step sooner, but each move takes about 2ⁿ
    /// times as long.
    pub const fn exact(self, exact: bool) -> Self {
        Self { exact, ..self }
    }

    /// Sets the seed.
    pub const fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets the number of moves to try. The temperature falls over the whole budget, so a longer
    /// search is not a continuation of a shorter one.
    pub const fn budget(self, budget: u64) -> Self {
        Self { budget, ..self }
    }

    /// Sets the number of moves between the reports of [`run_with`](Self::run_with). The default is
    /// 1024. Lower it for an [`exact`](Self::exact) search, where one move at 12 bits takes seconds.
    ///
    /// ```
    /// use chaotic_prng::search::Annealing;
    ///
    /// let mut moves = Vec::new();
    /// Annealing::new(4).budget(5).report_every(2.try_into()?).run_with(|p| moves.push(p.moves))?;
    /// assert_eq!(moves, [2, 4, 5]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn report_every(self, moves: NonZeroU64) -> Self {
        Self { report_every: moves, ..self }
    }

    /// Runs the search, and returns the best code that it met.
    ///
    /// # Errors
    /// It fails if the width is not from 2 to 12.
    pub fn run(&self) -> Result<GrayCode, SearchError> {
        self.run_with(|_| {})
    }

    /// Runs the search, and calls `report` [at intervals](Self::report_every) and after the last
    /// move.
    ///
    /// # Errors
    /// It fails if the width is not from 2 to 12.
    pub fn run_with(&self, mut report: impl FnMut(Progress)) -> Result<GrayCode, SearchError> {
        check_bits(self.bits, 2..=MAX_BITS)?;
        let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
        let mut current = self.score(Cycle::new(&construction_b::balanced_code(self.bits)))?;
        let mut best = current.clone();
        for moves in 1..=self.budget {
            if let Some(cycle) = current.cycle.neighbour(&mut rng) {
                let candidate = self.score(cycle)?;
                if candidate.imbalance == 0 && candidate.cost < best.cost {
                    best = candidate.clone();
                }
                let chance = libm::exp((current.cost - candidate.cost) / self.temperature(moves));
                if f64::from(rng.next_u32()) < libm::ldexp(chance, 32) {
                    current = candidate;
                }
            }
            if moves % self.report_every == 0 || moves == self.budget {
                report(Progress { moves, best_rate: libm::exp(best.cost) });
            }
        }
        Ok(best.cycle.to_code())
    }

    /// The scale of the change in cost that one move makes.
    fn unit(&self) -> f64 {
        let states = f64::from(1 << self.bits);
        match self.rule.step_kind(self.bits) {
            StepKind::OneBit { choices } => 1.0 / (states * f64::from(choices)),
            StepKind::Generalized => self.bits as f64 / states,
        }
    }

    fn temperature(&self, moves: u64) -> f64 {
        self.unit() * HOT * libm::pow(COLD / HOT, moves as f64 / self.budget as f64)
    }

    fn score(&self, cycle: Cycle) -> Result<Scored, SearchError> {
        let log_rate = match self.exact {
            true => decay::exact_log_rate(&cycle, self.bits, self.rule)?,
            false => decay::log_rate(&cycle, self.bits, self.rule),
        };
        let imbalance = if self.balanced { self.imbalance(&cycle) } else { 0 };
        let penalty = IMBALANCE_PENALTY * self.unit() * imbalance as f64;
        Ok(Scored { cycle, cost: log_rate + penalty, imbalance })
    }

    /// How far the transition counts lie outside the range that a balanced code's have.
    fn imbalance(&self, cycle: &Cycle) -> usize {
        let mut counts = [0_usize; MAX_BITS];
        cycle.arcs().for_each(|(_, bit)| counts[bit] += 1);
        let least = construction_b::paper_length(self.bits);
        counts[..self.bits].iter().map(|&count| count.abs_diff(count.clamp(least, least + 2))).sum()
    }
}

#[derive(Clone)]
struct Scored {
    cycle: Cycle,
    /// The logarithm of the decay rate, plus a penalty for any imbalance.
    cost: f64,
    imbalance: usize,
}
