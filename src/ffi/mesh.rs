//! The calls on a mesh, for either kernel.

use std::ffi::c_void;

use super::arrays::{self, RawPoints, admit, count, input, optional_input, output, present};
use super::guard;
use super::host::{float_state, threads};
use super::mesh_calls::{
    RIPE_CULPRIT_COLUMN, RIPE_CULPRIT_ELEMENT, RIPE_CULPRIT_NONE, RIPE_CULPRIT_PAIR,
    RIPE_CULPRIT_POINT,
};
use super::options::ripe_options;
use crate::basis::shape_count;
use crate::element::checked_order;
use crate::error::{Error, Result, require};
use crate::kernel::{Entry, Kernel};
use crate::mesh::{self, Block, Crew, Culprit, Fault, Mesh};

/// `ripe_progress` of `ripe_progress.h`.
#[repr(C)]
#[derive(Clone, Copy)]
struct Progress {
    callback: Option<unsafe extern "C" fn(f64, *mut c_void) -> i32>,
    user_data: *mut c_void,
}

/// The arguments that all mesh calls have.
pub struct RawMesh {
    pub nodes: (i32, *const f64),
    pub elements: (i32, *const i32),
    pub order: i32,
    pub map: (i32, *const i32),
    pub options: *const ripe_options,
    pub culprit: *mut i32,
}

pub const NO_MAP: (i32, *const i32) = (0, std::ptr::null());

impl RawMesh {
    unsafe fn read<'a>(&self, given: &ripe_options) -> Result<Mesh<'a>> {
        let (order, elements) =
            (checked_order(self.order)?, input(self.elements.1, count(self.elements.0)?)?);
        let map = match count(self.map.0)? {
            0 => None,
            unknowns => Some((
                input(self.map.1, elements.len().saturating_mul(shape_count(order)))?,
                unknowns,
            )),
        };
        Ok(Mesh {
            nodes: input(self.nodes.1, count(self.nodes.0)?)?,
            elements,
            order,
            map,
            index_base: given.index_base,
            allow_degenerate: given.allow_degenerate == 1,
            options: given.for_element()?,
        })
    }

    /// Runs a call, and reports its culprit.
    unsafe fn run(
        self,
        call: impl FnOnce(&Mesh, &ripe_options, &Crew) -> Result<(), Fault>,
    ) -> i32 {
        let mut report = [-1, RIPE_CULPRIT_NONE];
        let callers = float_state::make_default();
        let status = guard(|| {
            let given = ripe_options::read(self.options)?;
            let progress = optional_input::<Progress, _>(given.progress, 1)?.first();
            let go_on = progress
                .and_then(|progress| Some((progress.callback?, progress.user_data)))
                .map(|(callback, data)| {
                    move |fraction| {
                        float_state::restore(callers);
                        let cancel = callback(fraction, data);
                        float_state::make_default();
                        cancel == 0
                    }
                });
            let progress = go_on.as_ref().map(|go_on| go_on as &dyn Fn(f64) -> bool);
            let crew = Crew { threads: count(given.threads)?, spawn: threads::spawn, progress };
            call(&self.read(&given)?, &given, &crew).map_err(|Fault(error, culprit)| {
                let named = |number: usize, kind| [number as i32 + given.index_base, kind];
                report = match culprit {
                    Some(Culprit::Element(number)) => named(number, RIPE_CULPRIT_ELEMENT),
                    Some(Culprit::Point(number)) => named(number, RIPE_CULPRIT_POINT),
                    Some(Culprit::Pair(number)) => named(number, RIPE_CULPRIT_PAIR),
                    Some(Culprit::Column(number)) => named(number, RIPE_CULPRIT_COLUMN),
                    None => report,
                };
                error
            })
        });
        float_state::restore(callers);
        if !self.culprit.is_null() {
            self.culprit.cast::<[i32; 2]>().write_unaligned(report);
        }
        status
    }

    /// With `weights`, the first matrix gets the weighted sum.
    pub unsafe fn assemble<K: Kernel>(
        self,
        kernel: impl FnOnce() -> K,
        points: RawPoints,
        (n_columns, columns): (i32, *const i32),
        weights: Option<*const f64>,
        matrices: [*mut f64; 4],
        leading_dimension: i32,
    ) -> i32 {
        self.run(|mesh, given, crew| {
            let (rows, n_columns, stride) =
                (count(points.0)?, count(n_columns)?, count(leading_dimension)?);
            require(stride >= rows, Error::BadSize)?;
            let (matrices, weights, wanted) = match weights {
                None => (given.unskipped(matrices), None, present(given.unskipped(matrices))),
                Some(weights) => {
                    require(
                        !matrices[0].is_null() || rows == 0 || n_columns == 0,
                        Error::NullPointer,
                    )?;
                    let weights = input::<[K::Entry; 4], _>(weights, 1)?[0];
                    let matrices = given.unskipped(matrices);
                    let needed =
                        |weight: K::Entry| weight.parts() != [0.0; 2] && !matrices[0].is_null();
                    (matrices, Some(weights), weights.map(needed))
                }
            };
            let matrices = matrices.map(|matrix| {
                if rows == 0 { std::ptr::null_mut() } else { matrix.cast::<K::Entry>() }
            });
            matrices
                .iter()
                .filter(|matrix| !matrix.is_null())
                .try_for_each(|&matrix| admit(matrix, n_columns.saturating_mul(stride)))?;
            // Column by column: the rows past the block may be another thread's.
            let column = |j: usize| {
                matrices.map(|matrix| match matrix.is_null() {
                    true => &mut [][..],
                    false => std::slice::from_raw_parts_mut(matrix.add(j * stride), rows),
                })
            };
            let unknowns = if columns.is_null() { None } else { Some(input(columns, n_columns)?) };
            let block = Block { unknowns, columns: (0..n_columns).map(column), weights, wanted };
            mesh::assemble(mesh, kernel(), points.read(wanted)?, block, crew)
        })
    }

    pub unsafe fn pairs<K: Kernel>(
        self,
        kernel: impl FnOnce() -> K,
        points: RawPoints,
        (n_pairs, pairs): (i32, *const i32),
        outputs: [*mut f64; 4],
    ) -> i32 {
        self.run(|mesh, given, crew| {
            let (pairs, outputs) = (input(pairs, count(n_pairs)?)?, given.unskipped(outputs));
            let points = points.read(present(outputs))?;
            let outputs = arrays::outputs(outputs, pairs.len().saturating_mul(mesh.shapes()))?;
            mesh::pairs(mesh, kernel(), points, pairs, outputs, crew)
        })
    }

    pub unsafe fn field<K: Kernel>(
        self,
        kernel: impl FnOnce() -> K,
        [single, double]: [*const f64; 2],
        (n_points, points): (i32, *const f64),
        outputs: [*mut f64; 2],
    ) -> i32 {
        self.run(|mesh, given, crew| {
            let densities = [
                optional_input(single, mesh.unknowns())?,
                optional_input(double, mesh.unknowns())?,
            ];
            let (positions, [potential, gradient]) =
                (input(points, count(n_points)?)?, given.unskipped(outputs));
            let outputs =
                [output(potential, positions.len())?, output(gradient, 3 * positions.len())?];
            mesh::field(mesh, kernel(), densities, positions, outputs, crew)
        })
    }

    pub unsafe fn collocation(self, outputs: [*mut f64; 2]) -> i32 {
        self.run(|mesh, given, _| {
            let [points, normals] = given.unskipped(outputs);
            mesh::collocation(
                mesh,
                output(points, mesh.unknowns())?,
                output(normals, mesh.unknowns())?,
            )
        })
    }
}
