//! Dense matrices: a row per point, a column per listed unknown.

use std::ops::Range;
use std::sync::Mutex;

use super::arrays::Mesh;
use super::integrator::{Integrator, Scratch};
use super::refusal::{Culprit, Refusal};
use super::workers::{Workers, lock};
use crate::element::{Kind, Points};
use crate::error::{Error, Result, require};
use crate::geometry::largest_magnitude;
use crate::kernel::{Entry, Kernel};
use crate::number::{filled, push};
use crate::results::Outputs;

/// Elements per task, where no column sums two of them.
const ELEMENTS_PER_TASK: usize = 32;
/// Where columns are sums, only rows are shared out: into about this many tasks, if they can be
/// at least `MIN_ROWS` each.
const ROW_TASKS: usize = 128;
const MIN_ROWS: usize = 64;

/// The columns to fill.
pub struct Block<'a, E, C> {
    /// Their unknowns; the first ones if `None`.
    pub unknowns: Option<&'a [i32]>,
    /// Each column of the four matrices.
    pub columns: C,
    /// With weights, only the first matrix is filled, by the weighted sum of the potentials.
    pub weights: Option<[E; 4]>,
    pub wanted: [bool; 4],
}

/// A shape function's part in a column.
#[derive(Clone, Copy)]
struct Contribution {
    element: u32,
    shape: u16,
    column: u32,
    /// Whether an earlier one has written the column.
    adds: bool,
}

/// What goes into the columns of a block.
struct Contributions {
    /// In the order of the elements.
    list: Vec<Contribution>,
    /// Which columns have any.
    reached: Vec<bool>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Column {
    unknown: usize,
    number: usize,
}

/// The `count` columns, sorted by unknown.
fn sorted_columns<T: Kind>(
    mesh: &Mesh<T>,
    unknowns: Option<&[i32]>,
    count: usize,
) -> Result<Vec<Column>, Refusal> {
    let mut columns = filled(Column::default(), count)?;
    for (number, column) in columns.iter_mut().enumerate() {
        let unknown = match unknowns {
            Some(unknowns) => mesh.index(unknowns[number], mesh.unknown_count()),
            None => require(number < mesh.unknown_count(), Error::BadIndex).and(Ok(number)),
        };
        *column = Column { unknown: unknown.map_err(Culprit::Column(number).blame())?, number };
    }
    columns.sort_unstable();
    Ok(columns)
}

fn contributions<T: Kind>(mesh: &Mesh<T>, columns: &[Column]) -> Result<Contributions, Refusal> {
    let (mut list, mut reached) = (Vec::new(), filled(false, columns.len())?);
    let shapes = mesh.shape_count();
    let mut add = |position: usize, column: &Column| {
        let (element, shape) = ((position / shapes) as u32, (position % shapes) as u16);
        let adds = std::mem::replace(&mut reached[column.number], true);
        push(&mut list, Contribution { element, shape, column: column.number as u32, adds })
    };
    match mesh.map {
        None => columns.iter().try_for_each(|column| add(column.unknown, column))?,
        Some(map) => {
            for (position, &unknown) in map.unknowns.iter().enumerate() {
                let blame = Culprit::Element(position / shapes).blame();
                let unknown = mesh.index(unknown, map.count).map_err(blame)?;
                let from = &columns[columns.partition_point(|column| column.unknown < unknown)..];
                let mut matches = from.iter().take_while(|column| column.unknown == unknown);
                matches.try_for_each(|column| add(position, column))?;
            }
        }
    }
    Ok(Contributions { list, reached })
}

impl Contribution {
    /// Writes or adds the shape function's `integrals` to some `rows` of its column.
    fn write<E: Entry>(
        self,
        integrals: &Outputs<E>,
        shapes: usize,
        weights: Option<[E; 4]>,
        column: &mut Outputs<E>,
        rows: Range<usize>,
    ) {
        let (shape, mut adds) = (usize::from(self.shape), self.adds);
        for (potential, integrals) in
            integrals.iter().enumerate().filter(|(_, all)| !all.is_empty())
        {
            let weight = weights.map(|weights| weights[potential]);
            let rows = &mut column[if weights.is_some() { 0 } else { potential }][rows.clone()];
            if shapes == 1 && weight.is_none() && !adds {
                rows.copy_from_slice(integrals);
                continue;
            }
            for (row, point) in rows.iter_mut().zip(integrals.chunks_exact(shapes)) {
                let value = weight.map_or(point[shape], |weight| point[shape] * weight);
                *row = if adds { *row + value } else { value };
            }
            adds |= weights.is_some();
        }
    }
}

pub fn assemble<'a, T: Kind, K: Kernel<Entry: 'a>>(
    mesh: &Mesh<T>,
    kernel: K,
    points: Points,
    block: Block<K::Entry, impl ExactSizeIterator<Item = Outputs<'a, K::Entry>>>,
    workers: &Workers,
) -> Result<(), Refusal> {
    let Block { weights, wanted, .. } = block;
    let weight = weights
        .map_or(1.0, |weights| largest_magnitude::<f64>(weights.map(Entry::parts).as_flattened()));
    require(!weight.is_nan(), Error::NotFinite)?;
    let Contributions { list, reached } =
        contributions(mesh, &sorted_columns(mesh, block.unknowns, block.columns.len())?)?;
    let integrator = Integrator::new(mesh, kernel, points, weight)?;
    let mut by_element = Vec::new();
    for contributions in list.chunk_by(|a, b| a.element == b.element) {
        integrator.check(contributions[0].element as usize, 0..points.positions.len())?;
        push(&mut by_element, contributions)?;
    }
    // Tasks write different rows, so the locks decide nothing: they only let tasks share a column.
    let mut columns = Vec::new();
    block.columns.into_iter().try_for_each(|column| push(&mut columns, Mutex::new(column)))?;

    let (total_rows, shapes) = (points.positions.len(), mesh.shape_count());
    let (rows_per_task, elements_per_task) = match list.iter().any(|contribution| contribution.adds)
    {
        true => (
            (total_rows / ROW_TASKS).next_multiple_of(8).clamp(MIN_ROWS, integrator.batch()),
            by_element.len(),
        ),
        false => (integrator.batch(), ELEMENTS_PER_TASK),
    };
    let element_tasks = by_element.len().div_ceil(elements_per_task);
    let tasks = 0..total_rows.div_ceil(rows_per_task) * element_tasks;
    let pairs = total_rows as u64 * by_element.len() as u64;
    workers.run(pairs, tasks, |task, scratch: &mut Scratch<_>, progress| {
        let first_row = task / element_tasks * rows_per_task;
        let rows = first_row..total_rows.min(first_row + rows_per_task);
        let elements = by_element.iter().skip(task % element_tasks * elements_per_task);
        for &contributions in elements.take(elements_per_task) {
            integrator.with_source(contributions[0].element as usize, |source| {
                let integrals =
                    integrator.evaluate(source, points.range(rows.clone()), wanted, scratch)?;
                for contribution in contributions {
                    let column = &mut lock(&columns[contribution.column as usize]);
                    contribution.write(&integrals, shapes, weights, column, rows.clone());
                }
                progress.advance(rows.len())
            })??;
        }
        Ok(())
    })?;
    for (column, reached) in columns.iter().zip(reached) {
        if !reached || !wanted.contains(&true) {
            lock(column).iter_mut().for_each(|rows| rows.fill(Default::default()));
        }
    }
    Ok(())
}
