//! Decides, in double-double, whether a point is on an element, and moves it there.

use super::frame::{Corner, Target};
use super::planar::{Nearest, encloses, nearest_on_edge};
use super::vectors::{broadcast2, dot2, minus2};
use crate::number::{DoubleDouble, Mask, Real, Vector};

/// Closer than this, a point is on an edge or a corner for the recursion: well above the errors of
/// double-double geometry, and well below [`MIN_ON_SURFACE_DISTANCE`].
pub const TOUCHING: f64 = 1e-28;
/// In the frame's unit.
pub const MIN_ON_SURFACE_DISTANCE: f64 = 1e-22;

pub enum Contact {
    On {
        /// Where the point is moved to.
        spot: [DoubleDouble; 2],
        /// From there to the boundary.
        clearance: f64,
    },
    Off {
        distance: f64,
    },
}

/// A point within `margin` of the element is on it; `warp` more is allowed in height. It moves to
/// a corner within `margin` of its projection, else to the nearest edge within `margin`.
pub fn contact<V: Vector>(
    corners: &[Corner<DoubleDouble>],
    target: &Target<DoubleDouble>,
    margin: f64,
    warp: f64,
) -> Contact {
    let (projection, height) = (target.projection, target.height.rounded());
    let (mut boundary_squared, mut on_boundary) = (f64::MAX, projection);
    let inside = V::enter(
        #[inline(always)]
        || {
            let projection = broadcast2::<DoubleDouble<V>>(projection);
            for edge in corners {
                let Nearest { along, distance_squared } = nearest_on_edge(edge, projection);
                if distance_squared.first().rounded() < boundary_squared {
                    boundary_squared = distance_squared.first().rounded();
                    for i in 0..2 {
                        on_boundary[i] = along
                            .times_plus(
                                Real::broadcast(edge.tangent[i]),
                                Real::broadcast(edge.at[i]),
                            )
                            .first();
                    }
                }
            }
            encloses(corners, projection).any()
        },
    );
    let outside_squared = if inside { 0.0 } else { boundary_squared };
    let (clear_height, margin_squared) = ((height.abs() - warp).max(0.0), margin * margin);
    if outside_squared + clear_height * clear_height > margin_squared {
        return Contact::Off { distance: (outside_squared + height * height).sqrt() };
    }
    if boundary_squared > margin_squared {
        return Contact::On { spot: projection, clearance: boundary_squared.sqrt() };
    }
    let from_boundary = |corner: &Corner<DoubleDouble>| {
        let gap = minus2(corner.at, on_boundary).map(Real::rounded);
        (dot2(gap, gap), corner.at)
    };
    let nearest_corner = corners.iter().map(from_boundary).min_by(|a, b| a.0.total_cmp(&b.0));
    let spot = match nearest_corner {
        Some((gap_squared, at)) if gap_squared + boundary_squared <= margin_squared => at,
        Some((gap_squared, at)) if gap_squared <= MIN_ON_SURFACE_DISTANCE.powi(2) => at,
        _ => on_boundary,
    };
    Contact::On { spot, clearance: 0.0 }
}
