//! Support for older versions of `rand`, whose generators implement `RngCore`.
//!
//! | Your version of `rand` | Feature to turn on | To use its generators as a source |
//! |---|---|---|
//! | 0.10 | none | pass them as they are |
//! | 0.9 | `rand_core_0_9` | wrap them in `compat::Source09` |
//! | 0.8 | `rand_core_0_6` | wrap them in `compat::Source06` |
//!
//! With one of these features, our generators also implement that version's `RngCore` and
//! `SeedableRng`. That is why their pages list those traits once for each version. In `rand_core`
//! 0.10, `RngCore` was renamed to [`Rng`](rand_core::Rng). Only the `SeedableRng` of 0.10 has the
//! method `fork`.
//!
//! Every version makes the same generator from the same seed. Every version's `from_rng` does so
//! too, on two conditions. The generator that you pass to it must give the same bytes. And the type
//! of the source must not override `SeedableRng::from_rng`. None of the sources of `ExactChiRng`,
//! `ChiRng`, `Chi64Rng` and `FastChiRng` overrides it.
//!
//! # The error without the feature
//!
//! Each version of `rand_core` has its own traits. If the versions do not match, the compiler
//! reports a missing method, such as `seed_from_u64` or `random`, or an error like this one:
//!
//! ```text
//! error[E0277]: the trait bound `ExactChiGenerator: rand::Rng` is not satisfied
//!     the trait `DerefMut` is not implemented for `ExactChiGenerator`
//! ```
//!
//! `cargo tree --duplicates` shows which `rand_core` your other dependency uses. Then turn on that
//! version's feature, for example with
//! `cargo add chaotic_prng --features rand_core_0_9`.
//!
//! # Other crates
//!
//! Wherever these pages say `ChaCha8Rng`, they mean the one that we re-export as
//! `chaotic_prng::rand_chacha::ChaCha8Rng`. Another type of that name, such as
//! `rand::rngs::ChaCha8Rng`, works as a source too, but a generator that uses it has no
//! `with_stream` and no `seek`.
//!
//! Some samplers, such as nuts-rs, only take a seed from the generator that they are given, and
//! then draw from one of their own. The walk plays no further part in their results.

#[cfg(any(feature = "rand_core_0_6", feature = "rand_core_0_9"))]
use crate::rngs::forward::impl_try_rng;

/// Wraps a generator of `rand` 0.9, so that it can be the source of one of ours.
///
/// ```
/// # use rand_0_9 as rand;
/// use chaotic_prng::{ChiGenerator, compat::Source09};
/// use rand::{RngCore, SeedableRng, rngs::StdRng};
///
/// let mut rng = ChiGenerator::new(Source09(StdRng::seed_from_u64(7)));
/// rng.next_u64();
/// assert_eq!(rng.position(), 8);
/// ```
#[cfg(feature = "rand_core_0_9")]
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Source09<R>(pub R);

#[cfg(feature = "rand_core_0_9")]
impl_try_rng!([R: rand_core_0_9::RngCore] Source09<R>, rand_core_0_9::RngCore, field 0);

#[cfg(feature = "rand_core_0_9")]
impl<R: rand_core_0_9::SeedableRng<Seed: Clone + AsRef<[u8]>>> rand_core::SeedableRng
    for Source09<R>
{
    type Seed = R::Seed;

    fn from_seed(seed: R::Seed) -> Self {
        Self(R::from_seed(seed))
    }

    fn seed_from_u64(seed: u64) -> Self {
        Self(R::seed_from_u64(seed))
    }
}

/// Wraps a generator of `rand` 0.8, so that it can be the source of one of ours.
///
/// ```
/// # use rand_0_8 as rand;
/// use chaotic_prng::{ChiGenerator, compat::Source06};
/// use rand::{RngCore, SeedableRng, rngs::StdRng};
///
/// let mut rng = ChiGenerator::new(Source06(StdRng::seed_from_u64(7)));
/// rng.next_u64();
/// assert_eq!(rng.position(), 8);
/// ```
#[cfg(feature = "rand_core_0_6")]
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Source06<R>(pub R);

#[cfg(feature = "rand_core_0_6")]
impl_try_rng!([R: rand_core_0_6::RngCore] Source06<R>, rand_core_0_6::RngCore, field 0);

#[cfg(feature = "rand_core_0_6")]
impl<R: rand_core_0_6::SeedableRng<Seed: Clone + AsRef<[u8]>>> rand_core::SeedableRng
    for Source06<R>
{
    type Seed = R::Seed;

    fn from_seed(seed: R::Seed) -> Self {
        Self(R::from_seed(seed))
    }

    fn seed_from_u64(seed: u64) -> Self {
        Self(R::seed_from_u64(seed))
    }
}
