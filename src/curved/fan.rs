//! One point's integrals: finds where it is, and hands it to the layout for such points.

use super::adaptive::{Refinement, Standard};
use super::moments::Moments;
use super::nearest::{Nearest, sampled_distance};
use super::off_element::OffElement;
use super::on_element::OnElement;
use super::polynomial::{TERMS, Uv};
use super::setting::{Form, Setting};
use super::surface::Surface;
use crate::geometry::{Point, PrecisePosition};
use crate::kernel::Kernel;
use crate::number::{Real, Value, VectorPath};
use crate::quadrature::{PhaseSeries, UNDERFLOW_DECAY};

/// In sizes. From this far, the whole element is one sector.
const APART: f64 = 0.3;
/// Im k times the size. Past it, nodes that are not graded could miss the wave altogether.
const STRONG_DECAY: f64 = 16.0;
/// For such a wave, and on an awkward element: the coefficients fall less than geometrically.
const SLOW_FALL: f64 = 50.0;
/// Of the tolerance, where no probe of the Jacobian's root tells of the bend: measured.
const ROOTLESS_SHARE: f64 = 0.25;
/// A probe's rounding errors, on a well-shaped element.
const NOISE: f64 = 16.0 * f64::EPSILON;

/// What all the points of a call share.
#[derive(Clone, Copy)]
pub struct Fan<'a, K> {
    pub surface: &'a Surface<'a>,
    /// In the element's unit.
    pub kernel: K,
    pub terms: usize,
    /// Relative to the integral of the integrand's magnitude.
    pub tolerance: f64,
    pub side: f64,
    pub path: VectorPath,
}

/// Where a point is.
#[derive(Clone, Copy)]
pub enum Location {
    /// By its position and its distance, roughly.
    Apart(Point, f64),
    Near(Nearest),
    /// By its spot, and how far the nodes may be from where they are meant to be.
    On(Uv, f64),
}

impl<K: Kernel> Fan<'_, K> {
    fn is_damped(&self) -> bool {
        self.kernel.damping() * self.surface.size > STRONG_DECAY
    }

    /// `margin` is the on-surface distance.
    pub fn locate(&self, position: PrecisePosition, margin: f64) -> Location {
        let (surface, point) = (self.surface, self.surface.local(position.map(Real::rounded)));
        let distance = sampled_distance(surface, point);
        if distance > APART * surface.size + margin && !self.is_damped() {
            return Location::Apart(point, distance);
        }
        let nearest = Nearest::find(surface, position);
        match nearest.distance <= margin {
            true => Location::On(
                nearest.settled(surface, position, margin),
                margin.max(surface.rounding()),
            ),
            false => Location::Near(nearest),
        }
    }

    /// The moments of the wanted potentials, and the origin that they are about.
    pub fn integrate(
        &self,
        location: Location,
        normal: Point,
        wanted: [bool; 4],
    ) -> (Moments<K>, Uv) {
        let (Self { surface, kernel, terms, tolerance, side, path }, is_damped) =
            (*self, self.is_damped());
        let distance = match location {
            Location::Apart(_, distance) | Location::Near(Nearest { distance, .. }) => distance,
            Location::On(..) => 0.0,
        };
        let (farthest, mut moments) = (distance + 1.5 * surface.size, [[Value::zero(); TERMS]; 4]);
        let setting = Setting {
            kernel,
            series: PhaseSeries::within((kernel.modulus() * farthest).powi(2), 1e-3 * tolerance),
            is_damped,
            patch: surface.patch,
            plane: None,
            facing: surface.facing,
            normal,
            wanted,
            terms,
            form: Form::Direct,
            grading: None,
            weaker_pole: 0.0,
            side: 0.0,
            ln_unit: 0.0,
        };
        let share = if setting.has_root() { 1.0 } else { ROOTLESS_SHARE };
        let standard = Standard::new(
            if is_damped || surface.is_awkward() {
                tolerance / SLOW_FALL
            } else {
                tolerance * share
            },
            NOISE * (0.25 * surface.size / surface.width).max(1.0),
            0.5 * NOISE * kernel.modulus() * farthest.min(UNDERFLOW_DECAY / kernel.damping()),
        );
        let refinement = &mut Refinement { setting, standard, path, moments: &mut moments };
        let origin = match location {
            Location::Apart(point, distance) => {
                OffElement { surface, refinement }.add_whole(point, distance)
            }
            Location::Near(nearest) => OffElement { surface, refinement }.add_sectors(nearest),
            Location::On(spot, margin) => {
                OnElement { surface, refinement, spot, margin }.add(side, tolerance)
            }
        };
        (moments, origin)
    }
}
