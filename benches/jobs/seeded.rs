//! The generators that are timed, all from one seed. A wide source runs on its walk's back end.

use chaotic_prng::{Backend, Chi64Rng, ChiRng, ExactChiRng, FastChiRng, WideSfc};
use rand::SeedableRng;

pub fn seeded<R: SeedableRng>() -> R {
    R::seed_from_u64(7)
}

pub fn sfc(backend: Backend) -> WideSfc {
    seeded::<WideSfc>().with_backend(backend)
}

pub fn exact(backend: Backend) -> ExactChiRng {
    ExactChiRng::new(sfc(backend)).with_backend(backend)
}

pub fn chi64(backend: Backend) -> Chi64Rng {
    Chi64Rng::new(sfc(backend)).with_backend(backend)
}

pub fn fast(backend: Backend) -> FastChiRng {
    seeded::<FastChiRng>().with_backend(backend)
}

pub fn chi(backend: Backend) -> ChiRng {
    seeded::<ChiRng>().with_backend(backend)
}

/// AVX2 if this CPU has it, since that is what most users have, and otherwise the best back end.
pub fn usual_backend() -> Backend {
    Backend::available().find(|backend| backend.name() == "avx2").unwrap_or_else(Backend::best)
}

/// The best back end, and then the usual one if that is another.
pub fn main_backends() -> impl Iterator<Item = Backend> {
    Backend::available().filter(|&backend| backend == Backend::best() || backend == usual_backend())
}
