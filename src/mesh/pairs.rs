//! The integrals of listed (point, element) pairs.

use super::arrays::Mesh;
use super::integrator::{Integrator, Scratch};
use super::refusal::{Culprit, Refusal};
use super::workers::{Progress, Workers};
use crate::element::{Kind, Points};
use crate::error::Result;
use crate::geometry::Point;
use crate::kernel::Kernel;
use crate::number::{filled, split_front};
use crate::results::{Outputs, wanted};

/// A task sorts its pairs by element, so that each element's points run as a batch.
const MAX_PAIRS_PER_TASK: usize = 16384;
const MIN_PAIRS_PER_TASK: usize = 1024;
const TASKS: usize = 128;

/// A pair, by its element's index and its place in the task.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Sorted {
    element: i32,
    place: u32,
}

#[derive(Default)]
struct Workspace<E> {
    scratch: Scratch<E>,
    sorted: Vec<Sorted>,
    positions: Vec<Point>,
    normals: Vec<Point>,
}

/// Each pair is a point's index and an element's.
pub fn pairs<T: Kind, K: Kernel>(
    mesh: &Mesh<T>,
    kernel: K,
    points: Points,
    pairs: &[[i32; 2]],
    mut outputs: Outputs<K::Entry>,
    workers: &Workers,
) -> Result<(), Refusal> {
    let integrator = Integrator::new(mesh, kernel, points, 1.0)?;
    let point_of = |pair: [i32; 2]| mesh.index(pair[0], points.positions.len());
    let element_of = |pair: [i32; 2]| mesh.index(pair[1], mesh.element_count());
    let mut cleared = filled(false, mesh.element_count())?;
    for (number, &pair) in pairs.iter().enumerate() {
        let blame = Culprit::Pair(number).blame();
        let (point, element) = (point_of(pair).map_err(&blame)?, element_of(pair).map_err(&blame)?);
        cleared[element] = cleared[element] || integrator.check(element, point..point + 1)?;
    }

    let (wanted, shapes, batch) = (wanted(&outputs), mesh.shape_count(), integrator.batch());
    let per_task = (pairs.len() / TASKS).clamp(MIN_PAIRS_PER_TASK, MAX_PAIRS_PER_TASK);
    let tasks = pairs.chunks(per_task).map(|pairs| {
        let share = [0, 1, 2, 3].map(|i| {
            split_front(&mut outputs[i], if wanted[i] { pairs.len() * shapes } else { 0 })
        });
        (pairs, share)
    });
    let run_task = |(pairs, mut outputs): (&[[i32; 2]], Outputs<K::Entry>),
                    work: &mut Workspace<_>,
                    progress: &mut Progress| {
        if work.sorted.is_empty() {
            work.sorted = filled(Sorted::default(), per_task)?;
            (work.positions, work.normals) = (filled([0.0; 3], batch)?, filled([0.0; 3], batch)?);
        }
        let Workspace { scratch, sorted, positions, normals } = work;
        let sorted = &mut sorted[..pairs.len()];
        for (place, slot) in sorted.iter_mut().enumerate() {
            *slot = Sorted { element: pairs[place][1], place: place as u32 };
        }
        sorted.sort_unstable();
        for run in sorted.chunk_by(|a, b| a.element == b.element).flat_map(|run| run.chunks(batch))
        {
            for (slot, pair) in run.iter().enumerate() {
                let point = point_of(pairs[pair.place as usize])?;
                (positions[slot], normals[slot]) = (points.positions[point], points.normal(point));
            }
            let gathered = Points { positions, normals }.range(0..run.len());
            integrator.with_source(element_of(pairs[run[0].place as usize])?, |source| {
                let integrals = integrator.evaluate(source, gathered, wanted, scratch)?;
                scatter(&integrals, shapes, run, &mut outputs);
                progress.advance(run.len())
            })??;
        }
        Ok(())
    };
    Ok(workers.run(pairs.len() as u64, tasks, run_task)?)
}

/// Copies each pair's integrals to its place.
fn scatter<E: Copy>(
    integrals: &Outputs<E>,
    shapes: usize,
    run: &[Sorted],
    outputs: &mut Outputs<E>,
) {
    for (from, to) in integrals.iter().zip(outputs) {
        for (values, pair) in from.chunks_exact(shapes).zip(run) {
            to[pair.place as usize * shapes..][..shapes].copy_from_slice(values);
        }
    }
}
