//! Trait impls that only forward, written once for all generators and sources.

/// Implements every version's `SeedableRng` for a generator with a `new(source)`.
macro_rules! seed_through_source {
    ($generator:ident) => {
        /// A fork keeps the settings. The others seed the source, and then call
        /// [`new`](Self::new), which takes the default ones.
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

        $crate::rngs::forward::older_seeds!(
            [R: rand_core::Rng + rand_core::SeedableRng] $generator<R>
        );
    };
}

/// Implements `SeedableRng` of each older `rand_core` whose feature is on.
macro_rules! older_seeds {
    ($generics:tt $generator:ty) => {
        $crate::rngs::forward::older_seeds!($generics $generator, rand_core_0_9 "rand_core_0_9" "0.9");
        $crate::rngs::forward::older_seeds!($generics $generator, rand_core_0_6 "rand_core_0_6" "0.8");
    };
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
macro_rules! older_draws {
    ($generics:tt $generator:ty) => {
        older_draws!($generics $generator, rand_core_0_9 "rand_core_0_9" "0.9");
        older_draws!($generics $generator, rand_core_0_6 "rand_core_0_6" "0.8", Error);
    };
    ([$($generics:tt)*] $generator:ty, $old:ident $feature:literal $rand:literal $(, $error:ident)?) => {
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

/// Implements the traits of a wrapper of a [`Wide`](crate::engine::lanes::Wide).
macro_rules! wide_source_traits {
    ($source:ident) => {
        $crate::engine::buffer::draw_from_buffer!([] $source, 0);

        impl rand_core::SeedableRng for $source {
            type Seed = [u8; 32];

            fn from_seed(seed: [u8; 32]) -> Self {
                let mut source = const { Self(Wide::BLANK) };
                source.0.seed(seed);
                source
            }

            fn fork(&mut self) -> Self {
                Self::from_rng(self).with_backend(self.0.backend)
            }

            fn try_fork(&mut self) -> Result<Self, core::convert::Infallible> {
                Ok(self.fork())
            }
        }

        impl $crate::StreamSource for $source {
            fn start_stream(&mut self, stream: u64) {
                self.0.start_stream(stream);
            }
        }

        /// Shows no state.
        impl core::fmt::Debug for $source {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($source)).finish_non_exhaustive()
            }
        }
    };
}

pub(super) use {older_draws, older_seeds, seed_through_source, wide_source_traits};
