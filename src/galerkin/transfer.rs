//! From the shape functions of a triangle that is shrunk towards an apex, to the whole triangle's.

use super::integrand::{Integrand, Mean, TEST, TRIAL, by_orders};
use super::space::MAX_SHAPES;
use crate::basis::lagrange::node;
use crate::basis::{FactorRoom, Factors, Family, shape_count};
use crate::kernel::Kernel;
use crate::number::{StackRoom, Value};

/// The Lagrange shape functions at some barycentric coordinates.
pub fn shape_values(order: usize, [_, u, v]: [f64; 3]) -> [f64; MAX_SHAPES] {
    let mut values = [0.0; MAX_SHAPES];
    fill_shapes(order, [u, v].map(|x| x * order as f64), &mut values);
    values
}

/// `steps` is the order times `u` and `v`.
#[inline(always)]
fn fill_shapes(order: usize, steps: [f64; 2], values: &mut [f64]) {
    let mut room = FactorRoom::new();
    let mut factors = Factors::new(Family::Lagrange, order, &mut room);
    factors.move_to(steps);
    for shape in 0..shape_count(order) {
        values[shape] = factors.value(shape);
    }
}

/// Both triangles, shrunk.
#[derive(Clone, Copy)]
pub struct Shrunk {
    /// By its barycentric coordinates in each.
    pub apex: [[f64; 3]; 2],
    pub scaling: f64,
    /// Those of the four parts of a mean.
    pub weights: [f64; 4],
}

impl Shrunk {
    /// Adds the `means` of the shrunk pair to the `totals` of the whole one.
    pub fn transfer<K: Kernel>(
        &self,
        integrand: &Integrand<K>,
        means: &[Mean<K>],
        totals: &mut [Mean<K>],
    ) {
        integrand.path.run_plain(
            #[inline(always)]
            || by_orders!(integrand.orders, |orders| self.at_orders::<K>(orders, means, totals)),
        )
    }

    /// Each shape function of the whole triangle, at each node of the shrunk one in turn.
    #[inline(always)]
    fn tabulate(&self, side: usize, order: usize, table: &mut [f64]) {
        let ([_, u, v], shapes) = (self.apex[side], shape_count(order));
        let rest = (1.0 - self.scaling) * order as f64;
        for at in 0..shapes {
            let [_, i, j] = node(order, at);
            let steps = [rest * u + self.scaling * i as f64, rest * v + self.scaling * j as f64];
            fill_shapes(order, steps, &mut table[at * shapes..]);
        }
    }

    #[inline(always)]
    fn at_orders<K: Kernel>(&self, orders: [usize; 2], means: &[Mean<K>], totals: &mut [Mean<K>]) {
        let (rows, columns) = (shape_count(orders[TEST]), shape_count(orders[TRIAL]));
        let (means, totals) = (&means[..rows * columns], &mut totals[..rows * columns]);
        let mut room = StackRoom::<_, { 2 * MAX_SHAPES.pow(2) }>::new();
        let (test, trial) =
            room.take(0.0, rows * rows + columns * columns).split_at_mut(rows * rows);
        self.tabulate(TEST, orders[TEST], test);
        self.tabulate(TRIAL, orders[TRIAL], trial);
        for i in 0..rows {
            for b in 0..columns {
                let mut sum: Mean<K> = [Value::zero(); 4];
                for a in 0..rows {
                    add_scaled::<K>(&mut sum, &means[b * rows + a], test[a * rows + i]);
                }
                for c in 0..4 {
                    sum[c] = sum[c].scaled(self.weights[c]);
                }
                for j in 0..columns {
                    add_scaled::<K>(&mut totals[j * rows + i], &sum, trial[b * columns + j]);
                }
            }
        }
    }
}

#[inline(always)]
fn add_scaled<K: Kernel>(sum: &mut Mean<K>, term: &Mean<K>, factor: f64) {
    for c in 0..4 {
        sum[c] = term[c].scaled_plus(factor, sum[c]);
    }
}
