//! What the methods integrate, and the table that they add to.

use crate::basis::shape_count;
use crate::geometry::Point;
use crate::kernel::Kernel;
use crate::number::VectorPath;
use crate::quadrature::Truncation;

/// Whatever comes in twos has these indices: the `side`.
pub const TEST: usize = 0;
pub const TRIAL: usize = 1;

/// The errors of a pair's two rules, over the first coefficient that they neglect: 1.8 at most on
/// triangles at a distance, and pi on lines.
const TRUNCATION: f64 = 3.0;
/// Below this, rounding dominates.
const LEAST_ERROR: f64 = 1e-16;
/// Im k times a distance. Past it the wave is negligible, even over the larger volume out there.
const NEGLIGIBLE_DECAY: f64 = 50.0;

/// The mean of `G M N`, then of up to three [`Derivatives`] of `G` at the test point. A table has
/// one for each pair of shape functions, with the test's running fastest.
pub type Mean<K> = [<K as Kernel>::Value<f64>; 4];

#[derive(Clone, Copy, PartialEq)]
pub enum Derivatives {
    None,
    /// Along the test's normal and the trial's, which is cheaper than a gradient.
    Normal([Point; 2]),
    Gradient,
}

#[derive(Clone, Copy)]
pub struct Integrand<K> {
    pub kernel: K,
    pub orders: [usize; 2],
    pub derivatives: Derivatives,
    /// Relative to the mean magnitude of the integrand.
    pub tolerance: f64,
    pub path: VectorPath,
}

impl<K: Kernel> Integrand<K> {
    #[inline(always)]
    pub fn table_len(&self) -> usize {
        shape_count(self.orders[TEST]) * shape_count(self.orders[TRIAL])
    }

    /// The first coefficient that a rule may neglect.
    #[inline(always)]
    pub fn rule_error(&self) -> f64 {
        (self.tolerance * (1.0 / TRUNCATION)).max(LEAST_ERROR)
    }

    /// For a part that makes up at most this `share` of the whole.
    #[inline(always)]
    pub fn truncation(&self, share: f64) -> Truncation {
        let of_derivatives = !matches!(self.derivatives, Derivatives::None);
        Truncation { error: self.rule_error() / share, of_derivatives }
    }

    /// The same integrand, with the tolerance of a part that is at most this `share` of the whole.
    pub fn for_share(self, share: f64) -> Self {
        Self { tolerance: self.tolerance.max(LEAST_ERROR) / share, ..self }
    }

    /// How much farther than the nearest spot the wave matters: infinite if it does not decay.
    pub fn reach(&self) -> f64 {
        if self.kernel.damping() > 0.0 {
            NEGLIGIBLE_DECAY / self.kernel.damping()
        } else {
            f64::INFINITY
        }
    }
}

/// Evaluates `$body` with `$orders` as constants for the usual two, so that its loops unroll.
macro_rules! by_orders {
    ($given:expr, |$orders:ident| $body:expr) => {
        match $given {
            [0, 0] => {
                let $orders: [usize; 2] = [0, 0];
                $body
            }
            [1, 1] => {
                let $orders: [usize; 2] = [1, 1];
                $body
            }
            $orders => $body,
        }
    };
}
pub(super) use by_orders;
