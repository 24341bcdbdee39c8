//! A mesh with a kernel and points: checks its elements against them, and evaluates one at a time.

use std::ops::Range;

use super::arrays::Mesh;
use super::refusal::{Culprit, Refusal};
use crate::element::{Kind, PointBounds, PointSource, Points, Source, check_call};
use crate::error::{Error, Result};
use crate::kernel::{Entry, Kernel};
use crate::number::{Arena, Buffer, filled, split_front};
use crate::results::Outputs;

/// The integrals of one potential that a batch may hold: four such tables fit the second cache.
const BATCH_ENTRIES: usize = 8192;
/// In points: enough to fill the queues of every method, and to repay an element's set-up.
const BATCH_SIZES: [usize; 2] = [64, 1024];

pub struct Integrator<'a, T, K> {
    mesh: &'a Mesh<'a, T>,
    kernel: K,
    points: Points<'a>,
    bounds: PointBounds,
    /// How much the call amplifies the integrals.
    gain: f64,
}

/// One thread's working memory.
#[derive(Default)]
pub struct Scratch<E> {
    entries: Vec<E>,
    arena: Arena,
}

impl<'a, T: Kind, K: Kernel> Integrator<'a, T, K> {
    /// Makes the checks that need no element.
    pub fn new(
        mesh: &'a Mesh<T>,
        kernel: K,
        points: Points<'a>,
        gain: f64,
    ) -> Result<Self, Refusal> {
        let bounds = check_call(kernel, points, &mesh.options).map_err(|error| {
            let is_bad = |&i: &usize| {
                PointBounds::of(points.range(i..i + 1), mesh.options.vector_path).err()
                    == Some(error)
            };
            Refusal { error, culprit: (0..points.positions.len()).find(is_bad).map(Culprit::Point) }
        })?;
        Ok(Self { mesh, kernel, points, bounds, gain: gain.max(1.0) })
    }

    /// Lends an element to `work`.
    #[inline]
    pub fn with_source<R>(
        &self,
        element: usize,
        mut work: impl FnMut(&mut PointSource<K::Entry>) -> R,
    ) -> Result<R> {
        let mut geometry = Buffer::new();
        self.mesh.gather(element, &mut geometry)?;
        match self.mesh.kind.with_source(&geometry, self.kernel, &mut work) {
            Err(error) if self.mesh.counts_as_zero(error) => Ok(work(&mut NoArea)),
            other => other,
        }
    }

    /// Checks an element against some of the points. Returns whether it would pass with all.
    pub fn check(&self, element: usize, points: Range<usize>) -> Result<bool, Refusal> {
        let blame = Culprit::Element(element).blame();
        self.mesh.check_unknowns(element).map_err(&blame)?;
        let check = |source: &mut PointSource<K::Entry>| {
            if source.accepts_all(self.bounds, self.gain) {
                return Ok(true);
            }
            for point in points.clone() {
                match source.check(self.points.range(point..point + 1), self.bounds, self.gain) {
                    Err(Error::TooFar) => return Err(Culprit::Point(point).blame()(Error::TooFar)),
                    other => other.map_err(&blame)?,
                }
            }
            Ok(false)
        };
        self.with_source(element, check).map_err(&blame)?
    }

    /// The most points to evaluate at once.
    pub fn batch(&self) -> usize {
        let [least, most] = BATCH_SIZES;
        (BATCH_ENTRIES / self.mesh.shape_count()).clamp(least, most).next_multiple_of(8)
    }

    /// An element's wanted integrals at up to [`Self::batch`] points.
    pub fn evaluate<'s>(
        &self,
        source: &mut PointSource<K::Entry>,
        points: Points,
        wanted: [bool; 4],
        scratch: &'s mut Scratch<K::Entry>,
    ) -> Result<Outputs<'s, K::Entry>> {
        let len = points.positions.len() * self.mesh.shape_count();
        if scratch.entries.len() < 4 * len {
            scratch.entries = filled(Default::default(), 4 * len)?;
        }
        let mut rest = &mut scratch.entries[..];
        let mut outputs = wanted.map(|wanted| split_front(&mut rest, if wanted { len } else { 0 }));
        source.evaluate(points, &mut outputs, &mut scratch.arena)?;
        Ok(outputs)
    }
}

/// An element that counts as zero.
struct NoArea;

impl<E: Entry, Targets> Source<E, Targets> for NoArea {
    fn accepts_all(&self, _: PointBounds, _: f64) -> bool {
        true
    }

    fn check(&self, _: Targets, _: PointBounds, _: f64) -> Result<()> {
        Ok(())
    }

    fn evaluate(&mut self, _: Targets, outputs: &mut Outputs<E>, _: &mut Arena) -> Result<()> {
        outputs.iter_mut().for_each(|output| output.fill(E::default()));
        Ok(())
    }
}
