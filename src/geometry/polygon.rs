//! Simple polygons, convex or not, as panel codes give them.
//!
//! A vertex within rounding of its predecessor is dropped. The rest are projected on the plane
//! through their mean that is normal to the area vector (Newell's): for a quadrilateral, the plane
//! parallel to both diagonals and halfway between them.

use super::frame::{axes, first_axes, vertex_offset};
use super::planar::{crosses_itself, encloses, nearest_on_side};
use super::{
    Corner, Figure, Layout, Plan, Point, Size, cross, cross2, difference, dot, largest_magnitude,
    minus2, next, outline, rounding_of, stretched,
};
use crate::error::{Error, Result, require};
use crate::number::{Buffer, Lanes, Portable, Real};

/// The checks cost the square of this.
const MAX_VERTICES: usize = 1024;
/// Polygons up to this size need no heap.
const INLINE_VERTICES: usize = 8;
/// The most that a vertex may lie off the plane, relative to the diameter.
const MAX_WARP: f64 = 0.1;

/// In the frame's unit: far above the area of anything refused as too thin.
const CANCELLED_AREA: f64 = 1e-6;

/// Relative to the largest coordinate, in a file of six significant digits.
const LAST_PRINTED_DIGIT: f64 = 1e-5;
/// Relative to the size. A larger fold is a fault of the mesh, wherever that lies.
const MAX_TWIN_GAP: f64 = 1e-3;

/// A corner that turns by less is straight.
const STRAIGHT: f64 = 1e-6;

pub struct Polygon {
    vertices: Buffer<Point, INLINE_VERTICES>,
    /// The two vertices farthest apart.
    diameter: [usize; 2],
    size: Size,
}

impl Polygon {
    /// Drops each vertex whose coordinates are within `distance` of its predecessor's.
    #[inline(always)]
    fn without_repeats<L: Lanes>(given: &[Point], distance: f64) -> Result<Self> {
        let repeats = |a, b| largest_magnitude::<f64>(&difference(a, b)) <= distance;
        let (mut diameter, mut longest) = ([0, 0], 0.0);
        let (mut vertices, mut revisits) = (Buffer::<Point, _>::new(), false);
        let closing = given[1..].iter().rev().take_while(|&&last| repeats(last, given[0])).count();
        for &vertex in &given[..given.len() - closing] {
            if vertices.last().is_some_and(|&last| repeats(last, vertex)) {
                continue;
            }
            for (j, &earlier) in vertices.iter().enumerate() {
                revisits |= vertex == earlier;
                let chord = difference(vertex, earlier);
                if dot(chord, chord) > longest {
                    (diameter, longest) = ([j, vertices.len()], dot(chord, chord));
                }
            }
            vertices.push(vertex)?;
        }
        require(vertices.len() >= 3, Error::Degenerate)?;
        let size = Size::new::<L>(given, longest)?;
        require(!revisits, Error::BadPolygon)?;
        Ok(Self { vertices, diameter, size })
    }

    /// A repeated vertex that went through a text file can miss its twin, and fold the outline.
    /// Drops the nearest twins that make it simple, up to `margin` apart or a lost digit.
    #[cold]
    fn mended(&self, margin: f64) -> Result<(Self, Plan<Self, f64>)> {
        let largest = largest_magnitude::<f64>(self.vertices.as_flattened());
        let lost_digit = (LAST_PRINTED_DIGIT * largest).min(MAX_TWIN_GAP * self.size.unit());
        let farthest = margin.min(self.size.unit()).max(lost_digit);
        let mut distance = self.size.rounding;
        while distance < farthest {
            distance = (16.0 * distance).min(farthest);
            let laid_out = Self::without_repeats::<Portable>(&self.vertices, distance)
                .and_then(|polygon| Ok((polygon.layout::<Portable>()?, polygon)));
            match laid_out {
                Ok((layout, polygon)) => return Ok((polygon, layout)),
                Err(Error::OutOfMemory) => return Err(Error::OutOfMemory),
                Err(_) => {}
            }
        }
        Err(Error::BadPolygon)
    }
}

impl Figure for Polygon {
    const POLYNOMIAL: bool = false;
    type Vertices = [Point];
    type Corners<S: Real + Default> = Buffer<Corner<S>, INLINE_VERTICES>;

    #[inline(always)]
    fn new<L: Lanes>(given: &[Point]) -> Result<Self> {
        require((3..=MAX_VERTICES).contains(&given.len()), Error::BadPolygon)?;
        Self::without_repeats::<L>(given, rounding_of::<L>(given)?)
    }

    #[inline(always)]
    fn laid_out<L: Lanes>(given: &[Point], margin: f64) -> Result<(Self, Plan<Self, f64>)> {
        let polygon = Self::new::<L>(given)?;
        match polygon.layout::<L>() {
            Err(Error::BadPolygon) => polygon.mended(margin),
            layout => Ok((polygon, layout?)),
        }
    }

    #[inline(always)]
    fn size(&self) -> &Size {
        &self.size
    }

    #[inline(always)]
    fn layout<T: Real<Scalar: Default>>(&self) -> Result<Plan<Self, T::Scalar>> {
        let (vertices, count) = (&*self.vertices, self.vertices.len());
        let (origin, inverse_unit) = (vertices[self.diameter[0]], self.size.inverse_unit());
        let zero = T::of(0.0);
        let (mut normal, mut sum, mut largest_swept) = ([zero; 3], [zero; 3], 0.0);
        let mut previous = vertex_offset::<T>(vertices[count - 1], origin, inverse_unit);
        for &vertex in vertices {
            let here = vertex_offset::<T>(vertex, origin, inverse_unit);
            let swept = cross(previous, here);
            largest_swept = dot(swept, swept).first().rounded().larger(largest_swept);
            for i in 0..3 {
                (normal[i], sum[i]) = (normal[i] + swept[i], sum[i] + here[i]);
            }
            previous = here;
        }
        let chord = vertex_offset::<T>(vertices[self.diameter[1]], origin, inverse_unit);
        // A warp tilts the diameter out of the plane; rounding on a sliver tilts the normal.
        let area_squared = dot(normal, normal);
        let tilt = dot(chord, normal) / area_squared;
        let along = difference(chord, stretched(normal, tilt));
        let axes = axes(
            (along, dot(along, along).root_and_inverse().1),
            (normal, area_squared.root_and_inverse().1),
        );
        let level = dot(sum, axes[2]) / T::of(count as f64);
        let (mut corners, mut warp) = (Buffer::new(), 0.0);
        for &vertex in vertices {
            let here = vertex_offset::<T>(vertex, origin, inverse_unit);
            corners.push(Corner::new([dot(here, axes[0]).first(), dot(here, axes[1]).first()]))?;
            warp = warp.larger((dot(here, axes[2]) - level).first().rounded().abs());
        }
        // A side along the normal would have no direction in the plane.
        let upright = (0..count).any(|i| {
            let side = minus2(corners[next(i, count)].at, corners[i].at).map(Real::rounded);
            side[0].abs().max(side[1].abs()) < 0.5 * self.size.rounding * inverse_unit
        });
        outline::<T>(&mut corners);
        let perimeter: f64 = corners.iter().map(|corner| corner.length.rounded()).sum();
        let length = dot(chord, chord).first().rounded().sqrt();
        let width = 2.0 * area_squared.first().rounded().sqrt() / perimeter;
        if self.size.admit(length, width).is_ok() {
            require(
                warp <= MAX_WARP * length && !upright && !crosses_itself(&corners),
                Error::BadPolygon,
            )?;
        } else {
            // Parts that have area, and a whole that has none, wind opposite ways.
            require(largest_swept < CANCELLED_AREA * CANCELLED_AREA, Error::BadPolygon)?;
        }
        let (axes, level) = (first_axes(axes), level.first());
        Ok(Layout { origin, inverse_unit, axes, level, warp, corners, first: 0, length, width })
    }

    #[inline(always)]
    fn outside<L: Lanes>(layout: &Plan<Self, f64>, foot: [L; 2]) -> L {
        let mut nearest = L::splat(f64::MAX);
        for corner in layout.corners.iter() {
            nearest = nearest.smaller(nearest_on_side(corner, foot).distance_squared);
        }
        let distance = nearest.root();
        L::blend(encloses(&layout.corners, foot), -distance, distance)
    }

    #[inline(always)]
    fn is_convex(layout: &Plan<Self, f64>) -> bool {
        let corners = &*layout.corners;
        let turn = |i: usize| cross2(corners[i].tangent, corners[next(i, corners.len())].tangent);
        (0..corners.len()).all(|i| turn(i) > -STRAIGHT)
    }

    fn fan_apex(layout: &Plan<Self, f64>) -> Option<usize> {
        let corners = &*layout.corners;
        corners.iter().position(|apex| {
            let noise = 4.0 * f64::EPSILON * layout.length;
            corners.iter().all(|side| cross2(side.tangent, minus2(apex.at, side.at)) >= -noise)
        })
    }
}
