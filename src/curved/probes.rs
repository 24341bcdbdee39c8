//! How well a cell resolves three functions that stand for all that is integrated: the last
//! Legendre coefficients that its nodes can tell, each way.

use crate::number::{Lanes, for_four};

pub const ACROSS: usize = 0;
pub const ALONG: usize = 1;

/// The probes: the kernel's singularity; its wave times a polynomial; and the part of the Jacobian
/// that is no polynomial.
pub const POLE: usize = 0;
pub const WAVE: usize = 1;
pub const ROOT: usize = 2;
/// The probe of each real part.
const PARTS: [usize; 4] = [POLE, WAVE, ROOT, WAVE];

#[derive(Clone, Copy, Default)]
pub struct Resolution {
    /// The integrals of the probes' magnitudes.
    pub sizes: [f64; 3],
    /// Their last coefficients, each way.
    pub tails: [[f64; 3]; 2],
    /// On a rough element, the pole's size if nothing cancelled in the Jacobian.
    pub uncancelled: f64,
}

/// Sums for the first `parts` of the four, with a ray in each lane.
pub struct Probes<V> {
    parts: usize,
    /// Of the rays in hand: the integral, and the two coefficients along them.
    own: [[V; 3]; 4],
    /// Of all so far: the size, the tail along the rays, and the two coefficients across.
    all: [[V; 4]; 4],
    pub uncancelled: V,
}

impl<V: Lanes> Probes<V> {
    #[inline(always)]
    pub fn new(has_imaginary_part: bool) -> Self {
        let (zero, parts) = (V::splat(0.0), 3 + usize::from(has_imaginary_part));
        Self { parts, own: [[zero; 3]; 4], all: [[zero; 4]; 4], uncancelled: zero }
    }

    /// A node's weighted values, with its weights in the null rules.
    #[inline(always)]
    pub fn add(&mut self, values: [V; 4], nulls: [f64; 2]) {
        for_four!(|part| {
            if part < self.parts {
                let (value, [integral, last, before]) = (values[part], self.own[part]);
                self.own[part] = [
                    integral + value,
                    value.fused(V::splat(nulls[0]), last),
                    value.fused(V::splat(nulls[1]), before),
                ];
                self.all[part][0] = self.all[part][0] + value.magnitude();
            }
        });
    }

    /// Ends the rays in hand, which have these weights in the null rules.
    #[inline(always)]
    pub fn end_rays(&mut self, nulls: [V; 2]) {
        for_four!(|part| {
            let ([integral, last, before], all) = (self.own[part], &mut self.all[part]);
            all[1] = all[1] + (last.magnitude() + before.magnitude());
            (all[2], all[3]) = (integral.fused(nulls[0], all[2]), integral.fused(nulls[1], all[3]));
            self.own[part] = [V::splat(0.0); 3];
        });
    }

    #[inline(always)]
    pub fn resolution(&self) -> Resolution {
        let mut found = Resolution {
            uncancelled: V::sum_lanes([self.uncancelled; 4])[0],
            ..Resolution::default()
        };
        for_four!(|part| {
            if part < self.parts {
                let [size, along, last, before] = V::sum_lanes(self.all[part]);
                found.sizes[PARTS[part]] += size;
                found.tails[ALONG][PARTS[part]] += along;
                found.tails[ACROSS][PARTS[part]] += last.abs() + before.abs();
            }
        });
        found
    }
}
