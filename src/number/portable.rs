//! Four lanes that run anywhere.
//!
//! They need no instruction set, so their operations are not `inline(always)`. The compiler then
//! simplifies each once before it inlines it, which is much quicker.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use super::lanes::{Arithmetic, Lanes, Mask, Vector};

#[derive(Clone, Copy)]
pub struct Portable([f64; 4]);

#[derive(Clone, Copy)]
pub struct PortableMask([bool; 4]);

/// `$value` for each `$lane`, with no loop to unroll.
macro_rules! lanes {
    (|$lane:ident| $value:expr) => {
        lanes!($lane $value, 0 1 2 3)
    };
    ($lane:ident $value:expr, $($number:literal)*) => {
        [$({
            let $lane: usize = $number;
            $value
        }),*]
    };
}

macro_rules! lane_by_lane {
    ($type:ident: $($trait:ident $name:ident($($other:ident)?)),*) => {$(
        impl $trait for $type {
            type Output = Self;
            lane_by_lane!($name($($other)?));
        }
    )*};
    ($($name:ident($($other:ident),*)),*) => {$(
        #[inline]
        fn $name(self $(, $other: Self)*) -> Self {
            Self(lanes!(|i| self.0[i].$name($($other.0[i]),*)))
        }
    )*};
}

lane_by_lane!(Portable: Add add(b), Sub sub(b), Mul mul(b), Div div(b), Neg neg());
lane_by_lane!(PortableMask: BitAnd bitand(b), BitOr bitor(b), Not not());

impl Arithmetic for Portable {}

impl Mask for PortableMask {
    #[inline]
    fn bits(self) -> u32 {
        let [a, b, c, d] = lanes!(|i| u32::from(self.0[i]) << i);
        a | b | c | d
    }
}

impl Lanes for Portable {
    const WIDTH: usize = 4;
    const IS_SIMD: bool = false;
    type Mask = PortableMask;

    #[inline(never)]
    fn enter<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    lane_by_lane!(fused(b, c), product_error(b, c), root(), magnitude());
    lane_by_lane!(larger(b), smaller(b), bits_to_exponent(), exponent_to_bits());

    #[inline]
    fn splat(x: f64) -> Self {
        Self([x, x, x, x])
    }

    #[inline]
    fn load(from: &[f64]) -> Self {
        Self(lanes!(|i| from[i]))
    }

    #[inline]
    fn store(self, to: &mut [f64]) {
        to[..4].copy_from_slice(&self.0);
    }

    #[inline]
    fn below(self, other: Self) -> PortableMask {
        PortableMask(lanes!(|i| self.0[i] < other.0[i]))
    }

    #[inline]
    fn blend(mask: PortableMask, yes: Self, no: Self) -> Self {
        Self(lanes!(|i| f64::blend(mask.0[i], yes.0[i], no.0[i])))
    }
}

impl Vector for Portable {
    type FourLanes = Self;
    type HalfPair = f64;
}
