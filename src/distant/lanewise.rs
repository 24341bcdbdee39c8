//! One (point, element) pair in each lane: where the point is, and the kernel at the nodes.

use super::element::{DistantElement, Patch, TRIANGLE_CENTRE};
use super::rules::DistantRules;
use crate::geometry::{Point, cross, cross2, difference, dot, splat3};
use crate::kernel::{KERNEL_FACTOR, Kernel};
use crate::number::{Lanes, RealValue, Value};
use crate::quadrature::channels::Sample;
use crate::quadrature::{PhaseSeries, wave};

/// A node of a rule, in the element's frame.
#[derive(Clone, Copy)]
pub struct Node<L> {
    pub at: [L; 2],
    /// Times the area, and `1 / (4 pi)`.
    pub weight: L,
}

impl<L: Lanes> Patch<L> {
    /// The same element in every lane.
    #[inline(always)]
    pub(super) fn splat(element: &DistantElement) -> Self {
        let mut groups = [[L::splat(0.0); 4]; _];
        for i in 0..element.0.len() {
            let [a, b, c, d] = element.0[i];
            groups[i] = [L::splat(a), L::splat(b), L::splat(c), L::splat(d)];
        }
        Self::from_groups(groups)
    }

    #[inline(always)]
    pub(super) fn axes(&self) -> [[L; 3]; 3] {
        [self.x_axis, self.y_axis, cross(self.x_axis, self.y_axis)]
    }

    /// The node at `u` and `v`, of a rule on the square or on the triangle.
    #[inline(always)]
    pub(super) fn node(&self, [u, v]: [L; 2], weight: L, on_square: bool) -> Node<L> {
        let Self { sides: [first, mut second], twist, .. } = *self;
        let mut jacobian = cross2(first, second) * L::splat(0.5 * KERNEL_FACTOR);
        if on_square {
            second = [u.fused(twist[0], second[0]), u.fused(twist[1], second[1])];
            let along_u = [v.fused(twist[0], first[0]), v.fused(twist[1], first[1])];
            jacobian = cross2(along_u, second) * L::splat(KERNEL_FACTOR);
        }
        let at = [u.fused(first[0], v * second[0]), u.fused(first[1], v * second[1])];
        Node { at, weight: weight * jacobian }
    }

    /// In the frame.
    #[inline(always)]
    pub(super) fn centre(&self, on_square: bool) -> [L; 2] {
        let Self { sides: [first, second], twist, centre, .. } = *self;
        let at = [(first[0] + second[0]) * centre, (first[1] + second[1]) * centre];
        if !on_square {
            return at;
        }
        // A quarter for a quadrilateral, and nothing for a triangle.
        let share = (centre - L::splat(TRIANGLE_CENTRE)) * L::splat(1.5);
        [share.fused(twist[0], at[0]), share.fused(twist[1], at[1])]
    }
}

/// The frames of the lanes' elements.
#[derive(Clone, Copy)]
pub struct Frames<L> {
    axes: [[L; 3]; 3],
    origin: [L; 3],
    /// With the height of the element's plane.
    centre: [L; 3],
    /// Of the sine and cosine of the nodes' phases.
    terms: usize,
}

impl<L: Lanes> Frames<L> {
    #[inline(always)]
    pub(super) fn new(patch: &Patch<L>, on_square: bool, terms: usize) -> Self {
        let [x, y] = patch.centre(on_square);
        Self { axes: patch.axes(), origin: patch.origin, centre: [x, y, patch.level], terms }
    }

    #[inline(always)]
    pub fn rotated(&self, vector: [L; 3]) -> [L; 3] {
        [dot(vector, self.axes[0]), dot(vector, self.axes[1]), dot(vector, self.axes[2])]
    }

    /// One of the caller's coordinates of a vector, from those in the frame.
    #[inline(always)]
    pub fn component<X: Value<L>>(&self, axis: usize, [x, y, z]: [X; 3]) -> X {
        let [a, b, c] = &self.axes;
        x.scaled_plus(a[axis], y.scaled_plus(b[axis], z.scaled(c[axis])))
    }

    /// In the caller's coordinates.
    #[inline(always)]
    pub fn global_centre(&self) -> [L; 3] {
        let ([x, y, z], mut centre) = (self.centre, self.origin);
        for axis in 0..3 {
            centre[axis] =
                centre[axis] + self.component(axis, [RealValue(x), RealValue(y), RealValue(z)]).0;
        }
        centre
    }

    /// The three directions of a gradient; else leftovers, the first of which is for a normal.
    #[inline(always)]
    pub fn directions(&self, directions: Option<&[Point; 3]>) -> [[L; 3]; 3] {
        let Some(&[a, b, c]) = directions else { return self.axes };
        [self.rotated(splat3(a)), self.rotated(splat3(b)), self.rotated(splat3(c))]
    }

    #[inline(always)]
    pub fn locate(&self, point: [L; 3]) -> Separation<L> {
        let in_frame = self.rotated(difference(point, self.origin));
        let offset = difference(in_frame, self.centre);
        let (distance, inverse) = dot(offset, offset).root_with_inverse();
        let projection = [in_frame[0], in_frame[1]];
        Separation { projection, height: offset[2], distance, inverse, terms: self.terms }
    }
}

/// Points in the frames of their elements.
#[derive(Clone, Copy)]
pub struct Separation<L> {
    projection: [L; 2],
    pub height: L,
    /// From the element's centre, and its inverse.
    pub distance: L,
    pub inverse: L,
    terms: usize,
}

/// From a node to a point.
#[derive(Clone, Copy)]
struct Ray<L> {
    offset: [L; 3],
    /// Its length, less that from the centre.
    path: L,
    inverse: L,
    amplitude: L,
}

impl<L: Lanes> Separation<L> {
    /// Visits `count` nodes by number, with the kernel there times the node's weight. That lacks
    /// the factor [`Self::centre_wave`], so that its own phase is short.
    #[inline(always)]
    pub fn for_each_sample<K: Kernel>(
        &self,
        kernel: K,
        count: usize,
        node: impl Fn(usize) -> Node<L>,
        mut visit: impl FnMut(usize, Sample<L, K::Value<L>>),
    ) {
        // The next node's root is taken beside this one's sines, or the processor would wait for
        // each.
        let mut next = self.ray(node(0));
        for number in 0..count {
            let mut ray = next;
            if !K::OSCILLATES {
                ray = self.ray(node(number));
            } else if number + 1 < count {
                next = self.ray(node(number + 1));
            }
            let Ray { offset, path, inverse, amplitude } = ray;
            let phase = path * L::splat(kernel.wavenumber().re);
            let green = wave(kernel, phase, path, amplitude, PhaseSeries::Short(self.terms));
            visit(number, Sample { green, inverse, offset });
        }
    }

    #[inline(always)]
    fn ray(&self, Node { at, weight }: Node<L>) -> Ray<L> {
        let offset = [self.projection[0] - at[0], self.projection[1] - at[1], self.height];
        let (r, inverse) = dot(offset, offset).root_with_inverse();
        Ray { offset, path: r - self.distance, inverse, amplitude: weight * inverse }
    }

    #[inline(always)]
    pub fn centre_wave<K: Kernel>(&self, rules: &DistantRules<K>) -> K::Value<L> {
        let (kernel, path) = (rules.kernel, self.distance);
        let phase = path * L::splat(kernel.wavenumber().re);
        wave(kernel, phase, path, L::splat(1.0), PhaseSeries::Reduced(rules.centre_terms))
    }
}
