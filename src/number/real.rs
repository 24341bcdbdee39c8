//! What the formulas are generic over: a real number in each lane, at either precision.

use super::lanes::{Arithmetic, Lanes};
use super::scalar::RECIPROCALS;

/// A real number in each lane, in plain or in double-double precision.
pub trait Real: Arithmetic {
    type Lanes: Lanes;
    /// One lane, at the same precision.
    type Scalar: Real<Lanes = f64, Scalar = Self::Scalar>;
    const IS_DOUBLE_DOUBLE: bool;

    /// Plain precision ignores `low`.
    fn from_parts(high: Self::Lanes, low: Self::Lanes) -> Self;
    fn parts(self) -> (Self::Lanes, Self::Lanes);
    fn rounded(self) -> Self::Lanes;
    fn times(self, factor: Self::Lanes) -> Self;
    fn times_plus(self, factor: Self, addend: Self) -> Self;
    /// The square root and its inverse. In double-double both are 0 at 0.
    fn root_and_inverse(self) -> (Self, Self);
    /// The same number, with its low part as small as it can be: for one that is used many times.
    fn normalised(self) -> Self;

    /// Runs one stage of a formula: an `#[inline(always)]` closure. In double-double it is so long
    /// that a call costs little, and then all its callers share one compiled copy.
    #[cfg_attr(optimised, inline(always))]
    fn stage<R>(work: impl FnOnce() -> R) -> R {
        if Self::IS_DOUBLE_DOUBLE { Self::Lanes::enter(work) } else { work() }
    }

    #[cfg_attr(optimised, inline(always))]
    fn exact(x: Self::Lanes) -> Self {
        Self::from_parts(x, Lanes::splat(0.0))
    }

    #[cfg_attr(optimised, inline(always))]
    fn of(x: f64) -> Self {
        Self::exact(Lanes::splat(x))
    }

    #[cfg_attr(optimised, inline(always))]
    fn constant([high, low]: [f64; 2]) -> Self {
        Self::from_parts(Lanes::splat(high), Lanes::splat(low))
    }

    /// `1 / n`, for `n` below 128.
    #[cfg_attr(optimised, inline(always))]
    fn reciprocal(n: usize) -> Self {
        Self::constant(RECIPROCALS[n])
    }

    #[cfg_attr(optimised, inline(always))]
    fn broadcast(x: Self::Scalar) -> Self {
        Self::constant(x.parts().into())
    }

    #[cfg_attr(optimised, inline(always))]
    fn lane(self, index: usize) -> Self::Scalar {
        let (high, low) = self.normalised().parts();
        Real::from_parts(high.to_array()[index], low.to_array()[index])
    }

    #[cfg_attr(optimised, inline(always))]
    fn first(self) -> Self::Scalar {
        self.lane(0)
    }

    /// For vectors of four lanes.
    #[cfg_attr(optimised, inline(always))]
    fn from_four([a, b, c, d]: [Self::Scalar; 4]) -> Self {
        let (a, b, c, d) = (a.parts(), b.parts(), c.parts(), d.parts());
        Self::from_parts(Lanes::load(&[a.0, b.0, c.0, d.0]), Lanes::load(&[a.1, b.1, c.1, d.1]))
    }

    #[cfg_attr(optimised, inline(always))]
    fn select(mask: <Self::Lanes as Lanes>::Mask, yes: Self, no: Self) -> Self {
        let (yes, no) = (yes.parts(), no.parts());
        Self::from_parts(Lanes::blend(mask, yes.0, no.0), Lanes::blend(mask, yes.1, no.1))
    }

    #[cfg_attr(optimised, inline(always))]
    fn is_below(self, bound: f64) -> <Self::Lanes as Lanes>::Mask {
        self.rounded().below(Lanes::splat(bound))
    }

    #[cfg_attr(optimised, inline(always))]
    fn unsigned(self) -> Self {
        if Self::IS_DOUBLE_DOUBLE {
            Self::select(self.is_below(0.0), -self, self)
        } else {
            Self::exact(self.rounded().magnitude())
        }
    }

    /// For vectors of four lanes: each takes the value of the next.
    #[cfg_attr(optimised, inline(always))]
    fn rotated(self) -> Self {
        shuffle(self, self, [1, 2, 3, 0])
    }

    /// For vectors of four lanes: lane `i` of the result is the sum of the lanes of `rows[i]`.
    #[cfg_attr(optimised, inline(always))]
    fn sum_each([a, b, c, d]: [Self; 4]) -> Self {
        let ab = shuffle(a, b, [0, 4, 2, 6]) + shuffle(a, b, [1, 5, 3, 7]);
        let cd = shuffle(c, d, [0, 4, 2, 6]) + shuffle(c, d, [1, 5, 3, 7]);
        shuffle(ab, cd, [0, 1, 4, 5]) + shuffle(ab, cd, [2, 3, 6, 7])
    }
}

/// Four of the eight lanes of two four-lane vectors.
#[cfg_attr(optimised, inline(always))]
fn shuffle<T: Real>(a: T, b: T, picks: [usize; 4]) -> T {
    #[cfg_attr(optimised, inline(always))]
    fn part<L: Lanes>(a: L, b: L, [i, j, k, l]: [usize; 4]) -> L {
        let mut both = [0.0; 8];
        a.store(&mut both);
        b.store(&mut both[4..]);
        L::load(&[both[i], both[j], both[k], both[l]])
    }
    let (a, b) = (a.parts(), b.parts());
    T::from_parts(part(a.0, b.0, picks), part(a.1, b.1, picks))
}

impl<L: Lanes> Real for L {
    type Lanes = L;
    type Scalar = f64;
    const IS_DOUBLE_DOUBLE: bool = false;

    #[cfg_attr(optimised, inline(always))]
    fn from_parts(high: L, _: L) -> L {
        high
    }

    #[cfg_attr(optimised, inline(always))]
    fn parts(self) -> (L, L) {
        (self, L::splat(0.0))
    }

    #[cfg_attr(optimised, inline(always))]
    fn rounded(self) -> L {
        self
    }

    #[cfg_attr(optimised, inline(always))]
    fn times(self, factor: L) -> L {
        self * factor
    }

    #[cfg_attr(optimised, inline(always))]
    fn times_plus(self, factor: L, addend: L) -> L {
        self.fused(factor, addend)
    }

    #[cfg_attr(optimised, inline(always))]
    fn root_and_inverse(self) -> (L, L) {
        self.root_with_inverse()
    }

    #[cfg_attr(optimised, inline(always))]
    fn normalised(self) -> L {
        self
    }
}
