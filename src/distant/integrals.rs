//! The integrals of the shape functions, for one (point, element) pair in each lane.

use super::lanewise::{Node, Separation};
use super::rules::{DistantRules, Rule};
use super::shape_tables::padded_count;
use crate::basis::shape_count;
use crate::error::Result;
use crate::kernel::{Entry, Kernel};
use crate::number::{LaneBuffer, Lanes, MAX_WIDTH, MatrixMut, Value, VectorPair, for_four};
use crate::quadrature::channels::{
    Sample, channels, for_channels, needed_channels, potential, slope,
};
use crate::results::{DLP, GRADIENT_CHANNELS, SLP, potential_of};

/// A matrix for each channel. An empty one is not wanted.
pub type Matrices<'a, E> = [MatrixMut<'a, E>; GRADIENT_CHANNELS];

/// Makes a matrix from each.
#[inline(always)]
pub fn map_matrices<'a, 'b, 'c, E>(
    matrices: &'b mut Matrices<'a, E>,
    convert: impl Fn(&'b mut MatrixMut<'a, E>) -> MatrixMut<'c, E>,
) -> Matrices<'c, E> {
    // `map` is not inlined, and would cost a short row a tenth of its time.
    let [a, b, c, d, e, f, g, h] = matrices;
    [convert(a), convert(b), convert(c), convert(d), convert(e), convert(f), convert(g), convert(h)]
}

/// Where the lanes go: down a column for each shape function. The columns are contiguous.
#[derive(Clone, Copy)]
pub struct Corner {
    pub row: usize,
    pub column: usize,
}

/// Lanes past the end of the column are dropped.
#[inline(always)]
fn store<V: Lanes, K: Kernel>(value: K::Value<VectorPair<V>>, column: &mut [K::Entry]) {
    let (re, im, column) = (value.re(), value.im(), Entry::doubles(column));
    let (mut vectors, mut count) = ([re.0, re.1, re.0, re.1], 2);
    if K::OSCILLATES {
        let ([a, b], [c, d]) = (re.0.interleaved(im.0), re.1.interleaved(im.1));
        (vectors, count) = ([a, b, c, d], 4);
    }
    if column.len() >= count * V::WIDTH {
        for_four!(|i| {
            if i < count {
                vectors[i].store(&mut column[i * V::WIDTH..]);
            }
        });
    } else {
        let mut spare = [0.0; 4 * MAX_WIDTH];
        for_four!(|i| { vectors[i].store(&mut spare[i * V::WIDTH..]) });
        column.copy_from_slice(&spare[..column.len()]);
    }
}

/// A rule and its pairs. `node` gives the rule's nodes by number.
pub struct Integration<'a, L, K, N> {
    rules: &'a DistantRules<'a, K>,
    rule: Rule<'a>,
    separation: Separation<L>,
    node: N,
}

impl<'a, V: Lanes, K: Kernel, N: Fn(usize) -> Node<VectorPair<V>>>
    Integration<'a, VectorPair<V>, K, N>
{
    #[inline(always)]
    pub(super) fn new(
        rules: &'a DistantRules<'a, K>,
        rule: Rule<'a>,
        separation: Separation<VectorPair<V>>,
        node: N,
    ) -> Self {
        Self { rules, rule, separation, node }
    }

    #[inline(always)]
    #[expect(clippy::redundant_closure, reason = "a call through the reference is not inlined")]
    fn for_each_sample(
        &self,
        visit: impl FnMut(usize, Sample<VectorPair<V>, K::Value<VectorPair<V>>>),
    ) {
        let node = &self.node;
        self.separation.for_each_sample(
            self.rules.kernel,
            self.rule.nodes.count,
            #[inline(always)]
            |number| node(number),
            visit,
        );
    }

    /// What the sums of the first two channels lack.
    #[inline(always)]
    fn layer_factors(&self) -> [K::Value<VectorPair<V>>; 2] {
        let wave = self.separation.centre_wave(self.rules);
        [wave, wave.scaled(-self.separation.height)]
    }

    /// slp and dlp of a constant, which are summed in registers.
    #[inline(always)]
    pub fn write_constant(&self, matrices: &mut Matrices<K::Entry>, corner: Corner) {
        let (factors, [mut single, mut double]) = (self.layer_factors(), [K::Value::zero(); 2]);
        self.for_each_sample(
            #[inline(always)]
            |_, Sample { green, inverse, .. }| {
                single = single + green;
                double = green.times_plus(slope(self.rules.kernel, inverse), double);
            },
        );
        if self.rules.wanted[SLP] {
            store::<V, K>(
                single * factors[SLP],
                &mut matrices[SLP].column(corner.column)[corner.row..],
            );
        }
        if self.rules.wanted[DLP] {
            store::<V, K>(
                double * factors[DLP],
                &mut matrices[DLP].column(corner.column)[corner.row..],
            );
        }
    }

    /// The four potentials of a constant, likewise.
    #[inline(always)]
    fn write_constant_along(
        &self,
        normal: [VectorPair<V>; 3],
        matrices: &mut Matrices<K::Entry>,
        corner: Corner,
    ) {
        let (&DistantRules { kernel, wanted, .. }, mut sums) = (self.rules, [K::Value::zero(); 4]);
        self.for_each_sample(
            #[inline(always)]
            |_, sample| {
                let values: [_; 4] = channels(kernel, sample, &[normal], [true; 4]);
                for_four!(|i| { sums[i] = sums[i] + values[i] });
            },
        );
        let wave = self.separation.centre_wave(self.rules);
        for_four!(|i| {
            if wanted[i] {
                let value = potential(i, &sums, self.separation.height, &[normal]) * wave;
                store::<V, K>(value, &mut matrices[i].column(corner.column)[corner.row..]);
            }
        });
    }

    /// Any shape functions and channels: the samples are kept, and then summed against each shape
    /// function. There is one normal, three for a gradient, or none if neither adlp nor hsp is
    /// wanted.
    #[inline(always)]
    pub fn write(
        &self,
        normals: &[[VectorPair<V>; 3]],
        matrices: &mut Matrices<K::Entry>,
        corner: Corner,
        buffer: &mut LaneBuffer,
    ) -> Result<()> {
        if const { V::IS_SIMD }
            && let (&[normal], 0) = (normals, self.rules.tables.order)
        {
            self.write_constant_along(normal, matrices, corner);
            return Ok(());
        }
        let (&DistantRules { kernel, wanted, .. }, count) = (self.rules, self.rule.nodes.count);
        let (channel_count, factors) = (2 + 2 * normals.len(), self.layer_factors());
        let samples = buffer.take(channel_count * count)?;
        let (single, rest) = samples.split_at_mut(count);
        let (double, rest) = rest.split_at_mut(count);
        if normals.is_empty() {
            self.for_each_sample(
                #[inline(always)]
                |number, Sample { green, inverse, .. }| {
                    (single[number], double[number]) = (green, green * slope(kernel, inverse));
                },
            );
        } else {
            self.for_each_sample(
                #[inline(always)]
                |number, sample| {
                    let values: [_; GRADIENT_CHANNELS] =
                        channels(kernel, sample, normals, needed_channels(wanted));
                    (single[number], double[number]) = (values[SLP], values[DLP]);
                    for_channels!(GRADIENT_CHANNELS, |i| {
                        if i > DLP && i < channel_count && wanted[potential_of(i)] {
                            rest[(i.max(2) - 2) * count + number] =
                                potential(i, &values, self.separation.height, normals);
                        }
                    });
                },
            );
        }
        for channel in (0..channel_count).filter(|&channel| wanted[potential_of(channel)]) {
            let factor = &factors[usize::from(channel == DLP)];
            let sum = ShapeSums { samples: &samples[channel * count..][..count], factor };
            let shapes = shape_count(self.rules.tables.order);
            sum.write::<V, K>(&self.rule, shapes, &mut matrices[channel], corner);
        }
        Ok(())
    }
}

/// One channel's samples at the nodes, and the factor that they lack.
struct ShapeSums<'a, X> {
    samples: &'a [X],
    factor: &'a X,
}

impl<X> ShapeSums<'_, X> {
    /// Three shape functions at a time. That leaves one over, or none.
    fn write<V: Lanes, K: Kernel<Value<VectorPair<V>> = X>>(
        &self,
        rule: &Rule,
        shapes: usize,
        matrix: &mut MatrixMut<K::Entry>,
        corner: Corner,
    ) where
        X: Value<VectorPair<V>>,
    {
        V::enter(
            #[inline(always)]
            || {
                for first in (0..shapes / 3).map(|three| 3 * three) {
                    self.write_some::<V, K, 3>(rule, first, matrix, corner);
                }
                if shapes % 3 == 1 {
                    self.write_some::<V, K, 1>(rule, shapes - 1, matrix, corner);
                }
            },
        )
    }

    #[inline(always)]
    fn write_some<V: Lanes, K: Kernel<Value<VectorPair<V>> = X>, const N: usize>(
        &self,
        rule: &Rule,
        first: usize,
        matrix: &mut MatrixMut<K::Entry>,
        Corner { row, column }: Corner,
    ) where
        X: Value<VectorPair<V>>,
    {
        let (stride, count) = (padded_count(&rule.nodes), self.samples.len());
        let mut rows = [&rule.shape_values[..count]; N];
        for_four!(|i| {
            if i < N {
                rows[i] = &rule.shape_values[(first + i) * stride..][..count];
            }
        });
        let mut sums = [X::zero(); N];
        for node in 0..count {
            for_four!(|i| {
                if i < N {
                    sums[i] = self.samples[node].scaled_plus(Lanes::splat(rows[i][node]), sums[i]);
                }
            });
        }
        for_four!(|i| {
            if i < N {
                store::<V, K>(
                    sums[i] * *self.factor,
                    &mut matrix.column(column + first + i)[row..],
                );
            }
        });
    }
}
