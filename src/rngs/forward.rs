//! The traits of `rand_core`, for the types that only forward them.
//!
//! Rust does not let a crate implement another crate's trait for all types that have a trait of its
//! own. These macros take the place of such blanket implementations. Generic parameters are passed
//! in square brackets.

/// Implements `TryRng`, and so `Rng`, for a type that cannot fail.
///
/// `$via` is the module or trait that has the functions `next_u32`, `next_u64` and `fill_bytes`.
/// They are called on the value itself, or on its `$field` if one is named.
macro_rules! impl_try_rng {
    ([$($generics:tt)*] $type:ty, $($via:ident)::+ $(, field $field:tt)?) => {
        impl<$($generics)*> rand_core::TryRng for $type {
            type Error = core::convert::Infallible;

            #[inline]
            fn try_next_u32(&mut self) -> Result<u32, Self::Error> {
                Ok($($via)::+::next_u32(&mut (*self)$(.$field)?))
            }

            #[inline]
            fn try_next_u64(&mut self) -> Result<u64, Self::Error> {
                Ok($($via)::+::next_u64(&mut (*self)$(.$field)?))
            }

            fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Self::Error> {
                $($via)::+::fill_bytes(&mut (*self)$(.$field)?, bytes);
                Ok(())
            }
        }
    };
}

/// Implements every version's `SeedableRng` for a generator with a `new(source)`.
macro_rules! impl_seedable_rng {
    ($generator:ident) => {
        /// A fork keeps the generator's settings. The other methods seed the source, and then call
        /// [`new`](Self::new), which uses the default settings.
        impl<R: rand_core::Rng + rand_core::SeedableRng> rand_core::SeedableRng for $generator<R> {
            type Seed = R::Seed;

            fn from_seed(seed: R::Seed) -> Self {
                Self::new(R::from_seed(seed))
            }

            fn seed_from_u64(seed: u64) -> Self {
                Self::new(R::seed_from_u64(seed))
            }

            fn from_rng<S: rand_core::Rng + ?Sized>(rng: &mut S) -> Self {
                Self::new(R::from_rng(rng))
            }

            fn try_from_rng<S: rand_core::TryRng + ?Sized>(rng: &mut S) -> Result<Self, S::Error> {
                R::try_from_rng(rng).map(Self::new)
            }

            fn fork(&mut self) -> Self {
                $generator::fork(self)
            }

            fn try_fork(&mut self) -> Result<Self, <Self as rand_core::TryRng>::Error>
            where
                Self: rand_core::TryRng,
            {
                let Ok(fork) = $generator::try_fork(self);
                Ok(fork)
            }
        }

        $crate::rngs::forward::impl_older_seedable_rng!(
            [R: rand_core::Rng + rand_core::SeedableRng] $generator<R>
        );
    };
}

/// Implements `SeedableRng` of each older `rand_core` whose feature is on.
macro_rules! impl_older_seedable_rng {
    ($generics:tt $generator:ty) => {
        $crate::rngs::forward::impl_older_seedable_rng!(
            $generics $generator, rand_core_0_9 "rand_core_0_9" "0.9"
        );
        $crate::rngs::forward::impl_older_seedable_rng!(
            $generics $generator, rand_core_0_6 "rand_core_0_6" "0.8"
        );
    };
    // This form handles one version. It is given its crate, its feature, and its version of `rand`.
    ([$($generics:tt)*] $generator:ty, $old:ident $feature:literal $rand:literal) => {
        #[doc = concat!("The trait of this name in `rand` ", $rand, ".")]
        #[cfg(feature = $feature)]
        impl<$($generics)*> $old::SeedableRng for $generator {
            type Seed = <Self as rand_core::SeedableRng>::Seed;

            fn from_seed(seed: Self::Seed) -> Self {
                rand_core::SeedableRng::from_seed(seed)
            }

            fn seed_from_u64(seed: u64) -> Self {
                rand_core::SeedableRng::seed_from_u64(seed)
            }
        }
    };
}

/// Implements `RngCore` of each older `rand_core` whose feature is on.
macro_rules! impl_older_rng_core {
    ($generics:tt $generator:ty) => {
        impl_older_rng_core!($generics $generator, rand_core_0_9 "rand_core_0_9" "0.9");
        impl_older_rng_core!($generics $generator, rand_core_0_6 "rand_core_0_6" "0.8", Error);
    };
    // This form handles one version. Only the oldest has `try_fill_bytes`, with its `$error` type.
    (
        [$($generics:tt)*] $generator:ty,
        $old:ident $feature:literal $rand:literal $(, $error:ident)?
    ) => {
        #[doc = concat!("The trait of this name in `rand` ", $rand, ".")]
        #[cfg(feature = $feature)]
        impl<$($generics)*> $old::RngCore for $generator {
            #[inline]
            fn next_u32(&mut self) -> u32 {
                rand_core::Rng::next_u32(self)
            }

            #[inline]
            fn next_u64(&mut self) -> u64 {
                rand_core::Rng::next_u64(self)
            }

            #[inline]
            fn fill_bytes(&mut self, bytes: &mut [u8]) {
                rand_core::Rng::fill_bytes(self, bytes);
            }

            $(fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), $old::$error> {
                rand_core::Rng::fill_bytes(self, bytes);
                Ok(())
            })?
        }
    };
}

pub(crate) use {impl_older_rng_core, impl_older_seedable_rng, impl_seedable_rng, impl_try_rng};
