//! NEON, which every AArch64 processor has: that makes the intrinsics here sound.
#![allow(unsafe_code)]

use std::arch::aarch64::*;
use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use super::intrinsics::{intrinsic, operators};
use super::lanes::{Arithmetic, Lanes, Mask, TWO_TO_52, Vector};
use super::pair::VectorPair;

#[derive(Clone, Copy)]
pub struct Neon(float64x2_t);

#[derive(Clone, Copy)]
pub struct NeonMask(uint64x2_t);

operators! { Neon:
    Add add(a, b) vaddq_f64(a.0, b.0),
    Sub sub(a, b) vsubq_f64(a.0, b.0),
    Mul mul(a, b) vmulq_f64(a.0, b.0),
    Div div(a, b) vdivq_f64(a.0, b.0),
    Neg neg(a) vnegq_f64(a.0)
}

operators! { NeonMask:
    BitAnd bitand(a, b) vandq_u64(a.0, b.0),
    BitOr bitor(a, b) vorrq_u64(a.0, b.0),
    Not not(a) vceqzq_u64(a.0)
}

impl Arithmetic for Neon {}

impl Mask for NeonMask {
    #[cfg_attr(optimised, inline(always))]
    fn bits(self) -> u32 {
        intrinsic!(vgetq_lane_u64::<0>(self.0) & 1 | vgetq_lane_u64::<1>(self.0) & 2) as u32
    }
}

impl Lanes for Neon {
    const WIDTH: usize = 2;
    type Mask = NeonMask;

    #[inline(never)]
    fn enter<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    #[cfg_attr(optimised, inline(always))]
    fn splat(x: f64) -> Self {
        Self(intrinsic!(vdupq_n_f64(x)))
    }

    #[cfg_attr(optimised, inline(always))]
    fn load(from: &[f64]) -> Self {
        // SAFETY: the slice has the vector's size.
        Self(unsafe { vld1q_f64(from[..2].as_ptr()) })
    }

    #[cfg_attr(optimised, inline(always))]
    fn store(self, to: &mut [f64]) {
        // SAFETY: the slice has the vector's size.
        unsafe { vst1q_f64(to[..2].as_mut_ptr(), self.0) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn fused(self, factor: Self, addend: Self) -> Self {
        Self(intrinsic!(vfmaq_f64(addend.0, self.0, factor.0)))
    }

    #[cfg_attr(optimised, inline(always))]
    fn root(self) -> Self {
        Self(intrinsic!(vsqrtq_f64(self.0)))
    }

    #[cfg_attr(optimised, inline(always))]
    fn magnitude(self) -> Self {
        Self(intrinsic!(vabsq_f64(self.0)))
    }

    #[cfg_attr(optimised, inline(always))]
    fn below(self, other: Self) -> NeonMask {
        NeonMask(intrinsic!(vcltq_f64(self.0, other.0)))
    }

    #[cfg_attr(optimised, inline(always))]
    fn blend(mask: NeonMask, yes: Self, no: Self) -> Self {
        Self(intrinsic!(vbslq_f64(mask.0, yes.0, no.0)))
    }

    #[cfg_attr(optimised, inline(always))]
    fn bits_to_exponent(self) -> Self {
        Self(intrinsic!(vreinterpretq_f64_u64(vshlq_n_u64::<52>(vreinterpretq_u64_f64(self.0)))))
    }

    #[cfg_attr(optimised, inline(always))]
    fn exponent_to_bits(self) -> Self {
        let field = intrinsic!(vshrq_n_u64::<52>(vreinterpretq_u64_f64(self.0)));
        Self(intrinsic!(vreinterpretq_f64_u64(vorrq_u64(field, vdupq_n_u64(TWO_TO_52.to_bits())))))
    }
}

impl Vector for VectorPair<Neon> {
    type FourLanes = Self;
    type HalfPair = Neon;
}
