//! One element: checks the points, picks a method for each, and applies the basis.

mod batch;
mod careful;
mod choice;
mod estimates;
mod limits;
mod methods;
mod shapes;
mod survey;
#[cfg(test)]
mod switch_tests;

use std::f64::consts::PI;

pub use limits::Extent;
pub use shapes::{Shapes, admit_call, checked_order, gradients, integrate};

use crate::basis::{Family, MAX_FIXED_ORDER};
use crate::error::Result;
use crate::geometry::{Figure, Plan, Point};
use crate::kernel::Kernel;
use crate::number::{Arena, Lanes, Portable, Real, Task, Twofold, Vector, VectorPath};
use crate::options::{Basis, Options, Side};
use crate::results::{Outputs, wanted};
use estimates::Budget;

/// Past this aspect ratio, a frame built in plain doubles would cost more than 1e-13 of the area.
const THIN: f64 = 500.0;

/// An element, ready for any number of points. Lengths are in the unit of its frame.
pub struct Element<K, F: Figure> {
    figure: F,
    layout: Plan<F, f64>,
    kernel: K,
    order: usize,
    family: Family,
    budget: Budget,
    /// `Target::side` for a point on the element.
    side: f64,
    /// From the frame's unit to the caller's, times `1 / (4 pi)`.
    factors: [f64; 4],
    vector_path: VectorPath,
}

/// Evaluation points, and their normals or nothing.
#[derive(Clone, Copy)]
pub struct Points<'a> {
    pub positions: &'a [Point],
    pub normals: &'a [Point],
}

impl Points<'_> {
    #[inline(always)]
    pub fn normal(&self, index: usize) -> Point {
        self.normals.get(index).copied().unwrap_or_default()
    }

    pub fn range(&self, range: std::ops::Range<usize>) -> Self {
        let normals = self.normals.get(range.clone()).unwrap_or_default();
        Self { positions: &self.positions[range], normals }
    }
}

impl<K: Kernel, F: Figure> Element<K, F> {
    pub fn new(vertices: &F::Vertices, kernel: K, order: usize, options: &Options) -> Result<Self> {
        let mut element = Self::unchecked::<Portable>(vertices, kernel, order, options)?;
        if element.is_thin() {
            element.refine()?;
        }
        element.admit_wavenumber()?;
        Ok(element)
    }

    /// An element in plain doubles, computed on the four lanes of `L`, that may be past the limits.
    #[inline(always)]
    fn unchecked<L: Lanes>(
        vertices: &F::Vertices,
        kernel: K,
        order: usize,
        options: &Options,
    ) -> Result<Self> {
        let (figure, layout) = F::laid_out::<L>(vertices, options.on_surface_distance)?;
        let size = *figure.size();
        let (kernel, factor) = (kernel.in_units_of(size.unit()), 0.25 / PI);
        Ok(Self {
            budget: Budget::new::<F>(&layout, &size, kernel, order, options),
            figure,
            layout,
            kernel,
            order,
            family: match options.basis {
                Basis::Cartesian if order > MAX_FIXED_ORDER => Family::Cartesian,
                _ => Family::Lagrange,
            },
            side: match options.side {
                Side::Direct => 0.0,
                Side::Front => 1.0,
                Side::Back => -1.0,
            },
            factors: [factor * size.unit(), factor, factor, factor * size.inverse_unit()],
            vector_path: options.vector_path,
        })
    }

    /// Or without a width at all.
    #[inline(always)]
    fn is_thin(&self) -> bool {
        let stout = self.layout.width * THIN >= self.layout.length;
        !stout
    }

    /// Replaces the layout by one computed in double-double.
    #[cold]
    fn refine(&mut self) -> Result<()> {
        let (layout, exact) = (&mut self.layout, self.figure.layout::<Twofold<Portable>>()?);
        for (corner, exact) in layout.corners.as_mut().iter_mut().zip(exact.corners.as_ref()) {
            *corner = exact.rounded();
        }
        layout.axes = exact.axes.map(|axis| axis.map(Real::rounded));
        (layout.level, layout.warp) = (exact.level.rounded(), exact.warp);
        (layout.length, layout.width) = (exact.length, exact.width);
        self.figure.size().admit(layout.length, layout.width)
    }

    /// The unit normal.
    pub fn normal(&self) -> Point {
        self.layout.axes[2]
    }

    /// How far rounding may have moved the vertices, in the caller's unit.
    pub fn rounding(&self) -> f64 {
        self.figure.size().rounding
    }

    /// In the caller's unit.
    pub fn width(&self) -> f64 {
        self.layout.width * self.figure.size().unit()
    }

    /// The integrals of the family, at points that have passed [`Self::admit`].
    fn evaluate(
        &self,
        points: Points,
        outputs: &mut Outputs<K::Entry>,
        arena: &mut Arena,
    ) -> Result<()> {
        self.vector_path.run(&mut Call::new(self, points, outputs, arena))
    }
}

/// One evaluation in progress.
struct Call<'a, 'b, K: Kernel, F: Figure> {
    element: &'a Element<K, F>,
    points: Points<'a>,
    outputs: &'a mut Outputs<'b, K::Entry>,
    wanted: [bool; 4],
    arena: &'a mut Arena,
}

impl<'a, 'b, K: Kernel, F: Figure> Call<'a, 'b, K, F> {
    #[inline(always)]
    fn new(
        element: &'a Element<K, F>,
        points: Points<'a>,
        outputs: &'a mut Outputs<'b, K::Entry>,
        arena: &'a mut Arena,
    ) -> Self {
        Self { element, points, wanted: wanted(outputs), outputs, arena }
    }
}

impl<K: Kernel, F: Figure> Task for &mut Call<'_, '_, K, F> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Result<()> {
        match self.points.positions.len() {
            1 => self.alone::<V>(0),
            _ => self.many_points::<V>(),
        }
    }
}
