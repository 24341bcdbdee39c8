//! Eight lanes: AVX-512.

use std::arch::x86_64::*;

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::avx2::Avx2;
use crate::number::intrinsics::{intrinsic, operators};
use crate::number::lanes::{Arithmetic, Lanes, Mask, TWO_TO_52, Vector};

#[derive(Clone, Copy)]
pub struct Avx512(__m512d);

operators! { Avx512:
    Add add(a, b) _mm512_add_pd(a.0, b.0),
    Sub sub(a, b) _mm512_sub_pd(a.0, b.0),
    Mul mul(a, b) _mm512_mul_pd(a.0, b.0),
    Div div(a, b) _mm512_div_pd(a.0, b.0),
    Neg neg(a) _mm512_xor_pd(a.0, Self::splat(-0.0).0)
}

impl Arithmetic for Avx512 {}

impl Mask for __mmask8 {
    #[cfg_attr(optimised, inline(always))]
    fn bits(self) -> u32 {
        self.into()
    }
}

impl Lanes for Avx512 {
    type Mask = __mmask8;

    enter_with!("avx512f,avx512dq,avx512vl,avx2,fma");

    common_methods! {
        8, __m512d, _mm512_set1_pd, _mm512_fmadd_pd, _mm512_sqrt_pd,
        _mm512_andnot_pd, _mm512_max_pd, _mm512_min_pd
    }

    #[cfg_attr(optimised, inline(always))]
    fn below(self, other: Self) -> __mmask8 {
        intrinsic!(_mm512_cmp_pd_mask::<_CMP_LT_OQ>(self.0, other.0))
    }

    #[cfg_attr(optimised, inline(always))]
    fn blend(mask: __mmask8, yes: Self, no: Self) -> Self {
        Self(intrinsic!(_mm512_mask_blend_pd(mask, no.0, yes.0)))
    }

    #[cfg_attr(optimised, inline(always))]
    fn bits_to_exponent(self) -> Self {
        Self(intrinsic!(_mm512_castsi512_pd(_mm512_slli_epi64::<52>(_mm512_castpd_si512(self.0)))))
    }

    #[cfg_attr(optimised, inline(always))]
    fn exponent_to_bits(self) -> Self {
        let field = intrinsic!(_mm512_srli_epi64::<52>(_mm512_castpd_si512(self.0)));
        Self(intrinsic!(_mm512_or_pd(_mm512_castsi512_pd(field), Self::splat(TWO_TO_52).0)))
    }

    /// A 14-bit estimate, corrected by the series of `(1 - e)^(-1/2)` to `e^3`: within 1.5 ulp.
    #[cfg_attr(optimised, inline(always))]
    fn root_with_inverse(self) -> (Self, Self) {
        let inverse = Self(intrinsic!(_mm512_rsqrt14_pd(self.0)));
        let root = self * inverse;
        let e = (-root).fused(inverse, Self::splat(1.0));
        let gain = e * e.fused(Self::splat(0.3125), Self::splat(0.375)).fused(e, Self::splat(0.5));
        (root.fused(gain, root), inverse.fused(gain, inverse))
    }

    #[cfg_attr(optimised, inline(always))]
    fn largest_lane(self) -> f64 {
        intrinsic!(_mm512_reduce_max_pd(self.0))
    }

    #[cfg_attr(optimised, inline(always))]
    fn smallest_lane(self) -> f64 {
        intrinsic!(_mm512_reduce_min_pd(self.0))
    }

    #[cfg_attr(optimised, inline(always))]
    fn interleaved(self, other: Self) -> [Self; 2] {
        intrinsic!({
            let first = _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11);
            let second = _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15);
            [
                Self(_mm512_permutex2var_pd(self.0, first, other.0)),
                Self(_mm512_permutex2var_pd(self.0, second, other.0)),
            ]
        })
    }

    #[cfg_attr(optimised, inline(always))]
    fn transposed<'a>(row: impl Fn(usize) -> &'a [f64; 4]) -> [Self; 4] {
        macro_rules! joined {
            ($low:literal, $high:literal) => {{
                let (low, high) = (Avx2::load(row($low)).0, Avx2::load(row($high)).0);
                intrinsic!(_mm512_insertf64x4::<1>(_mm512_castpd256_pd512(low), high))
            }};
        }
        let (a, b, c, d) = (joined!(0, 2), joined!(1, 3), joined!(4, 6), joined!(5, 7));
        intrinsic!({
            let (even, odd) = (_mm512_unpacklo_pd(a, b), _mm512_unpackhi_pd(a, b));
            let (later_even, later_odd) = (_mm512_unpacklo_pd(c, d), _mm512_unpackhi_pd(c, d));
            [
                Self(_mm512_shuffle_f64x2::<0x88>(even, later_even)),
                Self(_mm512_shuffle_f64x2::<0x88>(odd, later_odd)),
                Self(_mm512_shuffle_f64x2::<0xdd>(even, later_even)),
                Self(_mm512_shuffle_f64x2::<0xdd>(odd, later_odd)),
            ]
        })
    }
}

impl Vector for Avx512 {
    type FourLanes = Avx2;
    type HalfPair = Self;
}
