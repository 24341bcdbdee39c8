//! The error estimates, which `docs/method.md` explains.

use super::Element;
use crate::basis::MAX_ORDER;
use crate::geometry::contact::MIN_ON_SURFACE_DISTANCE;
use crate::geometry::{Figure, Plan, Size};
use crate::kernel::Kernel;
use crate::number::Lanes;
use crate::options::{Basis, DEFAULT_TOLERANCE, Options, TIGHTEST_TOLERANCE};
use crate::recursion::{MAX_SERIES_PHASE, series_terms};

/// The factor of each order in `recursion_holds`: about twice the largest seen against
/// double-double, in 30,000 random cases an order. From order 4 it grows twelvefold with each.
const ROUNDING: [f64; MAX_ORDER + 1] = {
    let mut table = [0.0; MAX_ORDER + 1];
    (table[0], table[1], table[2], table[3], table[4]) = (20.0, 16.0, 100.0, 600.0, 5000.0);
    let mut order = 5;
    while order <= MAX_ORDER {
        table[order] = 12.0 * table[order - 1];
        order += 1;
    }
    table
};
/// The series adds to the rounding only once |k| times the reach is past this. Measured likewise.
const HARMLESS_PHASE: f64 = 2.0;

/// Its powers of r also cancel between an edge's two ends. Higher orders allow for that; order 0
/// loses this much more for each edge of reach.
const END_CANCELLATION: f64 = 0.12;

/// The unnormalised sums and products lose four bits of a double-double.
const TWOFOLD_ULP: f64 = 16.0 * f64::EPSILON * f64::EPSILON;

/// A rule's error over the first neglected coefficient of the kernel: twice the largest seen, which
/// hardly depends on the order.
const TRUNCATION: f64 = 6.0;

/// Above this |k| times the longest edge, a potential can vanish in some directions, or be far
/// smaller than its integrand. Series and rules then run to [`FULL_PRECISION`].
const INTERFERENCE: f64 = 3.0;
pub const FULL_PRECISION: f64 = 1e-17;

/// How much a basis amplifies the errors of the Lagrange integrals that it sums. Measured.
#[inline(always)]
fn amplification(basis: Basis, order: usize) -> f64 {
    let doublings = match basis {
        Basis::Lagrange => return 1.0,
        Basis::Monomial => order.min(1),
        Basis::Cartesian | Basis::Dubiner => order.min(2),
        Basis::Shifted => order.min(4),
    };
    f64::from(1 << doublings)
}

/// The tolerance, as each estimate needs it.
pub struct Budget {
    pub tolerance: f64,
    /// The error allowed in the kernel, for the series and the rules.
    pub kernel_error: f64,
    pub on_surface_distance: f64,
    /// The share of a polygon's warp that counts as its thickness: all or none.
    pub warp_share: f64,
    inverse_width: f64,
    /// Rounding grows like `exp(growth * reach)`: the series' terms against the kernel's size.
    growth: f64,
}

impl Budget {
    #[inline(always)]
    pub fn new<F: Figure>(
        layout: &Plan<F, f64>,
        size: &Size,
        kernel: impl Kernel,
        order: usize,
        options: &Options,
    ) -> Self {
        let mut tolerance = options.effective_tolerance() / amplification(options.basis, order);
        let given = options.on_surface_distance;
        let by_rounding = given == 0.0 || (options.points_are_off && given > size.rounding);
        let distance = if by_rounding { size.rounding } else { given } * size.inverse_unit();
        let modulus = kernel.modulus();
        // The gradient of slp also has nulls in the bays of a polygon.
        let has_bays = !F::is_convex(layout);
        if has_bays {
            tolerance = tolerance.smaller(DEFAULT_TOLERANCE);
        }
        // A wave that mainly grows has a least size, at r = 1 / |k|, where its derivative vanishes.
        let grows = kernel.wavenumber().re.abs() < -kernel.wavenumber().im;
        if grows {
            tolerance = tolerance.smaller(TIGHTEST_TOLERANCE);
        }
        // An odd power of x can integrate to nothing, and yet set the scale.
        let cancels = options.basis == Basis::Cartesian && order % 2 == 1;
        let interferes = has_bays || grows || cancels || modulus * layout.length > INTERFERENCE;
        Self {
            tolerance,
            kernel_error: if interferes { FULL_PRECISION } else { tolerance * (1.0 / TRUNCATION) },
            on_surface_distance: distance.larger(MIN_ON_SURFACE_DISTANCE).smaller(1e100),
            warp_share: if options.points_are_off { 0.0 } else { 1.0 },
            inverse_width: 1.0 / layout.width,
            growth: modulus + kernel.wavenumber().im.larger(0.0),
        }
    }
}

/// At least `exp(x)` for `x` from 0 to 32, twice the series' longest phase; at most 3 times that.
#[inline(always)]
fn rough_exp<L: Lanes>(x: L) -> L {
    let step = x * L::splat(1.0 / 32.0);
    let mut power = step.fused(step.fused(L::splat(0.72), L::splat(1.0)), L::splat(1.0));
    for _ in 0..5 {
        power = power * power;
    }
    power
}

impl<K: Kernel, F: Figure> Element<K, F> {
    /// Whether the recursion's rounding error is at most `ulps` of its precision, over a part of
    /// the element that reaches this far. Each degree loses `reach / width`. Derivatives lose it
    /// twice more, and at a sharp tip, where the potentials are small, `length / width` twice.
    #[inline(always)]
    fn recursion_holds<L: Lanes>(&self, reach_squared: L, ulps: f64) -> L::Mask {
        // All in squares, which spares Laplace a root.
        let per_width = L::splat(self.budget.inverse_width.powi(2));
        let overall = reach_squared.larger(L::splat(self.layout.length.powi(2))) * per_width;
        let (mut growth, limit) =
            (L::splat(ROUNDING[self.order].powi(2)) * overall, L::splat(ulps * ulps));
        if self.order > 0 {
            growth = growth * overall;
            for _ in 0..self.order {
                growth = growth * (reach_squared * per_width);
            }
        }
        if !K::OSCILLATES {
            return growth.below(limit);
        }
        let reach = reach_squared.root();
        let excess = reach.fused(L::splat(self.budget.growth), L::splat(-HARMLESS_PHASE));
        let mut series = rough_exp(excess.larger(L::splat(0.0)));
        if self.order == 0 {
            series = series
                * reach.fused(L::splat(END_CANCELLATION / self.layout.length), L::splat(1.0));
        }
        (growth * series * series).below(limit) & self.phase_below(reach_squared, MAX_SERIES_PHASE)
    }

    /// On the face, the gradient of a constant's slp has a null, so no loose tolerance counts.
    #[inline(always)]
    pub(super) fn plain_holds<L: Lanes>(&self, reach_squared: L, on_face: bool) -> L::Mask {
        let cap = if on_face && self.order == 0 { DEFAULT_TOLERANCE } else { 1.0 };
        self.recursion_holds(reach_squared, self.budget.tolerance.smaller(cap) / f64::EPSILON)
    }

    /// A sliver's integrals are defined only to its aspect ratio in ulps; a small part of that is
    /// allowed too.
    #[inline(always)]
    pub(super) fn twofold_holds<L: Lanes>(&self, reach_squared: L) -> L::Mask {
        let noise = f64::EPSILON * self.layout.length * self.budget.inverse_width;
        self.recursion_holds(
            reach_squared,
            self.budget.tolerance.larger(noise / 64.0) / TWOFOLD_ULP,
        )
    }

    #[inline(always)]
    pub(super) fn phase_below<L: Lanes>(&self, reach_squared: L, bound: f64) -> L::Mask {
        (reach_squared * L::splat(self.kernel.modulus().powi(2))).below(L::splat(bound * bound))
    }

    /// Pairs of terms of the series. On the element the gradient of slp vanishes somewhere, so no
    /// error is small beside it.
    #[inline(always)]
    pub(super) fn terms(&self, reach_squared: f64, on_element: bool) -> usize {
        if !K::OSCILLATES {
            return 1;
        }
        let mut error = if on_element { FULL_PRECISION } else { self.budget.kernel_error };
        if self.kernel.wavenumber().im > 0.0 {
            error /= rough_exp(reach_squared.sqrt() * self.kernel.wavenumber().im);
        }
        series_terms(reach_squared * self.kernel.modulus().powi(2), error)
    }
}
