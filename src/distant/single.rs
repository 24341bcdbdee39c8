//! One distant point against a triangle of constant density. It needs no frame: the lanes hold the
//! nodes, in the caller's coordinates.

use super::element::{is_in_range, radius_squared};
use super::error_bound::{ErrorBound, MAX_KERNEL_DEGREE, MAX_SPAN_PHASE, Pairs};
use super::rules::{centre_terms, distances};
use crate::basis::Fixed;
use crate::geometry::{Point, cross, difference, dot, scaled, splat3};
use crate::kernel::{KERNEL_FACTOR, Kernel};
use crate::number::{Lanes, Real, Value, Vector, VectorPair, for_four};
use crate::options::Options;
use crate::quadrature::channels::{Sample, channels, potential};
use crate::quadrature::{PhaseSeries, phase_terms, triangle_rule, wave};
use crate::results::{HSP, OnePoint, Writer};

/// Past this degree, Laplace's closed form is the quicker.
const MAX_LAPLACE_DEGREE: usize = 7;
/// That rule errs by about this times the eighth power of the span over the distance.
const LAPLACE_ERROR: f64 = 1e-3;
/// In spans. Nearer, Helmholtz's rule is no quicker than its series.
const MIN_DISTANCE: f64 = 3.0;
/// The normal errs by the aspect ratio times this, at most.
const NORMAL_ROUNDING: f64 = 64.0 * f64::EPSILON;

/// A triangle seen from a point.
#[derive(Clone, Copy)]
pub struct DistantPoint {
    sides: [Point; 2],
    /// From the first vertex, and from the centre.
    offset: Point,
    from_centre: Point,
    /// The squares of the edges.
    squares: [f64; 3],
    first_vertex: Point,
}

impl DistantPoint {
    /// `None` for most points that are too near, so that those lose little time.
    #[inline(always)]
    pub fn new<K: Kernel>([a, b, c]: [Point; 3], position: Point, tolerance: f64) -> Option<Self> {
        let (sides, offset) = ([difference(b, a), difference(c, a)], difference(position, a));
        let (first, distance_squared) = (dot(sides[0], sides[0]), dot(offset, offset));
        if distance_squared <= MIN_DISTANCE * MIN_DISTANCE * first {
            return None;
        }
        let closing = difference(c, b);
        let squares = [first, dot(sides[1], sides[1]), dot(closing, closing)];
        let ratio_squared = squares[0].larger(squares[1]).larger(squares[2]) / distance_squared;
        let is_far = ratio_squared * (MIN_DISTANCE * MIN_DISTANCE) < 1.0
            && (K::OSCILLATES || LAPLACE_ERROR * ratio_squared.powi(4) < tolerance);
        let to_centre = scaled(difference(sides[0], scaled(sides[1], -1.0)), 1.0 / 3.0);
        let from_centre = difference(offset, to_centre);
        is_far.then_some(Self { sides, offset, from_centre, squares, first_vertex: a })
    }

    /// Writes the outputs that are not empty, unless the pair is one for the other methods. That
    /// includes every triangle, position and wavenumber that is not valid. `V` has four lanes.
    #[inline(always)]
    pub fn integrate<V: Vector, K: Kernel>(
        &self,
        kernel: K,
        normal: Point,
        options: &Options,
        outputs: &mut [&mut [K::Entry]],
    ) -> bool {
        let (Self { sides, squares: [a, b, c], .. }, tolerance) =
            (*self, options.effective_tolerance());
        let (area_vector, span_squared) = (cross(sides[0], sides[1]), a.larger(b).larger(c));
        let squares = [
            span_squared,
            dot(self.from_centre, self.from_centre),
            dot(area_vector, area_vector),
            1.0,
        ];
        let (roots, inverses) = V::from_four(squares).root_with_inverse();
        let ([span, distance, twice_area, ..], inverses) = (roots.to_array(), inverses.to_array());
        let ([least, most], phase) =
            (distances(kernel, tolerance, options), span * kernel.modulus());
        let is_served = is_in_range(span, self.first_vertex)
            && (least..most).contains(&distance)
            && NORMAL_ROUNDING * span_squared < tolerance * twice_area
            && phase < MAX_SPAN_PHASE
            && kernel.wavenumber().im >= 0.0;
        if !is_served {
            return false;
        }
        let bound = ErrorBound { tolerance, for_hsp: !outputs[HSP].is_empty() };
        let degree = bound
            .degrees::<K, f64>(Pairs { ratio: span * inverses[1], phase, taper: None })
            .highest;
        if degree > if K::OSCILLATES { MAX_KERNEL_DEGREE } else { MAX_LAPLACE_DEGREE } {
            return false;
        }
        let sums = self.sum::<V, K>(kernel, degree.max(1), normal, distance, tolerance);
        let unit_normal = scaled(area_vector, inverses[2]);
        let (height, tilt) =
            (V::splat(dot(unit_normal, self.offset)), V::splat(dot(unit_normal, normal)));
        let mut potentials = sums;
        for_four!(|i| { potentials[i] = potential(i, &sums, height, &[[tilt; 3]]) });
        let (path, series) =
            (V::splat(distance), PhaseSeries::Reduced(centre_terms::<K>(tolerance)));
        let wave =
            wave(kernel, path * V::splat(kernel.wavenumber().re), path, V::splat(1.0), series);
        let (total, factors) =
            (Value::sum_each(potentials) * wave, &[0.5 * KERNEL_FACTOR * twice_area; 4]);
        OnePoint { outputs, factors, point: 0, adding: false }.write::<V, _, _>(
            Fixed::<0>,
            0,
            #[inline(always)]
            |_| total,
        );
        true
    }

    /// The four channels, without the wave at the centre, which is at `distance`.
    #[inline(always)]
    fn sum<V: Vector, K: Kernel>(
        &self,
        kernel: K,
        degree: usize,
        normal: Point,
        distance: f64,
        tolerance: f64,
    ) -> [K::Value<V>; 4] {
        let (rule, k, splat) =
            (triangle_rule(degree), kernel.wavenumber().re, VectorPair::<V>::splat);
        let terms = if K::OSCILLATES {
            phase_terms(k * k * radius_squared(self.squares), tolerance)
        } else {
            1
        };
        let mut sums = [K::Value::zero(); 4];
        for first in (0..rule.count.div_ceil(8)).map(|i| 8 * i) {
            let (u, v) = (VectorPair::load(&rule.u[first..]), VectorPair::load(&rule.v[first..]));
            let mut offset = splat3(self.offset);
            for i in 0..3 {
                offset[i] =
                    u.fused(splat(-self.sides[0][i]), v.fused(splat(-self.sides[1][i]), offset[i]));
            }
            let (r, inverse) = dot(offset, offset).root_with_inverse();
            let (path, amplitude) =
                (r - splat(distance), inverse * Lanes::load(&rule.weight[first..]));
            let green = wave(kernel, path * splat(k), path, amplitude, PhaseSeries::Short(terms));
            let values: [_; 4] =
                channels(kernel, Sample { green, inverse, offset }, &[splat3(normal)], [true; 4]);
            for_four!(|i| {
                let (re, im) = (values[i].re(), values[i].im());
                sums[i] = sums[i] + Value::new(re.0 + re.1, im.0 + im.1);
            });
        }
        sums
    }
}
