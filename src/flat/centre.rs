//! The centre of a quadrilateral panel.

use crate::geometry::planar::encloses;
use crate::geometry::{
    Outline, Panel, Point, Polygon, cross, cross2, difference, largest_component, length, minus2,
    scaled,
};

/// The centroid of its projection; or if that is outside it, the centroid of its larger half.
pub fn centre(Panel { frame, .. }: &Panel<Polygon>) -> Point {
    let (corners, apex) = (&*frame.corners, Polygon::fan_apex(frame).unwrap_or(0));
    let (origin, count) = (corners[apex].at, corners.len());
    let (mut moment, mut area, mut largest) = ([0.0; 2], 0.0, (0.0, [0.0; 2]));
    for step in 1..count - 1 {
        let [a, b] = [step, step + 1].map(|i| minus2(corners[(apex + i) % count].at, origin));
        let (part, centroid) = (cross2(a, b), [0, 1].map(|i| (a[i] + b[i]) / 3.0));
        (moment, area) = ([0, 1].map(|i| moment[i] + part * centroid[i]), area + part);
        if part > largest.0 {
            largest = (part, centroid);
        }
    }
    let centroid = [0, 1].map(|i| origin[i] + moment[i] / area);
    let is_inside = encloses::<f64>(corners, centroid);
    frame.position_of(if is_inside { centroid } else { [0, 1].map(|i| origin[i] + largest.1[i]) })
}

/// Whether a point is within `margin` of the centroid of the two triangles on either diagonal.
/// Panel codes take that for the centre, and on a warped panel it is off the plane.
pub fn is_split_centroid(vertices: &[Point], position: Point, margin: f64) -> bool {
    // The square of an area would overflow in the caller's unit.
    let per_size = 1.0 / largest_component(difference(vertices[2], vertices[0]));
    (0..2).any(|first| {
        let offset = |point: Point| scaled(difference(point, vertices[first]), per_size);
        let (mut moment, mut area) = ([0.0; 3], 0.0);
        for step in [1, 2] {
            let [a, b] = [step, step + 1].map(|step| offset(vertices[(first + step) % 4]));
            let part = length(cross(a, b));
            (moment, area) = ([0, 1, 2].map(|i| moment[i] + part * (a[i] + b[i])), area + part);
        }
        let centroid = scaled(moment, 1.0 / (3.0 * area));
        length(difference(offset(position), centroid)) <= margin * per_size
    })
}
