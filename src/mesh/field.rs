//! The potential of given densities, and its gradient, with no matrix stored.

use super::arrays::Mesh;
use super::integrator::{Integrator, Scratch};
use super::refusal::Refusal;
use super::workers::Workers;
use crate::element::{Kind, PointSource, Points};
use crate::error::{Error, Result, require};
use crate::geometry::{Point, largest_magnitude};
use crate::kernel::{Entry, Kernel};
use crate::number::split_front;
use crate::results::{ADLP, DLP, HSP, SLP};

/// Points are shared out into about this many tasks, within the two sizes.
const TASKS: usize = 128;
const MIN_POINTS: usize = 64;
const MAX_POINTS: usize = 256;

/// The normals that make adlp and hsp the components of the gradient.
static AXES: [[Point; MAX_POINTS]; 3] =
    [[[1.0, 0.0, 0.0]; MAX_POINTS], [[0.0, 1.0, 0.0]; MAX_POINTS], [[0.0, 0.0, 1.0]; MAX_POINTS]];

/// One value per unknown in each. An empty one is zero.
#[derive(Clone, Copy)]
pub struct Densities<'a, E> {
    pub single_layer: &'a [E],
    pub double_layer: &'a [E],
}

/// Points, and their field. An empty output is not wanted.
pub struct Field<'a, E> {
    pub positions: &'a [Point],
    pub potential: &'a mut [E],
    pub gradient: &'a mut [E],
}

/// The single layer of one density plus the double layer of the other.
pub fn field<T: Kind, K: Kernel>(
    mesh: &Mesh<T>,
    kernel: K,
    densities: Densities<K::Entry>,
    Field { positions, mut potential, mut gradient }: Field<K::Entry>,
    workers: &Workers,
) -> Result<(), Refusal> {
    let mut largest = 0.0_f64;
    for value in densities.single_layer.iter().chain(densities.double_layer) {
        let size = largest_magnitude::<f64>(&value.parts());
        require(!size.is_nan(), Error::NotFinite)?;
        largest = largest.max(size);
    }
    let elements = mesh.element_count();
    let gain = largest * elements as f64 * mesh.shape_count() as f64;
    let integrator = Integrator::new(mesh, kernel, Points { positions, normals: &[] }, gain)?;
    (0..elements)
        .try_for_each(|element| integrator.check(element, 0..positions.len()).map(drop))?;

    let most = MAX_POINTS.min(integrator.batch());
    let per_task = (positions.len() / TASKS).next_multiple_of(8).clamp(MIN_POINTS, most);
    let (values, components) =
        (usize::from(!potential.is_empty()), 3 * usize::from(!gradient.is_empty()));
    let tasks = positions.chunks(per_task).map(|positions| Field {
        positions,
        potential: split_front(&mut potential, values * positions.len()),
        gradient: split_front(&mut gradient, components * positions.len()),
    });
    let pairs = positions.len() as u64 * elements as u64;
    Ok(workers.run(pairs, tasks, |mut field, scratch: &mut Scratch<_>, progress| {
        field.potential.fill(Default::default());
        field.gradient.fill(Default::default());
        (0..elements).try_for_each(|element| {
            integrator.with_source(element, |source| {
                add_element(mesh, &integrator, element, source, densities, &mut field, scratch)
            })??;
            progress.advance(field.positions.len())
        })
    })?)
}

/// Takes one pass for each axis of the gradient. The first also gives the potential.
fn add_element<T: Kind, K: Kernel>(
    mesh: &Mesh<T>,
    integrator: &Integrator<T, K>,
    element: usize,
    source: &mut PointSource<K::Entry>,
    Densities { single_layer, double_layer }: Densities<K::Entry>,
    field: &mut Field<K::Entry>,
    scratch: &mut Scratch<K::Entry>,
) -> Result<()> {
    let (single, double) = (!single_layer.is_empty(), !double_layer.is_empty());
    let gradients = !field.gradient.is_empty();
    for axis in 0..if gradients { 3 } else { 1 } {
        let values = axis == 0 && !field.potential.is_empty();
        let wanted = [values && single, values && double, gradients && single, gradients && double];
        let points =
            Points { positions: field.positions, normals: &AXES[axis][..field.positions.len()] };
        let integrals = integrator.evaluate(source, points, wanted, scratch)?;
        for (potential, density) in [(SLP, single_layer), (DLP, double_layer)] {
            add_layer(mesh, element, density, integrals[potential], field.potential, 1)?;
        }
        for (potential, density) in [(ADLP, single_layer), (HSP, double_layer)] {
            let component = field.gradient.get_mut(axis..).unwrap_or_default();
            add_layer(mesh, element, density, integrals[potential], component, 3)?;
        }
    }
    Ok(())
}

/// Adds an element's `integrals`, if there are any, times its density to every `stride`th sum.
fn add_layer<T: Kind, E: Entry>(
    mesh: &Mesh<T>,
    element: usize,
    density: &[E],
    integrals: &[E],
    sums: &mut [E],
    stride: usize,
) -> Result<()> {
    let shapes = mesh.shape_count();
    for shape in 0..if integrals.is_empty() { 0 } else { shapes } {
        let weight = density[mesh.unknown(element, shape)?];
        for (sum, point) in sums.iter_mut().step_by(stride).zip(integrals.chunks_exact(shapes)) {
            *sum = *sum + point[shape] * weight;
        }
    }
    Ok(())
}
