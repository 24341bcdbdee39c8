//! Which pairs are distant, and the least degree that keeps the promise for them.
//!
//! Expand the kernel about the element's centre, in Taylor's series. A rule is exact up to some
//! degree, and errs on the next term by at most a constant times that term's size at a quarter of
//! the span. The constant hardly depends on the rule or the order. `ffi-tests/distant_pairs.c`
//! checks the whole bound on the worst shapes and directions.

use crate::kernel::Kernel;
use crate::number::{Lanes, Mask, VectorPair};
use crate::quadrature::{Coefficients, Degrees};

/// The largest constants are 0.89 on a triangle and pi / 2 on a square. The rest allows for the
/// terms that follow, and for the potential's being smaller than its integrand.
const TRIANGLE_CONSTANT: f64 = 1.6;
const SQUARE_CONSTANT: f64 = 2.4;
/// Past this degree of the kernel, the methods for near points are about as cheap.
pub const MAX_KERNEL_DEGREE: usize = 13;
/// In spans. Nearer than this, the first neglected term no longer dominates.
pub const MIN_DISTANCE: f64 = 1.5;
/// |k| times the span. Past it, a potential can vanish in some directions.
pub const MAX_SPAN_PHASE: f64 = 2.8;

#[derive(Clone, Copy)]
pub struct ErrorBound {
    pub tolerance: f64,
    /// Whether second derivatives count.
    pub for_hsp: bool,
}

/// One pair in each lane.
#[derive(Clone, Copy)]
pub struct Pairs<L> {
    /// The span over the distance from the centre.
    pub ratio: L,
    /// |k| times the span.
    pub phase: L,
    /// For the rules on the square: see [`super::element::Patch::taper`].
    pub taper: Option<L>,
}

impl ErrorBound {
    /// The degrees of the kernel that matter, up to one past [`MAX_KERNEL_DEGREE`].
    #[inline(always)]
    pub fn degrees<K: Kernel, L: Lanes>(
        self,
        Pairs { ratio, phase, taper }: Pairs<L>,
    ) -> Degrees<L> {
        let share = if taper.is_some() { 1.0 / SQUARE_CONSTANT } else { 1.0 / TRIANGLE_CONSTANT };
        let (zero, negligible) = (L::splat(0.0), L::splat(share * self.tolerance));
        // The element's nearer side is nearer than its centre.
        let ratio = ratio * ratio.fused(L::splat(0.125), L::splat(0.25));
        let (phase, second_ratio) =
            (phase * L::splat(0.25), if self.for_hsp { ratio } else { zero });
        let (mut coefficients, mut term) = (Coefficients::constant(1.0), L::splat(1.0));
        let mut degrees = Degrees { each: zero, highest: 0 };
        while degrees.highest <= MAX_KERNEL_DEGREE {
            let (n, previous) = (degrees.highest + 1, term);
            coefficients.advance(n, ratio, K::OSCILLATES.then_some(phase));
            term = term.fused(second_ratio, coefficients.derivative);
            // A Jacobian that varies raises the degree of the term before.
            let error = match taper {
                Some(taper) => previous.fused(taper * L::splat(0.5), term),
                None => term,
            };
            let matters = negligible.below(error);
            if !matters.any() {
                break;
            }
            degrees =
                Degrees { each: L::blend(matters, L::splat(n as f64), degrees.each), highest: n };
        }
        degrees
    }

    /// One degree for those of the `distant` lanes that any rule serves. The others cease to be
    /// distant.
    #[inline(always)]
    pub fn common_degree<K: Kernel, V: Lanes>(
        self,
        pairs: Pairs<VectorPair<V>>,
        distant: &mut <VectorPair<V> as Lanes>::Mask,
    ) -> usize {
        let highest = self.degrees::<K, V>(pairs.worse_half(*distant)).highest;
        if highest <= MAX_KERNEL_DEGREE {
            return highest;
        }
        let each = self.degrees::<K, _>(pairs).each;
        *distant = *distant & each.below(Lanes::splat(MAX_KERNEL_DEGREE as f64 + 0.5));
        let VectorPair(first, second) = Lanes::blend(*distant, each, Lanes::splat(0.0));
        first.larger(second).largest_lane() as usize
    }
}

impl<V: Lanes> Pairs<VectorPair<V>> {
    /// One vector that is as demanding as these `lanes` of both halves.
    #[inline(always)]
    fn worse_half(self, lanes: <VectorPair<V> as Lanes>::Mask) -> Pairs<V> {
        macro_rules! worse {
            ($pair:expr) => {{
                let VectorPair(first, second) = Lanes::blend(lanes, $pair, Lanes::splat(0.0));
                first.larger(second)
            }};
        }
        let mut pairs = Pairs { ratio: worse!(self.ratio), phase: worse!(self.phase), taper: None };
        if let Some(taper) = self.taper {
            pairs.taper = Some(worse!(taper));
        }
        pairs
    }
}
