//! One element against many points, which fill the lanes.

use super::element::DistantElement;
use super::integrals::{Corner, Integration, Matrices};
use super::lanewise::Node;
use super::point_tile::PointTile;
use super::rules::DistantRules;
use super::sweep::{Step, Sweep, node_row};
use super::workspace::Workspace;
use crate::error::Result;
use crate::geometry::Point;
use crate::kernel::Kernel;
use crate::number::{Lanes, Task, Vector};

/// Fills a row for each distant point, with a column for each shape function. The rows of the near
/// points get leftovers.
pub struct Columns<'a, 'b, K: Kernel> {
    pub rules: &'a DistantRules<'a, K>,
    pub element: &'a DistantElement,
    pub points: &'a PointTile,
    /// Those of a gradient.
    pub directions: Option<&'a [Point; 3]>,
    pub matrices: &'a mut Matrices<'b, K::Entry>,
    /// Gets the numbers of the near points.
    pub near: &'a mut Vec<u32>,
    pub workspace: &'a mut Workspace,
}

impl<K: Kernel> Columns<'_, '_, K> {
    pub fn fill(self) -> Result<()> {
        self.rules.vector_path.run(self)
    }

    /// `CONSTANT` is for [`Integration::write_constant`].
    #[inline(always)]
    fn fill_with<V: Lanes, const CONSTANT: bool>(self) -> Result<()> {
        V::enter(
            #[inline(always)]
            move || {
                let Self { rules, element, points, directions, matrices, near, workspace } = self;
                let (rules, count) = (&{ *rules }, rules.normal_count(directions));
                let mut sweep = Sweep::<V, K>::new(rules, element, points, &mut workspace.sweep);
                let mut normals = sweep.frames.directions(directions);
                sweep.run(
                    0,
                    near,
                    #[inline(always)]
                    |frames, Step { first, separation, rule, nodes, .. }| {
                        let row = |row| node_row(nodes, &rule, row);
                        let (x, y, weight) = (row(0), row(1), row(2));
                        let integration = Integration::new(
                            rules,
                            rule,
                            separation,
                            #[inline(always)]
                            |i: usize| Node {
                                at: [Lanes::splat(x[i]), Lanes::splat(y[i])],
                                weight: Lanes::splat(weight[i]),
                            },
                        );
                        let corner = Corner { row: first, column: 0 };
                        if const { CONSTANT } {
                            integration.write_constant(matrices, corner);
                            return Ok(());
                        } else if count == 1 {
                            normals[0] = frames.rotated(points.normals(first));
                        }
                        integration.write(
                            &normals[..count],
                            matrices,
                            corner,
                            &mut workspace.samples,
                        )
                    },
                )
            },
        )
    }
}

impl<K: Kernel> Task for Columns<'_, '_, K> {
    type Output = Result<()>;

    fn run<V: Vector>(self) -> Result<()> {
        if const { V::IS_SIMD } && self.rules.tables.order == 0 && !self.rules.needs_normals() {
            return self.fill_with::<V::HalfPair, true>();
        }
        self.fill_with::<V::HalfPair, false>()
    }
}
