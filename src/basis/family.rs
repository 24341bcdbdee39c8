//! The polynomials that the methods integrate: their values, and their derivatives.

use super::lagrange::{binomials, node, value};
use super::{MAX_ORDER, plus_derivative, powers};
use crate::number::{Real, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    /// Its coordinates are `u` and `v`, times the order.
    Lagrange,
    /// `x^b y^c` in the frame's unit, above the fixed orders. On a large element the top degree
    /// dwarfs the rest, and near the first vertex it is far smaller than the Lagrange functions
    /// that would sum to it.
    Cartesian,
}

/// The factors of a family's polynomials at one spot in each lane.
#[derive(Clone, Copy)]
pub struct Factors<T>([[T; MAX_ORDER + 1]; 3]);

impl<T: Real> Factors<T> {
    #[inline(always)]
    pub fn blank() -> Self {
        Self([[T::of(0.0); _]; 3])
    }

    /// Moves to the spot with the family's coordinates `u` and `v`.
    #[inline(always)]
    pub fn set(&mut self, family: Family, order: usize, [u, v]: [T; 2]) {
        let [rest, first, second] = &mut self.0;
        if family == Family::Cartesian {
            (first[0], second[0]) = (T::of(1.0), T::of(1.0));
            for i in 0..order {
                (first[i + 1], second[i + 1]) = (first[i] * u, second[i] * v);
            }
        } else {
            binomials(T::of(order as f64) - u - v, &mut rest[..order + 1]);
            binomials(u, &mut first[..order + 1]);
            binomials(v, &mut second[..order + 1]);
        }
    }

    #[inline(always)]
    pub fn value(&self, family: Family, order: usize, shape: usize) -> T {
        let [rest, first, second] = &self.0;
        match family {
            Family::Lagrange => value(order, shape, [rest, first, second]),
            Family::Cartesian => first[powers(shape)[0]] * second[powers(shape)[1]],
        }
    }
}

impl Family {
    /// From the `integrals` of the polynomials, adds those of their derivatives to `sums`: along a
    /// direction in which the coordinates change at `rates`.
    pub fn add_derivatives<V: Value<f64>>(
        self,
        order: usize,
        rates: [f64; 2],
        integrals: &[V],
        sums: &mut [V],
    ) {
        if self == Family::Cartesian {
            for (shape, sum) in sums.iter_mut().enumerate() {
                *sum = plus_derivative(*sum, integrals, shape, rates);
            }
            return;
        }
        // A derivative is the sum of the shape functions times its values at their nodes.
        let rates = [-rates[0] - rates[1], rates[0], rates[1]];
        for (at, integral) in integrals.iter().enumerate() {
            let factors = node(order, at).map(|x| binomials_with_slopes(x as f64, order));
            for (shape, sum) in sums.iter_mut().enumerate() {
                let indices = node(order, shape);
                let [(a, da), (b, db), (c, dc)] = [0, 1, 2].map(|i| factors[i][indices[i]]);
                let slope = rates[0] * da * b * c + rates[1] * a * db * c + rates[2] * a * b * dc;
                *sum = integral.scaled_plus(slope, *sum);
            }
        }
    }
}

/// `C(x, i)` and its derivative, for `i` up to `order`.
fn binomials_with_slopes(x: f64, order: usize) -> [(f64, f64); MAX_ORDER + 1] {
    let mut table = [(1.0, 0.0); _];
    for i in 0..order {
        let ((value, slope), factor, count) = (table[i], x - i as f64, (i + 1) as f64);
        table[i + 1] = (value * factor / count, (slope * factor + value) / count);
    }
    table
}
