//! Which elements a block's columns need, and where each shape function goes.

use super::arrays::Mesh;
use super::refusal::{Culprit, Refusal};
use crate::element::Kind;
use crate::error::{Error, Result};
use crate::number::{filled, push};

/// The unknowns of a block's columns.
#[derive(Clone, Copy, PartialEq)]
pub enum Columns<'a> {
    First(usize),
    Listed(&'a [i32]),
}

/// A shape function's part in a column.
#[derive(Clone, Copy)]
pub struct Contribution {
    element: u32,
    shape: u32,
    column: u32,
}

/// A block's elements, which are numbered here as its items.
pub enum Plan<'a> {
    /// Each item fills the next columns with all its shape functions in turn, and nothing else
    /// does.
    Whole(Columns<'a>),
    /// The columns are all the unknowns of the map, and the items all the elements.
    AllMapped,
    /// By element; and where each item's start, and the last's end.
    Scattered(Vec<Contribution>, Vec<usize>),
}

impl Columns<'_> {
    #[inline]
    pub fn len(self) -> usize {
        match self {
            Self::First(count) => count,
            Self::Listed(list) => list.len(),
        }
    }

    /// For columns that have been checked.
    #[inline(always)]
    fn unknown(self, column: usize, index_base: i32) -> usize {
        match self {
            Self::First(_) => column,
            Self::Listed(list) => (list[column] - index_base) as usize,
        }
    }

    #[inline]
    fn check<T: Kind>(self, mesh: &Mesh<T>) -> Result<(), Refusal> {
        let count = mesh.unknown_count();
        let bad = match self {
            Self::First(len) => (len > count).then_some(count),
            Self::Listed(list) => {
                // A negative index wraps past every count that 32 bits can reach.
                let limit = count.min(i32::MAX as usize) as u32;
                let is_bad =
                    |index: &i32| index.wrapping_sub(mesh.connectivity.index_base) as u32 >= limit;
                let any_is_bad = list.iter().fold(false, |any, index| any | is_bad(index));
                any_is_bad.then(|| list.iter().position(is_bad)).flatten()
            }
        };
        bad.map_or(Ok(()), |column| Err(Culprit::Column(column).blame()(Error::BadIndex)))
    }

    /// Whether they are whole elements of a mesh without a map.
    #[inline]
    fn are_whole(self, shapes: usize, index_base: i32) -> bool {
        let is_element = |unknowns: &[i32]| {
            let first = (unknowns[0] - index_base) as u32;
            first.is_multiple_of(shapes as u32)
                && unknowns.windows(2).all(|two| two[1] - two[0] == 1)
        };
        shapes == 1
            || self.len().is_multiple_of(shapes)
                && match self {
                    Self::First(_) => true,
                    Self::Listed(list) => list.chunks_exact(shapes).all(is_element),
                }
    }
}

impl<'a> Plan<'a> {
    #[inline]
    pub fn new<T: Kind>(mesh: &Mesh<T>, columns: Columns<'a>) -> Result<Self, Refusal> {
        columns.check(mesh)?;
        match (mesh.map, columns) {
            (None, _) if columns.are_whole(mesh.shape_count(), mesh.connectivity.index_base) => {
                Ok(Self::Whole(columns))
            }
            (Some(map), Columns::First(count)) if count == map.count => Ok(Self::AllMapped),
            _ => Self::scattered(mesh, columns),
        }
    }

    fn scattered<T: Kind>(mesh: &Mesh<T>, columns: Columns) -> Result<Self, Refusal> {
        let (shapes, mut list) = (mesh.shape_count(), Vec::new());
        list.try_reserve(columns.len()).or(Err(Error::OutOfMemory))?;
        let unknown = |column| columns.unknown(column, mesh.connectivity.index_base);
        let mut add = |position: usize, column: usize| {
            let (element, shape) = ((position / shapes) as u32, (position % shapes) as u32);
            push(&mut list, Contribution { element, shape, column: column as u32 })
        };
        match (mesh.map, mesh.precomputed) {
            (None, _) => (0..columns.len()).try_for_each(|column| add(unknown(column), column))?,
            (Some(_), Some(precomputed)) => (0..columns.len()).try_for_each(|column| {
                let mut positions = precomputed.inverse_map.positions(unknown(column)).iter();
                positions.try_for_each(|&position| add(position, column))
            })?,
            (Some(_), None) => search_map(mesh, columns.len(), unknown, add)?,
        }
        // A column's sum goes by element, and within that by shape function.
        list.sort_unstable_by_key(|part| u64::from(part.element) << 32 | u64::from(part.shape));
        let mut starts = filled(0, 1 + list.chunk_by(|a, b| a.element == b.element).count())?;
        for (item, own) in list.chunk_by(|a, b| a.element == b.element).enumerate() {
            starts[item + 1] = starts[item] + own.len();
        }
        Ok(Self::Scattered(list, starts))
    }

    #[inline]
    pub fn is_whole(&self) -> bool {
        matches!(self, Self::Whole(_))
    }

    #[inline]
    pub fn item_count<T: Kind>(&self, mesh: &Mesh<T>) -> usize {
        match self {
            Self::Whole(columns) => columns.len() / mesh.shape_count(),
            Self::AllMapped => mesh.element_count(),
            Self::Scattered(_, starts) => starts.len() - 1,
        }
    }

    #[inline(always)]
    pub fn element<T: Kind>(&self, mesh: &Mesh<T>, item: usize) -> usize {
        match self {
            Self::Whole(Columns::First(_)) | Self::AllMapped => item,
            Self::Whole(columns) => {
                let shapes = mesh.shape_count();
                let unknown = columns.unknown(item * shapes, mesh.connectivity.index_base);
                if shapes == 1 { unknown } else { (unknown as u32 / shapes as u32) as usize }
            }
            Self::Scattered(list, starts) => list[starts[item]].element as usize,
        }
    }

    /// Lists the elements of the items from `first`.
    #[inline]
    pub fn elements<T: Kind>(&self, mesh: &Mesh<T>, first: usize, elements: &mut [u32]) {
        match self {
            Self::Whole(Columns::First(_)) | Self::AllMapped => in_sequence(first, elements),
            Self::Whole(Columns::Listed(list)) if mesh.shape_count() == 1 => {
                let base = mesh.connectivity.index_base;
                elements
                    .iter_mut()
                    .zip(&list[first..])
                    .for_each(|(slot, index)| *slot = (index - base) as u32);
            }
            _ => elements
                .iter_mut()
                .zip(first..)
                .for_each(|(slot, item)| *slot = self.element(mesh, item) as u32),
        }
    }

    /// Visits each of an item's shape functions with each column that it goes to.
    #[inline(always)]
    pub fn for_each_column<T: Kind>(
        &self,
        mesh: &Mesh<T>,
        item: usize,
        mut visit: impl FnMut(usize, usize),
    ) {
        let shapes = mesh.shape_count();
        match self {
            Self::Whole(_) => (0..shapes).for_each(|shape| visit(shape, item * shapes + shape)),
            Self::AllMapped => {
                for shape in 0..shapes {
                    if let Ok(Some(unknown)) = mesh.unknown(item, shape) {
                        visit(shape, unknown);
                    }
                }
            }
            Self::Scattered(list, starts) => {
                let own = list[starts[item]..starts[item + 1]].iter();
                own.for_each(|part| visit(part.shape as usize, part.column as usize));
            }
        }
    }
}

pub fn in_sequence(first: usize, elements: &mut [u32]) {
    elements.iter_mut().zip(first as u32..).for_each(|(slot, element)| *slot = element);
}

/// Reads the whole map, and calls `add` with each place in it and each column of its unknown.
fn search_map<T: Kind>(
    mesh: &Mesh<T>,
    count: usize,
    unknown_of: impl Fn(usize) -> usize,
    mut add: impl FnMut(usize, usize) -> Result<()>,
) -> Result<(), Refusal> {
    let mut columns = filled(0, count)?;
    columns.iter_mut().enumerate().for_each(|(column, slot)| *slot = column);
    columns.sort_unstable_by_key(|&column| unknown_of(column));
    for element in 0..mesh.element_count() {
        for shape in 0..mesh.shape_count() {
            let unknown =
                mesh.unknown(element, shape).map_err(Culprit::Element(element).blame())?;
            let from =
                &columns[columns.partition_point(|&column| Some(unknown_of(column)) < unknown)..];
            let mut matches =
                from.iter().take_while(|&&column| Some(unknown_of(column)) == unknown);
            matches.try_for_each(|&column| add(element * mesh.shape_count() + shape, column))?;
        }
    }
    Ok(())
}
