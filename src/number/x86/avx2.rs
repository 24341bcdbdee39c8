//! Four lanes: AVX2 with FMA.

use std::arch::x86_64::*;
use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use crate::number::intrinsics::{intrinsic, operators};
use crate::number::lanes::{Arithmetic, Lanes, Mask, TWO_TO_52, Vector};

#[derive(Clone, Copy)]
pub struct Avx2(pub(super) __m256d);

#[derive(Clone, Copy)]
pub struct Avx2Mask(__m256d);

operators! { Avx2:
    Add add(a, b) _mm256_add_pd(a.0, b.0),
    Sub sub(a, b) _mm256_sub_pd(a.0, b.0),
    Mul mul(a, b) _mm256_mul_pd(a.0, b.0),
    Div div(a, b) _mm256_div_pd(a.0, b.0),
    Neg neg(a) _mm256_xor_pd(a.0, Self::splat(-0.0).0)
}

operators! { Avx2Mask:
    BitAnd bitand(a, b) _mm256_and_pd(a.0, b.0),
    BitOr bitor(a, b) _mm256_or_pd(a.0, b.0),
    Not not(a) _mm256_xor_pd(a.0, Avx2::splat(f64::from_bits(u64::MAX)).0)
}

impl Arithmetic for Avx2 {}

impl Mask for Avx2Mask {
    #[cfg_attr(optimised, inline(always))]
    fn bits(self) -> u32 {
        intrinsic!(_mm256_movemask_pd(self.0)) as u32
    }
}

impl Lanes for Avx2 {
    type Mask = Avx2Mask;

    enter_with!("avx2,fma");

    common_methods! {
        4, __m256d, _mm256_set1_pd, _mm256_fmadd_pd, _mm256_sqrt_pd,
        _mm256_andnot_pd, _mm256_max_pd, _mm256_min_pd
    }

    #[cfg_attr(optimised, inline(always))]
    fn below(self, other: Self) -> Avx2Mask {
        Avx2Mask(intrinsic!(_mm256_cmp_pd::<_CMP_LT_OQ>(self.0, other.0)))
    }

    #[cfg_attr(optimised, inline(always))]
    fn blend(mask: Avx2Mask, yes: Self, no: Self) -> Self {
        Self(intrinsic!(_mm256_blendv_pd(no.0, yes.0, mask.0)))
    }

    #[cfg_attr(optimised, inline(always))]
    fn bits_to_exponent(self) -> Self {
        Self(intrinsic!(_mm256_castsi256_pd(_mm256_slli_epi64::<52>(_mm256_castpd_si256(self.0)))))
    }

    #[cfg_attr(optimised, inline(always))]
    fn exponent_to_bits(self) -> Self {
        let field = intrinsic!(_mm256_srli_epi64::<52>(_mm256_castpd_si256(self.0)));
        Self(intrinsic!(_mm256_or_pd(_mm256_castsi256_pd(field), Self::splat(TWO_TO_52).0)))
    }

    #[cfg_attr(optimised, inline(always))]
    fn interleaved(self, other: Self) -> [Self; 2] {
        intrinsic!({
            let (even, odd) =
                (_mm256_unpacklo_pd(self.0, other.0), _mm256_unpackhi_pd(self.0, other.0));
            [
                Self(_mm256_permute2f128_pd::<0x20>(even, odd)),
                Self(_mm256_permute2f128_pd::<0x31>(even, odd)),
            ]
        })
    }

    #[cfg_attr(optimised, inline(always))]
    fn transposed<'a>(row: impl Fn(usize) -> &'a [f64; 4]) -> [Self; 4] {
        let (a, b, c, d) = (row(0).as_ptr(), row(1).as_ptr(), row(2).as_ptr(), row(3).as_ptr());
        // SAFETY: the instructions exist, and each load reads two of a row's four numbers.
        unsafe {
            let (even, odd) = (_mm256_loadu2_m128d(c, a), _mm256_loadu2_m128d(d, b));
            let later_even = _mm256_loadu2_m128d(c.add(2), a.add(2));
            let later_odd = _mm256_loadu2_m128d(d.add(2), b.add(2));
            [
                Self(_mm256_unpacklo_pd(even, odd)),
                Self(_mm256_unpackhi_pd(even, odd)),
                Self(_mm256_unpacklo_pd(later_even, later_odd)),
                Self(_mm256_unpackhi_pd(later_even, later_odd)),
            ]
        }
    }
}

impl Vector for Avx2 {
    type FourLanes = Self;
    type HalfPair = Self;
}
