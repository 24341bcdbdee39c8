//! Many elements: matrices, listed pairs, fields and collocation points.
//!
//! Every call checks all that it will use before it writes. Work is cut into tasks by the input
//! alone, and each result is summed in a fixed order, so the thread count changes no bit.

mod assemble;
mod collocation;
mod crew;
mod field;
mod pairs;

use std::ops::Range;

pub use assemble::{Block, assemble};
pub use collocation::collocation;
pub use crew::{Crew, ThreadCount};
pub use field::field;
pub use pairs::pairs;

use crate::basis::change::Change;
use crate::basis::shape_count;
use crate::element::{Element, Extent, Points, admit_call};
use crate::error::{Error, Result};
use crate::geometry::{Point, Triangle};
use crate::kernel::Kernel;
use crate::number::{Arena, carve, filled};
use crate::options::{Basis, Options};
use crate::results::Outputs;

/// The item of the input that a call was refused for, counted from 0.
#[derive(Clone, Copy, Debug)]
pub enum Culprit {
    Element(usize),
    Point(usize),
    Pair(usize),
    Column(usize),
}

#[derive(Debug)]
pub struct Fault(pub Error, pub Option<Culprit>);

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self(error, None)
    }
}

impl Culprit {
    fn blame(self) -> impl Fn(Error) -> Fault {
        move |error| Fault(error, Some(self))
    }
}

pub struct Mesh<'a> {
    pub nodes: &'a [Point],
    pub elements: &'a [[i32; 3]],
    pub order: usize,
    /// The unknown of each element's shape functions, and the number of unknowns. Without it, they
    /// are numbered in sequence.
    pub map: Option<(&'a [i32], usize)>,
    /// What the caller's indices count from.
    pub index_base: i32,
    /// Whether elements without area count as zero.
    pub allow_degenerate: bool,
    pub options: Options,
}

impl Mesh<'_> {
    pub fn shapes(&self) -> usize {
        shape_count(self.order)
    }

    pub fn unknowns(&self) -> usize {
        self.map.map_or(self.elements.len().saturating_mul(self.shapes()), |(_, count)| count)
    }

    /// A caller's index into an array of `len`, counted from 0.
    fn index(&self, index: i32, len: usize) -> Result<usize> {
        let index = usize::try_from(i64::from(index) - i64::from(self.index_base));
        index.ok().filter(|&index| index < len).ok_or(Error::BadIndex)
    }

    fn unknown(&self, element: usize, shape: usize) -> Result<usize> {
        let position = element * self.shapes() + shape;
        self.map.map_or(Ok(position), |(map, count)| self.index(map[position], count))
    }

    fn admit_unknowns(&self, element: usize) -> Result<()> {
        (0..self.shapes()).try_for_each(|shape| self.unknown(element, shape).map(drop))
    }

    fn vertices(&self, element: usize) -> Result<[Point; 3]> {
        let [a, b, c] = self.elements[element].map(|node| self.index(node, self.nodes.len()));
        Ok([self.nodes[a?], self.nodes[b?], self.nodes[c?]])
    }

    /// `None` for an element that counts as zero.
    fn element<K: Kernel>(
        &self,
        kernel: K,
        element: usize,
    ) -> Result<Option<Element<K, Triangle>>> {
        match Element::new(&self.vertices(element)?, kernel, self.order, &self.options) {
            Err(Error::Degenerate | Error::TooThin) if self.allow_degenerate => Ok(None),
            other => other.map(Some),
        }
    }
}

/// A mesh with a kernel, and points that have passed the checks that need no element.
struct Integrator<'a, K> {
    mesh: &'a Mesh<'a>,
    kernel: K,
    positions: &'a [Point],
    extent: Extent,
    /// How much the call amplifies the integrals.
    gain: f64,
    /// The change of basis, unless it depends on the element.
    shared_change: Option<Change>,
}

/// An element ready to evaluate, with its own change of basis if it has one.
struct Source<K>(Element<K, Triangle>, Option<Change>);

impl<'a, K: Kernel> Integrator<'a, K> {
    fn new(mesh: &'a Mesh, kernel: K, points: Points<'a>, gain: f64) -> Result<Self, Fault> {
        let extent = admit_call(kernel, points, &mesh.options).map_err(|error| {
            let is_bad = |&i: &usize| {
                Extent::of(points.range(i..i + 1), mesh.options.vector_path).err() == Some(error)
            };
            Fault(error, (0..points.positions.len()).find(is_bad).map(Culprit::Point))
        })?;
        let shared_change = match mesh.options.basis {
            Basis::Cartesian => None,
            basis => Change::to(basis, mesh.order, Default::default)?,
        };
        let gain = gain.max(1.0) * shared_change.as_ref().map_or(1.0, Change::gain);
        Ok(Self { mesh, kernel, positions: points.positions, extent, gain, shared_change })
    }

    fn source(&self, element: usize) -> Result<Option<Source<K>>> {
        let Some(element) = self.mesh.element(self.kernel, element)? else { return Ok(None) };
        let own_change = match self.mesh.options.basis {
            Basis::Cartesian => element.change_to(Basis::Cartesian)?,
            _ => None,
        };
        Ok(Some(Source(element, own_change)))
    }

    /// Checks an element against some of the points. Returns whether it would pass with all.
    fn admit(&self, number: usize, points: Range<usize>) -> Result<bool, Fault> {
        let blame = Culprit::Element(number).blame();
        self.mesh.admit_unknowns(number).map_err(&blame)?;
        let Some(Source(element, change)) = self.source(number).map_err(&blame)? else {
            return Ok(true);
        };
        let gain = self.gain * change.as_ref().map_or(1.0, Change::gain);
        if element.admits_any(self.extent, gain) {
            return Ok(true);
        }
        for point in points {
            match element.admit(&self.positions[point..=point], self.extent, gain) {
                Err(Error::TooFar) => return Err(Culprit::Point(point).blame()(Error::TooFar)),
                other => other.map_err(&blame)?,
            }
        }
        Ok(false)
    }

    /// The most points to evaluate at once: enough to fill the queues, few enough for the cache.
    fn batch(&self) -> usize {
        (8192 / self.mesh.shapes()).clamp(64, 1024).next_multiple_of(8)
    }

    /// An element's wanted integrals at up to [`Self::batch`] points.
    fn evaluate<'s>(
        &self,
        source: &Option<Source<K>>,
        points: Points,
        wanted: [bool; 4],
        scratch: &'s mut Scratch<K::Entry>,
    ) -> Result<Outputs<'s, K::Entry>> {
        let len = points.positions.len() * self.mesh.shapes();
        if scratch.entries.len() < 4 * len {
            scratch.entries = filled(Default::default(), 4 * len)?;
        }
        let mut rest = &mut scratch.entries[..];
        let mut outputs = wanted.map(|wanted| carve(&mut rest, if wanted { len } else { 0 }));
        match source {
            Some(Source(element, own_change)) => {
                let change = own_change.as_ref().or(self.shared_change.as_ref());
                element.evaluate_in(change, points, &mut outputs, &mut scratch.arena)?;
            }
            None => outputs.iter_mut().for_each(|output| output.fill(Default::default())),
        }
        Ok(outputs)
    }
}

/// One thread's working memory.
#[derive(Default)]
struct Scratch<E> {
    entries: Vec<E>,
    arena: Arena,
}
