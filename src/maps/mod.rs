//! The built-in maps: those of the paper, and faster-mixing ones that [`search`](crate::search)
//! found.
//!
//! A map *mixes* faster if its walk needs fewer steps to come close to uniform. Every map here is a
//! cube from which some moves have been removed. All are constants that allocate nothing, and the
//! [stream promise](crate::manual::formats#the-stream-promise) covers their tables.
//!
//! ```
//! use chaotic_prng::maps;
//! use rand::{SeedableRng, rngs::StdRng};
//!
//! let rng = maps::C.generator(StdRng::seed_from_u64(7));
//! assert_eq!(rng.steps(), 49);
//! assert!(rng.certificate()?.bytes(0.01)? > 1e8);
//! # Ok::<(), chaotic_prng::mixing::MixingError>(())
//! ```

mod found;
mod paper;

use crate::boolean_map::{BooleanMap, Rule};

/// A map together with a rule and a step count. With a source of random bits, it makes a generator.
///
/// The presets [`A`] to [`E`] keep the step counts that the paper gives. Even with an ideal source,
/// their walks are [certified](crate::mixing::Certificate) for only 2²⁷ to 2³⁴ bytes. The walks of
/// [`DEFAULT`] and [`FAST`] are certified for more than 2⁴⁸ bytes.
///
/// ```
/// use chaotic_prng::{Rule, maps};
///
/// assert_eq!(maps::A.map().images()[3], 14);
/// assert_eq!((maps::A.rule(), maps::A.steps()), (Rule::Unary, 32));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Preset<const N: usize> {
    pub(crate) images: &'static [u32],
    rule: Rule,
    steps: u32,
}

impl<const N: usize> Preset<N> {
    const fn unary(images: &'static [u32], steps: u32) -> Self {
        Self { images, rule: Rule::Unary, steps }
    }

    /// The map.
    pub const fn map(&self) -> BooleanMap<N> {
        BooleanMap::from_static(self.images)
    }

    /// The rule.
    pub const fn rule(&self) -> Rule {
        self.rule
    }

    /// The number of steps for each output, which the paper calls b.
    pub const fn steps(&self) -> u32 {
        self.steps
    }
}

/// The paper's function ⓐ, with the paper's 32 steps for each output.
pub const A: Preset<4> = Preset::unary(&paper::A, 32);

/// The paper's function ⓑ, with the paper's 41 steps for each output.
pub const B: Preset<5> = Preset::unary(&paper::B, 41);

/// The paper's function ⓒ, with the paper's 49 steps for each output.
pub const C: Preset<6> = Preset::unary(&paper::C, 49);

/// The paper's function ⓓ, with the paper's 63 steps for each output.
pub const D: Preset<7> = Preset::unary(&paper::D, 63);

/// The paper's function ⓔ, repaired, with the paper's 75 steps for each output.
///
/// The printed table lacks 14 entries, from index 42 on. There is one way to fill them in so that
/// the map is the cube with a Hamiltonian cycle removed. That cycle is not balanced, because the
/// number of times that it flips a bit ranges from 26 to 38.
pub const E: Preset<8> = Preset::unary(&paper::E, 75);

/// The walk of [`ChiRng`](crate::ChiRng), which is function ⓐ with 48 steps for each output.
pub const DEFAULT: Preset<4> = Preset::unary(&paper::A, 48);

/// The walk of [`FastChiRng`](crate::FastChiRng). It takes 12 steps of the generalized rule for
/// each output. Its map is the 8-cube with a cycle removed, and that cycle flips every bit equally
/// often.
///
/// Given an ideal source, this walk is certified for 2⁵³·⁶ bytes. That is close to the limit. With
/// 12 steps, no cycle of 8 bits can be certified for 2⁵³·⁸ bytes. With 11 steps, none can be
/// certified for 2⁴⁸ bytes.
///
/// The `search` example found this cycle with the arguments
/// `8 --rule generalized --balanced --seed 5 --budget 1000000`.
pub const FAST: Preset<8> = Preset { images: &found::FAST, rule: Rule::Generalized, steps: 12 };

/// The paper's running example f\*, as its formula and its matrix give it.
///
/// This is the 3-cube with two cycles of length 4 removed. The paper's text describes another map,
/// which is [`running_example_cycle`].
pub const fn running_example_formula() -> BooleanMap<3> {
    BooleanMap::from_static(&[3, 4, 7, 0, 1, 6, 5, 2])
}

/// The paper's running example f\*, as its text describes it: the 3-cube without the cycle
/// 000, 100, 101, 001, 011, 111, 110, 010.
pub const fn running_example_cycle() -> BooleanMap<3> {
    BooleanMap::from_static(&[3, 4, 7, 0, 2, 6, 5, 1])
}

/// The fastest-mixing map that the search found for the unary rule, for N from 4 to 8.
///
/// Each is a cube with a Hamiltonian cycle removed. The cycle need not be balanced. Here the
/// *mixing time* is the number of steps that bring the walk within 10⁻¹⁰ of uniform. At N = 4 and
/// 5, no cycle has a lower mixing time, as the `optimum` example shows by trying them all. The
/// wider maps are not proven to be the best.
///
/// The table gives the mixing times. Its last column has the arguments with which
/// `cargo run --release --example search --` found each map.
///
/// | N | Steps for this map | Steps for the paper's map | Arguments of the search |
/// |---|---|---|---|
/// | 4 | 48 | 49 | `4 --seed 0 --budget 2000 --exact` |
/// | 5 | 56 | 61 | `5 --seed 1 --budget 50000 --exact` |
/// | 6 | 67 | 76 | `6 --seed 23 --budget 1000000` |
/// | 7 | 79 | 86 | `7 --seed 3 --budget 2000000` |
/// | 8 | 91 | 102 | `8 --seed 2 --budget 4000000` |
///
/// Any other N fails when the program is built:
///
/// ```compile_fail,E0080
/// let map = chaotic_prng::maps::fastest::<9>();
/// ```
pub const fn fastest<const N: usize>() -> BooleanMap<N> {
    const { assert!(N >= 4 && N <= 8, "there are fastest maps for 4 to 8 bits") };
    BooleanMap::from_static(found::FASTEST[N - 4])
}
