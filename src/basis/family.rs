//! The polynomials that the methods integrate: their values, and their derivatives.

use super::lagrange::{NodeSlopes, binomials, value};
use super::monomials::{plus_derivative, powers};
use super::order::MAX_ORDER;
use crate::number::{Real, StackRoom, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    /// Its coordinates are `u` and `v`, times the order.
    Lagrange,
    /// `x^b y^c` in the frame's unit, above the low orders. On a large element the top degree
    /// dwarfs the rest, and near the first vertex it is far smaller than the Lagrange functions
    /// that would sum to it.
    Cartesian,
}

/// Room for the [`Factors`] of any order.
pub type FactorRoom<T> = StackRoom<T, { 3 * (MAX_ORDER + 1) }>;

/// The factors of a family's polynomials at one spot in each lane.
pub struct Factors<'a, T> {
    family: Family,
    order: usize,
    /// For each barycentric coordinate, one entry per degree.
    tables: [&'a mut [T]; 3],
}

impl<'a, T: Real> Factors<'a, T> {
    #[inline(always)]
    pub fn new(family: Family, order: usize, room: &'a mut FactorRoom<T>) -> Self {
        let (rest, others) = room.take(T::of(1.0), 3 * (order + 1)).split_at_mut(order + 1);
        let (first, second) = others.split_at_mut(order + 1);
        Self { family, order, tables: [rest, first, second] }
    }

    /// Moves to the spot with the family's coordinates `u` and `v`.
    #[inline(always)]
    pub fn move_to(&mut self, [u, v]: [T; 2]) {
        let [rest, first, second] = &mut self.tables;
        if self.family == Family::Cartesian {
            for i in 0..self.order {
                (first[i + 1], second[i + 1]) = (first[i] * u, second[i] * v);
            }
        } else {
            binomials(T::of(self.order as f64) - u - v, rest);
            binomials(u, first);
            binomials(v, second);
        }
    }

    #[inline(always)]
    pub fn value(&self, shape: usize) -> T {
        let [rest, first, second] = &self.tables;
        match self.family {
            Family::Lagrange => value(self.order, shape, [rest, first, second]),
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
        for (at, integral) in integrals.iter().enumerate() {
            let slopes = NodeSlopes::new(order, at);
            for (shape, sum) in sums.iter_mut().enumerate() {
                *sum = integral.scaled_plus(slopes.along(shape, rates), *sum);
            }
        }
    }
}
