//! Product Gauss rules on graded cells, for one point.

use super::grading::{Cell, Leaves, trapezoids};
use super::rules::line_rule;
use super::sight::twice;
use super::sum::{Integrand, Nodes, Sum, no_totals};
use super::take;
use crate::error::Result;
use crate::geometry::{Corner, Target, broadcast2, dot, dot2, minus2};
use crate::kernel::Kernel;
use crate::number::{Arena, Exact, Lanes, Real, Vector};
use crate::results::Sink;

/// Integrates the shape functions of `vertices` over `pieces` of `element`, none of which holds the
/// point. That is at `distance` from the element. `V` has four lanes.
pub fn integrate_cells<V: Vector, K: Kernel>(
    integrand: Integrand<K, usize>,
    (vertices, element): (&[[Exact; 2]; 3], &[Corner<Exact>]),
    pieces: &[&[Corner<Exact>]],
    target: &Target<Exact>,
    distance: f64,
    arena: &mut Arena,
    sink: &mut impl Sink<K::Entry>,
) -> Result<()> {
    // The spot of the bounding box nearest the point: nodes near it keep their digits.
    let (mut reference, mut extent) = (target.foot, [0.0; 2]);
    for axis in 0..2 {
        let values = element.iter().map(|corner| corner.at[axis].rounded());
        let (least, most) = values.fold((f64::MAX, f64::MIN), |(a, b), x| (a.min(x), b.max(x)));
        reference[axis] = Real::of(target.foot[axis].rounded().clamp(least, most));
        extent[axis] = most - least;
    }
    let (foot, height) =
        (minus2(target.foot, reference).map(Real::rounded), target.height.rounded());
    let origin = minus2(vertices[0], reference).map(Real::rounded);
    let [first, second] = [1, 2].map(|i| minus2(vertices[i], vertices[0]).map(Real::rounded));
    // Not finite for a polygon whose first corners are in line, but its order 0 does not use them.
    let gradients = integrand.gradients(first, second);
    let [x, y] = minus2(target.foot, reference);
    let range = dot([x, y, target.height], [x, y, target.height]);
    let (roots, horizon) = (trapezoids(pieces, reference)?, integrand.horizon(distance));

    V::enter(
        #[inline(always)]
        || {
            let (mut totals, mut block) = (no_totals(), None);
            let (lanes, radius) = (target.rounded().broadcast::<V>(), dot2(extent, extent));
            let mut sum = Sum::new(
                integrand,
                broadcast2(foot),
                &lanes,
                radius,
                &mut totals,
                &mut block,
                arena,
            )?;
            for &root in roots.iter() {
                let mut leaves = Leaves::new(root);
                while let Some((cell, counts)) = leaves.next(&integrand, foot, height, horizon)? {
                    add_cell(&mut sum, &cell, counts, origin, gradients);
                }
            }
            let wave = sum.sight.reference_wave(
                #[inline(always)]
                || Real::broadcast(range),
            );
            sum.finish(wave, sink);
            Ok(())
        },
    )
}

/// [`Nodes::lattice`] is `gradients` times the offset from `origin`.
#[inline(always)]
fn add_cell<V: Vector, K: Kernel>(
    sum: &mut Sum<V, K, usize>,
    cell: &Cell,
    counts: [usize; 2],
    origin: [f64; 2],
    gradients: [[f64; 2]; 2],
) {
    let (along, across) = (line_rule(counts[0].next_multiple_of(V::WIDTH)), line_rule(counts[1]));
    for i in 0..along.count / V::WIDTH {
        let t = V::load(&along.node[i * V::WIDTH..]);
        let (x, low) = (between(cell.x, t), between(cell.low, t));
        let rise = between(minus2(cell.high, cell.low), t);
        let strip = rise * V::load(&along.weight[i * V::WIDTH..]) * V::splat(cell.x[1] - cell.x[0]);
        for j in 0..across.count.div_ceil(2) {
            let at = [twice(x), twice(rise).fused(take(across.node, j, false), twice(low))];
            let offset = minus2(at, broadcast2(origin));
            let lattice =
                [dot2(broadcast2(gradients[0]), offset), dot2(broadcast2(gradients[1]), offset)];
            sum.add(Nodes { at, lattice, weight: twice(strip) * take(across.weight, j, false) });
        }
    }
}

#[inline(always)]
fn between<V: Lanes>([start, end]: [f64; 2], t: V) -> V {
    t.fused(V::splat(end - start), V::splat(start))
}
