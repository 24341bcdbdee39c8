//! A first guess at the cells of a sector. A wrong one costs time, not digits.

use std::f64::consts::FRAC_PI_2;

use super::adaptive::SAFETY;
use super::probes::POLE;
use super::sector::Sector;
use crate::quadrature::MAX_PROBED_NODES;

/// How fast the coefficients fall at best, for the curvature of an ordinary element.
const BEST_RATE: f64 = 5.0;
/// The longest graded panel that should have a singularity beside its end.
const INNER_LENGTH: f64 = 4.5;
/// Across a graded sector, the rays that are this many e-folds long have little of the integral but
/// all of the element's shape. So the last few are judged on their own.
const LONG_RAYS: f64 = 5.0;
const OUTER_LENGTH: f64 = 2.5;

/// The e-folds that a probe's coefficients have to fall by.
pub fn decay_needed(tolerance: f64) -> f64 {
    0.5 * (SAFETY[POLE] / tolerance).ln()
}

/// The panels across a sector's rays, with their nodes.
pub fn panels_across(sector: &Sector, decay: f64) -> impl Iterator<Item = ([f64; 2], usize)> {
    let ([start, end], is_graded) = (sector.range, sector.grading.is_some());
    let [from, to] =
        sector.range.map(|x| if x.abs() > LONG_RAYS { x - OUTER_LENGTH.copysign(x) } else { x });
    let parts = [[start, from], [to, end], [from, to]].into_iter().filter(|[from, to]| from < to);
    parts.flat_map(move |part| panels(part, is_graded, decay))
}

/// One or two panels of a coordinate, the outer first, with their nodes. If it is graded, there are
/// singularities pi / 2 to either side of 0, and the integrand grows exponentially.
pub fn panels(
    [start, end]: [f64; 2],
    is_graded: bool,
    decay: f64,
) -> impl DoubleEndedIterator<Item = ([f64; 2], usize)> {
    let count = move |[start, end]: [f64; 2]| {
        let to_pole = |x: f64| (x * x + FRAC_PI_2 * FRAC_PI_2).sqrt();
        let reach = (to_pole(start) + to_pole(end)) / (end - start);
        let rate = if is_graded { reach + (reach * reach - 1.0).sqrt() } else { BEST_RATE };
        (decay / rate.min(BEST_RATE).ln() + 3.5).max((2.0 * decay * (end - start)).sqrt() + 5.0)
            as usize
    };
    let whole = count([start, end]);
    if whole <= MAX_PROBED_NODES {
        return [Some(([start, end], whole)), None].into_iter().flatten();
    }
    let middle = (0.5 * (start + end)).clamp(-INNER_LENGTH, INNER_LENGTH);
    let cut = if start < -0.5 && end > 0.5 { 0.0 } else { middle };
    [[cut, end], [start, cut]].map(|half| Some((half, count(half)))).into_iter().flatten()
}
