//! The recursion along one edge (the paper's `kappa`). With `U = U(0) + U' s` on the edge,
//!
//! ```text
//! E_n[U P] = U(0) E_n[P] + U' ( [P F_(n+1)] - E_(n+1)[dP/ds] )
//! ```
//!
//! and likewise for `V`.

use super::edge::Edge;
use super::scene::Scene;
use super::series::Seeds;
use super::tables::{Tables, for_each_child, level_degree, top_level};
use crate::basis::{count_below, plus_derivative, shape_count};
use crate::geometry::dot2;
use crate::number::{Real, Value};

/// Adds one edge's moments, from the top level down to `lowest_level`, to the sums.
#[inline(always)]
pub fn add_edge<T: Real, V: Value<T>>(
    order: usize,
    lowest_level: isize,
    edge: &Edge<T>,
    Scene { coordinates, target, normals, .. }: Scene<T>,
    seeds: &Seeds<V>,
    Tables { sums, work: tables }: &mut Tables<V>,
) {
    let (rates, across) = (coordinates.rates(edge.tangent), coordinates.rates(edge.normal));
    let (mut nearest, mut first, mut last) = (rates, rates, rates);
    for axis in 0..2 {
        nearest[axis] = across[axis].times_plus(edge.distance, coordinates.at_projection[axis]);
        first[axis] = rates[axis].times_plus(edge.along[0], nearest[axis]);
        last[axis] = rates[axis].times_plus(edge.along[1], nearest[axis]);
    }
    let line = Line { rates, nearest, first, last };

    let mut filled = 0;
    for level in (0..top_level(order) + 1).rev() {
        if level == 0 && lowest_level > 0 {
            return;
        }
        let degree = level_degree(order, level);
        let moments = line.descend(degree, level + 1, seeds, tables);
        for i in 0..shape_count(degree) {
            for axis in 0..2 {
                let flux = &mut sums.flux[filled + 2 * i + axis];
                *flux = moments[i].scaled_plus(-edge.normal[axis], *flux);
            }
        }
        filled += 2 * shape_count(degree);
    }
    if lowest_level < 0 {
        let (moments, shapes) = (line.descend(order, 0, seeds, tables), shape_count(order));
        for direction in 0..normals.len() {
            let ([x, y, z], hsp) = (normals[direction], &mut sums.hsp[direction * shapes..]);
            let normal_offset =
                dot2([x, y], edge.normal).times_plus(target.height, z * edge.distance);
            for i in 0..shapes {
                hsp[i] = moments[i].scaled_plus(normal_offset, hsp[i]);
            }
        }
    }
}

/// `U` and `V` on the edge: their rates, and their values nearest the projection and at the ends.
struct Line<T> {
    rates: [T; 2],
    nearest: [T; 2],
    first: [T; 2],
    last: [T; 2],
}

impl<T: Real> Line<T> {
    /// Replaces the moments of `level_above`, in the first table, by those one level down.
    #[inline(always)]
    fn descend<'a, V: Value<T>>(
        &self,
        degree: usize,
        level_above: usize,
        seeds: &Seeds<V>,
        tables: &'a mut [&mut [V]; 4],
    ) -> &'a [V] {
        let [moments, weighted, at_start, at_end] = tables;
        if degree > 0 {
            (at_start[0], at_end[0]) = (seeds.ends[0][level_above], seeds.ends[1][level_above]);
        }
        for i in 0..count_below(degree) {
            weighted[i] = plus_derivative(
                at_end[i] - at_start[i],
                moments,
                i,
                [-self.rates[0], -self.rates[1]],
            );
            for_each_child!(i, |axis, child| {
                at_start[child] = at_start[i].scaled(self.first[axis]);
                at_end[child] = at_end[i].scaled(self.last[axis]);
            });
        }
        moments[0] = seeds.edge[level_above];
        for i in 0..count_below(degree) {
            for_each_child!(i, |axis, child| {
                moments[child] = moments[i]
                    .scaled_plus(self.nearest[axis], weighted[i].scaled(self.rates[axis]));
            });
        }
        moments
    }
}
