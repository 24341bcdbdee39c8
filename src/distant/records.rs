//! The records of a prepared mesh, and how some of them get into lanes.

use std::hint::black_box;

use super::element::{DistantElement, GROUPS, Patch};
use super::point_tile::MAX_LANES;
use crate::error::Result;
use crate::number::{Lanes, filled, for_four, prefetch};

/// A larger mesh's rows wait for memory anyway, and would not repay a second copy.
const MAX_TRANSPOSED: usize = 1 << 17;

/// The records of several elements, with a row for each number.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Transposed([[[f64; MAX_LANES]; 4]; GROUPS]);

/// The records of one vector's elements.
#[derive(Clone, Copy)]
pub(super) struct LaneRecords<'a> {
    records: &'a Transposed,
    /// A multiple of the vector's width, which counts through all of a mesh's records.
    first: usize,
}

impl LaneRecords<'_> {
    #[inline(always)]
    pub fn patch<L: Lanes>(self) -> Patch<L> {
        // Loaded afresh each time, or the compiler would copy it all to the stack before a loop.
        let Transposed(rows) = black_box(self.records);
        let lane = self.first % MAX_LANES / L::WIDTH * L::WIDTH;
        let mut groups = [[L::splat(0.0); 4]; GROUPS];
        for group in 0..GROUPS {
            for_four!(|i| { groups[group][i] = L::load(&rows[group][i][lane..]) });
        }
        Patch::from_groups(groups)
    }
}

impl Transposed {
    #[inline(always)]
    pub(super) fn hold<L: Lanes>(&mut self, patch: Patch<L>) -> LaneRecords<'_> {
        let groups = patch.groups();
        for group in 0..GROUPS {
            for_four!(|i| { groups[group][i].store(&mut self.0[group][i]) });
        }
        LaneRecords { records: self, first: 0 }
    }

    /// Sets the lanes from `first`. Spare ones repeat the last element.
    #[inline(always)]
    fn gather<V: Lanes>(&mut self, first: usize, all: &[DistantElement], list: &[u32]) {
        let mut lanes = [&all[0]; MAX_LANES];
        for lane in 0..V::WIDTH {
            lanes[lane] = &all[list[(first + lane).min(list.len() - 1)] as usize];
        }
        for group in 0..GROUPS {
            let rows = V::transposed(
                #[inline(always)]
                |lane| &lanes[lane].0[group],
            );
            for_four!(|i| { rows[i].store(&mut self.0[group][i][first..]) });
        }
    }
}

#[derive(Default)]
pub struct Records {
    each: Vec<DistantElement>,
    /// The same again, for rows that take the elements in order.
    in_order: Vec<Transposed>,
}

impl Records {
    pub fn new(count: usize, record: &dyn Fn(usize) -> Result<DistantElement>) -> Result<Self> {
        let mut each = filled(DistantElement::NEVER, count)?;
        for (element, slot) in each.iter_mut().enumerate() {
            *slot = record(element)?;
        }
        let copied = if count <= MAX_TRANSPOSED { count } else { 0 };
        let mut in_order = filled(Transposed::default(), copied / MAX_LANES)?;
        for (transposed, records) in in_order.iter_mut().zip(each.chunks(MAX_LANES)) {
            for (number, row) in transposed.0.as_flattened_mut().iter_mut().enumerate() {
                *row = std::array::from_fn(|lane| records[lane].0.as_flattened()[number]);
            }
        }
        Ok(Self { each, in_order })
    }

    #[inline(always)]
    pub fn get(&self, element: usize) -> &DistantElement {
        &self.each[element]
    }

    /// The first elements of the list, for a pair of vectors.
    #[inline(always)]
    pub(super) fn lanes<'a, V: Lanes>(
        &'a self,
        list: &[u32],
        room: &'a mut Transposed,
    ) -> LaneRecords<'a> {
        let first = list[0] as usize;
        if let Some([records, later @ ..]) = self.in_order.get(first / MAX_LANES..)
            && let Some(run) = list.get(..2 * V::WIDTH)
            && is_aligned_run(run)
        {
            if let Some(Transposed([of_triangles @ .., _])) = later.first() {
                prefetch(of_triangles);
            }
            return LaneRecords { records, first };
        }
        room.gather::<V>(0, &self.each, list);
        room.gather::<V>(V::WIDTH, &self.each, list);
        LaneRecords { records: room, first: 0 }
    }
}

/// Whether they are consecutive, from a multiple of their number.
#[inline(always)]
fn is_aligned_run(elements: &[u32]) -> bool {
    let mut differences = elements[0] % elements.len() as u32;
    for i in 0..elements.len() {
        differences |= elements[i] ^ (elements[0] + i as u32);
    }
    differences == 0
}
