//! The limits on points, normals and wavenumber, checked before anything is written.

use std::f64::consts::LN_2;

use super::{Element, Points};
use crate::error::{Error, Result, require};
use crate::geometry::{Figure, MAX_COORDINATE, Point, difference, dot, largest_magnitude};
use crate::kernel::Kernel;
use crate::number::{Lanes, Task, Vector, VectorPath};

/// |k| times the longest edge, or times the length that a damped wave survives. The work grows with
/// its square.
const MAX_ELEMENT_PHASE: f64 = 128.0;
/// That length, times Im k: the wave is down to 1e-14.
const SURVIVED_DECAY: f64 = 32.0;
/// |k| times the longest edge, however damped the wave. Rounding a vertex leaves seven digits.
const MAX_DAMPED_PHASE: f64 = 1e9;
/// |k| times the distance. Here rounding the point already leaves four digits of the phase.
const MAX_PHASE: f64 = 1e12;
/// In edges. The fifth power of its inverse must not underflow.
const MAX_DISTANCE: f64 = 1e50;
const MAX_NORMAL: f64 = 1e100;
/// The logarithm of the largest double, less 70 for the factors that the bound leaves out: the
/// inverse distance from the rim, k^2, and the size of high-order shape functions.
const MAX_LN_RESULT: f64 = 639.0;
/// With the other limits, results that are amplified by less than this cannot overflow.
const HARMLESS_GAIN: f64 = 1e20;

/// The largest coordinates of some points and of their normals, all finite and within the limits.
#[derive(Clone, Copy)]
pub struct Extent {
    position: f64,
    normal: f64,
}

impl Task for Points<'_> {
    type Output = Result<Extent>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Result<Extent> {
        V::enter(
            #[inline(always)]
            || Extent::scan::<V>(self),
        )
    }
}

impl Extent {
    #[inline(always)]
    pub fn of(points: Points, path: VectorPath) -> Result<Self> {
        match points.positions {
            [position] => {
                Self::scan::<f64>(Points { positions: &[*position], normals: &[points.normal(0)] })
            }
            _ => path.run(points),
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

#[inline(always)]
pub fn admit_kernel(kernel: impl Kernel) -> Result<()> {
    require(kernel.wavenumber().is_finite(), Error::NotFinite)
}

impl<K: Kernel, F: Figure> Element<K, F> {
    #[inline(always)]
    pub(super) fn admit_wavenumber(&self) -> Result<()> {
        // The margin keeps a wavenumber computed from the limit from failing by rounding.
        let modulus = self.kernel.modulus() * (1.0 - 1e-9);
        let dies_in_time =
            modulus * SURVIVED_DECAY <= MAX_ELEMENT_PHASE * self.kernel.wavenumber().im;
        let limit = if dies_in_time { MAX_DAMPED_PHASE } else { MAX_ELEMENT_PHASE };
        require(modulus * self.layout.length <= limit, Error::WavenumberTooLarge)
    }

    /// Whether any point of that extent is within the limits, if the caller amplifies the results
    /// by up to `gain`.
    #[inline(always)]
    pub fn admits_any(&self, extent: Extent, gain: f64) -> bool {
        let [x, y, z] = self.layout.origin;
        let bound = 2.0 * (extent.position + x.abs() + y.abs() + z.abs());
        self.admit_distance(bound * self.layout.inverse_unit, extent, gain).is_ok()
    }

    /// Checks these points, which have that extent.
    #[inline(always)]
    pub fn admit(&self, positions: &[Point], extent: Extent, gain: f64) -> Result<()> {
        if self.admits_any(extent, gain) {
            return Ok(());
        }
        let offsets = positions.iter().map(|&position| difference(position, self.layout.origin));
        let farthest = offsets.fold(0.0, |farthest: f64, offset| farthest.max(dot(offset, offset)));
        self.admit_distance(farthest.sqrt() * self.layout.inverse_unit, extent, gain)
    }

    /// `distance` is from the frame's origin.
    #[inline(always)]
    fn admit_distance(&self, distance: f64, extent: Extent, gain: f64) -> Result<()> {
        let length = self.layout.length;
        require(
            distance <= MAX_DISTANCE * length && self.kernel.modulus() * distance <= MAX_PHASE,
            Error::TooFar,
        )?;
        let growth = -self.kernel.wavenumber().im;
        if growth <= 0.0 && gain < HARMLESS_GAIN {
            return Ok(());
        }
        require(gain.is_finite(), Error::Overflow)?;
        let scales = extent.normal.max(1.0).ln()
            + gain.max(1.0).ln()
            + f64::from(self.figure.size().octave.abs()) * LN_2;
        require(growth.max(0.0) * (distance + length) + scales <= MAX_LN_RESULT, Error::Overflow)
    }
}
