//! All that the distant rules need of an element.

use crate::geometry::{
    Outline, Panel, Point, ROUNDING_MARGIN, cross, cross2, difference, dot, dot2,
    largest_component, minus2, scaled,
};
use crate::number::Lanes;

/// The rules work in the caller's unit, so powers of these lengths must stay in range.
const MIN_LENGTH: f64 = 1e-20;
pub(super) const MAX_LENGTH: f64 = 1e20;

/// A flat triangle or convex quadrilateral, as the map from the reference element
///
/// ```text
/// (u, v) -> u sides[0] + v sides[1] + u v twist
/// ```
///
/// in a frame at its first vertex. `L` is a number, or one for the element of each lane.
#[derive(Clone, Copy)]
pub(super) struct Patch<L> {
    pub origin: [L; 3],
    /// A triangle's longest edge; for a quadrilateral, see [`quadrilateral_span`].
    pub span: L,
    pub x_axis: [L; 3],
    /// The squared distance from the centre to the farthest vertex.
    pub radius_squared: L,
    pub y_axis: [L; 3],
    /// The centre's `u` and `v`: a third for a triangle, and else a half.
    pub centre: L,
    pub sides: [[L; 2]; 2],
    /// A triangle's makes it a collapsed quadrilateral, so that it can share their vector.
    pub twist: [L; 2],
    /// The height of its plane over the origin.
    pub level: L,
    /// How much a quadrilateral's Jacobian varies, relative to its mean.
    pub taper: L,
}

pub(super) const GROUPS: usize = 5;

impl<L: Copy> Patch<L> {
    #[inline(always)]
    pub fn from_groups([a, b, c, d, e]: [[L; 4]; GROUPS]) -> Self {
        Self {
            origin: [a[0], a[1], a[2]],
            span: a[3],
            x_axis: [b[0], b[1], b[2]],
            radius_squared: b[3],
            y_axis: [c[0], c[1], c[2]],
            centre: c[3],
            sides: [[d[0], d[1]], [d[2], d[3]]],
            twist: [e[0], e[1]],
            level: e[2],
            taper: e[3],
        }
    }

    #[inline(always)]
    pub fn groups(self) -> [[L; 4]; GROUPS] {
        let Self { origin, x_axis, y_axis, sides: [first, second], twist, .. } = self;
        [
            [origin[0], origin[1], origin[2], self.span],
            [x_axis[0], x_axis[1], x_axis[2], self.radius_squared],
            [y_axis[0], y_axis[1], y_axis[2], self.centre],
            [first[0], first[1], second[0], second[1]],
            [twist[0], twist[1], self.level, self.taper],
        ]
    }
}

impl<L: Lanes> Patch<L> {
    /// For triangles that are [ordinary](crate::geometry::Triangle::ordinary_size).
    #[inline(always)]
    pub fn of_triangle([origin, b, c]: [[L; 3]; 3]) -> Self {
        let (first, second) = (difference(b, origin), difference(c, origin));
        let normal = cross(first, second);
        let (length, per_length) = dot(first, first).root_with_inverse();
        let (twice_area, per_area) = dot(normal, normal).root_with_inverse();
        let x_axis = scaled(first, per_length);
        let y_axis = scaled(cross(normal, x_axis), per_area);
        let sides = [[length, L::splat(0.0)], [dot(second, x_axis), twice_area * per_length]];
        triangle(origin, [x_axis, y_axis], sides)
    }
}

/// A [`Patch`], laid out so that those of several elements transpose quickly into lanes.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub struct DistantElement(pub(super) [[f64; 4]; GROUPS]);

impl DistantElement {
    /// Every point is near it.
    pub const NEVER: Self = {
        let mut groups = [[0.0; 4]; GROUPS];
        (groups[0][3], groups[2][3]) = (f64::INFINITY, TRIANGLE_CENTRE);
        Self(groups)
    };

    #[inline(always)]
    fn new(patch: Patch<f64>) -> Self {
        if is_in_range(patch.span, patch.origin) { Self(patch.groups()) } else { Self::NEVER }
    }

    #[inline(always)]
    pub(super) fn patch(&self) -> Patch<f64> {
        Patch::from_groups(self.0)
    }

    #[inline(always)]
    pub(super) fn is_quadrilateral(&self) -> bool {
        self.patch().centre > TRIANGLE_CENTRE
    }

    /// For one that is [ordinary](crate::geometry::Triangle::ordinary_size).
    #[inline]
    pub fn of_triangle(vertices: [Point; 3]) -> Self {
        Self::new(Patch::of_triangle(vertices))
    }

    pub fn of_panel<O: Outline>(Panel { outline, frame }: &Panel<O>) -> Self {
        let (corners, scale) = (frame.corners.as_ref(), outline.scale());
        let (origin, [x_axis, y_axis, normal]) = (outline.vertex(frame.first), frame.axes);
        let from_origin = |steps: usize| {
            let corner = corners[(frame.first + steps) % corners.len()];
            minus2(corner.at, corners[frame.first].at).map(|x| x * scale.unit())
        };
        let mut patch = triangle(origin, [x_axis, y_axis], [from_origin(1), from_origin(2)]);
        match corners.len() {
            3 => {}
            4 if O::is_convex(frame) => {
                patch = quadrilateral(patch, [1, 2, 3].map(from_origin));
                patch.level =
                    frame.level * scale.unit() - dot(difference(origin, frame.origin), normal);
            }
            _ => return Self::NEVER,
        }
        Self::new(patch)
    }
}

/// For an element with this span and vertex. If that is within a few roundings, points on the
/// element would look distant.
#[inline(always)]
pub(super) fn is_in_range<L: Lanes>(span: L, vertex: [L; 3]) -> L::Mask {
    let least =
        largest_component(vertex).fused(L::splat(8.0 * ROUNDING_MARGIN), L::splat(MIN_LENGTH));
    least.below(span) & span.below(L::splat(MAX_LENGTH))
}

/// The square of two thirds of the longest median, from those of a triangle's edges.
#[inline(always)]
pub(super) fn radius_squared<L: Lanes>([a, b, c]: [L; 3]) -> L {
    (a + b + c).fused(L::splat(2.0 / 9.0), a.smaller(b).smaller(c) * L::splat(-1.0 / 3.0))
}

pub(super) const TRIANGLE_CENTRE: f64 = 1.0 / 3.0;

#[inline(always)]
fn triangle<L: Lanes>(
    origin: [L; 3],
    [x_axis, y_axis]: [[L; 3]; 2],
    sides: [[L; 2]; 2],
) -> Patch<L> {
    let closing = minus2(sides[1], sides[0]);
    let (a, b, c) = (dot2(sides[0], sides[0]), dot2(sides[1], sides[1]), dot2(closing, closing));
    Patch {
        origin,
        span: a.larger(b).larger(c).root(),
        x_axis,
        radius_squared: radius_squared([a, b, c]),
        y_axis,
        centre: L::splat(TRIANGLE_CENTRE),
        sides,
        twist: [-sides[0][0], -sides[0][1]],
        level: L::splat(0.0),
        taper: L::splat(1.0),
    }
}

/// In the frame of `triangle`, with these vertices after the first.
fn quadrilateral(triangle: Patch<f64>, [b, c, d]: [[f64; 2]; 3]) -> Patch<f64> {
    let twist = minus2(minus2(c, b), d);
    let centre = [0, 1].map(|axis| 0.25 * (b[axis] + c[axis] + d[axis]));
    let spokes = [[0.0; 2], b, c, d].map(|vertex| minus2(vertex, centre));
    let rates = [cross2(b, twist), cross2(twist, d)];
    let mean_jacobian = cross2(b, d) + 0.5 * (rates[0] + rates[1]);
    Patch {
        span: quadrilateral_span([b, minus2(c, d)], [d, minus2(c, b)]),
        radius_squared: spokes.iter().fold(0.0, |most, &spoke| dot2(spoke, spoke).max(most)),
        centre: 0.5,
        sides: [b, d],
        twist,
        taper: 0.5 * (rates[0].abs() + rates[1].abs()) / mean_jacobian,
        ..triangle
    }
}

/// A product rule errs along `u` and along `v`. Whatever the direction, this bounds the root of the
/// sum of the squares of two such chords' components along it.
fn quadrilateral_span(along_u: [[f64; 2]; 2], along_v: [[f64; 2]; 2]) -> f64 {
    let corners = along_u.into_iter().flat_map(|a| along_v.map(|b| (a, b)));
    let bounds = corners.map(|(a, b)| dot2(a, a).max(dot2(b, b)) + dot2(a, b).abs());
    bounds.fold(0.0, f64::max).sqrt()
}
