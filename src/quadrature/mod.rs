//! Gauss quadrature, for points at a distance: one rule on the whole element, or product rules on
//! cells graded towards the point.

mod cells;
mod grading;
mod rim;
mod rules;
mod sight;
mod sum;
mod tables;

pub use cells::integrate_cells;
pub use rim::add_rim_term;
pub use rules::{Degrees, MAX_DEGREE, kernel_degree};
pub use sum::{Integrand, UNDERFLOW_DECAY};

use crate::basis::{Family, Order};
use crate::error::Result;
use crate::geometry::{Corner, Layout, Target, broadcast2, cross2, dot2, minus2, next};
use crate::kernel::Kernel;
use crate::number::{Arena, Doubled, Lanes, Vector};
use crate::results::Sink;
use sum::{Nodes, Sum};

/// Applies the rule of a degree to the triangles from corner `apex` to the other sides. The lanes
/// hold points, or for one point, four nodes.
#[inline(always)]
pub fn integrate_fan<V: Vector, K: Kernel, O: Order, S: Sink<K::Entry>>(
    integrand: Integrand<K, O>,
    (layout, apex): (&Layout<f64, impl AsRef<[Corner<f64>]>>, usize),
    degree: usize,
    target: &Target<V>,
    arena: &mut Arena,
    sink: &mut S,
) -> Result<()> {
    let corners = layout.corners.as_ref();
    let (count, rule) = (corners.len(), rules::triangle_rule(degree));
    let (mut centre, mut radius_squared) = ([0.0; 2], 0.0);
    for corner in corners {
        centre = [centre[0] + corner.at[0], centre[1] + corner.at[1]];
    }
    let share = 1.0 / count as f64;
    centre = [centre[0] * share, centre[1] * share];
    for corner in corners {
        let spoke = minus2(corner.at, centre);
        radius_squared = dot2(spoke, spoke).larger(radius_squared);
    }
    let offset = minus2(target.foot, [V::splat(centre[0]), V::splat(centre[1])]);
    let (mut totals, mut block) = (sum::no_totals(), None);
    let mut sum =
        Sum::new(integrand, offset, target, radius_squared, &mut totals, &mut block, arena)?;

    let wave = sum.sight.reference_wave(
        #[inline(always)]
        || layout.exact_range(centre, target),
    );
    let (start, mut side) = (minus2(corners[apex].at, centre), next(apex, count));
    for _ in 2..count {
        let first = minus2(corners[side].at, corners[apex].at);
        side = next(side, count);
        let second = minus2(corners[side].at, corners[apex].at);
        let area = Doubled::<V>::splat(0.5 * cross2(first, second));
        let order = Doubled::splat(integrand.order.get() as f64);
        let cartesian = (!O::FIXED && integrand.family == Family::Cartesian).then(|| {
            integrand.gradients(first, second).map(|axis| [dot2(axis, first), dot2(axis, second)])
        });
        for i in 0..rule.count.div_ceil(if S::ONE_POINT { 2 * V::WIDTH } else { 2 }) {
            let (u, v) = (take::<V>(rule.u, i, S::ONE_POINT), take::<V>(rule.v, i, S::ONE_POINT));
            let mut at = [u; 2];
            for axis in 0..2 {
                let rest = v.fused(Lanes::splat(second[axis]), Lanes::splat(start[axis]));
                at[axis] = u.fused(Lanes::splat(first[axis]), rest);
            }
            let weight = area * take(rule.weight, i, S::ONE_POINT);
            let mut lattice = [u * order, v * order];
            if let Some([x, y]) = cartesian {
                lattice = [dot2([u, v], broadcast2(x)), dot2([u, v], broadcast2(y))];
            }
            sum.add(Nodes { at, lattice, weight });
        }
        // A fixed order past 0 is a triangle's.
        if O::FIXED && integrand.order.get() > 0 {
            break;
        }
    }
    sum.finish(wave, sink);
    Ok(())
}

/// Pair `i` of a table's vectors, or of its entries, each in every lane.
#[inline(always)]
fn take<L: Lanes>(table: &[f64], i: usize, across_lanes: bool) -> Doubled<L> {
    if across_lanes {
        Doubled::load(&table[2 * i * L::WIDTH..])
    } else {
        Doubled(L::splat(table[2 * i]), L::splat(table[2 * i + 1]))
    }
}
