//! The choice of instruction set.

use core::{fmt, mem};

use fearless_simd::Level;

use super::isa::Isa;

/// An instruction set that this CPU has. Every back end gives the same bytes.
///
/// A generator chooses the best back end by itself, so you need this type only for tests and
/// benchmarks. With the `std` feature, the CPU is asked at run time which instructions it has.
///
/// Without `std`, and on WebAssembly, only the instructions that the build enables are used. AVX2
/// then needs `-C target-cpu=x86-64-v3`, and WebAssembly's vectors need
/// `-C target-feature=+simd128`. An x86 target without SSE2 has only the portable back end.
///
/// ```
/// use chaotic_prng::{Backend, ChiRng};
/// use rand::{Rng, SeedableRng};
///
/// for backend in Backend::available() {
///     let mut rng = ChiRng::seed_from_u64(7).with_backend(backend);
///     assert_eq!(rng.next_u64(), ChiRng::seed_from_u64(7).next_u64(), "{backend}");
/// }
/// ```
#[derive(Clone, Copy)]
pub struct Backend(Token);

/// `fearless_simd`'s proof that the CPU has an instruction set.
#[derive(Clone, Copy)]
enum Token {
    #[cfg(target_feature = "sse2")]
    Avx512(fearless_simd::Avx512),
    #[cfg(target_feature = "sse2")]
    Avx2(fearless_simd::Avx2),
    #[cfg(target_feature = "sse2")]
    Sse4(fearless_simd::Sse4_2),
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    Neon(fearless_simd::Neon),
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    Wasm(fearless_simd::WasmSimd128),
    Portable,
}

/// A piece of work that has one body for all vector instruction sets, and one in plain Rust.
pub(crate) trait Kernel {
    /// This must be `#[inline(always)]`, and so must all that it calls. `compiler.rs` says why.
    #[allow(dead_code, reason = "some targets have no vector back end")]
    fn vector<S: Isa>(self, simd: S);
    fn portable(self);
}

impl Backend {
    /// The back end in plain Rust, which runs on any CPU.
    pub const PORTABLE: Self = Self(Token::Portable);

    /// Lists the back ends that this CPU has, with the fastest first. The last one is always
    /// [`PORTABLE`](Self::PORTABLE).
    pub fn available() -> impl ExactSizeIterator<Item = Self> + Clone {
        #[allow(unused_variables, reason = "some targets have no vector back end")]
        let level = Level::try_detect().unwrap_or(Level::baseline());
        let tokens = [
            #[cfg(target_feature = "sse2")]
            level.as_avx512().map(Token::Avx512),
            #[cfg(target_feature = "sse2")]
            level.as_avx2().map(Token::Avx2),
            #[cfg(target_feature = "sse2")]
            level.as_sse4_2().map(Token::Sse4),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            level.as_neon().map(Token::Neon),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            level.as_wasm_simd128().map(Token::Wasm),
            Some(Token::Portable),
        ];
        let (mut found, mut count) = (tokens.map(|_| Self::PORTABLE), 0);
        for token in tokens.into_iter().flatten() {
            found[count] = Self(token);
            count += 1;
        }
        found.into_iter().take(count)
    }

    /// Returns the fastest back end that this CPU has.
    pub fn best() -> Self {
        Self::available().next().unwrap_or(Self::PORTABLE)
    }

    /// Returns one of `avx512`, `avx2`, `sse4`, `neon`, `wasm` and `portable`. The
    /// [manual](crate::manual::performance) says what each of them needs.
    pub fn name(self) -> &'static str {
        match self.0 {
            #[cfg(target_feature = "sse2")]
            Token::Avx512(_) => "avx512",
            #[cfg(target_feature = "sse2")]
            Token::Avx2(_) => "avx2",
            #[cfg(target_feature = "sse2")]
            Token::Sse4(_) => "sse4",
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Token::Neon(_) => "neon",
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Token::Wasm(_) => "wasm",
            Token::Portable => "portable",
        }
    }

    #[inline]
    pub(crate) fn run(self, kernel: impl Kernel) {
        match self.0 {
            #[cfg(target_feature = "sse2")]
            Token::Avx512(simd) => enter(simd, kernel),
            #[cfg(target_feature = "sse2")]
            Token::Avx2(simd) => enter(simd, kernel),
            #[cfg(target_feature = "sse2")]
            Token::Sse4(simd) => enter(simd, kernel),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Token::Neon(simd) => enter(simd, kernel),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Token::Wasm(simd) => enter(simd, kernel),
            Token::Portable => kernel.portable(),
        }
    }
}

/// Runs the kernel in a function that has the instruction set enabled. The kernel is the only data
/// in the closure. So if the kernel is a reference, the closure is passed in a register.
#[allow(dead_code, reason = "some targets have no vector back end")]
#[inline(always)]
fn enter<S: Isa>(simd: S, kernel: impl Kernel) {
    simd.vectorize(
        #[inline(always)]
        move || kernel.vector(simd),
    );
}

impl PartialEq for Backend {
    fn eq(&self, other: &Self) -> bool {
        mem::discriminant(&self.0) == mem::discriminant(&other.0)
    }
}

impl Eq for Backend {}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Backend").field(&self.name()).finish()
    }
}
