//! The rules on both whole triangles, for a pair with a slab between them.

use super::facet::{Facet, Separation};
use super::integrand::{Integrand, Mean, TEST, TRIAL};
use super::nodes::{MAX_TRIANGLE_DEGREE, NodeRows, triangle_nodes};
use super::product::Product;
use crate::error::Result;
use crate::geometry::{Point, dot, length, scaled};
use crate::kernel::Kernel;
use crate::number::{Lanes, Room};
use crate::quadrature::{MAX_DEGREE, MIN_CLEARANCE, relative_degree};

/// The factor in [`nearest_share`]: about four times what the worst of 100,000 random pairs needed.
const NEAREST_WEIGHT: f64 = 2.0;
/// The rules of a distant pair of order 2 stay on the stack.
const INLINE_NUMBERS: usize = 576;
/// Up to this degree, an inner rule is cheaper than the recursion.
pub const SHORT_DEGREE: usize = 14;
/// Past this order, or this many of its spans away, a triangle's potential would take a rule
/// anyway.
const MAX_RECURSION_ORDER: usize = 2;
const MAX_RECURSION_DISTANCE: f64 = 2.0;
/// A triangle's vertices are at most this many spans from its centroid.
pub const RADIUS: f64 = 2.0 / 3.0;

/// Up to this |k| times a span, a triangle radiates in every direction.
const MAX_COHERENT_PHASE: f64 = 6.0;
/// Its integral falls like `(1 - (phase / this)^2)^2`, or more slowly.
const FIRST_NULL: f64 = 11.0;

/// At least the size of a result over that of its integrand, as far as one triangle's phases go. It
/// is 0 where the result can vanish, so that the rules run to full precision.
#[inline(always)]
pub fn coherence<L: Lanes>(phase: L) -> L {
    let ratio = phase * L::splat(1.0 / FIRST_NULL);
    let root = L::splat(1.0) - ratio * ratio;
    L::blend(phase.below(L::splat(MAX_COHERENT_PHASE)), root * root, L::splat(0.0))
}

#[derive(Clone, Copy)]
pub struct Rules {
    /// Above `MAX_TRIANGLE_DEGREE` where none serves.
    pub degrees: [usize; 2],
    /// See [`Separation::gap`].
    pub gap: f64,
}

impl Rules {
    /// By the slab across `direction`, which may have any length. Degrees above `limit` do not
    /// serve.
    #[inline(always)]
    pub fn new<K: Kernel>(
        integrand: &Integrand<K>,
        facets: &[Facet<f64>; 2],
        direction: Point,
        limit: usize,
    ) -> Self {
        Self::with_shares(integrand, facets, direction, limit, |_, _, _| 1.0)
    }

    /// Sharper rules for a near pair, whose nearest points are `direction` apart.
    pub fn between_nearest<K: Kernel>(
        integrand: &Integrand<K>,
        facets: &[Facet<f64>; 2],
        direction: Point,
    ) -> Self {
        Self::with_shares(
            integrand,
            facets,
            direction,
            MAX_TRIANGLE_DEGREE,
            |side, unit, clearance| {
                nearest_share(
                    integrand,
                    [&facets[side], &facets[1 - side]],
                    scaled(unit, [-1.0, 1.0][side]),
                    clearance,
                )
            },
        )
    }

    /// `share` is that of the singularities that matter, given the side, direction and clearance.
    #[inline(always)]
    fn with_shares<K: Kernel>(
        integrand: &Integrand<K>,
        facets: &[Facet<f64>; 2],
        direction: Point,
        limit: usize,
        share: impl Fn(usize, Point, f64) -> f64,
    ) -> Self {
        let unit = scaled(direction, 1.0 / length(direction).max(f64::MIN_POSITIVE));
        let Separation { gap, clearances } = Separation::new([&facets[TEST], &facets[TRIAL]], unit);
        let mut degrees = [MAX_TRIANGLE_DEGREE + 1; 2];
        for side in [TEST, TRIAL] {
            let (phase, order) =
                (integrand.kernel.modulus() * facets[side].span, integrand.orders[side]);
            if gap > 0.0 && clearances[side] > MIN_CLEARANCE {
                let share = share(side, unit, clearances[side]);
                let degree = |clearance, share| {
                    relative_degree(clearance, phase, integrand.truncation(share), limit - order)
                        .highest
                };
                let mut kernel = degree(clearances[side], share);
                if K::OSCILLATES && share < 1.0 {
                    // All of the other triangle makes waves.
                    kernel = kernel.max(degree(f64::MAX.sqrt(), 1.0));
                }
                if order + kernel <= limit {
                    degrees[side] = order + kernel;
                }
            }
        }
        Self { degrees, gap }
    }

    /// The side with the shorter rule.
    #[inline(always)]
    pub fn outer(&self) -> usize {
        if self.degrees[TEST] <= self.degrees[TRIAL] { TEST } else { TRIAL }
    }

    #[inline(always)]
    pub fn suit_product<K: Kernel>(
        &self,
        integrand: &Integrand<K>,
        facets: &[Facet<f64>; 2],
    ) -> bool {
        let inner = 1 - self.outer();
        let limit = if self.gap > MAX_RECURSION_DISTANCE * facets[inner].span {
            MAX_TRIANGLE_DEGREE
        } else if integrand.orders[inner] > MAX_RECURSION_ORDER {
            MAX_DEGREE
        } else {
            SHORT_DEGREE
        };
        self.degrees[inner] <= limit
    }

    #[inline(always)]
    pub fn add_product<K: Kernel>(
        &self,
        integrand: &Integrand<K>,
        [test, trial]: &[Facet<f64>; 2],
        means: &mut [Mean<K>],
    ) -> Result<()> {
        let (&Integrand { orders, path, .. }, degrees) = (integrand, self.degrees);
        let len = |side: usize| NodeRows::room_for(triangle_nodes(degrees[side]), orders[side]);
        let mut room = Room::<_, INLINE_NUMBERS>::new();
        let (first, second) = room.take(0.0, len(TEST) + len(TRIAL))?.split_at_mut(len(TEST));
        let rules = [
            NodeRows::of_triangle((&test.centred(), orders[TEST]), degrees[TEST], path, first),
            NodeRows::of_triangle((&trial.centred(), orders[TRIAL]), degrees[TRIAL], path, second),
        ];
        let (offset, spread) = (test.offset_from(trial), RADIUS * (test.span + trial.span));
        Product { integrand, rules, offset, spread, weight: 1.0, means }.add()
    }
}

/// The share of the other triangle that is about as near as its nearest point, for the coefficients
/// that a rule neglects: they fall steeply with the distance. `away` leads from the rule's
/// triangle.
fn nearest_share<K: Kernel>(
    integrand: &Integrand<K>,
    [own, other]: [&Facet<f64>; 2],
    away: Point,
    clearance: f64,
) -> f64 {
    let mut heights = [0.0, dot(other.edges[0], away), dot(other.edges[1], away)];
    heights.sort_unstable_by(f64::total_cmp);
    // The coefficient of degree n falls by e over `scale / n`. What lies past `scale` is weaker
    // anyway.
    let scale = own.span * (0.25 + clearance).sqrt();
    let share = |degree: f64| {
        let along =
            |corner: usize| (scale / (heights[corner] - heights[0]).min(scale) / degree).min(1.0);
        (NEAREST_WEIGHT * along(1) * along(2)).min(1.0)
    };
    let degree = |error: f64| (error.ln() / -(2.0 * clearance.sqrt()).asinh()).max(1.0);
    let error = integrand.rule_error();
    // The share lowers the degree, which raises the share: stop on the safe side.
    share(degree(error / share(degree(error))))
}
