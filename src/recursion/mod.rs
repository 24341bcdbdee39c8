//! The method of Kaneko, Gumerov and Duraiswami: the divergence theorem takes the integrals to the
//! edges, and recursions take those to the corners.
//!
//! With x measured from the point's foot, let `F_0` be the kernel and `F_n` its lifts, so that
//! `grad F_n = x F_(n-1)` (the paper's index `a` is `2n`). For a polynomial `P`, `M_n[P]` is the
//! integral of `P F_n` over the element and `E_n[P]` that along an edge. Multiplying `P` by a
//! coordinate and integrating by parts gives each from the level above, two degrees lower: O(p^3)
//! moments for order `p`. `docs/method.md` derives the steps.
//!
//! The results are exact but for rounding, which grows like `(reach / width)^order`: the caller
//! decides whether `T` can afford that.

mod chart;
mod edge;
mod moments;
mod series;
mod surface;

pub use chart::Chart;
pub use edge::FinitePart;
pub use series::{MAX_SERIES_PHASE, series_terms};

use crate::basis::{Family, MAX_FIXED_ORDER, Order, lagrange, shape_count};
use crate::error::Result;
use crate::geometry::{Corner, Target};
use crate::kernel::{Entry, Kernel};
use crate::number::{Arena, Real, Value, carve, for_four};
use crate::results::{ADLP, DLP, HSP, Sink};
use edge::{Rim, SolidAngle};
use series::{Seeds, Series};

/// What to integrate.
#[derive(Clone, Copy)]
pub struct Integrand<K, O> {
    pub kernel: K,
    pub order: O,
    pub wanted: [bool; 4],
    /// Pairs of terms of the kernel's series.
    pub terms: usize,
    pub finite_part: FinitePart,
}

/// The highest `n` of any `E_n`.
#[inline(always)]
const fn top_level(order: usize) -> usize {
    order.div_ceil(2)
}

/// The highest degree needed of `E_n`, and of the gradient of `M_n`; level -1 is as level 0.
#[inline(always)]
const fn level_degree(order: usize, level: usize) -> usize {
    if level == 0 { order } else { order + 1 - 2 * level }
}

/// Both components of the flux tables of all levels.
#[inline(always)]
const fn flux_len(order: usize) -> usize {
    let (mut len, mut level) = (0, 0);
    while level <= top_level(order) {
        len += 2 * shape_count(level_degree(order, level));
        level += 1;
    }
    len
}

const fn tables_len(order: usize) -> usize {
    flux_len(order) + 5 * shape_count(order)
}

/// What the edges contribute to the surface recursion.
struct EdgeSums<'a, V> {
    /// Minus the sum of `E_n[P]` times the outward normal: x and y alternate, top level first.
    flux: &'a mut [V],
    /// The part of hsp that is in `E_-1`.
    rim: &'a mut [V],
}

/// Integrates the shape functions of `chart` over the polygon `corners`.
#[inline(always)]
pub fn integrate<T: Real, K: Kernel, O: Order, S: Sink<K::Entry>>(
    integrand: Integrand<K, O>,
    corners: &[Corner<T::Scalar>],
    chart: &Chart<T>,
    target: &Target<T>,
    arena: &mut Arena,
    sink: &mut S,
) -> Result<()> {
    let (order, wanted) = (integrand.order.get(), integrand.wanted);
    let shapes = shape_count(order);
    // Two arrays, so that the seeds can become registers even where the tables cannot.
    let (mut inline_seeds, mut inline_tables);
    let (mut seed_space, mut work) = if order <= MAX_FIXED_ORDER {
        inline_seeds = [K::Value::<T>::zero(); series::work_len(MAX_FIXED_ORDER)];
        inline_tables = [Value::zero(); tables_len(MAX_FIXED_ORDER)];
        (&mut inline_seeds[..], &mut inline_tables[..])
    } else {
        let len = series::work_len(order);
        arena.take(Value::zero(), len + tables_len(order))?.split_at_mut(len)
    };
    let mut seeds = Seeds::new(order, &mut seed_space);
    let mut sums =
        EdgeSums { flux: carve(&mut work, flux_len(order)), rim: carve(&mut work, shapes) };
    let mut tables = [
        carve(&mut work, shapes),
        carve(&mut work, shapes),
        carve(&mut work, shapes),
        carve(&mut work, shapes),
    ];

    let mut weights = series::no_weights();
    let series = Series::new(integrand.kernel, integrand.terms, &mut weights);
    let lowest_level = if wanted[HSP] { -1 } else { isize::from(!(wanted[DLP] || wanted[ADLP])) };
    let mut angle = SolidAngle::new(S::ONE_POINT || corners.len() > 4);
    let mut kink = [T::of(0.0); 2];
    let mut rim = Rim::new(corners, target, S::ONE_POINT);
    for group in 0..rim.groups() {
        let edge = rim.edge(group, integrand.finite_part);
        angle.add(&edge);
        seeds.along(&series, &edge, target.height);
        moments::along(order, lowest_level, &edge, chart, target, &seeds, &mut tables, &mut sums);
        for i in 0..2 {
            kink[i] = edge.normal[i].times_plus(T::exact(edge.touching_halves), kink[i]);
        }
    }
    let solid_angle = angle.total();
    seeds.finish(&series, solid_angle, target.height);
    let potentials =
        surface::potentials(integrand, chart, target, &seeds, solid_angle, kink, sums, tables);

    if S::ONE_POINT {
        let [slp, dlp, adlp, hsp] = potentials;
        for i in 0..shapes {
            slp[i] = Value::sum_each([slp[i], dlp[i], adlp[i], hsp[i]]);
        }
        deliver(integrand.order, chart, slp, 0, sink);
    } else {
        for_four!(|potential| {
            if wanted[potential] {
                deliver(integrand.order, chart, potentials[potential], potential, sink);
            }
        });
    }
    Ok(())
}

/// Turns a table of monomials into the shape functions, and writes them.
#[inline(always)]
fn deliver<T: Real, V: Value<T>, E: Entry, O: Order>(
    order: O,
    chart: &Chart<T>,
    table: &mut [V],
    potential: usize,
    sink: &mut impl Sink<E>,
) {
    if !O::FIXED && chart.family == Family::Cartesian {
        return sink.put(
            order,
            potential,
            #[inline(always)]
            |i| table[i],
        );
    }
    lagrange::from_monomials(order.get(), chart.centre, table);
    sink.put(
        order,
        potential,
        #[inline(always)]
        |shape| table[lagrange::slot(order.get(), shape, chart.origin)],
    );
}
