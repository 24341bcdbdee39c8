//! One element's degrees by distance, so that a vector of points needs only a look-up.

use super::error_bound::{ErrorBound, MAX_KERNEL_DEGREE, MIN_DISTANCE, Pairs};
use crate::kernel::Kernel;
use crate::number::{Lanes, MAX_WIDTH};

/// A rung is a squared distance in spans, cut down to its exponent and two more bits. So the rungs
/// are a tenth apart, and reach 1e5 spans.
const RUNGS: usize = 128;
const DROPPED_BITS: u32 = 50;
const FIRST_RUNG: u64 = (MIN_DISTANCE * MIN_DISTANCE).to_bits() >> DROPPED_BITS;
const UNKNOWN: u8 = u8::MAX;

/// The span over the distance, on each rung.
const RATIOS: &[f64; RUNGS] = &{
    let (mut ratios, mut rung, mut ratio) = ([0.0; RUNGS], 0, 1.0 / MIN_DISTANCE);
    while rung < RUNGS {
        // Newton's steps for the inverse root, from the rung before.
        let (square, mut steps) = (square_of(rung), 0);
        while steps < 6 {
            (ratio, steps) = (ratio * (1.5 - 0.5 * square * ratio * ratio), steps + 1);
        }
        (ratios[rung], rung) = (ratio, rung + 1);
    }
    ratios
};

/// The least squared distance on a rung, in spans.
#[inline(always)]
pub const fn square_of(rung: usize) -> f64 {
    f64::from_bits((FIRST_RUNG + rung as u64) << DROPPED_BITS)
}

/// For a square from that of the first rung.
#[inline(always)]
pub fn rung_of(square: f64) -> usize {
    (square.to_bits() >> DROPPED_BITS).saturating_sub(FIRST_RUNG).min(RUNGS as u64 - 1) as usize
}

/// It serves one call, and is filled as it is needed.
pub struct Ladder {
    /// The element's [`Pairs::phase`] and [`Pairs::taper`].
    shape: (f64, Option<f64>),
    degrees: [u8; RUNGS],
}

impl Default for Ladder {
    #[inline]
    fn default() -> Self {
        Self { shape: (0.0, None), degrees: [UNKNOWN; _] }
    }
}

impl Ladder {
    /// Laplace's kernel needs the same degrees on every triangle.
    #[inline(always)]
    pub fn set_element(&mut self, phase: f64, taper: Option<f64>) {
        if self.shape != (phase, taper) {
            *self = Self { shape: (phase, taper), ..Self::default() };
        }
    }

    /// `None` if no rule serves the rung.
    #[inline(always)]
    pub fn degree<K: Kernel, V: Lanes>(&mut self, bound: ErrorBound, rung: usize) -> Option<usize> {
        if self.degrees[rung] == UNKNOWN {
            self.fill::<K, V>(bound, rung - rung % V::WIDTH);
        }
        Some(usize::from(self.degrees[rung])).filter(|&degree| degree <= MAX_KERNEL_DEGREE)
    }

    #[cold]
    fn fill<K: Kernel, V: Lanes>(&mut self, bound: ErrorBound, first: usize) {
        let (phase, taper) = self.shape;
        let degrees: [f64; MAX_WIDTH] = V::enter(
            #[inline(always)]
            || {
                let taper = taper.is_some().then_some(V::splat(taper.unwrap_or(0.0)));
                let pairs =
                    Pairs { ratio: V::load(&RATIOS[first..]), phase: V::splat(phase), taper };
                bound.degrees::<K, V>(pairs).each.to_array()
            },
        );
        for lane in 0..V::WIDTH {
            self.degrees[first + lane] = degrees[lane] as u8;
        }
    }
}
