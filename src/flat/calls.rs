//! Whole calls on one element: the checks, then the integrals.

use super::element::FlatElement;
use super::evaluation::Evaluation;
use super::precise_frame::PreciseFrame;
use super::single_point;
use super::source::{SCRATCH, shared_change, with_source};
use crate::basis::{BasisChange, shape_count};
use crate::element::{PointBounds, PointSource, Points, check_call};
use crate::error::{Error, Result, require};
use crate::geometry::{Outline, Panel, Point, Triangle};
use crate::kernel::{Entry, Kernel};
use crate::number::{Arena, Buffer, Portable, Task, Vector, split_front};
use crate::options::{Basis, Options};
use crate::results::{ADLP, HSP, Outputs};

/// The polynomials to integrate.
#[derive(Clone, Copy)]
pub struct Shapes<'a> {
    pub order: usize,
    /// The caller's own, by their coefficients of `u^b v^c`; else those of the options' basis.
    pub coefficients: Option<&'a [f64]>,
}

/// Checks everything, then fills `outputs`, each of which is empty or has its full size.
#[inline(always)]
pub fn integrate<K: Kernel, O: Outline>(
    vertices: &O::Vertices,
    kernel: K,
    shapes: Shapes,
    points: Points,
    options: &Options,
    outputs: &mut Outputs<K::Entry>,
) -> Result<()> {
    let Shapes { order, coefficients } = shapes;
    let normals =
        if outputs[ADLP].is_empty() && outputs[HSP].is_empty() { &[] } else { points.normals };
    if let (Ok(position), None, Basis::Lagrange) =
        (points.positions.try_into(), coefficients, options.basis)
    {
        let call =
            OnePointCall::<K, O> { vertices, kernel, order, position, normals, options, outputs };
        return options.vector_path.run_on_four_lanes(call);
    }
    integrate_any::<K, O>(vertices, kernel, shapes, Points { normals, ..points }, options, outputs)
}

/// The call that solvers make from their inner loop: one point, in the Lagrange basis. All of it is
/// compiled for the vector instructions, so that the element is set up in registers.
struct OnePointCall<'a, 'b, K: Kernel, O: Outline> {
    vertices: &'a O::Vertices,
    kernel: K,
    order: usize,
    position: &'a [Point; 1],
    normals: &'a [Point],
    options: &'a Options,
    outputs: &'a mut Outputs<'b, K::Entry>,
}

impl<K: Kernel, O: Outline> Task for OnePointCall<'_, '_, K, O> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Result<()> {
        V::enter(
            #[inline(always)]
            || {
                let Self { vertices, kernel, order, position, normals, options, outputs } = self;
                let points = Points { positions: position, normals };
                // The frame first: the checks then run while its roots are taken.
                let mut panel = O::panel::<V>(vertices, options.on_surface_distance);
                let panel = panel.as_mut().map_err(|error| *error)?;
                let bounds = check_call(kernel, points, options)?;
                if panel.is_thin() {
                    let shapes = Shapes { order, coefficients: None };
                    return on_panel(panel, kernel, shapes, points, bounds, options, outputs);
                }
                let element = &FlatElement::new(panel, kernel, order, options);
                element.span().check_wavenumber()?;
                element.span().check(points.positions, bounds, 1.0)?;
                let (mut precise_frame, mut arena) = (PreciseFrame::unbuilt(), Arena::default());
                let call =
                    &mut Evaluation::new(element, &mut precise_frame, points, outputs, &mut arena);
                match V::IS_SIMD {
                    true => single_point::evaluate_inline::<V, K, O>(call, 0),
                    false => single_point::evaluate::<V, K, O>(call, 0),
                }
            },
        )
    }
}

#[inline(never)]
fn integrate_any<K: Kernel, O: Outline>(
    vertices: &O::Vertices,
    kernel: K,
    shapes: Shapes,
    points: Points,
    options: &Options,
    outputs: &mut Outputs<K::Entry>,
) -> Result<()> {
    let bounds = check_call(kernel, points, options)?;
    let panel = &mut O::panel::<Portable>(vertices, options.on_surface_distance)?;
    on_panel(panel, kernel, shapes, points, bounds, options, outputs)
}

#[inline(never)]
fn on_panel<K: Kernel, O: Outline>(
    panel: &mut Panel<O>,
    kernel: K,
    Shapes { order, coefficients }: Shapes,
    points: Points,
    bounds: PointBounds,
    options: &Options,
    outputs: &mut Outputs<K::Entry>,
) -> Result<()> {
    let change = match coefficients {
        None => shared_change(options.basis, order),
        Some(coefficients) => {
            require(coefficients.iter().all(|c| c.is_finite()), Error::NotFinite)?;
            BasisChange::to_polynomials(order, coefficients).map(Some)
        }
    };
    with_source(panel, kernel, order, options, borrowed(&change)?, |source| {
        source.check(points, bounds, 1.0)?;
        source.evaluate(points, outputs, &mut Arena::default())
    })?
}

/// `change?` would copy its table.
#[inline(always)]
fn borrowed(change: &Result<Option<BasisChange>>) -> Result<Option<&BasisChange>> {
    change.as_ref().map(Option::as_ref).map_err(|&error| error)
}

/// The gradients of slp and dlp, component fastest: adlp and hsp along the three axes.
pub fn gradients<K: Kernel>(
    vertices: &[Point; 3],
    kernel: K,
    order: usize,
    positions: &[Point],
    options: &Options,
    outputs: [&mut [K::Entry]; 2],
) -> Result<()> {
    let points = Points { positions, normals: &[] };
    let bounds = check_call(kernel, points, options)?;
    let panel = &mut Triangle::panel::<Portable>(vertices, options.on_surface_distance)?;
    let change = shared_change(options.basis, order);
    with_source(panel, kernel, order, options, borrowed(&change)?, |source| {
        source.check(points, bounds, 1.0)?;
        along_axes(source, shape_count(order), positions, outputs)
    })?
}

#[inline(always)]
fn along_axes<E: Entry>(
    source: &mut PointSource<E>,
    shapes: usize,
    positions: &[Point],
    mut outputs: [&mut [E]; 2],
) -> Result<()> {
    // Each point stands three times in a batch, so that a single one still fills the lanes.
    const POINTS: usize = 8;
    let normals = [[[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]; POINTS];
    let mut arena = Arena::default();
    let mut scratch = Buffer::<E, SCRATCH>::with_len(6 * shapes * POINTS.min(positions.len()))?;
    for (chunk, positions) in positions.chunks(POINTS).enumerate() {
        let tripled: [_; 3 * POINTS] =
            std::array::from_fn(|i| positions[(i / 3).min(positions.len() - 1)]);
        let (count, mut rest) = (3 * positions.len(), &mut scratch[..]);
        let points =
            Points { positions: &tripled[..count], normals: &normals.as_flattened()[..count] };
        let wanted = [false, false, !outputs[0].is_empty(), !outputs[1].is_empty()];
        let mut along =
            wanted.map(|wanted| split_front(&mut rest, if wanted { count * shapes } else { 0 }));
        source.evaluate(points, &mut along, &mut arena)?;
        for (from, to) in along[ADLP..].iter().zip(&mut outputs) {
            for (i, &value) in from.iter().enumerate() {
                let (point, axis, shape) = (i / (3 * shapes), i / shapes % 3, i % shapes);
                to[3 * ((chunk * POINTS + point) * shapes + shape) + axis] = value;
            }
        }
    }
    Ok(())
}
