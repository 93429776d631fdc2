//! Loops and calls whose shape does not depend on the build's profile.
//!
//! Whether LLVM unrolls a loop, or inlines a large function, changes with `opt-level` and `lto`. So
//! a kernel writes its short loops out with these macros, and all that it calls is
//! `#[inline(always)]`. Even `[vector; 8]` is a loop.

/// Binds a closure that every optimized build inlines.
///
/// Unoptimized, inlining would give every temporary of every copy its own place on the stack. So
/// with debug assertions the call goes through `dyn`, and has a frame of its own. If such a build
/// is optimized, it folds the vtable and inlines the closure all the same.
macro_rules! inlined {
    ($name:ident($($index:pat_param)?): fn($($type:ty)?) = $body:expr) => {
        let $name = &mut core::convert::identity(#[inline(always)] |$($index: $type)?| $body);
        #[cfg(debug_assertions)]
        let $name =
            $crate::engine::simd::opaque_if_unoptimized($name as &mut dyn FnMut($($type)?) -> _);
    };
}

/// Even unoptimized, LLVM folds a vtable that it can see.
#[cfg(debug_assertions)]
#[inline]
pub(crate) fn opaque_if_unoptimized<T>(value: T) -> T {
    value
}

/// Runs the closure on 0, 1, … up to a constant count of at most 16, with no loop. It stops early
/// at `until`, which need not be a constant.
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

/// `array::from_fn` with no loop.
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

/// Evaluates `$work`, whose temporaries an unoptimized build then frees at once.
macro_rules! in_own_frame {
    ($work:expr) => {{
        $crate::engine::simd::inlined!(work(): fn() = $work);
        (*work)()
    }};
}

/// Runs the closure on the first byte of each piece of a row. It is a plain loop, since
/// `opt-level = "z"` leaves `step_by` out of line.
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
