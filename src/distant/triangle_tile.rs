//! Flat triangles straight from the caller's arrays, laid out so that they load into lanes. For a
//! few points, making their records one by one would cost several times the integrals.

use super::element::{Patch, is_in_range};
use super::point_tile::{Group, MAX_LANES};
use crate::error::Result;
use crate::geometry::{Point, Triangle, largest_component};
use crate::number::{Lanes, Mask, Task, Vector, VectorPath, grown};

#[derive(Default)]
pub struct TriangleTile {
    /// Each holds one vertex of the lanes' triangles. Spare lanes repeat the last triangle.
    groups: Vec<[Group; 3]>,
    len: usize,
}

/// Of some elements.
#[derive(Clone, Copy)]
pub struct Sizes {
    /// The least and the greatest square of a diameter.
    pub squared: [f64; 2],
    /// Among their first vertices.
    pub largest_coordinate: f64,
}

impl TriangleTile {
    /// `vertices` gives those of each of `len` triangles.
    #[inline(always)]
    pub fn set<'a>(
        &mut self,
        len: usize,
        vertices: impl Fn(usize) -> Result<[&'a Point; 3]>,
    ) -> Result<()> {
        self.len = len;
        for (number, groups) in
            grown(&mut self.groups, len.div_ceil(MAX_LANES))?.iter_mut().enumerate()
        {
            for lane in 0..MAX_LANES {
                let own = vertices((number * MAX_LANES + lane).min(len - 1))?;
                for corner in 0..3 {
                    groups[corner].set(lane, own[corner]);
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn vertices<L: Lanes>(&self, first: usize) -> [[L; 3]; 3] {
        let [a, b, c] = &self.groups[first / MAX_LANES];
        [a.load(first), b.load(first), c.load(first)]
    }

    /// Every point is near the triangles that are not ordinary.
    #[inline(always)]
    pub(super) fn patch<L: Lanes>(&self, first: usize) -> Patch<L> {
        let vertices = self.vertices::<L>(first);
        let mut patch = Patch::of_triangle(vertices);
        let is_served = Triangle::ordinary_size(vertices).1 & is_in_range(patch.span, patch.origin);
        patch.span = L::blend(is_served, patch.span, L::splat(f64::INFINITY));
        patch.radius_squared = L::blend(is_served, patch.radius_squared, L::splat(0.0));
        patch
    }

    /// `None` unless all are [ordinary](Triangle::ordinary_size).
    pub fn sizes(&self, path: VectorPath) -> Option<Sizes> {
        path.run(self)
    }

    fn sizes_on<V: Lanes>(&self) -> Option<Sizes> {
        V::enter(
            #[inline(always)]
            || {
                let [mut least, mut greatest, mut largest] =
                    [V::splat(f64::MAX), V::splat(0.0), V::splat(0.0)];
                for first in (0..self.len.div_ceil(V::WIDTH)).map(|i| i * V::WIDTH) {
                    let vertices = self.vertices::<V>(first);
                    let (square, is_ordinary) = Triangle::ordinary_size(vertices);
                    if !is_ordinary.all() {
                        return None;
                    }
                    (least, greatest) = (least.smaller(square), greatest.larger(square));
                    largest = largest.larger(largest_component(vertices[0]));
                }
                let squared = [least.smallest_lane(), greatest.largest_lane()];
                Some(Sizes { squared, largest_coordinate: largest.largest_lane() })
            },
        )
    }
}

impl Task for &TriangleTile {
    type Output = Option<Sizes>;

    fn run<V: Vector>(self) -> Option<Sizes> {
        self.sizes_on::<V::HalfPair>()
    }
}
