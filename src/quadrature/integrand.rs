//! What a rule integrates, and how far a damped wave reaches.

use crate::basis::{Family, Order};
use crate::geometry::planar::{cartesian_gradients, coordinate_gradients};
use crate::kernel::Kernel;

#[derive(Clone, Copy)]
pub struct Integrand<K, P> {
    pub kernel: K,
    pub order: P,
    pub family: Family,
    pub wanted: [bool; 4],
    /// The error allowed in the kernel, relative to its size.
    pub error: f64,
}

impl<K, P: Order> Integrand<K, P> {
    /// The same order, as another type.
    #[inline(always)]
    pub fn at_order<Q>(self, order: Q) -> Integrand<K, Q> {
        let Self { kernel, family, wanted, error, .. } = self;
        Integrand { kernel, order, family, wanted, error }
    }

    /// The gradients of the family's coordinates, on a triangle with these two edges from its
    /// origin.
    #[inline(always)]
    pub fn gradients(&self, first: [f64; 2], second: [f64; 2]) -> [[f64; 2]; 2] {
        match self.family {
            Family::Cartesian => cartesian_gradients(first),
            family => coordinate_gradients(first, second, family.stretch(self.order.get())),
        }
    }
}

/// Past this Im k r, the kernel is below the least normal double.
pub const UNDERFLOW_DECAY: f64 = 710.0;
/// After this much more decay than at the nearest spot, a constant has nothing left to add to full
/// precision.
const NEGLIGIBLE_DECAY: f64 = 45.0;

impl<K: Kernel> Integrand<K, usize> {
    /// The distance past which a damped wave adds nothing, if the `nearest` spot is that far.
    pub fn cutoff(&self, nearest: f64) -> f64 {
        let damping = self.kernel.wavenumber().im;
        if damping <= 0.0 {
            return f64::INFINITY;
        }
        // Polynomials grow meanwhile: Lagrange's by up to 2^p, and the others at most like `r^p`.
        let per_order = if self.family == Family::Lagrange { 0.7 } else { 2.5 };
        let decay = NEGLIGIBLE_DECAY + per_order * self.order as f64;
        nearest.min(UNDERFLOW_DECAY / damping) + decay / damping
    }
}
