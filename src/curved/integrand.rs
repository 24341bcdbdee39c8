//! What is integrated over a curved element, at one node in each lane.
//!
//! `R` runs from the node to the point, and `m` is the normal times the Jacobian. The other names
//! are those of [`crate::quadrature::channels`].

use super::polynomial::Jet;
use crate::geometry::{cross, dot, scaled};
use crate::kernel::Kernel;
use crate::number::{Lanes, Value};
use crate::quadrature::channels::{curvature, slope};
use crate::quadrature::{PhaseSeries, wave};

/// The kernel at a node, with its weight.
#[derive(Clone, Copy)]
pub struct Sample<V: Lanes, K: Kernel> {
    kernel: K,
    /// `R`, and one over its length.
    offset: [V; 3],
    pub inverse: V,
    /// `F_0`, and `F_-1` over that.
    green: K::Value<V>,
    slope: K::Value<V>,
    /// `F_-1`.
    first: K::Value<V>,
}

/// `exp(ikr) / r` times an `amplitude`, given r and its inverse.
#[inline(always)]
pub fn green<V: Lanes, K: Kernel>(
    kernel: K,
    (r, inverse): (V, V),
    amplitude: V,
    series: PhaseSeries,
) -> K::Value<V> {
    wave(kernel, r * V::splat(kernel.wavenumber().re), r, amplitude * inverse, series)
}

impl<V: Lanes, K: Kernel> Sample<V, K> {
    #[inline(always)]
    pub fn new(kernel: K, offset: [V; 3], inverse: V, green: K::Value<V>) -> Self {
        let slope = slope(kernel, inverse);
        Self { kernel, offset, inverse, green, slope, first: green * slope }
    }

    #[inline(always)]
    pub fn slp(&self, jacobian: V) -> K::Value<V> {
        self.green.scaled(jacobian)
    }

    #[inline(always)]
    pub fn dlp(&self, m: [V; 3]) -> K::Value<V> {
        self.first.scaled(-dot(self.offset, m))
    }

    #[inline(always)]
    pub fn adlp(&self, jacobian: V, normal: [V; 3]) -> K::Value<V> {
        self.first.scaled(dot(self.offset, normal) * jacobian)
    }

    #[inline(always)]
    pub fn hsp(&self, m: [V; 3], normal: [V; 3]) -> K::Value<V> {
        let cosines =
            (dot(self.offset, normal) * self.inverse) * (dot(self.offset, m) * self.inverse);
        let second = self.green * curvature(self.kernel, self.slope);
        second.scaled_plus(-cosines, self.first.scaled(-dot(normal, m)))
    }

    /// hsp by Stokes' theorem, but for its integral around the rim: the factors of the shape
    /// function, and of its derivatives along u and v.
    #[inline(always)]
    pub fn hsp_by_parts(&self, jet: &Jet<V>, m: [V; 3], normal: [V; 3]) -> [K::Value<V>; 3] {
        let (turned, ik) = (cross(normal, self.offset), self.kernel.ik::<V>());
        [
            if K::OSCILLATES {
                (self.green * (ik * ik)).scaled(-dot(normal, m))
            } else {
                Value::zero()
            },
            self.first.scaled(dot(turned, jet.tangents[1])),
            self.first.scaled(-dot(turned, jet.tangents[0])),
        ]
    }

    /// That integral's, for a step along the rim.
    #[inline(always)]
    pub fn hsp_on_rim(&self, step: [V; 3], normal: [V; 3]) -> K::Value<V> {
        self.first.scaled(-dot(cross(normal, self.offset), step))
    }

    /// What has the jump terms for its residue at the point, times `weight`: that of dlp, of adlp,
    /// and the factors of the shape function's two derivatives in that of hsp.
    #[inline(always)]
    pub fn jumps(
        &self,
        jet: &Jet<V>,
        (m, jacobian): ([V; 3], V),
        normal: [V; 3],
        weight: V,
    ) -> [V; 4] {
        let weight = weight * self.inverse * self.inverse;
        let turned = scaled(cross(m, normal), weight / jacobian);
        let [along_u, along_v] = jet.tangents;
        [weight * jacobian, -weight * dot(normal, m), dot(turned, along_v), -dot(turned, along_u)]
    }
}
