//! What triangles and polygons have in common.

use super::frame::{Corner, Frame};
use super::scale::Scale;
use super::vectors::Point;
use crate::error::Result;
use crate::number::{DoubleDouble, Lanes, Real};

/// A flat element as the caller gave it.
pub trait Outline: Sized {
    /// Whether it carries shape functions past order 0.
    const POLYNOMIAL: bool;
    type Vertices: ?Sized;
    type Corners<S: Real + Default>: AsRef<[Corner<S>]> + AsMut<[Corner<S>]>;

    /// Computed in plain doubles on the four lanes of `L`. It checks all but the aspect ratio.
    /// Vertices that are `on_surface_distance` apart may be meant as one.
    fn panel<L: Lanes>(vertices: &Self::Vertices, on_surface_distance: f64) -> Result<Panel<Self>>;

    /// The vertices as a list.
    fn listed(vertices: &Self::Vertices) -> &[Point];

    fn scale(&self) -> &Scale;

    /// The vertex that a corner of the frame stands for.
    fn vertex(&self, corner: usize) -> Point;

    /// The frame, computed on `T`, which has four lanes.
    fn frame<T: Real<Scalar: Default>>(&self) -> Result<FrameOf<Self, T::Scalar>>;

    /// Refuses an outline that its frame shows to be folded.
    #[inline(always)]
    fn check_shape(&self, _: &FrameOf<Self, f64>) -> Result<()> {
        Ok(())
    }

    /// The distance of `projection` from the boundary, negative inside. Its magnitude may be an
    /// underestimate.
    fn outside<L: Lanes>(frame: &FrameOf<Self, f64>, projection: [L; 2]) -> L;

    #[inline(always)]
    fn is_convex(_: &FrameOf<Self, f64>) -> bool {
        true
    }

    /// A corner from which triangles to all the edges tile the element without overlap. A
    /// triangle's is its first vertex, so that a rule's `(u, v)` is the caller's.
    fn fan_apex(frame: &FrameOf<Self, f64>) -> Option<usize>;
}

pub type FrameOf<O, S> = Frame<S, <O as Outline>::Corners<S>>;

/// Past this aspect ratio, a frame built in plain doubles would cost more than 1e-13 of the area.
pub(super) const THIN: f64 = 500.0;

/// An outline with its frame.
pub struct Panel<O: Outline> {
    pub outline: O,
    pub frame: FrameOf<O, f64>,
}

impl<O: Outline> Panel<O> {
    /// Whether it must be refined. So must one without a width at all.
    #[inline(always)]
    pub fn is_thin(&self) -> bool {
        let is_wide = self.frame.width * THIN >= self.frame.length;
        !is_wide
    }

    /// Replaces the frame by the rounding of a precise one, and checks the aspect ratio.
    #[cold]
    pub fn refine(&mut self, precise: &FrameOf<O, DoubleDouble>) -> Result<()> {
        let frame = &mut self.frame;
        for (corner, precise) in frame.corners.as_mut().iter_mut().zip(precise.corners.as_ref()) {
            *corner = precise.rounded();
        }
        frame.axes = precise.axes.map(|axis| axis.map(Real::rounded));
        (frame.level, frame.warp) = (precise.level.rounded(), precise.warp);
        (frame.length, frame.width) = (precise.length, precise.width);
        self.outline.check_shape(frame)?;
        self.check_aspect_ratio()
    }

    pub(super) fn check_aspect_ratio(&self) -> Result<()> {
        self.outline.scale().check_aspect_ratio(self.frame.length, self.frame.width)
    }
}
