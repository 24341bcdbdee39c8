//! The kernel and its derivatives at quadrature nodes.
//!
//! Positions are measured from a reference spot on or near the element. The wave at the reference
//! is factored out, and each node's path difference behind it is computed without cancellation: at kr = 1e6 the
//! nodes still agree on the phase to twelve digits.

use std::f64::consts::FRAC_PI_2;

use super::integrand::Integrand;
use crate::geometry::{Target, dot, dot2, minus2};
use crate::kernel::Kernel;
use crate::number::elementary::{
    FULL_CIRCLE_TERMS, cis, cis_series, exp, less_whole_turns, taylor_pairs,
};
use crate::number::{DoubleDouble, Lanes, Mask, Real, Value, VectorPair, for_four};
use crate::results::{ADLP, DLP, HSP, SLP};

/// Points seen from the reference. With `F_0` the kernel, `F_-1 = F_0' / r`, `F_-2 = F_-1' / r` and
/// `R` from a node to the point, four channels carry `F_0`, `F_-1`, `(n . R) F_-1`, `(n . R) F_-2`.
pub struct KernelSampler<V, K> {
    kernel: K,
    /// Those that the wanted potentials need.
    pub channels: [bool; 4],
    /// From the reference to the point, and its length.
    offset: [V; 3],
    distance: V,
    normal: [V; 3],
    /// Terms of the sine and cosine, if the phases need no range reduction.
    phase_terms: Option<usize>,
    /// Whether rounding r would cost the phases more than the allowed error.
    long_phase: bool,
}

/// `amplitude * exp(ik path)`, given the real part of `k path`.
#[inline(always)]
pub fn wave<V: Lanes, K: Kernel>(
    kernel: K,
    phase: V,
    path: V,
    mut amplitude: V,
    terms: Option<usize>,
) -> K::Value<V> {
    V::portable_stage(
        #[inline(always)]
        || {
            if !K::OSCILLATES {
                return Value::real(amplitude);
            }
            let k = kernel.wavenumber();
            if k.im != 0.0 {
                amplitude = amplitude * exp(path * V::splat(-k.im));
            }
            let turn = match terms {
                Some(terms) => cis_series(phase, terms),
                None => cis(phase),
            };
            Value::new(turn.re * amplitude, turn.im * amplitude)
        },
    )
}

/// `k` times a distance, less whole turns.
#[inline(always)]
fn long_phase<V: Lanes>(distance_squared: DoubleDouble<V>, k: V) -> V {
    DoubleDouble::<V>::stage(
        #[inline(always)]
        || less_whole_turns(distance_squared.root_and_inverse().0.times(k)),
    )
}

impl<V: Lanes, K: Kernel> KernelSampler<V, K> {
    /// `projection` is from the reference, and no node is farther from that than the radius.
    #[inline(always)]
    pub fn new<P>(
        integrand: Integrand<K, P>,
        projection: [V; 2],
        target: &Target<V>,
        radius_squared: f64,
    ) -> Self {
        let Integrand { kernel, wanted, error, .. } = integrand;
        let offset = [projection[0], projection[1], target.height];
        let distance = dot(offset, offset).root();
        let (phase_noise, phase_squared) = (
            4.0 * f64::EPSILON * kernel.modulus(),
            kernel.wavenumber().re.powi(2) * radius_squared,
        );
        let short = K::OSCILLATES && phase_squared <= FRAC_PI_2 * FRAC_PI_2;
        Self {
            kernel,
            channels: [wanted[SLP], wanted[DLP] || wanted[HSP], wanted[ADLP], wanted[HSP]],
            offset,
            distance,
            normal: target.normal,
            phase_terms: short
                .then(|| taylor_pairs(phase_squared, FULL_CIRCLE_TERMS, |_, term| term < error)),
            long_phase: K::OSCILLATES
                && V::splat(error).below(distance * V::splat(phase_noise)).any(),
        }
    }

    /// The four channels at each of the two vectors.
    #[inline(always)]
    pub fn kernel_at(
        &self,
        at: [VectorPair<V>; 2],
        weight: VectorPair<V>,
    ) -> [[K::Value<V>; 4]; 2] {
        V::portable_stage(
            #[inline(always)]
            || {
                let (kernel, [x, y, height]) = (self.kernel, self.offset);
                let (projection, distance) =
                    ([VectorPair::both(x), VectorPair::both(y)], VectorPair::both(self.distance));
                let [dx, dy] = minus2(projection, at);
                let (r, inverse) =
                    dot([dx, dy, VectorPair::both(height)], [dx, dy, VectorPair::both(height)])
                        .root_with_inverse();
                let mut path_difference = r - distance;
                if self.long_phase {
                    // One Newton step on path difference (r + distance) = -at . (offset + R).
                    let excess = path_difference
                        .fused(r + distance, dot2(at, [projection[0] + dx, projection[1] + dy]));
                    path_difference = (excess * Lanes::splat(-0.5)).fused(inverse, path_difference);
                }
                let phase = path_difference * Lanes::splat(kernel.wavenumber().re);
                let green =
                    wave(kernel, phase, path_difference, weight * inverse, self.phase_terms);
                let mut values = [green; 4];
                if self.channels[DLP] || self.channels[ADLP] {
                    let (ik, [a, b, c]) = (kernel.ik::<VectorPair<V>>(), self.normal);
                    let normal_offset = dot(
                        [dx, dy, VectorPair::both(height)],
                        [VectorPair::both(a), VectorPair::both(b), VectorPair::both(c)],
                    );
                    let rate = if K::OSCILLATES {
                        ik - Value::real(inverse)
                    } else {
                        Value::real(-inverse)
                    };
                    let slope = rate.scaled(inverse);
                    values[DLP] = green * slope;
                    values[ADLP] = values[DLP].scaled(normal_offset);
                    if self.channels[HSP] {
                        let three = Lanes::splat(-3.0);
                        let curve = if K::OSCILLATES {
                            slope.scaled_plus(three, ik * ik)
                        } else {
                            slope.scaled(three)
                        };
                        values[HSP] = green * curve.scaled(normal_offset * inverse * inverse);
                    }
                }
                let mut halves = [[Value::zero(); 4]; 2];
                for_four!(|i| {
                    let (re, im) = (values[i].re(), values[i].im());
                    (halves[0][i], halves[1][i]) = (Value::new(re.0, im.0), Value::new(re.1, im.1));
                });
                halves
            },
        )
    }

    /// The factor that the nodes' values lack. `exact_distance_squared` gives the squared distance from the
    /// reference, for a phase that needs it.
    #[inline(always)]
    pub fn reference_wave(
        &self,
        exact_distance_squared: impl Fn() -> DoubleDouble<V>,
    ) -> K::Value<V> {
        let k = V::splat(self.kernel.wavenumber().re);
        let phase = if self.long_phase {
            long_phase(exact_distance_squared(), k)
        } else {
            self.distance * k
        };
        wave(self.kernel, phase, self.distance, V::splat(1.0), None)
    }

    /// One potential, from the sums of the channels.
    #[inline(always)]
    pub fn potential(&self, potential: usize, totals: [K::Value<V>; 4]) -> K::Value<V> {
        let height = self.offset[2];
        match potential {
            DLP => totals[DLP].scaled(-height),
            HSP => totals[DLP].scaled_plus(-self.normal[2], totals[HSP].scaled(-height)),
            _ => totals[potential],
        }
    }
}
