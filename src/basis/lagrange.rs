//! Lagrange shape functions on equally spaced nodes.
//!
//! Node `(i, j, k)`, with `i + j + k` the order `p`, has barycentric coordinates `(i, j, k) / p`.
//! Its shape function is `C(p l0, i) C(p l1, j) C(p l2, k)`, in binomial coefficients `C`.

use super::monomials::{monomial_index, powers, shape_count};
use super::order::MAX_ORDER;
use crate::number::{Real, Value};

/// Where each order's nodes start in `NODES`.
#[inline(always)]
const fn first_node(order: usize) -> usize {
    order * (order + 1) * (order + 2) / 6
}

/// Gmsh's order: ring by ring inward, each with its corners first and then its three sides.
const NODES: &[[u8; 3]; first_node(MAX_ORDER + 1)] = &{
    let (mut nodes, mut order) = ([[0; 3]; first_node(MAX_ORDER + 1)], 1);
    while order <= MAX_ORDER {
        let (start, mut index) = (first_node(order), 0);
        while index < shape_count(order) {
            let node = &mut nodes[start + index];
            if index < 3 {
                node[index] = order as u8;
            } else if index < 3 * order {
                let (side, step) = ((index - 3) / (order - 1), (index - 3) % (order - 1) + 1);
                (node[side], node[(side + 1) % 3]) = ((order - step) as u8, step as u8);
            } else {
                let [i, j, k] = nodes[first_node(order - 3) + index - 3 * order];
                nodes[start + index] = [i + 1, j + 1, k + 1];
            }
            index += 1;
        }
        order += 1;
    }
    nodes
};

#[inline(always)]
pub const fn node(order: usize, shape: usize) -> [usize; 3] {
    let [i, j, k] = NODES[first_node(order) + shape];
    [i as usize, j as usize, k as usize]
}

/// A node's barycentric coordinates, times their sum: on the lattice, or shifted inward to
/// `(3i + 1) / (3p + 3)`.
pub fn node_weights(order: usize, shape: usize, shifted: bool) -> [f64; 3] {
    node(order, shape).map(|index| if shifted || order == 0 { 3 * index + 1 } else { index } as f64)
}

/// The `(u, v)` of a node.
pub fn node_position(order: usize, shape: usize, shifted: bool) -> [f64; 2] {
    let [w, u, v] = node_weights(order, shape, shifted);
    [u, v].map(|weight| weight / (w + u + v))
}

/// Fills `factors[i]` with `C(x, i)`.
#[inline(always)]
pub fn binomials<T: Real>(x: T, factors: &mut [T]) {
    factors[0] = T::of(1.0);
    for i in 1..factors.len() {
        factors[i] = if i == 1 {
            x
        } else {
            factors[i - 1] * ((x - T::of((i - 1) as f64)) * T::reciprocal(i))
        };
    }
}

/// A shape function, from the [`binomials`] of `p` times each barycentric coordinate.
#[inline(always)]
pub fn value<T: Real>(order: usize, shape: usize, factors: [&[T]; 3]) -> T {
    let [i, j, k] = node(order, shape);
    factors[0][i] * factors[1][j] * factors[2][k]
}

/// The factors of the shape functions at one node, each with its derivative.
pub struct NodeSlopes {
    order: usize,
    factors: [[(f64, f64); MAX_ORDER + 1]; 3],
}

impl NodeSlopes {
    pub const fn new(order: usize, at: usize) -> Self {
        let (mut factors, at, mut step) = ([[(1.0, 0.0); MAX_ORDER + 1]; 3], node(order, at), 0);
        while step < 3 * order {
            let (table, i) = (&mut factors[step % 3], step / 3);
            let (factor, count) = (at[step % 3] as f64 - i as f64, (i + 1) as f64);
            let (value, slope) = table[i];
            table[i + 1] = (value * factor / count, (slope * factor + value) / count);
            step += 1;
        }
        Self { order, factors }
    }

    /// A shape function's derivative along a direction in which `p u` and `p v` change at `rates`.
    pub const fn along(&self, shape: usize, [u, v]: [f64; 2]) -> f64 {
        let ([i, j, k], [first, second, third]) = (node(self.order, shape), &self.factors);
        let ((a, da), (b, db), (c, dc)) = (first[i], second[j], third[k]);
        (-u - v) * da * b * c + u * a * db * c + v * a * b * dc
    }
}

/// Position `step` of line `line` along `axis`, in a table of monomials.
#[inline(always)]
fn on_line(axis: usize, line: usize, step: usize) -> usize {
    if axis == 0 { monomial_index(step, line) } else { monomial_index(line, step) }
}

/// Turns integrals of `U^b V^c` into integrals of the shape functions, in place and in O(p^3).
/// `(U, V) + centre` is `p` times two barycentric coordinates; node `(b, c)` takes the place of
/// `U^b V^c`.
///
/// First to Newton's basis, a product of binomial coefficients; then the transpose of his forward
/// differences gives the weight of each node's value.
#[inline(always)]
pub fn from_monomials<T: Real, V: Value<T>>(order: usize, centre: [usize; 2], table: &mut [V]) {
    T::stage(
        #[inline(always)]
        || {
            for axis in 0..2 {
                for pass in 0..order {
                    let root = T::of(centre[axis] as f64 - pass as f64);
                    for i in (0..shape_count(order - 1 - pass)).rev() {
                        let [step, line] = powers(i);
                        let (lower, upper) = (
                            on_line(axis, line, pass + step),
                            on_line(axis, line, pass + step + 1),
                        );
                        let raised = if centre[axis] == pass {
                            table[upper]
                        } else {
                            table[lower].scaled_plus(root, table[upper])
                        };
                        table[upper] =
                            if pass == 0 { raised } else { raised.scaled(T::reciprocal(pass + 1)) };
                    }
                }
            }
            for axis in 0..2 {
                for pass in 0..order {
                    for i in (0..shape_count(order - 1 - pass)).rev() {
                        let [step, line] = powers(i);
                        let lower = on_line(axis, line, pass + step);
                        table[lower] = table[lower] - table[on_line(axis, line, pass + step + 1)];
                    }
                }
            }
        },
    )
}

/// Where [`from_monomials`] leaves a shape function, if `U` and `V` belong to the two corners after
/// `origin`.
#[inline(always)]
pub fn slot(order: usize, shape: usize, origin: usize) -> usize {
    let node = node(order, shape);
    monomial_index(node[(origin + 1) % 3], node[(origin + 2) % 3])
}
