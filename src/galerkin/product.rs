//! The kernel summed over every pair of nodes of two rules. The outer rule's nodes fill the lanes.

use super::integrand::{Derivatives, Integrand, Mean, TEST, TRIAL};
use super::nodes::NodeRows;
use super::space::MAX_SHAPES;
use crate::basis::shape_count;
use crate::error::Result;
use crate::geometry::{Point, difference, dot, scaled, splat3};
use crate::kernel::{KERNEL_FACTOR, Kernel};
use crate::number::{Mask, Room, StackRoom, Task, Value, Vector, for_four};
use crate::quadrature::channels::slope;
use crate::quadrature::{PHASE_ROUNDING, PhaseSeries, refined_path, wave};

/// Pairs of shape functions whose sums stay on the stack: those of order 1.
pub const INLINE_SUMS: usize = 9;

/// The kernel and its gradient, for each pair of shape functions: the outer one runs fastest.
pub type Sums<K, V> = [[<K as Kernel>::Value<V>; 4]];

/// The kernel between nodes that are measured from two reference spots. The wave between those is
/// factored out, so that the nodes agree on the phase at any distance.
pub struct Sampler<V, K> {
    kernel: K,
    with_gradient: bool,
    /// From the inner spot to the outer one, and its length.
    offset: [V; 3],
    distance: V,
    phase_series: PhaseSeries,
    /// Whether rounding r would cost the phases more than the allowed error.
    long_phase: bool,
}

impl<V: Vector, K: Kernel> Sampler<V, K> {
    /// No path between nodes differs from the `distance` by more than `spread`.
    #[inline(always)]
    pub fn new(integrand: &Integrand<K>, (offset, distance): ([V; 3], V), spread: f64) -> Self {
        let (kernel, error) = (integrand.kernel, integrand.rule_error());
        let phase_noise = distance * V::splat(PHASE_ROUNDING * kernel.modulus());
        Self {
            kernel,
            with_gradient: !matches!(integrand.derivatives, Derivatives::None),
            offset,
            distance,
            phase_series: match K::OSCILLATES {
                true => PhaseSeries::within((kernel.wavenumber().re * spread).powi(2), error),
                false => PhaseSeries::EXACT,
            },
            long_phase: K::OSCILLATES && V::splat(error).below(phase_noise).any(),
        }
    }

    /// The factor that the sums lack, times `weight`.
    #[inline(always)]
    pub fn factor(&self, weight: V) -> K::Value<V> {
        let phase = self.distance * V::splat(self.kernel.wavenumber().re);
        wave(
            self.kernel,
            phase,
            self.distance,
            weight * V::splat(KERNEL_FACTOR),
            PhaseSeries::EXACT,
        )
    }

    /// Overwrites the `sums`, but for their gradients if those are not wanted.
    #[inline(always)]
    pub fn sum(&self, outer: NodeRows, inner: NodeRows, sums: &mut Sums<K, V>) {
        match self.with_gradient {
            true => self.sum_channels::<4>(outer, inner, sums),
            false => self.sum_channels::<1>(outer, inner, sums),
        }
    }

    #[inline(always)]
    fn sum_channels<const C: usize>(
        &self,
        outer: NodeRows,
        inner: NodeRows,
        sums: &mut Sums<K, V>,
    ) {
        macro_rules! in_registers {
            ($shapes:literal) => {
                V::enter(
                    #[inline(always)]
                    || self.sum_with(outer, inner, &mut [[Value::zero(); C]; $shapes], sums),
                )
            };
        }
        match inner.shape_count() {
            1 if V::IS_SIMD => in_registers!(1),
            2 if V::IS_SIMD => in_registers!(2),
            3 if V::IS_SIMD => in_registers!(3),
            shapes => V::enter(
                #[inline(always)]
                || {
                    let mut room = StackRoom::<_, MAX_SHAPES>::new();
                    self.sum_with(outer, inner, room.take([Value::zero(); C], shapes), sums);
                },
            ),
        }
    }

    /// `partial` has room for each inner shape function.
    #[inline(always)]
    fn sum_with<const C: usize>(
        &self,
        outer: NodeRows,
        inner: NodeRows,
        partial: &mut [[K::Value<V>; C]],
        sums: &mut Sums<K, V>,
    ) {
        let rows = outer.shape_count();
        for vector in 0..outer.count.div_ceil(V::WIDTH) {
            let (column, stride) = (&outer.numbers[vector * V::WIDTH..], outer.stride);
            let node =
                [V::load(column), V::load(&column[stride..]), V::load(&column[2 * stride..])];
            self.sum_inner(node, inner, partial);
            for i in 0..rows {
                let weight = V::load(&column[(3 + i) * stride..]);
                for j in 0..partial.len() {
                    let sum = &mut sums[j * rows + i];
                    for_four!(|c| {
                        if c < C {
                            let earlier = if vector == 0 { Value::zero() } else { sum[c] };
                            sum[c] = partial[j][c].scaled_plus(weight, earlier);
                        }
                    });
                }
            }
        }
    }

    #[inline(always)]
    fn sum_inner<const C: usize>(
        &self,
        outer: [V; 3],
        inner: NodeRows,
        partial: &mut [[K::Value<V>; C]],
    ) {
        let (x, y, z) = (inner.coordinate(0), inner.coordinate(1), inner.coordinate(2));
        for j in 0..partial.len() {
            partial[j] = [Value::zero(); C];
        }
        for n in 0..inner.count {
            let values: [_; C] = self.kernel_at(outer, splat3([x[n], y[n], z[n]]));
            for j in 0..partial.len() {
                let weight = V::splat(inner.weights(j)[n]);
                for_four!(|c| {
                    if c < C {
                        partial[j][c] = values[c].scaled_plus(weight, partial[j][c]);
                    }
                });
            }
        }
    }

    /// With its gradient, if there are four channels.
    #[inline(always)]
    fn kernel_at<const C: usize>(&self, outer: [V; 3], inner: [V; 3]) -> [K::Value<V>; C] {
        let [x, y, z] = self.offset;
        let offset = difference([x + outer[0], y + outer[1], z + outer[2]], inner);
        let (r, inverse) = dot(offset, offset).root_with_inverse();
        let mut path = r - self.distance;
        if K::OSCILLATES && self.long_phase {
            let shortfall =
                dot(difference(inner, outer), [x + offset[0], y + offset[1], z + offset[2]]);
            path = refined_path((r, inverse), self.distance, shortfall);
        }
        let phase = path * V::splat(self.kernel.wavenumber().re);
        let mut values = [wave(self.kernel, phase, path, inverse, self.phase_series); C];
        let radial = values[0] * slope(self.kernel, inverse);
        for_four!(|c| {
            if 0 < c && c < C {
                values[c] = radial.scaled(offset[c - 1]);
            }
        });
        values
    }
}

/// A product rule on one pair.
pub struct Product<'a, K: Kernel> {
    pub integrand: &'a Integrand<K>,
    pub rules: [NodeRows<'a>; 2],
    /// From the spot that the trial's nodes are measured from, to the test's.
    pub offset: Point,
    /// See [`Sampler::new`].
    pub spread: f64,
    /// That of what it adds to the `means`.
    pub weight: f64,
    pub means: &'a mut [Mean<K>],
}

impl<K: Kernel> Product<'_, K> {
    pub fn add(self) -> Result<()> {
        self.integrand.path.run(self)
    }

    #[inline(always)]
    fn add_on<V: Vector>(self) -> Result<()> {
        let Self { integrand, rules, offset, spread, weight, means } = self;
        let outer = if rules[TEST].count >= rules[TRIAL].count { TEST } else { TRIAL };
        let (rows, sign) = ([rules[outer], rules[1 - outer]], [1.0, -1.0][outer]);
        let reference = (splat3(scaled(offset, sign)), V::splat(dot(offset, offset).sqrt()));
        let sampler = Sampler::<V, K>::new(integrand, reference, spread);
        let mut room = Room::<_, INLINE_SUMS>::new();
        let sums = room.take([Value::zero(); 4], rows[0].shape_count() * rows[1].shape_count())?;
        sampler.sum(rows[0], rows[1], sums);

        let factor = sampler.factor(V::splat(weight));
        let factor = K::Value::<f64>::new(factor.re().to_array()[0], factor.im().to_array()[0]);
        let (steps, mut index) = ([1, shape_count(integrand.orders[TEST])], 0);
        for j in rules[1 - outer].shapes() {
            for i in rules[outer].shapes() {
                let [a, b, c, d] = sums[index];
                let re = V::sum_lanes([a.re(), b.re(), c.re(), d.re()]);
                let im =
                    if K::OSCILLATES { V::sum_lanes([a.im(), b.im(), c.im(), d.im()]) } else { re };
                let mean = &mut means[i * steps[outer] + j * steps[1 - outer]];
                let (re, im) = (integrand.derive(re, sign), integrand.derive(im, sign));
                for_four!(|c| { mean[c] = factor.times_plus(Value::new(re[c], im[c]), mean[c]) });
                index += 1;
            }
        }
        Ok(())
    }
}

impl<K: Kernel> Integrand<K> {
    /// From a value and `sign` times its gradient, to a [`Mean`]'s four.
    #[inline(always)]
    fn derive(&self, [value, x, y, z]: [f64; 4], sign: f64) -> [f64; 4] {
        let gradient = scaled([x, y, z], sign);
        match self.derivatives {
            // The last is not read. A zero there compiles to a `vmovq` that valgrind 3.19 lacks.
            Derivatives::Normal([p, q]) => [value, dot(p, gradient), dot(q, gradient), gradient[2]],
            _ => [value, gradient[0], gradient[1], gradient[2]],
        }
    }
}

impl<K: Kernel> Task for Product<'_, K> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Result<()> {
        V::enter(
            #[inline(always)]
            || self.add_on::<V>(),
        )
    }
}
