//! Puts a point that is on the mesh in one place, so that all the elements around it agree.
//!
//! Left alone, each would move it to its own nearest edge, and a point beside two edges would be
//! counted one and a half times. Here the nearest element moves it, and the others see it exactly
//! there. That depends on the mesh and the point alone, so separate blocks agree too.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::arrays::Mesh;
use super::box_tree::BoxTree;
use super::connectivity::PerNode;
use crate::element::{Contact, Feature, Kind};
use crate::error::{Error, Result};
use crate::geometry::{Point, PrecisePosition, next};
use crate::number::push;

/// On the caller's own arrays, this many searches through all elements cost as much as a tree.
const SEARCHES_PER_TREE: usize = 16;

/// One call's means of placing points.
#[derive(Default)]
pub struct Placement {
    searches: AtomicUsize,
    tree: OnceLock<Result<BoxTree>>,
}

#[derive(Clone, Copy)]
pub struct Neighbour {
    element: usize,
    geometry: PerNode<Point>,
    contact: Contact,
}

impl Neighbour {
    fn edges(&self) -> impl Iterator<Item = [Point; 2]> {
        let corners = self.geometry;
        (0..corners.len()).map(move |i| [corners[i], corners[next(i, corners.len())]])
    }

    /// Whether the mesh has a gap between it and the `owner` of a point, which only the on-surface
    /// distance bridges: at a hanging node, between unmerged nodes, or between two sheets.
    fn is_apart_from(&self, owner: &Self, neighbours: &[Self]) -> bool {
        let others = || neighbours.iter().filter(|other| other.element != self.element);
        let is_open = |[a, b]: [Point; 2]| {
            !others().flat_map(Self::edges).any(|edge| edge == [a, b] || edge == [b, a])
        };
        let owner_has = |corner: &Point| owner.geometry.contains(corner);
        match self.contact.feature {
            Feature::Face => !self.geometry.iter().any(owner_has),
            Feature::Edge(edge) => is_open(edge),
            Feature::Corner(corner) => {
                !owner_has(&corner)
                    && self.edges().any(|edge| edge.contains(&corner) && is_open(edge))
            }
        }
    }
}

impl Placement {
    /// Where `element` is to see a point; `None` if it is to judge for itself. `neighbours` is
    /// scratch space.
    pub fn place<T: Kind>(
        &self,
        mesh: &Mesh<T>,
        element: usize,
        position: Point,
        neighbours: &mut Vec<Neighbour>,
    ) -> Result<Option<PrecisePosition>> {
        self.find_neighbours(mesh, position, neighbours)?;
        let claims = neighbours.iter().filter(|neighbour| neighbour.contact.is_on());
        let margin = claims.map(|neighbour| neighbour.contact.margin).reduce(f64::max);
        let nearest = neighbours.iter().min_by(|a, b| {
            a.contact.distance.total_cmp(&b.contact.distance).then(a.element.cmp(&b.element))
        });
        let (Some(margin), Some(owner)) = (margin, nearest) else { return Ok(None) };
        let own = neighbours.iter().find(|own| own.element == element && element != owner.element);
        if own.is_some_and(|own| own.contact.is_on() && own.is_apart_from(owner, neighbours)) {
            return Ok(None);
        }
        let moved = mesh.kind.contact(&owner.geometry, position, margin, &mesh.options)?;
        Ok(moved.and_then(|contact| contact.spot))
    }

    /// Elements that are not valid are passed over: a call checks only those of its own columns.
    fn find_neighbours<T: Kind>(
        &self,
        mesh: &Mesh<T>,
        position: Point,
        neighbours: &mut Vec<Neighbour>,
    ) -> Result<()> {
        neighbours.clear();
        let mut visit = |element: usize| {
            if !mesh.bounds(element).contains(position) {
                return Ok(());
            }
            let geometry = mesh.geometry(element)?;
            match mesh.kind.contact(&geometry, position, 0.0, &mesh.options) {
                Ok(Some(contact)) => push(neighbours, Neighbour { element, geometry, contact }),
                Err(Error::OutOfMemory) => Err(Error::OutOfMemory),
                _ => Ok(()),
            }
        };
        if let Some(precomputed) = mesh.precomputed {
            precomputed.tree.search(position, &mut visit)
        } else if self.searches.fetch_add(1, Relaxed) < SEARCHES_PER_TREE {
            (0..mesh.element_count()).try_for_each(visit)
        } else {
            let build = || BoxTree::new(mesh.element_count(), &|element| mesh.bounds(element));
            self.tree
                .get_or_init(build)
                .as_ref()
                .map_err(|&error| error)?
                .search(position, &mut visit)
        }
    }
}
