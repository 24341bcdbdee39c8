//! Quadrature nodes on a vertex, an edge or the whole of a triangle, with the shape functions
//! there.

use crate::basis::lagrange::node;
use crate::basis::{FactorRoom, Factors, Family, shape_count};
use crate::error::Result;
use crate::geometry::{Point, difference, next};
use crate::number::{MAX_WIDTH, Task, Vector, VectorPath, grown};
use crate::quadrature::{AreaRule, MAX_DEGREE, MAX_LINE_NODES, line_rule, triangle_rule};

/// The first `dimension + 1` of a triangle's `corners`. Its coordinates `u` and `v` run from the
/// first to the second and the third.
#[derive(Clone, Copy, Default)]
pub struct Simplex {
    pub corners: [usize; 3],
    pub dimension: usize,
}

impl Simplex {
    pub const TRIANGLE: Self = Self { corners: [0, 1, 2], dimension: 2 };

    pub fn opposite_edge(corner: usize) -> Self {
        Self { corners: [next(corner, 3), next(next(corner, 3), 3), corner], dimension: 1 }
    }

    /// Those of the whole triangle, in this order.
    #[inline(always)]
    pub fn vertices(&self, triangle: &[Point; 3]) -> [Point; 3] {
        let [a, b, c] = self.corners;
        [triangle[a], triangle[b], triangle[c]]
    }

    #[inline(always)]
    pub fn barycentric(&self, u: f64, v: f64) -> [f64; 3] {
        let of = |corner: usize| self.corners.iter().position(|&own| own == corner).unwrap_or(0);
        let weights = [1.0 - u - v, u, v];
        [weights[of(0)], weights[of(1)], weights[of(2)]]
    }

    /// Whether a shape function is anything but 0 on it.
    #[inline(always)]
    fn carries(&self, order: usize, shape: usize) -> bool {
        let ([_, second, third], at) = (self.corners, node(order, shape));
        self.dimension == 2 || at[third] == 0 && (self.dimension == 1 || at[second] == 0)
    }
}

/// The weights of a rule sum to 1.
#[derive(Clone, Copy, Default)]
pub struct Node {
    pub u: f64,
    pub v: f64,
    pub weight: f64,
    /// On a graded line, what rounding took from `u`.
    pub low_part: f64,
}

impl Node {
    /// The whole rule of a vertex.
    pub const ONLY: Self = Self::new(0.0, 0.0, 1.0);

    #[inline(always)]
    pub const fn new(u: f64, v: f64, weight: f64) -> Self {
        Self { u, v, weight, low_part: 0.0 }
    }

    /// Those of the triangle's rule of this degree.
    #[inline(always)]
    pub fn of_triangle(degree: usize) -> impl ExactSizeIterator<Item = Self> {
        let rule = triangle_rule(degree.max(1));
        let nodes = rule.u[..rule.count].iter().zip(rule.v).zip(rule.weight);
        nodes.map(|((&u, &v), &weight)| Self::new(u, v, weight))
    }
}

/// Where nodes lie.
#[derive(Clone, Copy)]
pub struct Support<'a> {
    pub triangle: &'a [Point; 3],
    pub simplex: Simplex,
    pub order: usize,
}

/// Rows of numbers with a column for each node: its three coordinates, then its weight times each
/// shape function that the simplex carries. Nodes of no weight pad the rows to whole vectors.
#[derive(Clone, Copy)]
pub struct NodeRows<'a> {
    pub numbers: &'a [f64],
    pub count: usize,
    pub stride: usize,
    /// A bit for each shape function that has a row.
    pub carried: u32,
}

impl<'a> NodeRows<'a> {
    /// The numbers that `count` nodes need.
    #[inline(always)]
    pub fn room_for(count: usize, order: usize) -> usize {
        (3 + shape_count(order)) * count.next_multiple_of(MAX_WIDTH)
    }

    #[inline(always)]
    pub fn new(
        support: Support,
        nodes: impl ExactSizeIterator<Item = Node>,
        path: VectorPath,
        numbers: &'a mut [f64],
    ) -> Self {
        let (count, stride) = (nodes.len(), nodes.len().next_multiple_of(MAX_WIDTH));
        let (u, rest) = numbers.split_at_mut(stride);
        let (v, weight) = rest.split_at_mut(stride);
        for (((u, v), weight), node) in u.iter_mut().zip(&mut *v).zip(&mut *weight).zip(nodes) {
            (*u, *v, *weight) = (node.u, node.v, node.weight);
        }
        for spare in count..stride {
            (u[spare], v[spare], weight[spare]) = (u[0], v[0], 0.0);
        }
        let carried = path.run(Place { support, source: None, numbers, stride });
        Self { numbers, count, stride, carried }
    }

    /// The rule of this degree on a whole triangle. `numbers` has room for [`triangle_nodes`].
    #[inline(always)]
    pub fn of_triangle(
        (triangle, order): (&[Point; 3], usize),
        degree: usize,
        path: VectorPath,
        numbers: &'a mut [f64],
    ) -> Self {
        let support = Support { triangle, simplex: Simplex::TRIANGLE, order };
        if degree > MAX_DEGREE {
            return Self::collapsed(support, degree, path, numbers);
        }
        let rule = triangle_rule(degree.max(1));
        let (count, stride) = (rule.count, rule.count.next_multiple_of(MAX_WIDTH));
        let carried = path.run(Place { support, source: Some(rule), numbers, stride });
        Self { numbers, count, stride, carried }
    }

    /// Past the tables: Gauss's product rule on the square, with one side collapsed to a vertex.
    #[inline(never)]
    fn collapsed(
        support: Support,
        degree: usize,
        path: VectorPath,
        numbers: &'a mut [f64],
    ) -> Self {
        let [along, across] = collapsed_sides(degree).map(line_rule);
        let nodes = (0..along.count * across.count).map(|number| {
            let (i, j) = (number % along.count, number / along.count);
            let (reach, v) = (along.node[i], along.node[i] * across.node[j]);
            Node::new(reach - v, v, 2.0 * reach * along.weight[i] * across.weight[j])
        });
        Self::new(support, nodes, path, numbers)
    }

    #[inline(always)]
    pub fn coordinate(&self, axis: usize) -> &'a [f64] {
        &self.numbers[axis * self.stride..][..self.stride]
    }

    #[inline(always)]
    pub fn weights(&self, row: usize) -> &'a [f64] {
        self.coordinate(3 + row)
    }

    #[inline(always)]
    pub fn shape_count(&self) -> usize {
        self.carried.count_ones() as usize
    }

    /// The shape function of each row of weights.
    #[inline(always)]
    pub fn shapes(&self) -> impl Iterator<Item = usize> + use<> {
        let mut rest = self.carried;
        std::iter::from_fn(move || {
            let shape = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
            rest &= rest - 1;
            Some(shape)
        })
    }
}

/// The highest degree of a rule on a whole triangle.
pub const MAX_TRIANGLE_DEGREE: usize = 2 * MAX_LINE_NODES - 2;

fn collapsed_sides(degree: usize) -> [usize; 2] {
    [degree.div_ceil(2) + 1, degree / 2 + 1]
}

/// How many the rule of a degree has.
#[inline(always)]
pub fn triangle_nodes(degree: usize) -> usize {
    match degree {
        ..=MAX_DEGREE => triangle_rule(degree.max(1)).count,
        _ => collapsed_sides(degree).iter().product(),
    }
}

/// [`NodeRows`] that it owns.
#[derive(Default)]
pub struct NodeSet {
    numbers: Vec<f64>,
    count: usize,
    carried: u32,
}

impl NodeSet {
    #[inline(always)]
    pub fn rows(&self) -> NodeRows<'_> {
        let Self { count, carried, .. } = *self;
        NodeRows {
            numbers: &self.numbers,
            count,
            stride: count.next_multiple_of(MAX_WIDTH),
            carried,
        }
    }

    #[inline(always)]
    pub fn set(
        &mut self,
        support: Support,
        nodes: impl ExactSizeIterator<Item = Node>,
        path: VectorPath,
    ) -> Result<()> {
        let numbers = grown(&mut self.numbers, NodeRows::room_for(nodes.len(), support.order))?;
        NodeRows { count: self.count, carried: self.carried, .. } =
            NodeRows::new(support, nodes, path, numbers);
        Ok(())
    }

    /// See [`NodeRows::of_triangle`].
    pub fn set_triangle(
        &mut self,
        triangle: (&[Point; 3], usize),
        degree: usize,
        path: VectorPath,
    ) -> Result<()> {
        let numbers =
            grown(&mut self.numbers, NodeRows::room_for(triangle_nodes(degree), triangle.1))?;
        NodeRows { count: self.count, carried: self.carried, .. } =
            NodeRows::of_triangle(triangle, degree, path, numbers);
        Ok(())
    }
}

/// Turns `u`, `v` and the weights into [`NodeRows`], and returns the carried shapes.
struct Place<'a> {
    support: Support<'a>,
    /// Without it, they are in the first three rows.
    source: Option<&'a AreaRule>,
    numbers: &'a mut [f64],
    stride: usize,
}

impl Task for Place<'_> {
    type Output = u32;

    #[inline(always)]
    fn run<V: Vector>(self) -> u32 {
        V::enter(
            #[inline(always)]
            || match self.support.order {
                0 if V::IS_SIMD => self.at_order::<V>(0),
                1 if V::IS_SIMD => self.at_order::<V>(1),
                order => self.at_order::<V>(order),
            },
        )
    }
}

impl Place<'_> {
    #[inline(always)]
    fn at_order<V: Vector>(self, order: usize) -> u32 {
        let Self { support: Support { triangle, simplex, .. }, source, numbers, stride } = self;
        let [origin, second, third] = simplex.vertices(triangle);
        let (along_u, along_v) = (difference(second, origin), difference(third, origin));
        let mut carried = 0;
        for shape in 0..shape_count(order) {
            carried |= u32::from(simplex.carries(order, shape)) << shape;
        }
        // The order times the triangle's own `u` and `v`, at each of the simplex's corners.
        let ([a, b, c], steps) =
            (simplex.corners, |own: bool| if own { order as f64 } else { 0.0 });
        let at_corners = [
            [steps(a == 1), steps(b == 1), steps(c == 1)],
            [steps(a == 2), steps(b == 2), steps(c == 2)],
        ];
        let mut room = FactorRoom::new();
        let mut factors = Factors::<V>::new(Family::Lagrange, order, &mut room);
        for vector in 0..stride / V::WIDTH {
            let (first, column) = (vector * V::WIDTH, &mut numbers[vector * V::WIDTH..]);
            let [u, v, weight] = match source {
                Some(rule) => [&rule.u[first..], &rule.v[first..], &rule.weight[first..]],
                None => [&*column, &column[stride..], &column[2 * stride..]],
            };
            let (u, v, weight) = (V::load(u), V::load(v), V::load(weight));
            for axis in 0..3 {
                let sideways = v.fused(V::splat(along_v[axis]), V::splat(origin[axis]));
                u.fused(V::splat(along_u[axis]), sideways).store(&mut column[axis * stride..]);
            }
            let (mut steps, mut row) = ([u; 2], 3);
            for (steps, [first, second, third]) in steps.iter_mut().zip(at_corners) {
                *steps = u.fused(
                    V::splat(second - first),
                    v.fused(V::splat(third - first), V::splat(first)),
                );
            }
            factors.move_to(steps);
            for shape in 0..shape_count(order) {
                if carried >> shape & 1 == 1 {
                    (weight * factors.value(shape)).store(&mut column[row * stride..]);
                    row += 1;
                }
            }
        }
        carried
    }
}
