//! Takes one element through a tile of points, a pair of vectors at a time.

use super::element::{DistantElement, Patch};
use super::error_bound::{MAX_KERNEL_DEGREE, MAX_SPAN_PHASE};
use super::ladder::{Ladder, rung_of, square_of};
use super::lanewise::{Frames, Node, Separation};
use super::point_tile::{PointTile, for_each_lane};
use super::rules::{DistantRules, Rule};
use super::shape_tables::padded_count;
use crate::error::Result;
use crate::geometry::{Point, difference, dot, splat3};
use crate::kernel::Kernel;
use crate::number::{Lanes, Mask, VectorPair, grown, push};

/// The rows of a rule's nodes that every sweep has: x, y and the weight.
pub const NODE_ROWS: usize = 3;

/// One thread's memory for the sweeps of one call.
#[derive(Default)]
pub struct SweepScratch {
    ladder: Ladder,
    /// The rows of each rule that the element has needed so far.
    nodes: Vec<f64>,
}

pub struct Sweep<'a, V: Lanes, K> {
    rules: &'a DistantRules<'a, K>,
    element: &'a DistantElement,
    points: &'a PointTile,
    scratch: &'a mut SweepScratch,
    pub frames: Frames<VectorPair<V>>,
    /// In the caller's coordinates.
    centre: Point,
    /// The squared distances between which a point is distant, as far as is known.
    squares: [f64; 2],
    span_squared: f64,
    /// Of each degree in `scratch.nodes`, if it is there; and where the next would go.
    starts: [Option<u32>; MAX_KERNEL_DEGREE + 1],
    end: usize,
}

/// The lanes that one rule serves.
#[derive(Clone, Copy)]
struct Choice<L: Lanes> {
    degree: usize,
    distant: L::Mask,
}

/// Some points, of which at least one is distant.
pub struct Step<'a, L: Lanes> {
    /// The number of the first.
    pub first: usize,
    pub distant: L::Mask,
    pub separation: Separation<L>,
    pub rule: Rule<'a>,
    /// [`NODE_ROWS`] rows and then the user's own, each of the rule's [`padded_count`].
    pub nodes: &'a mut [f64],
    /// Whether the user's rows are yet to be filled.
    pub is_new: bool,
}

/// One row of [`Step::nodes`], without its padding.
#[inline(always)]
pub fn node_row<'a>(nodes: &'a [f64], rule: &Rule, row: usize) -> &'a [f64] {
    &nodes[row * padded_count(&rule.nodes)..][..rule.nodes.count]
}

impl<'a, V: Lanes, K: Kernel> Sweep<'a, V, K> {
    #[inline(always)]
    pub fn new(
        rules: &'a DistantRules<'a, K>,
        element: &'a DistantElement,
        points: &'a PointTile,
        scratch: &'a mut SweepScratch,
    ) -> Self {
        let (patch, on_square) = (element.patch(), element.is_quadrilateral());
        let (phase, span_squared) = (rules.kernel.modulus() * patch.span, patch.span * patch.span);
        scratch.ladder.set_element(phase, on_square.then_some(patch.taper));
        let centre = Frames::new(&patch, on_square, 0).global_centre();
        let [least, most] = rules.distances;
        let most = if phase < MAX_SPAN_PHASE { most } else { 0.0 };
        Self {
            frames: Frames::new(
                &Patch::splat(element),
                on_square,
                rules.node_terms(patch.radius_squared),
            ),
            squares: [(square_of(0) * span_squared).larger(least * least), most * most],
            starts: [None; _],
            end: 0,
            rules,
            element,
            points,
            scratch,
            centre,
            span_squared,
        }
    }

    /// Visits the distant points, with `own_rows` more rows for each rule, and lists the others.
    #[inline(always)]
    pub fn run(
        &mut self,
        own_rows: usize,
        near: &mut Vec<u32>,
        mut visit: impl FnMut(&Frames<VectorPair<V>>, Step<VectorPair<V>>) -> Result<()>,
    ) -> Result<()> {
        let (len, lanes, on_square) =
            (self.points.len(), 2 * V::WIDTH, self.element.is_quadrilateral());
        // A step ahead, so that its branches are settled by the time that they are reached.
        let (mut next, mut first) = (self.choose(0), 0);
        while first < len {
            let Choice { degree, distant } = next;
            if first + lanes < len {
                next = self.choose(first + lanes);
            }
            if !distant.all() {
                note_near(!distant, first, len, near)?;
            }
            if distant.any() {
                let rule = self.rules.rule(degree, on_square);
                let (size, is_new) = (
                    (NODE_ROWS + own_rows) * padded_count(&rule.nodes),
                    self.starts[degree].is_none(),
                );
                let start = match self.starts[degree] {
                    Some(start) => start as usize,
                    None => self.add_nodes(degree, size)?,
                };
                let separation = self.frames.locate(self.points.positions(first));
                let nodes = &mut self.scratch.nodes[start..][..size];
                visit(&self.frames, Step { first, distant, separation, rule, nodes, is_new })?;
            }
            first += lanes;
        }
        Ok(())
    }

    #[inline(always)]
    fn choose(&mut self, first: usize) -> Choice<VectorPair<V>> {
        let splat = VectorPair::<V>::splat;
        let offset = difference(self.points.positions(first), splat3(self.centre));
        let square = dot(offset, offset);
        loop {
            let distant =
                splat(self.squares[0]).below(square) & square.below(splat(self.squares[1]));
            let VectorPair(a, b) = Lanes::blend(distant, square, splat(f64::MAX));
            let nearest = a.smaller(b).smallest_lane();
            let rung = rung_of(nearest * (1.0 / self.span_squared));
            match self.scratch.ladder.degree::<K, V>(self.rules.bound, rung) {
                Some(degree) => return Choice { degree, distant },
                None if !distant.any() => return Choice { degree: 0, distant },
                // The nearest point drops out, even from the last rung.
                None => self.squares[0] = (square_of(rung + 1) * self.span_squared).larger(nearest),
            }
        }
    }

    /// Makes room for a rule's rows, fills the first ones, and returns where they start.
    #[inline(always)]
    fn add_nodes(&mut self, degree: usize, size: usize) -> Result<usize> {
        let (start, element) = (self.end, self.element);
        (self.starts[degree], self.end) = (Some(start as u32), start + size);
        place_nodes::<V, K>(self.rules, element, degree, &mut self.scratch.nodes, start..self.end)?;
        Ok(start)
    }
}

#[inline(always)]
fn note_near(lanes: impl Mask, first: usize, len: usize, near: &mut Vec<u32>) -> Result<()> {
    for_each_lane(lanes.bits(), len - first, &mut |lane| push(near, (first + lane) as u32))
}

fn place_nodes<V: Lanes, K: Kernel>(
    rules: &DistantRules<K>,
    element: &DistantElement,
    degree: usize,
    all: &mut Vec<f64>,
    range: std::ops::Range<usize>,
) -> Result<()> {
    let rule = rules.rule(degree, element.is_quadrilateral()).nodes;
    let (rows, count) = (&mut grown(all, range.end)?[range], padded_count(&rule));
    V::enter(
        #[inline(always)]
        || {
            let patch = Patch::<V>::splat(element);
            for first in (0..count / V::WIDTH).map(|i| i * V::WIDTH) {
                let (u, v) = (V::load(&rule.u[first..]), V::load(&rule.v[first..]));
                let Node { at, weight } =
                    patch.node([u, v], V::load(&rule.weight[first..]), element.is_quadrilateral());
                at[0].store(&mut rows[first..]);
                at[1].store(&mut rows[count + first..]);
                weight.store(&mut rows[2 * count + first..]);
            }
        },
    );
    Ok(())
}
