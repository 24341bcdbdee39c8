//! The four operators and the gradient, from the means of the kernel and its derivatives.

use super::facet::Facet;
use super::integrand::{TEST, TRIAL, by_orders};
use super::space::{MAX_SHAPES, slopes};
use crate::basis::shape_count;
use crate::geometry::dot;
use crate::kernel::Kernel;
use crate::number::{Lanes, StackRoom, Value};
use crate::results::{ADLP, DLP, HSP, SLP};

/// The results are numbered as the potentials, and then the gradient's three components.
pub const GRADIENT: usize = 4;
pub const CHANNELS: usize = 7;

/// Which of slp, dlp, adlp, hsp and the gradient are wanted.
pub type Wanted = [bool; 5];

/// One pair in each lane.
pub struct Operators<'a, K: Kernel, L: Lanes> {
    pub kernel: K,
    pub facets: [&'a Facet<L>; 2],
    pub wanted: Wanted,
    /// The kernel and its gradient, or its two normal derivatives if those are `projected`.
    pub means: &'a [[K::Value<L>; 4]],
    pub projected: bool,
    /// What the means lack: the two areas, at least.
    pub factor: K::Value<L>,
}

impl<K: Kernel, L: Lanes> Operators<'_, K, L> {
    /// Gives `write` each wanted channel of each pair of a test and a trial shape function.
    #[inline(always)]
    pub fn write(&self, orders: [usize; 2], mut write: impl FnMut(usize, [usize; 2], K::Value<L>)) {
        match L::IS_SIMD || L::WIDTH == 1 {
            true => by_orders!(orders, |orders| self.at_orders(orders, &mut write)),
            false => self.at_orders(orders, &mut write),
        }
    }

    #[inline(always)]
    fn at_orders(
        &self,
        orders: [usize; 2],
        write: &mut impl FnMut(usize, [usize; 2], K::Value<L>),
    ) {
        let (rows, columns, wanted) =
            (shape_count(orders[TEST]), shape_count(orders[TRIAL]), self.wanted);
        let means = &self.means[..rows * columns];
        for j in 0..columns {
            for i in 0..rows {
                let mean = &means[j * rows + i];
                if wanted[SLP] {
                    write(SLP, [i, j], mean[0] * self.factor);
                }
                if wanted[DLP] {
                    write(
                        DLP,
                        [i, j],
                        (self.derivative(mean, TRIAL) * self.factor).scaled(L::splat(-1.0)),
                    );
                }
                if wanted[ADLP] {
                    write(ADLP, [i, j], self.derivative(mean, TEST) * self.factor);
                }
                for axis in 0..if wanted[GRADIENT] { 3 } else { 0 } {
                    write(GRADIENT + axis, [i, j], mean[1 + axis] * self.factor);
                }
            }
        }
        if wanted[HSP] {
            self.hypersingular(orders, means, write);
        }
    }

    /// Along one side's normal.
    #[inline(always)]
    fn derivative(&self, mean: &[K::Value<L>; 4], side: usize) -> K::Value<L> {
        let [x, y, z] = self.facets[side].normal;
        match self.projected {
            true => mean[1 + side],
            false => mean[1].scaled_plus(x, mean[2].scaled_plus(y, mean[3].scaled(z))),
        }
    }

    /// Maue's form. A curl is the sum of the shape functions times its values at their nodes, and
    /// there it is `(dN/du) second edge - (dN/dv) first edge`, over the Jacobian.
    #[inline(always)]
    fn hypersingular(
        &self,
        orders: [usize; 2],
        means: &[[K::Value<L>; 4]],
        write: &mut impl FnMut(usize, [usize; 2], K::Value<L>),
    ) {
        let (rows, columns) = (shape_count(orders[TEST]), shape_count(orders[TRIAL]));
        let ([test, trial], ik) = (self.facets, self.kernel.ik::<L>());
        let ([a, b], [c, d], scale) =
            (test.edges, trial.edges, test.per_jacobian * trial.per_jacobian);
        // Minus the products of the curls of u and v.
        let metric =
            [[-dot(b, d) * scale, dot(b, c) * scale], [dot(a, d) * scale, -dot(a, c) * scale]];
        let wave_term = (ik * ik).scaled(-dot(test.normal, trial.normal));
        let (has_curls, zero) = (orders[TEST] > 0 && orders[TRIAL] > 0, Value::zero());
        let mut room = StackRoom::<[K::Value<L>; 2], MAX_SHAPES>::new();
        let by_trial_node = room.take([zero; 2], if has_curls { columns } else { 0 });
        for i in 0..rows {
            for node in 0..by_trial_node.len() {
                let (mut u, mut v) = (zero, zero);
                for (at, [by_u, by_v]) in slopes(orders[TEST], i).iter().enumerate() {
                    let slp = means[node * rows + at][0];
                    (u, v) =
                        (slp.scaled_plus(L::splat(*by_u), u), slp.scaled_plus(L::splat(*by_v), v));
                }
                for axis in 0..2 {
                    by_trial_node[node][axis] =
                        u.scaled_plus(metric[0][axis], v.scaled(metric[1][axis]));
                }
            }
            for j in 0..columns {
                let mut sum = if K::OSCILLATES { means[j * rows + i][0] * wave_term } else { zero };
                for node in 0..by_trial_node.len() {
                    let ([u, v], [by_u, by_v]) =
                        (by_trial_node[node], slopes(orders[TRIAL], j)[node]);
                    sum = u.scaled_plus(L::splat(by_u), v.scaled_plus(L::splat(by_v), sum));
                }
                write(HSP, [i, j], sum * self.factor);
            }
        }
    }
}
