//! Points laid out axis by axis, so that they load straight into lanes.

use crate::error::Result;
use crate::geometry::Point;
use crate::number::{Lanes, MAX_WIDTH, grown};

/// The lanes of the widest pair of vectors.
pub(super) const MAX_LANES: usize = 2 * MAX_WIDTH;

/// The x, y and z of that many vectors.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Group([[f64; MAX_LANES]; 3]);

impl Group {
    #[inline(always)]
    pub fn set(&mut self, lane: usize, vector: &Point) {
        let [x, y, z] = &mut self.0;
        (x[lane], y[lane], z[lane]) = (vector[0], vector[1], vector[2]);
    }

    /// `first` counts through all groups, and is a multiple of the number of lanes.
    #[inline(always)]
    pub fn load<L: Lanes>(&self, first: usize) -> [L; 3] {
        let ([x, y, z], lane) = (&self.0, first % MAX_LANES / L::WIDTH * L::WIDTH);
        [L::load(&x[lane..]), L::load(&y[lane..]), L::load(&z[lane..])]
    }
}

#[derive(Default)]
pub struct PointTile {
    /// Spare lanes repeat the last point.
    positions: Vec<Group>,
    normals: Vec<Group>,
    len: usize,
}

fn lay_out(vectors: &[Point], groups: &mut Vec<Group>) -> Result<()> {
    let groups = grown(groups, vectors.len().div_ceil(MAX_LANES))?;
    let (whole, rest) = vectors.as_chunks::<MAX_LANES>();
    let padded =
        rest.last().map(|&last| std::array::from_fn(|lane| *rest.get(lane).unwrap_or(&last)));
    for (group, vectors) in groups.iter_mut().zip(whole.iter().chain(&padded)) {
        (0..MAX_LANES).for_each(|lane| group.set(lane, &vectors[lane]));
    }
    Ok(())
}

impl PointTile {
    /// There are `normals` for all the positions, or for none.
    pub fn set(&mut self, positions: &[Point], normals: &[Point]) -> Result<()> {
        self.len = positions.len();
        lay_out(positions, &mut self.positions).and(lay_out(normals, &mut self.normals))
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn positions<L: Lanes>(&self, first: usize) -> [L; 3] {
        self.positions[first / MAX_LANES].load(first)
    }

    #[inline(always)]
    pub(super) fn normals<L: Lanes>(&self, first: usize) -> [L; 3] {
        self.normals[first / MAX_LANES].load(first)
    }
}

/// Calls `note` with the number of each lane whose bit is set, up to `count`.
#[cold]
pub(super) fn for_each_lane(
    bits: u32,
    count: usize,
    note: &mut dyn FnMut(usize) -> Result<()>,
) -> Result<()> {
    let mut bits = bits & ((1 << count.min(MAX_LANES)) - 1);
    while bits != 0 {
        note(bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
    }
    Ok(())
}
