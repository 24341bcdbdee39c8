//! One triangle against many, which fill the lanes: the distant pairs of a mesh.

use super::facet::{Facet, Separation};
use super::integrand::{Integrand, TEST, TRIAL};
use super::nodes::{NodeRows, NodeSet};
use super::operators::Operators;
use super::pairing::{Layout, Pairing};
use super::product::{INLINE_SUMS, Sampler, Sums};
use super::separated::{RADIUS, SHORT_DEGREE, coherence};
use crate::error::Result;
use crate::geometry::{Point, Triangle, dot, scaled, splat3};
use crate::kernel::Kernel;
use crate::number::{
    Lanes, MAX_WIDTH, Mask, Room, Task, Value, Vector, VectorPath, filled, grown, push,
};
use crate::quadrature::{MIN_CLEARANCE, relative_degree};
use crate::results::{ADLP, DLP, Outputs, store_entries};

/// The most triangles of a strip.
pub const STRIP_LEN: usize = 128;
/// The kernel's degree up to which a whole vector of pairs takes the same rules.
const MAX_KERNEL_DEGREE: usize = SHORT_DEGREE;
const DEGREES: usize = MAX_KERNEL_DEGREE + 1;
/// The nodes' coordinates on it are their `u` and `v`, from the centroid.
const CENTRED_UNIT: [Point; 3] =
    [[-1.0 / 3.0, -1.0 / 3.0, 0.0], [2.0 / 3.0, -1.0 / 3.0, 0.0], [-1.0 / 3.0, 2.0 / 3.0, 0.0]];

/// Triangles as the lanes load them: nine coordinates for each group.
pub struct TriangleLanes(Vec<[[f64; MAX_WIDTH]; 9]>);

impl TriangleLanes {
    pub fn new(count: usize, vertices_of: impl Fn(usize) -> Result<[Point; 3]>) -> Result<Self> {
        let mut groups = filled([[0.0; MAX_WIDTH]; 9], count.div_ceil(MAX_WIDTH))?;
        for number in 0..count {
            let (group, vertices) = (&mut groups[number / MAX_WIDTH], vertices_of(number)?);
            group
                .iter_mut()
                .zip(vertices.as_flattened())
                .for_each(|(row, &x)| row[number % MAX_WIDTH] = x);
        }
        Ok(Self(groups))
    }

    pub fn vertices(&self, number: usize) -> [Point; 3] {
        let group = &self.0[number / MAX_WIDTH];
        [0, 3, 6].map(|row| [0, 1, 2].map(|axis| group[row + axis][number % MAX_WIDTH]))
    }

    #[inline(always)]
    fn load<V: Lanes>(&self, first: usize) -> [[V; 3]; 3] {
        let (group, mut vertices) = (&self.0[first / MAX_WIDTH], [[V::splat(0.0); 3]; 3]);
        for row in 0..9 {
            vertices[row / 3][row % 3] = V::load(&group[row][first % MAX_WIDTH..]);
        }
        vertices
    }
}

/// The rules of one triangle by the kernel's degree, each made when it is first needed.
#[derive(Default)]
struct RuleCache {
    sets: [NodeSet; DEGREES],
    ready: u32,
}

impl RuleCache {
    /// For a triangle with its order.
    #[inline(always)]
    fn rows(
        &mut self,
        triangle: (&[Point; 3], usize),
        degree: usize,
        path: VectorPath,
    ) -> Result<NodeRows<'_>> {
        if self.ready >> degree & 1 == 0 {
            self.sets[degree].set_triangle(triangle, degree + triangle.1, path)?;
            self.ready |= 1 << degree;
        }
        Ok(self.sets[degree].rows())
    }
}

/// One thread's working memory, for one pairing.
#[derive(Default)]
pub struct StripScratch {
    /// On [`CENTRED_UNIT`], and on the fixed triangle.
    unit_rules: RuleCache,
    fixed_rules: RuleCache,
    outer: Vec<f64>,
    /// The strip's triangles that were left out, from its first.
    pub near: Vec<usize>,
}

impl StripScratch {
    /// Before the strips of another fixed triangle.
    pub fn forget_fixed(&mut self) {
        self.fixed_rules.ready = 0;
    }
}

pub struct Strip<'a, 'b, K: Kernel> {
    pub pairing: &'a Pairing<'a, K>,
    /// The side that fills the lanes, and its triangles from a multiple of [`STRIP_LEN`].
    pub side: usize,
    pub triangles: &'a TriangleLanes,
    pub range: std::ops::Range<usize>,
    /// The other side's, with its orientation.
    pub fixed: (&'a [Point; 3], f64),
    /// For the Lagrange shape functions, as [`Strip::layout`] says. It has room for a whole strip.
    pub outputs: &'a mut Outputs<'b, K::Entry>,
    pub scratch: &'a mut StripScratch,
}

impl<K: Kernel> Strip<'_, '_, K> {
    /// Where the results of a strip's triangle go.
    #[inline(always)]
    pub fn layout(pairing: &Pairing<K>, side: usize, number: usize) -> Layout {
        let mut strides = [STRIP_LEN * pairing.spaces[side].shape_count(); 2];
        strides[side] = STRIP_LEN;
        Layout { first: number, strides }
    }

    /// Fills in the distant pairs, and lists the others.
    pub fn fill(self) -> Result<()> {
        self.scratch.near.clear();
        self.pairing.options.vector_path.run(self)
    }

    /// It takes the lanes' triangles as the test ones, which at most swaps dlp and adlp.
    #[inline(always)]
    fn fill_on<V: Vector>(mut self) -> Result<()> {
        let mut integrand = self.pairing.integrand([[0.0; 3]; 2]);
        integrand.orders.rotate_left(self.side);
        let (&[a, b, c], orientation) = self.fixed;
        let fixed = Facet::<V>::new([splat3(a), splat3(b), splat3(c)], orientation);
        let fixed_is_ordinary = Triangle::ordinary_size([a, b, c]).1;
        let centred = Facet::new([a, b, c], 1.0).centred();
        let mut room = Room::<_, INLINE_SUMS>::new();
        let sums = room.take([Value::zero(); 4], integrand.table_len())?;
        let mut first = self.range.start;
        while first < self.range.end {
            let (vertices, count) =
                (self.triangles.load::<V>(first), V::WIDTH.min(self.range.end - first));
            let mut distant = 0;
            if fixed_is_ordinary {
                let lanes = V::load(&[0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0])
                    .below(V::splat(count as f64));
                let usable = lanes & Triangle::ordinary_size(vertices).1;
                let facets = [&Facet::new(vertices, 1.0), &fixed];
                distant = self.fill_vector(integrand, (facets, &centred), (first, usable), sums)?;
            }
            let mut near = !distant & ((1 << count) - 1);
            while near != 0 {
                push(
                    &mut self.scratch.near,
                    first - self.range.start + near.trailing_zeros() as usize,
                )?;
                near &= near - 1;
            }
            first += count;
        }
        Ok(())
    }

    /// Returns a bit for each lane that it has served.
    #[inline(always)]
    fn fill_vector<V: Vector>(
        &mut self,
        mut integrand: Integrand<K>,
        (facets @ [lanes, fixed], centred): ([&Facet<V>; 2], &[Point; 3]),
        (first, usable): (usize, V::Mask),
        sums: &mut Sums<K, V>,
    ) -> Result<u32> {
        let offset = lanes.offset_from(fixed);
        let (distance, inverse) = dot(offset, offset).root_with_inverse();
        let Separation { gap, clearances } = Separation::new(facets, scaled(offset, inverse));
        let is_clear = V::splat(MIN_CLEARANCE).below(clearances[TEST].smaller(clearances[TRIAL]));
        let mut distant = usable & V::splat(0.0).below(gap) & is_clear;
        let spans = [V::blend(distant, lanes.span, V::splat(0.0)), fixed.span];
        let (longest, modulus) =
            ([spans[TEST].largest_lane(), fixed.span.to_array()[0]], integrand.kernel.modulus());
        if K::OSCILLATES {
            integrand.tolerance *=
                coherence(modulus * longest[TEST]) * coherence(modulus * longest[TRIAL]);
        }
        let degrees = common_degrees(&integrand, clearances, spans, &mut distant);
        if !distant.any() {
            return Ok(0);
        }

        let StripScratch { unit_rules, fixed_rules, outer, .. } = self.scratch;
        let Integrand { orders, path, .. } = integrand;
        let unit = unit_rules.rows((&CENTRED_UNIT, orders[TEST]), degrees[TEST], path)?;
        let inner = fixed_rules.rows((centred, orders[TRIAL]), degrees[TRIAL], path)?;
        let spread = RADIUS * (longest[TEST] + longest[TRIAL]);
        let sampler = Sampler::new(&integrand, (offset, distance), spread);
        sampler.sum(lay_out(unit, lanes, outer)?, inner, sums);

        let (mut wanted, mut channels) = (self.pairing.wanted, [0, 1, 2, 3]);
        let mut layout = Self::layout(self.pairing, self.side, first - self.range.start);
        if self.side == TRIAL {
            wanted.swap(DLP, ADLP);
            channels.swap(DLP, ADLP);
            layout.strides.reverse();
        }
        let factor = sampler.factor(lanes.area * fixed.area);
        let operators = Operators::<K, V> {
            kernel: integrand.kernel,
            facets,
            wanted,
            means: sums,
            projected: false,
            factor,
        };
        operators.write(
            integrand.orders,
            #[inline(always)]
            |channel, shapes, value| {
                if let Some(&channel) = channels.get(channel) {
                    store_entries::<V, _, _>(
                        value,
                        &mut self.outputs[channel][layout.index(shapes)..],
                    );
                }
            },
        );
        Ok(distant.bits())
    }
}

/// The kernel's degree on each side, for all the `distant` lanes that short rules serve. The others
/// cease to be distant.
#[inline(always)]
fn common_degrees<V: Vector, K: Kernel>(
    integrand: &Integrand<K>,
    clearances: [V; 2],
    spans: [V; 2],
    distant: &mut V::Mask,
) -> [usize; 2] {
    let (modulus, truncation) = (V::splat(integrand.kernel.modulus()), integrand.truncation(1.0));
    macro_rules! degrees {
        ($side:expr) => {{
            let clearance = V::blend(*distant, clearances[$side], V::splat(1e200));
            relative_degree(clearance, spans[$side] * modulus, truncation, MAX_KERNEL_DEGREE)
        }};
    }
    let (test, trial) = (degrees!(TEST), degrees!(TRIAL));
    if test.highest.max(trial.highest) <= MAX_KERNEL_DEGREE {
        return [test.highest, trial.highest];
    }
    *distant = *distant & test.each.larger(trial.each).below(V::splat(DEGREES as f64));
    let zero = V::splat(0.0);
    let (test, trial) = (V::blend(*distant, test.each, zero), V::blend(*distant, trial.each, zero));
    [test.largest_lane() as usize, trial.largest_lane() as usize]
}

/// A vector for each node of the `unit` rule: that node on each lane's triangle.
#[inline(always)]
fn lay_out<'a, V: Vector>(
    unit: NodeRows,
    facet: &Facet<V>,
    room: &'a mut Vec<f64>,
) -> Result<NodeRows<'a>> {
    let (stride, [first, second]) = (unit.count * V::WIDTH, facet.edges);
    let numbers = grown(room, (3 + unit.shape_count()) * stride)?;
    for n in 0..unit.count {
        let (u, v) = (V::splat(unit.coordinate(0)[n]), V::splat(unit.coordinate(1)[n]));
        let column = &mut numbers[n * V::WIDTH..];
        for axis in 0..3 {
            u.fused(first[axis], v * second[axis]).store(&mut column[axis * stride..]);
        }
        for shape in 0..unit.shape_count() {
            V::splat(unit.weights(shape)[n]).store(&mut column[(3 + shape) * stride..]);
        }
    }
    Ok(NodeRows { numbers, count: stride, stride, ..unit })
}

impl<K: Kernel> Task for Strip<'_, '_, K> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Result<()> {
        V::enter(
            #[inline(always)]
            || self.fill_on::<V>(),
        )
    }
}
