//! The mass matrix: the integrals of `M N` wherever a test and a trial element overlap in a plane.

use super::meshes::Meshes;
use crate::element::Kind;
use crate::error::Result;
use crate::galerkin::{Layout, Pairing, TEST, TRIAL};
use crate::kernel::Laplace;
use crate::mesh::box_tree::Bounds;
use crate::mesh::columns::{Columns, Plan};
use crate::mesh::refusal::Refusal;
use crate::mesh::workers::{Load, Workers};
use crate::number::{MatrixMut, filled};

/// `lines` are the rows and the columns.
pub fn mass<T: Kind>(
    meshes: &Meshes<T>,
    lines: [Columns; 2],
    matrix: &mut MatrixMut<f64>,
    workers: &Workers,
) -> Result<(), Refusal> {
    let (pairing, plans) = (&meshes.pairing(Laplace, [false; 5])?, &meshes.plans(lines)?);
    meshes.check_block(pairing, plans)?;
    let [rows, columns] = [TEST, TRIAL].map(|side| plans[side].item_count(meshes.sides[side]));
    let mut boxes = filled(Bounds::EMPTY, rows)?;
    for (slot, element) in boxes.iter_mut().zip(meshes.elements(TEST, &plans[TEST])) {
        *slot = meshes.sides[TEST].bounds(element);
    }
    // One thread will do: the matrix is nearly all zeros.
    let (load, task) =
        (Load::new(columns as u64, u64::MAX), (matrix, filled(0.0, meshes.shape_pairs())?));
    Ok(workers.run(load, std::iter::once(task), |(matrix, mut terms), (): &mut (), progress| {
        if matrix.is_empty() {
            return Ok(());
        }
        matrix.fill(0.0);
        for (column, trial) in meshes.elements(TRIAL, &plans[TRIAL]).enumerate() {
            let (vertices, mut around) = (meshes.vertices(TRIAL, trial)?, Bounds::EMPTY);
            for image in meshes.images() {
                let vertices = vertices.map(|vertex| image.of_point(vertex));
                around =
                    around.joined(Bounds::around(&vertices, pairing.options.on_surface_distance));
            }
            for row in (0..rows).filter(|&row| boxes[row].meets(&around)) {
                add_pair(meshes, (pairing, plans), [row, column], &mut terms, matrix)?;
            }
            progress.advance(1)?;
        }
        Ok(())
    })?)
}

fn add_pair<T: Kind>(
    meshes: &Meshes<T>,
    (pairing, plans): (&Pairing<Laplace>, &[Plan; 2]),
    items: [usize; 2],
    terms: &mut [f64],
    matrix: &mut MatrixMut<f64>,
) -> Result<()> {
    let layout = Layout { first: 0, strides: [1, pairing.spaces[TEST].shape_count()] };
    let elements = [TEST, TRIAL].map(|side| plans[side].element(meshes.sides[side], items[side]));
    meshes.for_each_image(elements, |triangles, sign| {
        terms.fill(0.0);
        pairing.add_mass(triangles, |shapes, term| terms[layout.index(shapes)] += term)?;
        pairing.change_bases(triangles.vertices, layout, terms)?;
        plans[TRIAL].for_each_column(meshes.sides[TRIAL], items[TRIAL], |j, column| {
            plans[TEST].for_each_column(meshes.sides[TEST], items[TEST], |i, row| {
                *matrix.at(row, column) += sign * terms[layout.index([i, j])];
            });
        });
        Ok(())
    })
}
