//! The interface between meshes and elements.

use super::points::{PointBounds, Points};
use crate::error::Result;
use crate::geometry::Point;
use crate::kernel::Kernel;
use crate::number::Arena;
use crate::results::Outputs;

/// Up to this many nodes of an element are gathered without allocating: a cubic triangle's.
pub const MAX_GEOMETRY_NODES: usize = 10;

/// A kind of element with its shape functions and options, set up once for a whole mesh. An
/// element of it is given by its `geometry`: the positions of its nodes.
pub trait Kind: Sync {
    /// The length of `geometry`.
    fn node_count(&self) -> usize;

    fn shape_count(&self) -> usize;

    /// Checks an element, readies it for any number of points, and lends it to `work`. One without
    /// area is refused as `Degenerate` or `TooThin`.
    fn with_source<K: Kernel, R>(
        &self,
        geometry: &[Point],
        kernel: K,
        work: impl FnOnce(&mut PointSource<K::Entry>) -> R,
    ) -> Result<R>;

    /// Whether other elements can have the same nodes. Fails if the shape functions have none.
    fn shares_nodes(&self) -> Result<bool>;

    /// The node of a shape function, even on an element without area.
    fn node_point(&self, geometry: &[Point], shape: usize) -> Point;

    /// Checks an element as [`Self::with_source`] does, and fills in each shape function's normal.
    fn node_normals(&self, geometry: &[Point], normals: &mut [NodeNormal]) -> Result<()>;
}

/// An element's normal at one of its nodes.
#[derive(Clone, Copy, Default)]
pub struct NodeNormal {
    /// Of unit length.
    pub direction: Point,
    /// The angle that the element fills around the node, if that is a corner; else pi.
    pub angle: f64,
    /// How far the node may be from where it is meant to be.
    pub position_error: f64,
    /// How far that may turn the normal.
    pub direction_error: f64,
}

/// One element as the source of potentials with entries `E`. The rows of its results belong to the
/// `Targets`: points for collocation, or the shape functions of test elements for Galerkin's method.
pub trait Source<E, Targets> {
    /// Whether all targets within `bounds` are within the limits, if the caller amplifies the
    /// results by up to `gain`. It may say no where [`Self::check`] would pass.
    fn accepts_all(&self, bounds: PointBounds, gain: f64) -> bool;

    /// Checks these targets, which are within `bounds`.
    fn check(&self, targets: Targets, bounds: PointBounds, gain: f64) -> Result<()>;

    /// Fills the outputs that are not empty, for targets that have passed.
    fn evaluate(
        &mut self,
        targets: Targets,
        outputs: &mut Outputs<E>,
        arena: &mut Arena,
    ) -> Result<()>;
}

pub type PointSource<'a, E> = dyn for<'p> Source<E, Points<'p>> + 'a;
