//! The spot of a curved element that is nearest to a point, by Gauss and Newton's method.

use super::polynomial::{Jet, Uv};
use super::reference::{clearance, moved, on_grid};
use super::samples::{SPOTS, grid};
use super::surface::Surface;
use crate::element::shared_distance;
use crate::geometry::{
    Point, PrecisePosition, cross, difference, dot, dot2, length, minus2, scaled,
};
use crate::number::{Lanes, Real};

/// Where the Jacobian vanishes, each step only halves the error.
const MAX_STEPS: usize = 64;
/// A step that gains less than this part of the distance is not worth taking.
const LEAST_GAIN: f64 = 1e-3;
/// In sizes. Nearer than this to the rim, rounding the offset would show in the results.
const PRECISE_OFFSET: f64 = 0.01;
/// In sizes. Nearer than this, rounding would mislead the steps too.
const PRECISE_STEPS: f64 = 1e-11;
/// In sizes: a distance that a better spot would change much; and about the most from the element
/// to its samples.
const RESTART_DISTANCE: f64 = 0.1;
const SAMPLE_STEP: f64 = 0.3;
/// A Jacobian that is this much smaller than another may be about to vanish.
const TRAP: f64 = 0.01;
/// The most that a point moves along an element, in widths.
const MAX_SLIDE: f64 = 0.125;
/// In sizes. A shorter distance is lost in the rounding of the spot.
const RESOLUTION: f64 = 8.0 * f64::EPSILON;

#[derive(Clone, Copy)]
pub struct Nearest {
    /// It is [`on_grid`].
    pub spot: Uv,
    /// From there to the point.
    pub offset: Point,
    /// From the element to the point. It can be less than the spot can resolve.
    pub distance: f64,
}

/// The distance of the nearest sampled spot.
pub fn sampled_distance(surface: &Surface, point: Point) -> f64 {
    let offsets = (0..SPOTS).map(|spot| difference(point, surface.samples.position(spot)));
    offsets.fold(f64::MAX, |least, offset| dot(offset, offset).smaller(least)).sqrt()
}

/// The sampled spots where the Jacobian does not vanish, with their squared distances.
fn starts(surface: &Surface, point: Point) -> impl Iterator<Item = (Uv, f64)> {
    let (samples, [u, v]) = (&surface.samples, grid(surface.domain()));
    let floor = if surface.facing.is_rough { TRAP * samples.largest_jacobian() } else { 0.0 };
    (0..SPOTS).filter(move |&spot| floor == 0.0 || length(samples.normal(spot)) >= floor).map(
        move |spot| {
            let offset = difference(point, samples.position(spot));
            ([u[spot], v[spot]], dot(offset, offset))
        },
    )
}

fn nearer(best: (Uv, f64), own: (Uv, f64)) -> (Uv, f64) {
    if own.1 < best.1 { own } else { best }
}

fn towards(surface: &Surface, from: Uv, to: Uv, fraction: f64) -> Uv {
    let mut spot = [0, 1].map(|i| on_grid(from[i] + fraction * (to[i] - from[i])));
    if !surface.domain().contains(spot) {
        // Rounding has taken it over a triangle's slanted side.
        spot[1] = 1.0 - spot[0];
    }
    spot
}

/// The tangent plane at a spot, and the offset from there to a point.
struct Tangent {
    spot: Uv,
    jet: Jet<f64>,
    offset: Point,
}

impl Tangent {
    /// The nearest spot of a side, and its distance, if the element were this plane.
    fn on_side(&self, [start, step]: [Uv; 2]) -> (Uv, f64) {
        // From the side's spot that is nearest in u and v, so that short steps keep their digits.
        let share = dot2(minus2(self.spot, start), step) / dot2(step, step);
        let share = on_grid(share.clamp(0.0, 1.0));
        let (from, along) = (moved(start, step, share), self.jet.along(step));
        let offset = difference(self.offset, self.jet.along(minus2(from, self.spot)));
        let more = dot(offset, along) / dot(along, along).max(f64::MIN_POSITIVE);
        let more = more.clamp(-share, 1.0 - share);
        (moved(from, step, more), length(difference(offset, scaled(along, more))))
    }

    fn on_rim(&self, surface: &Surface) -> (Uv, f64) {
        let sides = surface.domain().sides().map(|side| self.on_side(side));
        sides.fold((self.spot, f64::MAX), nearer)
    }

    fn on_element(&self, surface: &Surface) -> (Uv, f64) {
        let (normal, [along_u, along_v]) = (self.jet.normal(), self.jet.tangents);
        let (turned, squared) = (cross(normal, self.offset), dot(normal, normal));
        let step = [dot(turned, along_v) / squared, -dot(turned, along_u) / squared];
        let spot = [0, 1].map(|i| on_grid(self.spot[i] + step[i]));
        // A step too short to move the spot can still leave the element.
        let leaves = |side @ [_, along]: [Uv; 2]| {
            clearance(self.spot, side) < step[0] * along[1] - step[1] * along[0]
        };
        match surface.domain().contains(spot) && !surface.domain().sides().any(leaves) {
            true => (spot, dot(normal, self.offset).abs() / squared.sqrt()),
            false => self.on_rim(surface),
        }
    }
}

impl Nearest {
    pub fn find(surface: &Surface, position: PrecisePosition) -> Self {
        let point = surface.local(position.map(Real::rounded));
        let (start, _) = starts(surface, point).fold(([0.0; 2], f64::MAX), nearer);
        let floor = surface.rounding().max(PRECISE_STEPS * surface.size);
        let from = |start: Uv| descend(surface, (start, floor), &|_, at| difference(point, at));
        let mut found = from(start);
        if surface.is_awkward() {
            // Such an element can pass the point twice.
            for (start, squared) in starts(surface, point) {
                let may_improve =
                    floor < found.distance && found.distance < RESTART_DISTANCE * surface.size;
                if may_improve && squared < (SAMPLE_STEP * surface.size).powi(2) {
                    let other = from(start);
                    found = if other.distance < found.distance { other } else { found };
                }
            }
        }
        if found.distance <= floor {
            let least = f64::EPSILON * surface.size;
            found =
                descend(surface, (found.spot, least), &|spot, _| surface.offset(spot, position));
        } else if found.distance < PRECISE_OFFSET * surface.size && found.is_near_rim(surface) {
            found.offset = surface.offset(found.spot, position);
        }
        found
    }

    /// If the point is within the shared distance for this on-surface one.
    pub fn within_shared_distance(surface: &Surface, position: Point, margin: f64) -> Option<Self> {
        let shared = shared_distance(margin, surface.size);
        let is_close = sampled_distance(surface, surface.local(position))
            <= SAMPLE_STEP * surface.size + shared;
        is_close
            .then(|| Self::find(surface, position.map(Real::of)))
            .filter(|nearest| nearest.distance <= shared)
    }

    fn tangent(&self, surface: &Surface) -> Tangent {
        Tangent { spot: self.spot, jet: surface.patch.at(self.spot), offset: self.offset }
    }

    fn is_near_rim(&self, surface: &Surface) -> bool {
        self.distance_from_rim(surface) < PRECISE_OFFSET * surface.size
    }

    /// To first order.
    pub fn distance_from_rim(&self, surface: &Surface) -> f64 {
        self.tangent(surface).on_rim(surface).1
    }

    /// The spot of a point that is on the element: a corner or on a side, if it is within `margin`
    /// of one.
    pub fn settled(&self, surface: &Surface, position: PrecisePosition, margin: f64) -> Uv {
        let (slide, per_unit) =
            (margin.min(MAX_SLIDE * surface.width), surface.scale.inverse_unit());
        for (&corner, node) in surface.domain().corners().iter().zip(surface.nodes) {
            let offset = difference(position, node.map(Real::of)).map(|x| x.rounded() * per_unit);
            if length(offset) <= slide {
                return corner;
            }
        }
        // Where a tangent vanishes, the plane makes the opposite side seem near too.
        let (tangent, is_rough) = (self.tangent(surface), surface.facing.is_rough);
        let sides = surface.domain().sides().map(|side| tangent.on_side(side));
        let rank = |(spot, distance): (Uv, f64)| {
            let step = minus2(spot, self.spot);
            (spot, if is_rough { dot2(step, step) } else { distance })
        };
        sides.filter(|side| side.1 <= slide).map(rank).fold((self.spot, f64::MAX), nearer).0
    }
}

/// Steps until the offset is normal to the element, or shorter than `floor`. `offset_at` gets a
/// spot and its position.
fn descend(
    surface: &Surface,
    (mut spot, floor): (Uv, f64),
    offset_at: &dyn Fn(Uv, Point) -> Point,
) -> Nearest {
    let (mut best, mut least) = (Nearest { spot, offset: [0.0; 3], distance: 0.0 }, f64::MAX);
    let (mut setbacks, mut from) = (0, spot);
    for _ in 0..MAX_STEPS {
        let jet = surface.patch.at(spot);
        let offset = offset_at(spot, jet.position);
        let distance = length(offset);
        if distance >= least {
            // A thin element can bend away from a step, so a few may lose before one gains.
            setbacks += 1;
            if setbacks > 8 || (setbacks > 2 && least < RESOLUTION * surface.size) {
                break;
            } else if setbacks % 3 != 1 {
                spot = towards(surface, from, spot, 0.5);
                continue;
            }
        }
        let (next, expected) = Tangent { spot, jet, offset }.on_element(surface);
        if distance < least {
            let is_resolved = distance > RESOLUTION * surface.size;
            best =
                Nearest { spot, offset, distance: if is_resolved { distance } else { expected } };
            (least, setbacks) = (distance, 0);
            if distance <= floor || expected >= (1.0 - LEAST_GAIN) * distance {
                break;
            }
        }
        // No step leads away from where the Jacobian vanishes, so go only part of the way there.
        let jacobian = |jet: Jet<f64>| length(jet.normal());
        let is_trap =
            surface.facing.is_rough && jacobian(surface.patch.at(next)) < TRAP * jacobian(jet);
        (from, spot) = (spot, if is_trap { towards(surface, spot, next, 0.75) } else { next });
    }
    best
}
