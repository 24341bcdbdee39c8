//! AVX2 with FMA, and AVX-512.
//!
//! Every `unsafe` block here runs an instruction that the processor may lack. That is sound because
//! these types are reached only through a `VectorPath`, which has found the instruction set.
#![allow(unsafe_code)]

/// The methods that differ between the two widths only in name.
macro_rules! common_methods {
    (
        $width:literal, $raw:ty, $splat:ident, $fma:ident, $sqrt:ident,
        $andnot:ident, $max:ident, $min:ident
    ) => {
        const WIDTH: usize = $width;

        #[cfg_attr(optimised, inline(always))]
        fn splat(x: f64) -> Self {
            // Not from `[x; WIDTH]`: each would be a loop for the compiler to unroll.
            Self(intrinsic!($splat(x)))
        }

        #[cfg_attr(optimised, inline(always))]
        fn load(from: &[f64]) -> Self {
            // SAFETY: the slice has the vector's size, and any bits are a valid vector.
            Self(unsafe { from[..$width].as_ptr().cast::<$raw>().read_unaligned() })
        }

        #[cfg_attr(optimised, inline(always))]
        fn store(self, to: &mut [f64]) {
            // SAFETY: the slice has the vector's size.
            unsafe { to[..$width].as_mut_ptr().cast::<$raw>().write_unaligned(self.0) }
        }

        #[cfg_attr(optimised, inline(always))]
        fn fused(self, factor: Self, addend: Self) -> Self {
            Self(intrinsic!($fma(self.0, factor.0, addend.0)))
        }

        #[cfg_attr(optimised, inline(always))]
        fn root(self) -> Self {
            Self(intrinsic!($sqrt(self.0)))
        }

        #[cfg_attr(optimised, inline(always))]
        fn magnitude(self) -> Self {
            Self(intrinsic!($andnot(Self::splat(-0.0).0, self.0)))
        }

        #[cfg_attr(optimised, inline(always))]
        fn larger(self, other: Self) -> Self {
            Self(intrinsic!($max(self.0, other.0)))
        }

        #[cfg_attr(optimised, inline(always))]
        fn smaller(self, other: Self) -> Self {
            Self(intrinsic!($min(self.0, other.0)))
        }
    };
}

macro_rules! enter_with {
    ($features:literal) => {
        #[cfg_attr(optimised, inline(always))]
        fn enter<R>(work: impl FnOnce() -> R) -> R {
            #[inline(never)]
            #[target_feature(enable = $features)]
            fn entered<R>(work: impl FnOnce() -> R) -> R {
                // Aligns the stack, so that no spilled vector straddles two cache lines.
                std::hint::black_box(&mut std::mem::MaybeUninit::<__m512d>::uninit());
                work()
            }
            intrinsic!(entered(work))
        }
    };
}

mod avx2;
mod avx512;

pub use avx2::Avx2;
pub use avx512::Avx512;
