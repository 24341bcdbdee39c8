//! A triangle in space, and how well two of them are separated.

use crate::geometry::{cross, difference, dot, scaled};
use crate::number::Lanes;

/// One in each lane.
#[derive(Clone, Copy)]
pub struct Facet<L> {
    pub first: [L; 3],
    /// From the first vertex to the other two.
    pub edges: [[L; 3]; 2],
    /// Of the edges that leave each vertex.
    pub squared_lengths: [L; 3],
    /// The longest edge.
    pub span: L,
    pub area: L,
    pub normal: [L; 3],
    /// One over twice the area; negative if the normal is reversed.
    pub per_jacobian: L,
}

impl<L: Lanes> Facet<L> {
    /// An `orientation` of -1 reverses the normal, as a mirror image needs.
    #[inline(always)]
    pub fn new([a, b, c]: [[L; 3]; 3], orientation: f64) -> Self {
        let (first, second, third) = (difference(b, a), difference(c, a), difference(c, b));
        let squared_lengths = [dot(first, first), dot(third, third), dot(second, second)];
        let normal = cross(first, second);
        let (jacobian, inverse) = dot(normal, normal).root_with_inverse();
        let per_jacobian = inverse * L::splat(orientation);
        Self {
            first: a,
            edges: [first, second],
            squared_lengths,
            span: squared_lengths[0].larger(squared_lengths[1]).larger(squared_lengths[2]).root(),
            area: jacobian * L::splat(0.5),
            normal: scaled(normal, per_jacobian),
            per_jacobian,
        }
    }

    /// The least altitude.
    #[inline(always)]
    pub fn width(&self) -> L {
        (self.area + self.area) / self.span
    }

    /// From the first vertex to the centroid.
    #[inline(always)]
    fn to_centre(self) -> [L; 3] {
        let ([a, b], third) = (self.edges, L::splat(1.0 / 3.0));
        [(a[0] + b[0]) * third, (a[1] + b[1]) * third, (a[2] + b[2]) * third]
    }

    /// The vertices, from the centroid.
    #[inline(always)]
    pub fn centred(&self) -> [[L; 3]; 3] {
        let centre = self.to_centre();
        let first = [-centre[0], -centre[1], -centre[2]];
        [first, difference(self.edges[0], centre), difference(self.edges[1], centre)]
    }

    /// From another's centroid to this one's.
    #[inline(always)]
    pub fn offset_from(&self, other: &Self) -> [L; 3] {
        let shift = difference(other.to_centre(), self.to_centre());
        difference(difference(self.first, other.first), shift)
    }

    /// The least, over the edges, of the product of their ends' `heights` over their squared
    /// length.
    #[inline(always)]
    fn clearance(&self, [a, b, c]: [L; 3]) -> L {
        let [ab, bc, ca] = self.squared_lengths;
        (a * b / ab).smaller(b * c / bc).smaller(c * a / ca)
    }
}

/// Two triangles on either side of a slab.
///
/// If all the singularities lie beyond a plane, a chord converges as for one point at the geometric
/// mean of its ends' heights over that plane. The worst chord is then an edge.
pub struct Separation<L> {
    /// The slab's thickness: at most the distance, and 0 if there is no slab.
    pub gap: L,
    /// For the rule on each: see [`relative_degree`](crate::quadrature::relative_degree).
    pub clearances: [L; 2],
}

impl<L: Lanes> Separation<L> {
    /// Across a unit `direction`, which points from the second to the first.
    #[inline(always)]
    pub fn new([upper, lower]: [&Facet<L>; 2], direction: [L; 3]) -> Self {
        let (zero, base) = (L::splat(0.0), dot(difference(upper.first, lower.first), direction));
        let rises = [dot(upper.edges[0], direction), dot(upper.edges[1], direction)];
        let others = [dot(lower.edges[0], direction), dot(lower.edges[1], direction)];
        let least = rises[0].smaller(rises[1]).smaller(zero);
        let most = others[0].larger(others[1]).larger(zero);
        let gap = (base + least - most).larger(zero);
        let (above, below) = (gap - least, gap + most);
        let clearances = [
            upper.clearance([above, above + rises[0], above + rises[1]]),
            lower.clearance([below, below - others[0], below - others[1]]),
        ];
        Self { gap, clearances }
    }
}
