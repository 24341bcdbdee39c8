//! The distant rules of one call.

use std::f64::consts::FRAC_PI_2;

use super::element::MAX_LENGTH;
use super::error_bound::ErrorBound;
use super::shape_tables::ShapeTables;
use crate::geometry::Point;
use crate::kernel::Kernel;
use crate::number::{Lanes, VectorPath};
use crate::options::Options;
use crate::quadrature::{AreaRule, phase_terms, square_rule, triangle_rule};
use crate::results::{ADLP, HSP};

/// The derivatives of a wave that grows faster than this, against Re k, come near their zeros.
const MAX_GROWTH: f64 = 0.25;
/// The relative error of a distance in the element's frame, with a margin.
const DISTANCE_ROUNDING: f64 = 8.0 * f64::EPSILON;
/// The part of the tolerance for the sine and cosine at the centre.
const CENTRE_PHASE_SHARE: f64 = 0.0625;
/// That at the farthest vertex, where the nodes weigh little: up to order 1, and above.
const VERTEX_PHASE_SHARES: [f64; 2] = [1.0, 0.25];

#[derive(Clone, Copy)]
pub struct DistantRules<'a, K> {
    pub(super) kernel: K,
    pub(super) tables: &'a ShapeTables,
    pub(super) wanted: [bool; 4],
    pub(super) vector_path: VectorPath,
    /// Of the sine and cosine at an element's centre.
    pub(super) centre_terms: usize,
    /// The least and the greatest distance of a distant pair, whatever the element.
    pub(super) distances: [f64; 2],
    pub(super) bound: ErrorBound,
}

#[derive(Clone, Copy)]
pub(super) struct Rule<'a> {
    pub nodes: AreaRule,
    /// See [`ShapeTables::of_degree`].
    pub shape_values: &'a [f64],
}

impl<'a, K: Kernel> DistantRules<'a, K> {
    /// `None` if no pair is distant at this wavenumber.
    #[inline]
    pub fn new(
        kernel: K,
        tables: &'a ShapeTables,
        wanted: [bool; 4],
        options: &Options,
    ) -> Option<Self> {
        let (k, tolerance) =
            (kernel.wavenumber(), options.effective_tolerance() / tables.amplification);
        (-k.im <= MAX_GROWTH * k.re.abs()).then(|| Self {
            kernel,
            tables,
            wanted,
            vector_path: options.vector_path,
            centre_terms: centre_terms::<K>(tolerance),
            distances: distances(kernel, tolerance, options),
            bound: ErrorBound { tolerance, for_hsp: wanted[HSP] },
        })
    }

    #[inline(always)]
    pub(super) fn needs_normals(&self) -> bool {
        self.wanted[ADLP] || self.wanted[HSP]
    }

    /// For each point, given a gradient's `directions` or none.
    #[inline(always)]
    pub(super) fn normal_count(&self, directions: Option<&[Point; 3]>) -> usize {
        if self.needs_normals() { directions.map_or(1, |directions| directions.len()) } else { 0 }
    }

    /// Of the sine and cosine of the nodes' phases, behind that of the centre.
    #[inline(always)]
    pub(super) fn node_terms(&self, radius_squared: f64) -> usize {
        if !K::OSCILLATES {
            return 1;
        }
        let phase_squared = self.kernel.wavenumber().re.powi(2) * radius_squared;
        let share = VERTEX_PHASE_SHARES[usize::from(self.tables.order > 1)];
        phase_terms(phase_squared, share * self.bound.tolerance)
    }

    /// The rule for this degree of the kernel.
    #[inline(always)]
    pub(super) fn rule(&self, kernel_degree: usize, on_square: bool) -> Rule<'a> {
        let degree = (kernel_degree + self.tables.order).max(1);
        let nodes = if on_square { square_rule(degree / 2 + 1) } else { *triangle_rule(degree) };
        Rule { nodes, shape_values: self.tables.of_degree(degree) }
    }
}

#[inline(always)]
pub(super) fn centre_terms<K: Kernel>(tolerance: f64) -> usize {
    if K::OSCILLATES {
        phase_terms(FRAC_PI_2 * FRAC_PI_2, CENTRE_PHASE_SHARE * tolerance)
    } else {
        1
    }
}

/// See [`DistantRules::distances`]. An element is at least half as far as its centre.
#[inline(always)]
pub(super) fn distances<K: Kernel>(kernel: K, tolerance: f64, options: &Options) -> [f64; 2] {
    let by_phase =
        if K::OSCILLATES { tolerance / (DISTANCE_ROUNDING * kernel.modulus()) } else { f64::MAX };
    [3.0 * options.on_surface_distance, MAX_LENGTH.smaller(by_phase)]
}
