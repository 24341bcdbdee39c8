//! A mesh as the caller's arrays hold it.

use crate::element::{Kind, MAX_GEOMETRY_NODES};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::number::Buffer;
use crate::options::Options;

pub struct Mesh<'a, T> {
    pub kind: T,
    pub nodes: &'a [Point],
    /// The nodes of each element in turn.
    pub connectivity: &'a [i32],
    /// Without it, the unknowns are numbered in sequence.
    pub map: Option<Map<'a>>,
    /// What the caller's indices count from.
    pub index_base: i32,
    /// Whether elements without area count as zero.
    pub allow_degenerate: bool,
    pub options: Options,
}

#[derive(Clone, Copy)]
pub struct Map<'a> {
    /// The unknown of each shape function of each element in turn.
    pub unknowns: &'a [i32],
    /// How many there are.
    pub count: usize,
}

impl<T: Kind> Mesh<'_, T> {
    pub fn element_count(&self) -> usize {
        self.connectivity.len() / self.kind.node_count()
    }

    pub fn shape_count(&self) -> usize {
        self.kind.shape_count()
    }

    pub fn unknown_count(&self) -> usize {
        self.map.map_or(self.element_count().saturating_mul(self.shape_count()), |map| map.count)
    }

    /// A caller's index into an array of `len`, counted from 0.
    pub(super) fn index(&self, index: i32, len: usize) -> Result<usize> {
        let index = usize::try_from(i64::from(index) - i64::from(self.index_base));
        index.ok().filter(|&index| index < len).ok_or(Error::BadIndex)
    }

    pub(super) fn unknown(&self, element: usize, shape: usize) -> Result<usize> {
        let position = element * self.shape_count() + shape;
        self.map.map_or(Ok(position), |map| self.index(map.unknowns[position], map.count))
    }

    pub(super) fn check_unknowns(&self, element: usize) -> Result<()> {
        (0..self.shape_count()).try_for_each(|shape| self.unknown(element, shape).map(drop))
    }

    /// Appends the positions of an element's nodes.
    #[inline]
    pub(super) fn gather(
        &self,
        element: usize,
        geometry: &mut Buffer<Point, MAX_GEOMETRY_NODES>,
    ) -> Result<()> {
        let count = self.kind.node_count();
        for &node in &self.connectivity[element * count..][..count] {
            geometry.push(self.nodes[self.index(node, self.nodes.len())?])?;
        }
        Ok(())
    }

    /// Whether an element that was refused with `error` counts as zero instead.
    pub(super) fn counts_as_zero(&self, error: Error) -> bool {
        self.allow_degenerate && matches!(error, Error::Degenerate | Error::TooThin)
    }
}
