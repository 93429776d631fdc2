//! Why the engine's code has the shape that it has, and the macros that give it that shape.
//!
//! The user's `Cargo.toml` decides how this crate is compiled. The kernels must be fast under any
//! optimized profile, and must fit a small stack under an unoptimized one. The rules below achieve
//! that. They concern only the compiler, and none of them changes a result.
//!
//! # Everything inside a kernel is inlined
//!
//! A kernel is compiled once for each instruction set, inside a function that has that set enabled.
//! Anything that it calls without inlining is compiled without the set, and is many times slower.
//! So every function and closure that a kernel calls is `#[inline(always)]`.
//!
//! At `opt-level = "z"`, even some small functions of the standard library stay calls. That is why
//! kernels use `piece` in place of `&all[first..][..length]`, and [`along_row!`] in place of
//! `step_by`.
//!
//! # Short loops are written out
//!
//! An array of vectors stays in registers only if every index into it is a constant. Whether LLVM
//! unrolls a loop depends on `opt-level` and `lto`, so we do not leave that to it. [`unroll!`]
//! replaces a short `for` loop, and [`array_of!`] replaces `array::from_fn`. It also replaces
//! `[vector; 8]`, which compiles to a loop too.
//!
//! # The entry to a kernel is neither generic nor inlined
//!
//! Generic code is compiled in the crate that uses it. A user who optimizes only the dependencies
//! of a debug build would then still get slow kernels. So each ready-made generator reaches its
//! kernel through a non-generic `#[inline(never)]` function, which takes the source as a `dyn Rng`.
//!
//! # Unoptimized code needs small stack frames
//!
//! Without optimization, every temporary of every inlined copy has its own place on the stack, and
//! every move leaves a copy behind. A ready-made generator must still fit a stack of 64 KiB, of
//! which ChaCha8 takes 40 KiB. So [`in_own_frame!`] gives a part of a kernel its own stack frame in
//! such a build, and large values are changed in place.
//!
//! Some functions run between two calls of the source. They are inlined only when debug assertions
//! are off. In a debug build, their temporaries are thus freed before the source runs.
//!
//! # Three values are hidden from the optimizer
//!
//! `black_box` prevents three rewrites that make the code slower.
//!
//! - The table walk hides its slice of rows. If LLVM sees how few rows there are, it unrolls the
//!   loops over them, and the code outgrows the instruction cache.
//! - SFC64 hides the 3 in `c + (c << 3)`, except on x86. LLVM rewrites that sum as 9·c, and
//!   converts it back to a shift only on x86. NEON cannot multiply vectors of 64-bit words, so the
//!   words would be multiplied one at a time.
//! - On x86, SFC64 hides its counter. The counter then reaches a vector by a load from memory,
//!   which leaves the vector units free for other work.
//!
//! # Rare branches are marked
//!
//! A branch that calls a `#[cold]` function is moved out of the way, and the common path gets the
//! registers. [`cold_path`] exists only for that.

/// Marks the branch that calls it as rare.
#[cold]
pub(crate) fn cold_path() {}

/// Binds `$name` to a closure that every optimized build inlines. Call it as `(*name)(index)`.
///
/// With debug assertions, the call goes through `dyn`, so that it has a stack frame of its own. If
/// such a build is optimized, LLVM works out which closure the `dyn` refers to, and still inlines
/// it.
macro_rules! inlined {
    ($name:ident($($index:pat_param)?): fn($($type:ty)?) = $body:expr) => {
        let $name = &mut core::convert::identity(#[inline(always)] |$($index: $type)?| $body);
        #[cfg(debug_assertions)]
        let $name =
            $crate::engine::simd::opaque_if_unoptimized($name as &mut dyn FnMut($($type)?) -> _);
    };
}

/// Returns its argument. Without this call, even an unoptimized build would resolve a `dyn` call
/// and inline it.
#[cfg(debug_assertions)]
#[inline]
pub(crate) fn opaque_if_unoptimized<T>(value: T) -> T {
    value
}

/// Works like `for index in 0..count { body }`, but writes the body out once for each index.
///
/// The count is a constant of at most 16. With `until = end`, it stops before the index `end`,
/// which need not be a constant.
macro_rules! unroll {
    ($count:expr, $(until = $end:expr,)? |$index:pat_param| $body:expr) => {{
        const { assert!($count <= 16) };
        $crate::engine::simd::inlined!(body($index): fn(usize) = $body);
        $crate::engine::simd::unroll!(
            @ $count, ($($end)?), body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15
        );
    }};
    (@ $count:expr, (), $body:ident, $($index:literal)*) => {
        $(if const { $index < $count } {
            (*$body)($index);
        })*
    };
    (@ $count:expr, ($end:expr), $body:ident, $($index:literal)*) => {
        'all: {
            $(if const { $index < $count } {
                if $index == $end {
                    break 'all;
                }
                (*$body)($index);
            })*
        }
    };
}

/// Works like `array::from_fn` for 4, 8 or 16 entries, but has no loop.
macro_rules! array_of {
    (4, $($closure:tt)*) => { $crate::engine::simd::array_of!([0 1 2 3] $($closure)*) };
    (8, $($closure:tt)*) => { $crate::engine::simd::array_of!([0 1 2 3 4 5 6 7] $($closure)*) };
    (16, $($closure:tt)*) => {
        $crate::engine::simd::array_of!([0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15] $($closure)*)
    };
    ([$($at:literal)*] |$index:pat_param| $entry:expr) => {{
        $crate::engine::simd::inlined!(entry($index): fn(usize) = $entry);
        [$((*entry)($at)),*]
    }};
}

/// Evaluates `$work`. An unoptimized build frees its temporaries as soon as it is done.
macro_rules! in_own_frame {
    ($work:expr) => {{
        $crate::engine::simd::inlined!(work(): fn() = $work);
        (*work)()
    }};
}

/// Works like `for first in (0..ROW_BYTES).step_by(piece_bytes) { body }`.
macro_rules! along_row {
    ($piece_bytes:expr, |$first:ident| $body:expr) => {{
        let mut $first = 0;
        while $first < $crate::engine::simd::ROW_BYTES {
            $body;
            $first += $piece_bytes;
        }
    }};
}

pub(crate) use {along_row, array_of, in_own_frame, inlined, unroll};
