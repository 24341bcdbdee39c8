//! One element's part of a field. The densities go into the weights first, so the cost does not
//! grow with the number of shape functions.

use super::element::DistantElement;
use super::lanewise::{Node, Separation};
use super::point_tile::{MAX_LANES, PointTile};
use super::rules::{DistantRules, Rule};
use super::shape_tables::padded_count;
use super::sweep::{NODE_ROWS, Step, Sweep, node_row};
use super::workspace::Workspace;
use crate::error::Result;
use crate::kernel::{Entry, Kernel};
use crate::number::{Lanes, Task, Value, Vector, for_four, grown};
use crate::quadrature::channels::{Sample, curvature, slope};

/// The rows that follow a rule's nodes: both parts of both densities, times the weights.
const DENSITY_ROWS: usize = 4;

/// The potential, and then the gradient's three components.
const COMPONENTS: usize = 4;

/// A field at the points of a [`PointTile`].
#[derive(Default)]
pub struct FieldSums {
    /// A row for each component's real part, and one for its imaginary part.
    rows: Vec<f64>,
    stride: usize,
}

impl FieldSums {
    pub fn clear(&mut self, points: usize) -> Result<()> {
        self.stride = points.next_multiple_of(MAX_LANES);
        grown(&mut self.rows, 2 * COMPONENTS * self.stride)?.fill(0.0);
        Ok(())
    }

    pub fn get<E: Entry>(&self, component: usize, point: usize) -> E {
        let parts = &self.rows[2 * component * self.stride + point..];
        E::new(parts[0], parts[self.stride])
    }

    #[inline(always)]
    pub fn add<E: Entry>(&mut self, component: usize, point: usize, term: E) {
        let (parts, [re, im]) =
            (&mut self.rows[2 * component * self.stride + point..], term.parts());
        parts[0] += re;
        parts[self.stride] += im;
    }

    #[inline(always)]
    fn add_lanes<L: Lanes, K: Kernel>(
        &mut self,
        component: usize,
        first: usize,
        term: K::Value<L>,
        lanes: L::Mask,
    ) {
        let parts = &mut self.rows[2 * component * self.stride + first..];
        let sum = L::load(parts);
        L::blend(lanes, sum + term.re(), sum).store(parts);
        if K::OSCILLATES {
            let sum = L::load(&parts[self.stride..]);
            L::blend(lanes, sum + term.im(), sum).store(&mut parts[self.stride..]);
        }
    }
}

/// Adds an element's field at its distant points. The gradient is summed if adlp or hsp is wanted.
pub struct FieldTerm<'a, K: Kernel> {
    pub rules: &'a DistantRules<'a, K>,
    pub element: &'a DistantElement,
    /// Of the single and the double layer, for each shape function.
    pub densities: &'a [[K::Entry; 2]],
    pub points: &'a PointTile,
    pub sums: &'a mut FieldSums,
    /// Gets the numbers of the near points.
    pub near: &'a mut Vec<u32>,
    pub workspace: &'a mut Workspace,
}

/// Fills the [`DENSITY_ROWS`].
fn weigh_densities<V: Lanes, K: Kernel>(
    nodes: &mut [f64],
    rule: &Rule,
    densities: &[[K::Entry; 2]],
) {
    let count = padded_count(&rule.nodes);
    V::enter(
        #[inline(always)]
        || {
            for first in (0..count / V::WIDTH).map(|i| i * V::WIDTH) {
                let mut sums = [V::splat(0.0); DENSITY_ROWS];
                for shape in 0..densities.len() {
                    let value = V::load(&rule.shape_values[shape * count + first..]);
                    for_four!(|i| {
                        sums[i] =
                            value.fused(V::splat(densities[shape][i / 2].parts()[i % 2]), sums[i]);
                    });
                }
                let weight = V::load(&nodes[(NODE_ROWS - 1) * count + first..]);
                for_four!(|i| {
                    (sums[i] * weight).store(&mut nodes[(NODE_ROWS + i) * count + first..])
                });
            }
        },
    );
}

/// The potential and the gradient in the element's frame, without the wave at its centre.
#[inline(always)]
fn sum_nodes<L: Lanes, K: Kernel, const GRADIENT: bool>(
    kernel: K,
    separation: &Separation<L>,
    nodes: &[f64],
    rule: &Rule,
) -> [K::Value<L>; COMPONENTS] {
    let row = |row| node_row(nodes, rule, row);
    let (x, y, depth) = (row(0), row(1), -separation.height);
    let parts = [row(NODE_ROWS), row(NODE_ROWS + 1), row(NODE_ROWS + 2), row(NODE_ROWS + 3)];
    let [mut potential, mut along_x, mut along_y, mut radial, mut normal] = [K::Value::zero(); 5];
    separation.for_each_sample(
        kernel,
        rule.nodes.count,
        #[inline(always)]
        |i| Node { at: [L::splat(x[i]), L::splat(y[i])], weight: L::splat(1.0) },
        #[inline(always)]
        |i, Sample { green, inverse, offset }| {
            let single = K::Value::new(L::splat(parts[0][i]), L::splat(parts[1][i]));
            let double = K::Value::new(L::splat(parts[2][i]), L::splat(parts[3][i]));

            let slope = slope(kernel, inverse);
            let dipole = double * slope;
            potential = green.times_plus(dipole.scaled_plus(depth, single), potential);
            if GRADIENT {
                let curved = (double * curvature(kernel, slope)).scaled(depth * inverse * inverse);
                let term = green * single.times_plus(slope, curved);
                along_x = term.scaled_plus(offset[0], along_x);
                along_y = term.scaled_plus(offset[1], along_y);
                radial = radial + term;
                normal = green.times_plus(dipole, normal);
            }
        },
    );
    [potential, along_x, along_y, radial.scaled(separation.height) - normal]
}

impl<K: Kernel> FieldTerm<'_, K> {
    pub fn add(self) -> Result<()> {
        self.rules.vector_path.run(self)
    }

    #[inline(always)]
    fn add_with<V: Lanes, const GRADIENT: bool>(self) -> Result<()> {
        V::enter(
            #[inline(always)]
            move || {
                let Self { rules, element, densities, points, sums, near, workspace } = self;
                let rules = &{ *rules };
                Sweep::<V, K>::new(rules, element, points, &mut workspace.sweep).run(
                    DENSITY_ROWS,
                    near,
                    #[inline(always)]
                    |frames, Step { first, distant, separation, rule, nodes, is_new }| {
                        if is_new {
                            weigh_densities::<V, K>(nodes, &{ rule }, densities);
                        }
                        let wave = separation.centre_wave(rules);
                        let [potential, x, y, z] =
                            sum_nodes::<_, K, GRADIENT>(rules.kernel, &separation, nodes, &rule);
                        sums.add_lanes::<_, K>(0, first, potential * wave, distant);
                        for axis in 0..if GRADIENT { 3 } else { 0 } {
                            let sum = frames.component(axis, [x, y, z]);
                            sums.add_lanes::<_, K>(1 + axis, first, sum * wave, distant);
                        }
                        Ok(())
                    },
                )
            },
        )
    }
}

impl<K: Kernel> Task for FieldTerm<'_, K> {
    type Output = Result<()>;

    fn run<V: Vector>(self) -> Result<()> {
        match self.rules.needs_normals() {
            true => self.add_with::<V::HalfPair, true>(),
            false => self.add_with::<V::HalfPair, false>(),
        }
    }
}
