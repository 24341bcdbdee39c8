//! The reference triangle and square, and their sets of nodes.

use super::polynomial::{POWERS, TERMS, Uv};
use crate::element::MAX_GEOMETRY_NODES;
use crate::error::{Error, Result};
use crate::geometry::{cross2, minus2, next};

const THIRD: f64 = 1.0 / 3.0;

/// (0, 0), (1, 0), (0, 1); or from -1 to 1 each way.
#[derive(Clone, Copy, PartialEq)]
pub enum Domain {
    Triangle,
    Square,
}

impl Domain {
    pub fn corners(self) -> &'static [Uv] {
        match self {
            Self::Triangle => &QUADRATIC_TRIANGLE[..3],
            Self::Square => &SQUARE[..4],
        }
    }

    /// Each side's start, and the step to its end.
    pub fn sides(self) -> impl Iterator<Item = [Uv; 2]> {
        let corners = self.corners();
        (0..corners.len())
            .map(|i| [corners[i], minus2(corners[next(i, corners.len())], corners[i])])
    }

    pub fn centre(self) -> Uv {
        if self == Self::Triangle { [THIRD; 2] } else { [0.0; 2] }
    }

    pub fn area(self) -> f64 {
        if self == Self::Triangle { 0.5 } else { 4.0 }
    }

    /// The spot at these fractions of the way across, on a triangle that is a collapsed square.
    #[inline(always)]
    pub const fn spot(self, [a, b]: [f64; 2]) -> Uv {
        match self {
            Self::Triangle => [a * (1.0 - b), b],
            Self::Square => [2.0 * a - 1.0, 2.0 * b - 1.0],
        }
    }

    pub fn contains(self, spot: Uv) -> bool {
        self.sides().all(|side| clearance(spot, side) >= 0.0)
    }
}

/// Twice the area between a spot and a side.
pub fn clearance(spot: Uv, [start, step]: [Uv; 2]) -> f64 {
    cross2(minus2(start, spot), step)
}

/// The nearest multiple of 2^-52. Steps between such spots and the rim are exact.
pub fn on_grid(x: f64) -> f64 {
    (x.abs() + 1.0 - 1.0).copysign(x)
}

/// The spot that is `fraction` of a side's `step` on.
pub fn moved(spot: Uv, step: Uv, fraction: f64) -> Uv {
    [0, 1].map(|i| spot[i] + on_grid(fraction) * step[i])
}

/// A set of nodes in Gmsh's order, with its Lagrange or serendipity functions.
pub struct Lattice {
    pub domain: Domain,
    pub nodes: &'static [Uv],
    /// Along a side.
    pub order: usize,
    /// How many of the first terms they have.
    pub terms: usize,
    /// Of each function. They are whole quarters, so exact.
    pub coefficients: [[f64; TERMS]; MAX_GEOMETRY_NODES],
}

const QUADRATIC_TRIANGLE: [Uv; 6] =
    [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [0.5, 0.0], [0.5, 0.5], [0.0, 0.5]];
#[rustfmt::skip]
const CUBIC_TRIANGLE: [Uv; 10] = [
    [0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [THIRD, 0.0], [2.0 * THIRD, 0.0], [2.0 * THIRD, THIRD],
    [THIRD, 2.0 * THIRD], [0.0, 2.0 * THIRD], [0.0, THIRD], [THIRD, THIRD],
];
#[rustfmt::skip]
const SQUARE: [Uv; 9] = [
    [-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [0.0, -1.0], [1.0, 0.0], [0.0, 1.0],
    [-1.0, 0.0], [0.0, 0.0],
];

static LATTICES: [Lattice; 8] = [
    Lattice::new(Domain::Triangle, &[[THIRD; 2]], 0),
    Lattice::new(Domain::Triangle, QUADRATIC_TRIANGLE.split_at(3).0, 1),
    Lattice::new(Domain::Triangle, &QUADRATIC_TRIANGLE, 2),
    Lattice::new(Domain::Triangle, &CUBIC_TRIANGLE, 3),
    Lattice::new(Domain::Square, &[[0.0; 2]], 0),
    Lattice::new(Domain::Square, SQUARE.split_at(4).0, 1),
    Lattice::new(Domain::Square, SQUARE.split_at(8).0, 2),
    Lattice::new(Domain::Square, &SQUARE, 2),
];

impl Lattice {
    /// That of an element with so many nodes.
    pub fn of_element(count: usize) -> Result<&'static Self> {
        let fits = |lattice: &&Self| lattice.nodes.len() == count && lattice.order > 0;
        LATTICES.iter().find(fits).ok_or(Error::BadNodeCount)
    }

    /// That of so many shape functions on this element.
    pub fn of_shapes(&self, count: usize) -> Result<&'static Self> {
        let fits = |lattice: &&Self| lattice.nodes.len() == count && lattice.domain == self.domain;
        LATTICES.iter().find(fits).ok_or(Error::BadNodeCount)
    }

    /// As [`Self::of_shapes`], in a mixed mesh: a triangle takes the order of a quadrilateral's
    /// count.
    pub fn of_shapes_in_mesh(&self, count: usize) -> Result<&'static Self> {
        match (self.domain, count) {
            (Domain::Triangle, 4) => self.of_shapes(3),
            (Domain::Triangle, 8 | 9) => self.of_shapes(6),
            _ => self.of_shapes(count),
        }
    }

    /// Inverts the table of the terms at the nodes, by Gauss and Jordan.
    const fn new(domain: Domain, nodes: &'static [Uv], order: usize) -> Self {
        let count = nodes.len();
        // A cubic has no term in u^2 v^2.
        let (skipped, terms) = if order == 3 { (8, TERMS) } else { (TERMS, count) };
        let (mut rows, mut i) = ([[0.0; 2 * TERMS]; MAX_GEOMETRY_NODES], 0);
        while i < count * count {
            let (row, node) = (i / count, i % count);
            let term = row + (row >= skipped) as usize;
            rows[row][node] =
                power(nodes[node][0], POWERS[term][0]) * power(nodes[node][1], POWERS[term][1]);
            (rows[row][TERMS + term], i) = (1.0, i + 1);
        }
        let mut node = 0;
        while node < count {
            let mut pivot = node;
            while rows[pivot][node].abs() < 1e-9 {
                pivot += 1;
            }
            let (own, mut i) = (rows[pivot], 0);
            rows[pivot] = rows[node];
            let before = rows;
            while i < count * 2 * TERMS {
                let (row, column) = (i / (2 * TERMS), i % (2 * TERMS));
                let unit = own[column] / own[node];
                rows[row][column] =
                    if row == node { unit } else { before[row][column] - before[row][node] * unit };
                i += 1;
            }
            node += 1;
        }
        let (mut coefficients, mut i) = ([[0.0; TERMS]; MAX_GEOMETRY_NODES], 0);
        while i < count * TERMS {
            let quarters = 4.0 * rows[i / TERMS][TERMS + i % TERMS];
            coefficients[i / TERMS][i % TERMS] =
                (quarters + 0.5f64.copysign(quarters)) as i32 as f64 / 4.0;
            i += 1;
        }
        Self { domain, nodes, order, terms, coefficients }
    }
}

const fn power(x: f64, exponent: usize) -> f64 {
    if exponent == 0 { 1.0 } else { x * power(x, exponent - 1) }
}
