//! A few points against many elements, which fill the lanes.

use std::f64::consts::SQRT_2;

use super::element::{Patch, TRIANGLE_CENTRE};
use super::error_bound::{MAX_SPAN_PHASE, MIN_DISTANCE, Pairs};
use super::integrals::{Corner, Integration, Matrices};
use super::lanewise::{Frames, Separation};
use super::point_tile::for_each_lane;
use super::records::{LaneRecords, Records, Transposed};
use super::rules::DistantRules;
use super::triangle_tile::TriangleTile;
use super::workspace::Workspace;
use crate::basis::shape_count;
use crate::error::Result;
use crate::geometry::{Point, splat3};
use crate::kernel::Kernel;
use crate::number::{Lanes, Mask, Task, Vector, VectorPair, push};
use crate::quadrature::AreaRule;

/// By its element's place in the list, and its point's.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct NearPair {
    pub element: u32,
    pub point: u32,
}

#[derive(Clone, Copy)]
pub enum RowElements<'a> {
    /// All of a mesh's, which the list indexes.
    Records(&'a Records),
    /// The listed ones.
    Triangles(&'a TriangleTile),
}

/// Fills a row for each listed element, with a column for each shape function of each point in
/// turn. The entries of the near pairs get leftovers.
pub struct Rows<'a, 'b, K: Kernel> {
    pub rules: &'a DistantRules<'a, K>,
    pub elements: RowElements<'a>,
    pub list: &'a [u32],
    pub positions: &'a [Point],
    pub normals: &'a [Point],
    /// Those of a gradient.
    pub directions: Option<&'a [Point; 3]>,
    pub matrices: &'a mut Matrices<'b, K::Entry>,
    pub near: &'a mut Vec<NearPair>,
    pub workspace: &'a mut Workspace,
}

/// The degree of the kernel for the distant lanes, and which those are.
#[inline(always)]
fn choose<V: Lanes, K: Kernel>(
    rules: &DistantRules<K>,
    patch: &Patch<VectorPair<V>>,
    on_square: bool,
    &Separation { distance, inverse, .. }: &Separation<VectorPair<V>>,
) -> (usize, <VectorPair<V> as Lanes>::Mask) {
    let (splat, mut span) = (VectorPair::<V>::splat, patch.span);
    if on_square {
        // The two chords of a collapsed quadrilateral are each at most its longest edge.
        span = Lanes::blend(splat(TRIANGLE_CENTRE).below(patch.centre), span, span * splat(SQRT_2));
    }
    let least = (span * splat(MIN_DISTANCE)).larger(splat(rules.distances[0]));
    let mut distant = least.below(distance) & distance.below(splat(rules.distances[1]));
    let phase = span * splat(rules.kernel.modulus());
    if K::OSCILLATES {
        distant = distant & phase.below(splat(MAX_SPAN_PHASE));
    }
    let pairs = Pairs { ratio: span * inverse, phase, taper: on_square.then_some(patch.taper) };
    (rules.bound.common_degree::<K, V>(pairs, &mut distant), distant)
}

impl<K: Kernel> Rows<'_, '_, K> {
    pub fn fill(self) -> Result<()> {
        self.rules.vector_path.run(self)
    }

    /// `CONSTANT` is for [`Integration::write_constant`].
    #[inline(always)]
    fn fill_with<V: Lanes, const CONSTANT: bool>(mut self) -> Result<()> {
        V::enter(
            #[inline(always)]
            move || {
                let (rules, room) = (&{ *self.rules }, &mut Transposed::default());
                for row in (0..self.list.len().div_ceil(2 * V::WIDTH)).map(|i| i * 2 * V::WIDTH) {
                    let lanes = match self.elements {
                        RowElements::Records(records) => {
                            records.lanes::<V>(&self.list[row..], room)
                        }
                        RowElements::Triangles(tile) => room.hold::<VectorPair<V>>(tile.patch(row)),
                    };
                    self.fill_lanes::<V, CONSTANT>(rules, lanes, row)?;
                }
                Ok(())
            },
        )
    }

    /// The elements from `row`, at every point.
    #[inline(always)]
    fn fill_lanes<V: Lanes, const CONSTANT: bool>(
        &mut self,
        rules: &DistantRules<K>,
        records: LaneRecords,
        row: usize,
    ) -> Result<()> {
        let Patch { centre, radius_squared, .. } = records.patch::<VectorPair<V>>();
        let on_square = VectorPair::splat(TRIANGLE_CENTRE).below(centre).any();
        let terms = rules.node_terms(radius_squared.0.larger(radius_squared.1).largest_lane());
        let count = rules.normal_count(self.directions);
        for point in 0..self.positions.len() {
            let patch = records.patch::<VectorPair<V>>();
            let frames = Frames::new(&patch, on_square, terms);
            let separation = frames.locate(splat3(self.positions[point]));
            let (degree, distant) = choose(rules, &patch, on_square, &separation);
            if !distant.all() {
                let near = &mut *self.near;
                let note = &mut move |lane| {
                    push(near, NearPair { element: (row + lane) as u32, point: point as u32 })
                };
                for_each_lane((!distant).bits(), self.list.len() - row, note)?;
                if !distant.any() {
                    continue;
                }
            }
            let rule = rules.rule(degree, on_square);
            let AreaRule { count: nodes, u, v, weight } = rule.nodes;
            let (u, v, weight) = (&u[..nodes], &v[..nodes], &weight[..nodes]);
            let integration = Integration::new(
                rules,
                rule,
                separation,
                #[inline(always)]
                |i: usize| {
                    patch.node(
                        [Lanes::splat(u[i]), Lanes::splat(v[i])],
                        Lanes::splat(weight[i]),
                        on_square,
                    )
                },
            );
            let corner = Corner { row, column: point * shape_count(rules.tables.order) };
            if const { CONSTANT } {
                integration.write_constant(self.matrices, corner);
                continue;
            }
            let mut normals = frames.directions(self.directions);
            if count == 1 {
                normals[0] = frames.rotated(splat3(self.normals[point]));
            }
            integration.write(
                &normals[..count],
                self.matrices,
                corner,
                &mut self.workspace.samples,
            )?;
        }
        Ok(())
    }
}

impl<K: Kernel> Task for Rows<'_, '_, K> {
    type Output = Result<()>;

    fn run<V: Vector>(self) -> Result<()> {
        if const { V::IS_SIMD } && self.rules.tables.order == 0 && !self.rules.needs_normals() {
            return self.fill_with::<V::HalfPair, true>();
        }
        self.fill_with::<V::HalfPair, false>()
    }
}
