//! SIMD lanes: what an instruction set supplies.
//!
//! `fused`, `root`, `magnitude`, `larger` and `smaller` are not named as `f64`'s own methods, which
//! would hide them: those call the C library, or spend time on NaN.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

pub const TWO_TO_52: f64 = 4_503_599_627_370_496.0;

/// The most lanes that any vector has.
pub const MAX_WIDTH: usize = 8;

/// Runs `$body` for `$i` from 0 to 3. Unlike a loop it is sure to be unrolled, which keeps what it
/// indexes in registers.
macro_rules! for_four {
    (|$i:ident| $body:block) => {
        for_four!($i $body 0 1 2 3)
    };
    ($i:ident $body:block $($value:literal)*) => {{$(
        let $i: usize = $value;
        $body
    )*}};
}
pub(crate) use for_four;

/// The four operations and negation.
pub trait Arithmetic:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
}

/// One truth value per lane.
pub trait Mask: Copy + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self> {
    /// Bit `i` is lane `i`.
    fn bits(self) -> u32;

    #[cfg_attr(optimised, inline(always))]
    fn any(self) -> bool {
        self.bits() != 0
    }

    #[cfg_attr(optimised, inline(always))]
    fn all(self) -> bool {
        !(!self).any()
    }
}

/// What an instruction set supplies: `WIDTH` doubles side by side.
pub trait Lanes: Arithmetic {
    const WIDTH: usize;
    /// False for the portable lanes, which trade some speed for compile time.
    const IS_SIMD: bool = true;
    type Mask: Mask;

    /// Runs `work`, an `#[inline(always)]` closure, as a function compiled for this instruction
    /// set.
    fn enter<R>(work: impl FnOnce() -> R) -> R;

    fn splat(x: f64) -> Self;
    /// The first `WIDTH` entries.
    fn load(from: &[f64]) -> Self;
    fn store(self, to: &mut [f64]);
    /// `self * factor + addend`, fused where the hardware can.
    fn fused(self, factor: Self, addend: Self) -> Self;
    fn root(self) -> Self;
    fn magnitude(self) -> Self;
    fn below(self, other: Self) -> Self::Mask;
    fn blend(mask: Self::Mask, yes: Self, no: Self) -> Self;
    /// The bit pattern moved 52 places up, from the bottom into the exponent field.
    fn bits_to_exponent(self) -> Self;
    /// The exponent field of a positive number, as the bottom bits of 2^52.
    fn exponent_to_bits(self) -> Self;

    /// Runs one stage of a formula: an `#[inline(always)]` closure. On the portable lanes all its
    /// callers share one compiled copy.
    #[cfg_attr(optimised, inline(always))]
    fn portable_stage<R>(work: impl FnOnce() -> R) -> R {
        if Self::IS_SIMD { work() } else { Self::enter(work) }
    }

    /// The exact `self * other - product`, where `product` is the rounded one.
    #[cfg_attr(optimised, inline(always))]
    fn product_error(self, other: Self, product: Self) -> Self {
        self.fused(other, -product)
    }

    #[cfg_attr(optimised, inline(always))]
    fn root_with_inverse(self) -> (Self, Self) {
        // The root and the division do not wait for each other.
        let root = self.root();
        (root, root * (Self::splat(1.0) / self))
    }

    #[cfg_attr(optimised, inline(always))]
    fn larger(self, other: Self) -> Self {
        Self::blend(other.below(self), self, other)
    }

    #[cfg_attr(optimised, inline(always))]
    fn smaller(self, other: Self) -> Self {
        Self::blend(self.below(other), self, other)
    }

    #[cfg_attr(optimised, inline(always))]
    fn to_array(self) -> [f64; MAX_WIDTH] {
        let mut lanes = [0.0; MAX_WIDTH];
        self.store(&mut lanes);
        lanes
    }

    #[cfg_attr(optimised, inline(always))]
    fn largest_lane(self) -> f64 {
        let lanes = self.to_array();
        let mut largest = lanes[0];
        for lane in 1..Self::WIDTH {
            largest = largest.larger(lanes[lane]);
        }
        largest
    }

    #[cfg_attr(optimised, inline(always))]
    fn smallest_lane(self) -> f64 {
        -(-self).largest_lane()
    }

    /// The sum of the lanes of each.
    #[cfg_attr(optimised, inline(always))]
    fn sum_lanes([a, b, c, d]: [Self; 4]) -> [f64; 4] {
        let (rows, mut sums) = ([a.to_array(), b.to_array(), c.to_array(), d.to_array()], [0.0; 4]);
        for_four!(|i| {
            let [a, b, c, d, e, f, g, h] = rows[i];
            sums[i] = match Self::WIDTH {
                ..=4 => (a + b) + (c + d),
                _ => ((a + e) + (b + f)) + ((c + g) + (d + h)),
            };
        });
        sums
    }

    /// Its lanes and those of `other` in turn.
    #[cfg_attr(optimised, inline(always))]
    fn interleaved(self, other: Self) -> [Self; 2] {
        let (own, other, mut both) = (self.to_array(), other.to_array(), [0.0; 2 * MAX_WIDTH]);
        for lane in 0..Self::WIDTH {
            (both[2 * lane], both[2 * lane + 1]) = (own[lane], other[lane]);
        }
        [Self::load(&both), Self::load(&both[Self::WIDTH..])]
    }

    /// From four numbers for each lane, to a vector for each of the four.
    #[cfg_attr(optimised, inline(always))]
    fn transposed<'a>(row: impl Fn(usize) -> &'a [f64; 4]) -> [Self; 4] {
        let mut lanes = [[0.0; MAX_WIDTH]; 4];
        for lane in 0..Self::WIDTH {
            [lanes[0][lane], lanes[1][lane], lanes[2][lane], lanes[3][lane]] = *row(lane);
        }
        [Self::load(&lanes[0]), Self::load(&lanes[1]), Self::load(&lanes[2]), Self::load(&lanes[3])]
    }
}

/// The lanes of one instruction set.
pub trait Vector: Lanes {
    /// Four lanes: the edges of one element, or the four potentials.
    type FourLanes: Vector<FourLanes = Self::FourLanes>;
    /// For code that takes its vectors in pairs: itself, or one lane if it is not SIMD.
    type HalfPair: Lanes;
}
