//! The transform of Box and Muller, from two words to two independent standard normal values.
//!
//! The words stand for u and v in (0, 1), where a word w gives ((w >> 12) + ½)·2⁻⁵². The values are
//! the coordinates of the point at the radius √(−2 ln u) and the angle 2πv. `docs/formats.md`
//! defines their bits, so **no constant and no order of operations here may change**.
//!
//! The four steps below use the letters of that document. L, N and D are fixed polynomials.
//!
//! ```text
//! reduce    p = 2^−k, the power of two that is nearest to u in ratio
//!           s = (p − u) / (p + u)
//! radius    r = √(k·2 ln 2 + s·L(s²))            as −2 ln u = k·2 ln 2 + 4 artanh s
//! tangent   x = ½ − (2v mod 1)
//!           n / d = x·N(x²) / D(x²)              which is tan(πx/2)
//! point     ±r·(2nd, d² − n²) / (d² + n²)        which is ±r·(sin πx, cos πx)
//! ```
//!
//! The sign is + if v < ½, and − otherwise. One tangent of half the angle gives both the sine and
//! the cosine, in a third fewer operations than a polynomial for each would take.
//!
//! # How the polynomials were fitted
//!
//! Both fits are minimax, by Remez's exchange algorithm in 50-digit arithmetic on a grid of 1,500
//! points. The coefficients were rounded to `f64` one at a time, from the lowest power up, and the
//! rest were fitted again after each.
//!
//! - L minimizes the error that it causes in the radius when k = 0, which is the worst case. That
//!   is |s·L(s²) − 4 artanh s| / (2·√(4 artanh s)), for 0 < s ≤ 3 − 2√2. It is at most 7.8·10⁻¹⁵.
//! - N and D minimize the error in the angle πx. That is 2·|n·cos(πx/2) − d·sin(πx/2)|, for
//!   0 < x ≤ ½, divided by an estimate of √(d² + n²). It is at most 2·10⁻¹⁷. The last coefficient
//!   of D was fixed at −1, which saves a product.
//!
//! So the error of L dominates at radii below 1.5, and rounding dominates at the largest radii.

use core::f64::consts::{FRAC_1_SQRT_2, LN_2};

use super::arithmetic::{Arithmetic, Pairs};
use crate::engine::simd::unroll;

/// The polynomial L, from its constant term up.
const LOGARITHM: [f64; 6] = [
    3.999999999999658,
    1.3333333337772606,
    0.7999998600229216,
    0.5714463809900288,
    0.44337823181093383,
    0.39350714068896914,
];

/// The polynomial N, from its constant term up.
const NUMERATOR: [f64; 4] =
    [501.49185278841964, -158.74075684531448, 8.568213478570812, -0.05641008723840389];

/// The polynomial D, from its constant term up.
const DENOMINATOR: [f64; 4] = [319.2596291663603, -363.638024580856, 45.378395756767894, -1.0];

/// The number of bits of an `f64` below its exponent.
const FRACTION_BITS: u32 = 52;
const SIGN_MASK: u64 = 1 << 63;
const EXPONENT_MASK: u64 = 0x7ff << FRACTION_BITS;
const EXPONENT_BIAS: f64 = 1023.0;

/// Setting the low 52 bits of this to m gives the float 1 + m·2⁻⁵².
const ONE: u64 = 1.0_f64.to_bits();

/// Setting the low 52 bits of this float to m gives the float 2⁵² + m.
const TWO_TO_THE_52: f64 = (1_u64 << FRACTION_BITS) as f64;

/// The result of [`reduce`], from which −2 ln u = `offset` + 4 artanh `s`.
pub(super) struct Reduced<A: Arithmetic> {
    pub(super) offset: A::Floats,
    pub(super) s: A::Floats,
}

/// The tangent of πx/2, as the fraction n / d.
pub(super) struct Tangent<A: Arithmetic> {
    numerator: A::Floats,
    denominator: A::Floats,
}

/// Splits a power of two off u, so that a short polynomial gives the rest of the logarithm.
#[inline(always)]
pub(super) fn reduce<A: Arithmetic>(arithmetic: A, first_word: A::Words) -> Reduced<A> {
    // The subtraction removes the leading 1, and adds the ½·2⁻⁵² in u's definition. It is exact.
    let u = A::from_bits(first_word >> 12 | ONE) - (1.0 - f64::EPSILON / 2.0);

    // The sum carries into the exponent if and only if u's significand is at least √2.
    let power_bits = (A::to_bits(u) + (ONE - FRAC_1_SQRT_2.to_bits())) & EXPONENT_MASK;
    let power = A::from_bits(power_bits);
    let s = (power - u) / (power + u);

    let exponent = A::from_bits(power_bits >> FRACTION_BITS | TWO_TO_THE_52.to_bits());
    let k = arithmetic.splat(TWO_TO_THE_52 + EXPONENT_BIAS) - exponent;
    Reduced { offset: k * (2.0 * LN_2), s }
}

/// The radius √(−2 ln u).
#[inline(always)]
pub(super) fn radius<A: Arithmetic>(arithmetic: A, reduced: &Reduced<A>) -> A::Floats {
    let Reduced { offset, s } = *reduced;
    A::sqrt(offset + s * horner(arithmetic, &LOGARITHM, s * s))
}

/// The tangent of πx/2, where x = ½ − (2v mod 1).
#[inline(always)]
pub(super) fn tangent<A: Arithmetic>(arithmetic: A, second_word: A::Words) -> Tangent<A> {
    // This is 1 + (2v mod 1). The word's top bit lands on the lowest bit of the exponent, which is
    // set anyway, so it has no effect. The `| 1` supplies the ½·2⁻⁵² in v's definition.
    let one_and_fraction = A::from_bits(second_word >> 11 | (ONE | 1));
    let x = arithmetic.splat(1.5) - one_and_fraction;
    let square = x * x;
    Tangent {
        numerator: x * horner(arithmetic, &NUMERATOR, square),
        denominator: horner(arithmetic, &DENOMINATOR, square),
    }
}

/// The coordinates of the point. The second word's top bit says in which half of the circle the
/// point lies.
#[inline(always)]
pub(super) fn point<A: Arithmetic>(
    radius: A::Floats,
    tangent: &Tangent<A>,
    second_word: A::Words,
) -> Pairs<A::Floats> {
    let Tangent { numerator: n, denominator: d } = *tangent;
    let (product, d_squared, n_squared) = (n * d, d * d, n * n);
    let signed_radius = A::from_bits(A::to_bits(radius) ^ (second_word & SIGN_MASK));
    let scale = signed_radius / (d_squared + n_squared);
    Pairs { first: (product + product) * scale, second: (d_squared - n_squared) * scale }
}

/// The polynomial's value at `z`, by Horner's rule.
#[inline(always)]
fn horner<A: Arithmetic, const TERMS: usize>(
    arithmetic: A,
    coefficients: &[f64; TERMS],
    z: A::Floats,
) -> A::Floats {
    let mut value = arithmetic.splat(coefficients[TERMS - 1]);
    unroll!(TERMS - 1, |step| value = value * z + coefficients[TERMS - 2 - step]);
    value
}
