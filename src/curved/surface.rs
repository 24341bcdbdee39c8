//! A curved element that has passed its checks, from its first node and in its own unit.

use super::polynomial::{Patch, QUADRATIC_TERMS, TERMS, Uv, monomials};
use super::reference::{Domain, Lattice, clearance};
use super::samples::{Facing, Samples};
use crate::error::{Error, Result, require};
use crate::geometry::{
    Point, PrecisePosition, Scale, difference, dot, largest_component, length, next, scaled,
};
use crate::number::{DoubleDouble, Lanes, Real, VectorPath};

/// Size over width. Where a thin element is skewed and bent, the work can grow with this ratio.
const MAX_ASPECT_RATIO: f64 = 1e4;
const THIN: f64 = 0.1;
/// In widths: a side that is this short may have coinciding nodes.
const COLLAPSED: f64 = 0.01;
/// How far a surface may lean back over its mean plane: as an area, in squared sizes.
const MAX_OVERHANG: f64 = 0.04;

pub struct Surface<'a> {
    /// In the caller's coordinates.
    pub nodes: &'a [Point],
    pub lattice: &'static Lattice,
    pub scale: Scale,
    pub patch: Patch,
    pub samples: Samples,
    pub facing: Facing,
    /// The greatest distance between its nodes.
    pub size: f64,
    /// About its area over its size.
    pub width: f64,
}

impl<'a> Surface<'a> {
    #[inline(always)]
    pub fn new(nodes: &'a [Point], path: VectorPath) -> Result<Self> {
        let lattice = Lattice::of_element(nodes.len())?;
        let (scale, squared_size) = Scale::of_nodes(nodes)?;
        let size = squared_size.sqrt() * scale.inverse_unit();
        let patch = patch_through(nodes, lattice, scale.inverse_unit());
        let samples = Samples::new(&patch, lattice.domain, path);
        let width = samples.largest_jacobian() * lattice.domain.area() / size;
        require(width * scale.unit() > scale.rounding, Error::Degenerate)?;
        require(width * (2.002 * MAX_ASPECT_RATIO) >= size, Error::TooThin)?;
        let facing =
            samples.facing(lattice.domain, MAX_OVERHANG * size * size / lattice.domain.area())?;
        let surface = Self { nodes, lattice, scale, patch, facing, samples, size, width };
        require(!(surface.is_awkward() && surface.touches_itself()), Error::Folded)?;
        Ok(surface)
    }

    /// Whether two nodes coincide, and not because their side has collapsed.
    fn touches_itself(&self) -> bool {
        let (nodes, spots) = (self.nodes, self.lattice.nodes);
        let have_collapsed = |pair: [usize; 2]| {
            self.collapsed_sides(COLLAPSED * self.width)
                .any(|side| pair.iter().all(|&node| clearance(spots[node], side) == 0.0))
        };
        (0..nodes.len()).flat_map(|a| (0..a).map(move |b| [a, b])).any(|pair @ [a, b]| {
            length(difference(nodes[a], nodes[b])) <= self.scale.rounding && !have_collapsed(pair)
        })
    }

    pub fn domain(&self) -> Domain {
        self.lattice.domain
    }

    /// Whether it is rough or thin.
    pub fn is_awkward(&self) -> bool {
        self.facing.is_rough || self.width < THIN * self.size
    }

    /// A point of the caller's, in the element's coordinates.
    pub fn local(&self, position: Point) -> Point {
        scaled(difference(position, self.nodes[0]), self.scale.inverse_unit())
    }

    /// [`Scale::rounding`], in the element's unit.
    pub fn rounding(&self) -> f64 {
        self.scale.rounding * self.scale.inverse_unit()
    }

    /// From a spot to a point, good to rounding however short that is.
    pub fn offset(&self, spot: Uv, position: PrecisePosition) -> Point {
        let on_surface = precise_position(self.nodes, self.lattice, spot.map(DoubleDouble::of));
        difference(position, on_surface).map(|x| x.rounded() * self.scale.inverse_unit())
    }

    /// The sides of a quadrilateral that are shorter than `margin`.
    pub fn collapsed_sides(&self, margin: f64) -> impl Iterator<Item = [Uv; 2]> {
        let is_collapsed = move |&(corner, _): &(usize, [Uv; 2])| {
            let is_near = |node: &Point| {
                length(difference(*node, self.nodes[corner])) <= margin * self.scale.unit()
            };
            self.domain() == Domain::Square
                && is_near(&self.nodes[next(corner, 4)])
                && self.nodes.get(4 + corner).is_none_or(is_near)
        };
        self.domain().sides().enumerate().filter(is_collapsed).map(|(_, side)| side)
    }
}

fn patch_through(nodes: &[Point], lattice: &Lattice, per_unit: f64) -> Patch {
    let mut coefficients = [[0.0; TERMS]; 3];
    for (&node, shape) in nodes.iter().zip(&lattice.coefficients).skip(1) {
        let offset = scaled(difference(node, nodes[0]), per_unit);
        for (sums, x) in coefficients.iter_mut().zip(offset) {
            (0..TERMS).for_each(|term| sums[term] += x * shape[term]);
        }
    }
    Patch { coefficients, is_quadratic: lattice.terms <= QUADRATIC_TERMS }
}

/// In the caller's coordinates. On a side it depends on that side's nodes alone, so neighbours
/// agree.
pub fn precise_position(
    nodes: &[Point],
    lattice: &Lattice,
    spot: [DoubleDouble; 2],
) -> PrecisePosition {
    let (monomials, mut position) = (monomials(spot), [DoubleDouble::of(0.0); 3]);
    for (node, shape) in nodes.iter().zip(&lattice.coefficients) {
        let terms = monomials.iter().zip(shape).filter(|(_, c)| **c != 0.0);
        let value = terms.fold(DoubleDouble::of(0.0), |sum, (term, &c)| sum + term.times(c));
        (0..3).for_each(|i| position[i] = position[i] + value.times(node[i]));
    }
    position.map(Real::normalised)
}

/// The vertices of a triangle that is flat, with straight and evenly divided sides, but for
/// rounding.
pub fn as_flat_triangle<'n>(nodes: &'n [Point], lattice: &Lattice) -> Option<&'n [Point; 3]> {
    let vertices @ &[a, b, c] =
        nodes.first_chunk().filter(|_| lattice.domain == Domain::Triangle)?;
    let largest = largest_component(a).larger(largest_component(b)).larger(largest_component(c));
    let is_in_place = |(&node, &[u, v]): (&Point, &Uv)| {
        let rest = difference(difference(node, a), scaled(difference(b, a), u));
        let error = scaled(difference(rest, scaled(difference(c, a), v)), 1.0 / largest);
        dot(error, error) <= (2.0 * f64::EPSILON).powi(2)
    };
    nodes.iter().zip(lattice.nodes).skip(3).all(is_in_place).then_some(vertices)
}
