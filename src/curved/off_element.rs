//! The first cells for a point that is off the element.

use super::adaptive::Refinement;
use super::cell::Cell;
use super::nearest::Nearest;
use super::panels::{decay_needed, panels, panels_across};
use super::polynomial::Uv;
use super::reference::{Domain, clearance};
use super::sector::{Sector, Sweep};
use super::setting::{Form, Setting};
use super::surface::Surface;
use crate::geometry::{Point, difference, length, minus2, scaled};
use crate::kernel::Kernel;
use crate::quadrature::UNDERFLOW_DECAY;
use crate::results::HSP;

/// Of its distance from the rim. Nearer to the face than this, hsp is integrated by parts.
const BY_PARTS: f64 = 0.1;

/// Each way in returns the origin of the moments.
pub struct OffElement<'a, 'b, K: Kernel> {
    pub surface: &'a Surface<'a>,
    pub refinement: &'a mut Refinement<'b, K>,
}

impl<K: Kernel> OffElement<'_, '_, K> {
    /// The whole element as one cell.
    pub fn add_whole(self, point: Point, distance: f64) -> Uv {
        let Self { surface, refinement } = self;
        let (origin, corner) = (surface.domain().centre(), surface.domain().corners()[0]);
        refinement.setting.patch =
            surface.patch.about(origin, difference(surface.patch.at(origin).position, point));
        let start = minus2(corner, origin);
        let sweep = match surface.domain() {
            Domain::Triangle => Sweep::Polar { start, end: [1.0, 0.0], step: [-1.0, 1.0] },
            Domain::Square => Sweep::Parallel { start, step: [2.0, 0.0], ray: [0.0, 2.0] },
        };
        let rate = (4.0 * distance / surface.size + 1.5).min(20.0).ln();
        let phase = refinement.setting.kernel.modulus() * surface.size;
        let count =
            (decay_needed(refinement.standard.tolerance) / rate + 5.0 + 0.7 * phase) as usize;
        refinement.add(
            &Sector::plain(sweep, [0.0, 1.0], 1),
            Cell::new([[0.0, 1.0]; 2], [count - 1, count]),
        );
        origin
    }

    /// A sector from the nearest spot to each side, with its nodes graded both ways.
    pub fn add_sectors(self, nearest @ Nearest { spot, offset, distance }: Nearest) -> Uv {
        let Self { surface, refinement } = self;
        let (setting, standard) = (&mut refinement.setting, &mut refinement.standard);
        if setting.kernel.damping() * distance > UNDERFLOW_DECAY {
            return spot;
        }
        let finest = distance.min(1.0 / setting.kernel.damping());
        (setting.patch, setting.grading) =
            (surface.patch.about(spot, scaled(offset, -1.0)), Some(finest));
        // The pole's probe has as much in each decade of distance, and the results may not.
        standard.tolerance /= (surface.size / finest).ln().max(1.0);
        let by_parts =
            setting.wanted[HSP] && distance < BY_PARTS * nearest.distance_from_rim(surface);
        setting.form = if by_parts { Form::ByParts } else { Form::Direct };
        setting.set_rim_distance(distance);
        let (plane, decay) = (setting.patch.plane(), decay_needed(standard.tolerance));
        let sectors = || {
            let with_area = surface.domain().sides().filter(|&side| clearance(spot, side) > 0.0);
            with_area.map(|side| Sector::to_side(&plane, (spot, side), distance))
        };
        for sector in sectors() {
            for (across, across_count) in panels_across(&sector, decay) {
                let reach = across.map(|end| length(plane.along(sector.rays(end).0.slope)));
                let extent = (2.0 * reach[0].max(reach[1]) / finest + 1.4).ln();
                let mut along = panels([0.0, extent], true, decay);
                while let Some(([from, to], count)) =
                    if refinement.setting.is_damped { along.next_back() } else { along.next() }
                {
                    refinement.add(
                        &sector,
                        Cell::new(
                            [across, [from / extent, to / extent]],
                            [across_count - 2, count],
                        ),
                    );
                }
            }
        }
        if by_parts {
            let (setting, wanted) = (&mut refinement.setting, [false, false, false, true]);
            *setting = Setting { form: Form::Rim, grading: None, wanted, ..*setting };
            for sector in sectors() {
                refinement.standard.restart();
                for (range, count) in panels_across(&sector, decay) {
                    refinement.add(&sector, Cell::new([range, [0.0, 1.0]], [count + 2, 1]));
                }
            }
        }
        spot
    }
}
