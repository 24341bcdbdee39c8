//! The calls on a mesh, for either kernel.

use std::ffi::c_void;

use super::arrays::{self, RawArray, RawPoints, count, input, optional_input, output, present};
use super::culprit;
use super::guard::guard;
use super::host::{float_state, threads};
use super::options::ripe_options;
use crate::basis::{checked_order, shape_count};
use crate::error::{Error, Result, require};
use crate::flat::Triangles;
use crate::kernel::{Entry, Kernel};
use crate::mesh::{self, Block, Densities, Field, Map, Mesh, Refusal, Workers};

/// `ripe_progress` of `ripe_progress.h`.
#[repr(C)]
#[derive(Clone, Copy)]
struct Progress {
    callback: Option<unsafe extern "C" fn(f64, *mut c_void) -> i32>,
    user_data: *mut c_void,
}

/// The arguments that all mesh calls have.
pub struct RawMesh {
    pub nodes: RawArray<f64>,
    pub elements: RawArray<i32>,
    pub order: i32,
    /// Its count is that of the unknowns.
    pub map: RawArray<i32>,
    pub options: *const ripe_options,
    pub culprit: *mut i32,
}

pub const NO_MAP: RawArray<i32> = RawArray::new(0, std::ptr::null());

impl RawMesh {
    unsafe fn read<'a>(&self, given: &ripe_options) -> Result<Mesh<'a, Triangles>> {
        let (order, elements) = (checked_order(self.order)?, self.elements.read::<[i32; 3]>()?);
        let map_len = elements.len().saturating_mul(shape_count(order));
        let map = match count(self.map.count)? {
            0 => None,
            count => Some(Map { unknowns: input(self.map.start, map_len)?, count }),
        };
        let (nodes, options) = (self.nodes.read()?, given.for_element()?);
        Ok(Mesh {
            kind: Triangles::new(order, options)?,
            nodes,
            connectivity: elements.as_flattened(),
            map,
            index_base: given.index_base,
            allow_degenerate: given.allow_degenerate == 1,
            options,
        })
    }

    /// Runs a call, and reports its culprit.
    unsafe fn run(
        self,
        call: impl FnOnce(&Mesh<Triangles>, &ripe_options, &Workers) -> Result<(), Refusal>,
    ) -> i32 {
        let mut numbers = culprit::numbers(None, 0);
        let status = guard(|callers_state| {
            let given = ripe_options::read(self.options)?;
            let progress = optional_input::<Progress, _>(given.progress, 1)?.first();
            let report = progress.and_then(|&Progress { callback, user_data }| {
                callback.map(|callback| {
                    move |fraction| {
                        float_state::restore(callers_state);
                        let cancel = callback(fraction, user_data);
                        float_state::make_default();
                        cancel == 0
                    }
                })
            });
            let workers = Workers {
                threads: count(given.threads)?,
                spawn: threads::spawn,
                report: report.as_ref().map(|report| report as &dyn Fn(f64) -> bool),
            };
            call(&self.read(&given)?, &given, &workers).map_err(|refusal| {
                numbers = culprit::numbers(refusal.culprit, given.index_base);
                refusal.error
            })
        });
        if !self.culprit.is_null() {
            self.culprit.cast::<[i32; 2]>().write_unaligned(numbers);
        }
        status
    }

    /// With `weights`, the first matrix gets the weighted sum.
    pub unsafe fn assemble<K: Kernel>(
        self,
        kernel: impl FnOnce() -> K,
        points: RawPoints,
        columns: RawArray<i32>,
        weights: Option<*const f64>,
        matrices: [*mut f64; 4],
        leading_dimension: i32,
    ) -> i32 {
        self.run(|mesh, given, workers| {
            let (rows, n_columns, stride) =
                (count(points.count)?, count(columns.count)?, count(leading_dimension)?);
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
                .try_for_each(|&matrix| arrays::check(matrix, n_columns.saturating_mul(stride)))?;
            // Column by column: the rows past the block may be another thread's.
            let column = |j: usize| {
                matrices.map(|matrix| match matrix.is_null() {
                    true => &mut [][..],
                    false => std::slice::from_raw_parts_mut(matrix.add(j * stride), rows),
                })
            };
            let unknowns = if columns.start.is_null() { None } else { Some(columns.read()?) };
            let block = Block { unknowns, columns: (0..n_columns).map(column), weights, wanted };
            mesh::assemble(mesh, kernel(), points.read(wanted)?, block, workers)
        })
    }

    pub unsafe fn pairs<K: Kernel>(
        self,
        kernel: impl FnOnce() -> K,
        points: RawPoints,
        pairs: RawArray<i32>,
        outputs: [*mut f64; 4],
    ) -> i32 {
        self.run(|mesh, given, workers| {
            let (pairs, outputs) = (pairs.read()?, given.unskipped(outputs));
            let points = points.read(present(outputs))?;
            let outputs = arrays::outputs(outputs, pairs.len().saturating_mul(mesh.shape_count()))?;
            mesh::pairs(mesh, kernel(), points, pairs, outputs, workers)
        })
    }

    pub unsafe fn field<K: Kernel>(
        self,
        kernel: impl FnOnce() -> K,
        [single, double]: [*const f64; 2],
        points: RawArray<f64>,
        outputs: [*mut f64; 2],
    ) -> i32 {
        self.run(|mesh, given, workers| {
            let densities = Densities {
                single_layer: optional_input(single, mesh.unknown_count())?,
                double_layer: optional_input(double, mesh.unknown_count())?,
            };
            let (positions, [potential, gradient]) = (points.read()?, given.unskipped(outputs));
            let field = Field {
                positions,
                potential: output(potential, positions.len())?,
                gradient: output(gradient, 3 * positions.len())?,
            };
            mesh::field(mesh, kernel(), densities, field, workers)
        })
    }

    pub unsafe fn collocation(self, outputs: [*mut f64; 2]) -> i32 {
        self.run(|mesh, given, _| {
            let [points, normals] = given.unskipped(outputs);
            mesh::collocation(
                mesh,
                output(points, mesh.unknown_count())?,
                output(normals, mesh.unknown_count())?,
            )
        })
    }
}
