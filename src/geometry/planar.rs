//! Distances, containment and clipping for polygons in the element's plane.

use super::frame::Corner;
use super::vectors::{broadcast2, cross2, dot2, minus2, next};
use crate::error::Result;
use crate::number::{Buffer, DoubleDouble, Lanes, Real};

/// A polygon cut out of an element. A triangle cut by a box has at most seven corners.
pub type Piece = Buffer<Corner<DoubleDouble>, 8>;

pub struct Nearest<T> {
    /// From the edge's start.
    pub along: T,
    pub distance_squared: T,
}

/// The point of an edge that is nearest to `projection`.
#[inline(always)]
pub fn nearest_on_edge<T: Real>(edge: &Corner<T::Scalar>, projection: [T; 2]) -> Nearest<T> {
    let (offset, tangent) = (minus2(projection, broadcast2(edge.at)), broadcast2(edge.tangent));
    let (projected, length) = (dot2(offset, tangent), T::broadcast(edge.length));
    let along = T::select((length - projected).is_below(0.0), length, projected);
    let along = T::select(projected.is_below(0.0), T::of(0.0), along);
    let gap = [(projected - along).normalised(), cross2(offset, tangent).normalised()];
    Nearest { along, distance_squared: dot2(gap, gap) }
}

/// Whether a ray from `projection` along x crosses the boundary an odd number of times.
#[inline(always)]
pub fn encloses<T: Real>(
    corners: &[Corner<T::Scalar>],
    projection: [T; 2],
) -> <T::Lanes as Lanes>::Mask {
    let mut parity = T::of(1.0);
    for (i, edge) in corners.iter().enumerate() {
        let offset = minus2(projection, broadcast2(edge.at));
        let starts_above = offset[1].is_below(0.0);
        let ends_above =
            (projection[1] - T::broadcast(corners[next(i, corners.len())].at[1])).is_below(0.0);
        let on_left = cross2(offset, broadcast2(edge.tangent)).is_below(0.0);
        let crosses =
            (!starts_above & ends_above & on_left) | (starts_above & !ends_above & !on_left);
        parity = T::select(crosses, -parity, parity);
    }
    parity.is_below(0.0)
}

/// Whether an edge crosses another, or ends inside it.
pub fn crosses_itself(corners: &[Corner<f64>]) -> bool {
    // Lengths are near 1, so an end within a few rounding errors of a line is on it.
    const ON_LINE: f64 = 16.0 * f64::EPSILON;
    let count = corners.len();
    // How far an edge reaches to both sides of another's line; negative if it keeps to one.
    let straddle = |line: usize, edge: usize| {
        let line = corners[line];
        let [a, b] = [edge, next(edge, count)]
            .map(|end| cross2(line.tangent, minus2(corners[end].at, line.at)));
        (-a.min(b)).min(a.max(b))
    };
    (2..count).any(|i| {
        (usize::from(i + 1 == count)..i - 1).any(|j| {
            let (a, b) = (straddle(i, j), straddle(j, i));
            a.max(b) > ON_LINE && a.min(b) >= 0.0
        })
    })
}

/// The parts of a polygon where coordinate `axis` is below and above `cut`, by Sutherland and
/// Hodgman's walk. Only their positions are set.
pub fn split(
    corners: &[Corner<DoubleDouble>],
    axis: usize,
    cut: DoubleDouble,
) -> Result<[Piece; 2]> {
    let mut parts = [Piece::new(), Piece::new()];
    for (i, corner) in corners.iter().enumerate() {
        let (start, end) = (corner.at, corners[next(i, corners.len())].at);
        let (from, to) = (start[axis] - cut, end[axis] - cut);
        parts[usize::from(!from.is_below(0.0))].push(Corner::new(start))?;
        if from.is_below(0.0) != to.is_below(0.0) {
            let (mut crossing, other) = ([cut; 2], 1 - axis);
            crossing[other] =
                (start[other] + (end[other] - start[other]) * (from / (from - to))).normalised();
            parts[0].push(Corner::new(crossing))?;
            parts[1].push(Corner::new(crossing))?;
        }
    }
    Ok(parts)
}

/// The gradients of `scale` times `u` and `v`, on a triangle with these two edges from its origin.
#[inline(always)]
pub fn coordinate_gradients<T: Real>(first: [T; 2], second: [T; 2], scale: f64) -> [[T; 2]; 2] {
    let scale = T::of(scale) / cross2(first, second);
    [[second[1] * scale, -second[0] * scale], [-first[1] * scale, first[0] * scale]]
}

/// The gradients of the Cartesian basis's `x` and `y`, given the first edge.
#[inline(always)]
pub fn cartesian_gradients<T: Real>(first: [T; 2]) -> [[T; 2]; 2] {
    let inverse = dot2(first, first).root_and_inverse().1;
    let [x, y] = [first[0] * inverse, first[1] * inverse];
    [[x, y], [-y, x]]
}
