//! Double-double arithmetic on lanes.
//!
//! Sums and products are not renormalised: the high part is the plain result, and the low part
//! carries its error. Each operation is then good to about 2^-104 of its *operands*, which is all
//! that a computation limited by cancellation can use.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::lanes::{Arithmetic, Lanes};
use super::real::Real;

#[derive(Clone, Copy, Debug, Default)]
pub struct DoubleDouble<L = f64> {
    high: L,
    low: L,
}

impl<L: Lanes> DoubleDouble<L> {
    /// Knuth's exact sum.
    #[cfg_attr(optimised, inline(always))]
    fn sum(a: L, b: L) -> Self {
        let high = a + b;
        let share = high - a;
        Self { high, low: (a - (high - share)) + (b - share) }
    }
}

impl<L: Lanes> Add for DoubleDouble<L> {
    type Output = Self;

    #[cfg_attr(optimised, inline(always))]
    fn add(self, other: Self) -> Self {
        let sum = Self::sum(self.high, other.high);
        Self { high: sum.high, low: sum.low + (self.low + other.low) }
    }
}

impl<L: Lanes> Sub for DoubleDouble<L> {
    type Output = Self;

    #[cfg_attr(optimised, inline(always))]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl<L: Lanes> Neg for DoubleDouble<L> {
    type Output = Self;

    #[cfg_attr(optimised, inline(always))]
    fn neg(self) -> Self {
        Self { high: -self.high, low: -self.low }
    }
}

impl<L: Lanes> Mul for DoubleDouble<L> {
    type Output = Self;

    #[cfg_attr(optimised, inline(always))]
    fn mul(self, other: Self) -> Self {
        let most = self.times(other.high);
        Self { high: most.high, low: self.rounded().fused(other.low, most.low) }
    }
}

impl<L: Lanes> Div for DoubleDouble<L> {
    type Output = Self;

    #[cfg_attr(optimised, inline(always))]
    fn div(self, other: Self) -> Self {
        let inverse = L::splat(1.0) / other.rounded();
        let high = self.rounded() * inverse;
        Self { high, low: (self - other.times(high)).rounded() * inverse }
    }
}

impl<L: Lanes> Arithmetic for DoubleDouble<L> {}

impl<L: Lanes> Real for DoubleDouble<L> {
    type Lanes = L;
    type Scalar = DoubleDouble;
    const IS_DOUBLE_DOUBLE: bool = true;

    #[cfg_attr(optimised, inline(always))]
    fn from_parts(high: L, low: L) -> Self {
        Self { high, low }
    }

    #[cfg_attr(optimised, inline(always))]
    fn parts(self) -> (L, L) {
        (self.high, self.low)
    }

    #[cfg_attr(optimised, inline(always))]
    fn rounded(self) -> L {
        self.high + self.low
    }

    #[cfg_attr(optimised, inline(always))]
    fn times(self, factor: L) -> Self {
        let high = self.high * factor;
        Self { high, low: self.low.fused(factor, self.high.product_error(factor, high)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn times_plus(self, factor: Self, addend: Self) -> Self {
        self * factor + addend
    }

    #[cfg_attr(optimised, inline(always))]
    fn normalised(self) -> Self {
        Self::sum(self.high, self.low)
    }

    /// One Newton step from the plain result.
    #[cfg_attr(optimised, inline(always))]
    fn root_and_inverse(self) -> (Self, Self) {
        let (square, zero) = (self.normalised(), L::splat(0.0));
        let inverse = L::blend(zero.below(square.high), square.high.root_with_inverse().1, zero);
        let root = square.times(inverse);
        let gain = (Self::of(1.0) - root.times(inverse)).rounded() * L::splat(0.5);
        (
            Self { high: root.high, low: root.high.fused(gain, root.low) },
            Self { high: inverse, low: inverse * gain },
        )
    }
}
