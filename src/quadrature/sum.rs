//! The weighted sum of kernel times shape function over quadrature nodes.

use super::sight::Sight;

use crate::basis::lagrange::{from_monomials, slot};
use crate::basis::{Factors, Family, MAX_FIXED_ORDER, Order, shape_count};
use crate::error::Result;
use crate::geometry::Target;
use crate::geometry::planar::{cartesian_gradients, coordinate_gradients};
use crate::kernel::Kernel;
use crate::number::{Arena, Doubled, Lanes, Value, for_four};
use crate::results::Sink;

/// What to integrate.
#[derive(Clone, Copy)]
pub struct Integrand<K, O> {
    pub kernel: K,
    pub order: O,
    pub family: Family,
    pub wanted: [bool; 4],
    /// The error allowed in the kernel, relative to its size.
    pub error: f64,
}

impl<K, O: Order> Integrand<K, O> {
    /// The gradients of [`Nodes::lattice`], on a triangle with these two edges from its origin.
    #[inline(always)]
    pub fn gradients(&self, first: [f64; 2], second: [f64; 2]) -> [[f64; 2]; 2] {
        match self.family {
            Family::Lagrange => coordinate_gradients(first, second, self.order.get() as f64),
            Family::Cartesian => cartesian_gradients(first),
        }
    }
}

/// Past this Im k r, the kernel is below the least normal double.
pub const UNDERFLOW_DECAY: f64 = 710.0;
/// After this much more decay than at the nearest spot, a constant has nothing left to add to
/// full precision. A polynomial grows meanwhile: `r^p exp(-r)` needs the second number per order.
const NEGLIGIBLE_DECAY: [f64; 2] = [45.0, 2.5];

impl<K: Kernel> Integrand<K, usize> {
    /// The distance past which a damped wave adds nothing, if the `nearest` spot is that far.
    pub fn horizon(&self, nearest: f64) -> f64 {
        let damping = self.kernel.wavenumber().im;
        if damping <= 0.0 {
            return f64::INFINITY;
        }
        let decay = NEGLIGIBLE_DECAY[0] + NEGLIGIBLE_DECAY[1] * self.order as f64;
        nearest.min(UNDERFLOW_DECAY / damping) + decay / damping
    }
}

/// Two vectors of nodes. One alone would leave the processor waiting on its chain of operations.
pub struct Nodes<V> {
    /// From the reference.
    pub at: [Doubled<V>; 2],
    /// `u` and `v`, times the order; or the Cartesian `x` and `y`.
    pub lattice: [Doubled<V>; 2],
    pub weight: Doubled<V>,
}

/// Nodes summed in registers between updates of the totals, where those are in memory.
const BLOCK: usize = 4;

type InlineTotals<X> = [[X; 4]; shape_count(MAX_FIXED_ORDER)];
type Block<V, X> = [Sample<V, X>; BLOCK];

#[inline(always)]
pub fn no_totals<V: Lanes, X: Value<V>>() -> InlineTotals<X> {
    [[X::zero(); 4]; shape_count(MAX_FIXED_ORDER)]
}

/// The totals of the four channels of a [`Sight`], for each shape function.
pub struct Sum<'a, V: Lanes, K: Kernel, O> {
    integrand: Integrand<K, O>,
    pub sight: Sight<V, K>,
    totals: &'a mut [[K::Value<V>; 4]],
    /// For an order that is not fixed: the block of nodes that is being gathered, and its length.
    block: &'a mut [Sample<V, K::Value<V>>],
    pending: usize,
}

/// The kernel at a node, and the factors of the shape functions there.
#[derive(Clone, Copy)]
pub struct Sample<V, X> {
    kernel: [X; 4],
    factors: Factors<V>,
}

impl<'a, V: Lanes, K: Kernel, O: Order> Sum<'a, V, K, O> {
    /// `foot` is from the reference, and no node is farther from that than the radius. The stack
    /// space is borrowed, so that a fixed order's totals can become registers.
    #[inline(always)]
    pub fn new(
        integrand: Integrand<K, O>,
        foot: [V; 2],
        target: &Target<V>,
        radius_squared: f64,
        inline: &'a mut InlineTotals<K::Value<V>>,
        block: &'a mut Option<Block<V, K::Value<V>>>,
        arena: &'a mut Arena,
    ) -> Result<Self> {
        let order = integrand.order.get();
        let totals = match order <= MAX_FIXED_ORDER {
            true => &mut inline[..shape_count(order)],
            false => arena.take([Value::zero(); 4], shape_count(order))?,
        };
        Ok(Self {
            integrand,
            sight: Sight::new(integrand, foot, target, radius_squared),
            totals,
            pending: 0,
            block: if O::FIXED {
                &mut []
            } else {
                block.insert(
                    [Sample { kernel: [Value::zero(); 4], factors: Factors::blank() }; BLOCK],
                )
            },
        })
    }

    /// A fixed order sums monomials, which are cheaper, and turns them into shape functions at the
    /// end. At higher orders that would lose digits.
    #[inline(always)]
    pub fn add(&mut self, nodes: Nodes<V>) {
        let (order, kernels) =
            (self.integrand.order.get(), self.sight.kernel_at(nodes.at, nodes.weight));
        let [u, v] = nodes.lattice;
        if O::FIXED {
            let monomials = [u, v, u * u, u * v, v * v];
            for_four!(|channel| {
                if self.sight.channels[channel] {
                    let (first, second) = (kernels[0][channel], kernels[1][channel]);
                    self.totals[0][channel] = self.totals[0][channel] + (first + second);
                    for i in 1..shape_count(order) {
                        let (total, Doubled(a, b)) =
                            (&mut self.totals[i][channel], monomials[i - 1]);
                        *total = first.scaled_plus(a, second.scaled_plus(b, *total));
                    }
                }
            });
            return;
        }
        for (half, [u, v]) in [(0, [u.0, v.0]), (1, [u.1, v.1])] {
            let sample = &mut self.block[self.pending + half];
            sample.kernel = kernels[half];
            sample.factors.set(self.integrand.family, order, [u, v]);
        }
        self.pending += 2;
        if self.pending == BLOCK {
            self.add_block();
        }
    }

    #[inline(always)]
    fn add_block(&mut self) {
        let (order, block) = (self.integrand.order.get(), &self.block[..BLOCK]);
        let kernels = [block[0].kernel, block[1].kernel, block[2].kernel, block[3].kernel];
        for shape in 0..self.totals.len() {
            let mut values = [V::splat(0.0); BLOCK];
            for_four!(|slot| {
                values[slot] = block[slot].factors.value(self.integrand.family, order, shape);
            });
            for_four!(|channel| {
                if self.sight.channels[channel] {
                    let mut total = self.totals[shape][channel];
                    for_four!(|slot| {
                        total = kernels[slot][channel].scaled_plus(values[slot], total)
                    });
                    self.totals[shape][channel] = total;
                }
            });
        }
        self.pending = 0;
    }

    /// `wave` is [`Sight::reference_wave`].
    #[inline(always)]
    pub fn finish<S: Sink<K::Entry>>(&mut self, wave: K::Value<V>, sink: &mut S) {
        if !O::FIXED && self.pending > 0 {
            for slot in self.pending..BLOCK {
                self.block[slot].kernel = [Value::zero(); 4];
            }
            self.add_block();
        }
        if S::ONE_POINT {
            self.deliver(
                0,
                wave,
                sink,
                #[inline(always)]
                |totals| {
                    let mut potentials = totals;
                    for_four!(|i| { potentials[i] = self.sight.potential(i, totals) });
                    Value::sum_each(potentials)
                },
            );
        } else {
            for_four!(|i| {
                if self.integrand.wanted[i] {
                    self.deliver(
                        i,
                        wave,
                        sink,
                        #[inline(always)]
                        |totals| self.sight.potential(i, totals),
                    );
                }
            });
        }
    }

    /// Writes `wave` times the `total` of each shape function, or of each monomial.
    #[inline(always)]
    fn deliver(
        &self,
        potential: usize,
        wave: K::Value<V>,
        sink: &mut impl Sink<K::Entry>,
        total: impl Fn([K::Value<V>; 4]) -> K::Value<V>,
    ) {
        let order = self.integrand.order;
        if !O::FIXED {
            return sink.put(
                order,
                potential,
                #[inline(always)]
                |shape| total(self.totals[shape]) * wave,
            );
        }
        let mut table = [wave; shape_count(MAX_FIXED_ORDER)];
        for i in 0..shape_count(order.get()) {
            table[i] = total(self.totals[i]) * wave;
        }
        from_monomials(order.get(), [0, 0], &mut table);
        sink.put(
            order,
            potential,
            #[inline(always)]
            |shape| table[slot(order.get(), shape, 0)],
        );
    }
}
