//! Evaluation points, and the limits on their coordinates.

use std::ops::Range;

use crate::error::{Error, Result, require};
use crate::geometry::{MAX_COORDINATE, Point, largest_magnitude};
use crate::number::{Lanes, Task, Vector, VectorPath};

const MAX_NORMAL: f64 = 1e100;

/// Evaluation points, and their normals or nothing.
#[derive(Clone, Copy)]
pub struct Points<'a> {
    pub positions: &'a [Point],
    pub normals: &'a [Point],
}

impl Points<'_> {
    #[inline(always)]
    pub fn normal(&self, index: usize) -> Point {
        self.normals.get(index).copied().unwrap_or_default()
    }

    pub fn range(&self, range: Range<usize>) -> Self {
        let normals = self.normals.get(range.clone()).unwrap_or_default();
        Self { positions: &self.positions[range], normals }
    }
}

/// The largest coordinates of some points and of their normals, all finite and within the limits.
#[derive(Clone, Copy)]
pub struct PointBounds {
    pub(super) position: f64,
    pub(super) normal: f64,
}

impl PointBounds {
    #[inline(always)]
    pub fn of(points: Points, path: VectorPath) -> Result<Self> {
        match points.positions {
            [position] => {
                Self::scan::<f64>(Points { positions: &[*position], normals: &[points.normal(0)] })
            }
            _ => path.run(Scan(points)),
        }
    }

    #[inline(always)]
    fn scan<L: Lanes>(points: Points) -> Result<Self> {
        let position = largest_magnitude::<L>(points.positions.as_flattened());
        let normal = largest_magnitude::<L>(points.normals.as_flattened());
        require(!(position.is_nan() || normal.is_nan()), Error::NotFinite)?;
        require(position <= MAX_COORDINATE && normal <= MAX_NORMAL, Error::OutOfRange)?;
        Ok(Self { position, normal })
    }
}

struct Scan<'a>(Points<'a>);

impl Task for Scan<'_> {
    type Output = Result<PointBounds>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Result<PointBounds> {
        V::enter(
            #[inline(always)]
            || PointBounds::scan::<V>(self.0),
        )
    }
}
