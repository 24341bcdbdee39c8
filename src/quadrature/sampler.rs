//! The kernel and its derivatives at quadrature nodes.
//!
//! Positions are measured from a reference spot on or near the element. The wave at the reference
//! is factored out, and each node's path difference behind it is computed without cancellation: at
//! kr = 1e6 the nodes still agree on the phase to twelve digits.

use std::f64::consts::FRAC_PI_2;

use super::channels::{Sample, channels, for_channels, needed_channels, potential};
use super::integrand::Integrand;
use crate::geometry::{dot, dot2, minus2};
use crate::kernel::Kernel;
use crate::number::elementary::{
    FULL_PRECISION_TERMS, cis, cis_series, exp, less_whole_turns, taylor_pairs,
};
use crate::number::{DoubleDouble, Lanes, Mask, Real, Value, VectorPair};

/// The relative error of a phase `k r` that is computed from a rounded `r`.
pub const PHASE_ROUNDING: f64 = 4.0 * f64::EPSILON;

/// Points seen from the reference.
pub struct KernelSampler<V, K> {
    kernel: K,
    /// Those that the wanted potentials need.
    pub channels: [bool; 4],
    /// From the reference to the point, and its length.
    offset: [V; 3],
    distance: V,
    /// Only a gradient uses more than the first.
    normals: [[V; 3]; 3],
    phase_series: PhaseSeries,
    /// Whether rounding r would cost the phases more than the allowed error.
    long_phase: bool,
}

/// How many terms of the sine and cosine to sum.
#[derive(Clone, Copy)]
pub enum PhaseSeries {
    /// At the phase itself.
    Short(usize),
    /// After taking away half turns.
    Reduced(usize),
}

impl PhaseSeries {
    pub const EXACT: Self = Self::Reduced(FULL_PRECISION_TERMS);

    /// Within `error`, for phases up to this square.
    #[inline(always)]
    pub fn within(phase_squared: f64, error: f64) -> Self {
        match phase_squared <= FRAC_PI_2 * FRAC_PI_2 {
            true => Self::Short(phase_terms(phase_squared, error)),
            false => Self::EXACT,
        }
    }

    /// Within `error`, for any phase.
    #[inline(always)]
    pub fn within_half_turn(error: f64) -> Self {
        Self::Reduced(phase_terms(FRAC_PI_2 * FRAC_PI_2, error))
    }
}

/// The terms that are within `error`, for phases up to this square.
#[inline(always)]
pub fn phase_terms(phase_squared: f64, error: f64) -> usize {
    taylor_pairs(phase_squared, FULL_PRECISION_TERMS, |_, term| term < error)
}

/// `amplitude * exp(ik path)`, given the real part of `k path`.
#[inline(always)]
pub fn wave<V: Lanes, K: Kernel>(
    kernel: K,
    phase: V,
    path: V,
    mut amplitude: V,
    series: PhaseSeries,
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
            let turn = match series {
                PhaseSeries::Short(terms) => cis_series(phase, terms),
                PhaseSeries::Reduced(terms) => cis(phase, terms),
            };
            Value::new(turn.re * amplitude, turn.im * amplitude)
        },
    )
}

/// `r - distance` without cancellation, by one Newton step. `shortfall` is `distance^2 - r^2`.
#[inline(always)]
pub fn refined_path<V: Lanes>((r, inverse): (V, V), distance: V, shortfall: V) -> V {
    let excess = (r - distance).fused(r + distance, shortfall);
    (excess * Lanes::splat(-0.5)).fused(inverse, r - distance)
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
        height: V,
        normals: [[V; 3]; 3],
        radius_squared: f64,
    ) -> Self {
        let Integrand { kernel, wanted, error, .. } = integrand;
        let offset = [projection[0], projection[1], height];
        let distance = dot(offset, offset).root();
        let (phase_noise, phase_squared) =
            (PHASE_ROUNDING * kernel.modulus(), kernel.wavenumber().re.powi(2) * radius_squared);
        Self {
            kernel,
            channels: needed_channels(wanted),
            offset,
            distance,
            normals,
            phase_series: match K::OSCILLATES {
                true => PhaseSeries::within(phase_squared, error),
                false => PhaseSeries::EXACT,
            },
            long_phase: K::OSCILLATES
                && V::splat(error).below(distance * V::splat(phase_noise)).any(),
        }
    }

    /// The channels at each of the two vectors.
    #[inline(always)]
    pub fn kernel_at<const C: usize>(
        &self,
        at: [VectorPair<V>; 2],
        weight: VectorPair<V>,
    ) -> [[K::Value<V>; C]; 2] {
        V::portable_stage(
            #[inline(always)]
            || {
                let (kernel, [x, y, height]) = (self.kernel, self.offset);
                let (projection, distance) =
                    ([VectorPair::both(x), VectorPair::both(y)], VectorPair::both(self.distance));
                let [dx, dy] = minus2(projection, at);
                let offset = [dx, dy, VectorPair::both(height)];
                let (r, inverse) = dot(offset, offset).root_with_inverse();
                let mut path_difference = r - distance;
                if self.long_phase {
                    let shortfall = dot2(at, [projection[0] + dx, projection[1] + dy]);
                    path_difference = refined_path((r, inverse), distance, shortfall);
                }
                let phase = path_difference * Lanes::splat(kernel.wavenumber().re);
                let green =
                    wave(kernel, phase, path_difference, weight * inverse, self.phase_series);
                let [a, b, c] = self.normals;
                let normals = &[both3(a), both3(b), both3(c)];
                let values: [_; C] =
                    channels(kernel, Sample { green, inverse, offset }, normals, self.channels);
                let mut halves = [[Value::zero(); C]; 2];
                for_channels!(C, |i| {
                    let (re, im) = (values[i].re(), values[i].im());
                    (halves[0][i], halves[1][i]) = (Value::new(re.0, im.0), Value::new(re.1, im.1));
                });
                halves
            },
        )
    }

    /// The factor that the nodes' values lack. `exact_distance_squared` gives the squared distance
    /// from the reference, for a phase that needs it.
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
        wave(self.kernel, phase, self.distance, V::splat(1.0), PhaseSeries::EXACT)
    }

    /// The potential of one channel, from the sums of all.
    #[inline(always)]
    pub fn potential<const C: usize>(&self, channel: usize, sums: [K::Value<V>; C]) -> K::Value<V> {
        potential(channel, &sums, self.offset[2], &self.normals)
    }
}

#[inline(always)]
fn both3<V: Lanes>([x, y, z]: [V; 3]) -> [VectorPair<V>; 3] {
    [VectorPair::both(x), VectorPair::both(y), VectorPair::both(z)]
}
