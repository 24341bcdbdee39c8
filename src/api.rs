//! The safe Rust interface.

use num_complex::Complex64;

use crate::basis::checked_order;
use crate::element::Points;
use crate::error::{Error, require};
use crate::flat::{Shapes, integrate};
use crate::geometry::Triangle;
use crate::kernel::{Helmholtz, Kernel, Laplace};
use crate::options::Options;

/// Where results go: [`shape_count`] values per point, shape function fastest. `None` is skipped.
#[derive(Debug, Default)]
pub struct Potentials<'a, T> {
    /// The single layer.
    pub slp: Option<&'a mut [T]>,
    /// The double layer.
    pub dlp: Option<&'a mut [T]>,
    /// The derivative of the single layer along each point's normal.
    pub adlp: Option<&'a mut [T]>,
    /// The derivative of the double layer along each point's normal.
    pub hsp: Option<&'a mut [T]>,
}

/// The number of shape functions of an order from 0 to 20.
pub fn shape_count(order: usize) -> Result<usize, Error> {
    checked_order(order).map(crate::basis::shape_count)
}

/// The potentials of `1 / (4 pi r)`. `normals` may be empty if neither adlp nor hsp is wanted.
///
/// # Errors
/// Bad input leaves `outputs` untouched.
pub fn laplace(
    vertices: &[[f64; 3]; 3],
    order: usize,
    points: &[[f64; 3]],
    normals: &[[f64; 3]],
    options: &Options,
    outputs: Potentials<f64>,
) -> Result<(), Error> {
    checked(vertices, Laplace, order, Points::new(points, normals), options, outputs)
}

/// The potentials of `exp(ikr) / (4 pi r)`; otherwise as [`laplace`].
///
/// # Errors
/// Bad input leaves `outputs` untouched.
pub fn helmholtz(
    vertices: &[[f64; 3]; 3],
    order: usize,
    k: Complex64,
    points: &[[f64; 3]],
    normals: &[[f64; 3]],
    options: &Options,
    outputs: Potentials<Complex64>,
) -> Result<(), Error> {
    checked(vertices, Helmholtz::new(k), order, Points::new(points, normals), options, outputs)
}

fn checked<K: Kernel>(
    vertices: &[[f64; 3]; 3],
    kernel: K,
    order: usize,
    points: Points,
    options: &Options,
    outputs: Potentials<K::Entry>,
) -> Result<(), Error> {
    let count = points.positions.len();
    let len = shape_count(order)?.saturating_mul(count);
    let needs_normals = outputs.adlp.is_some() || outputs.hsp.is_some();
    require(!needs_normals || points.normals.len() >= count, Error::BadSize)?;
    let [slp, dlp, adlp, hsp] =
        [outputs.slp, outputs.dlp, outputs.adlp, outputs.hsp].map(|output| {
            output.map_or(Ok(&mut [][..]), |output| output.get_mut(..len).ok_or(Error::BadSize))
        });
    let shapes = Shapes { order, coefficients: None };
    integrate::<K, Triangle>(
        vertices,
        kernel,
        shapes,
        points.range(0..count),
        options,
        &mut [slp?, dlp?, adlp?, hsp?],
    )
}
