//! A part of the reference element that rays sweep: s picks a ray, and t runs from 0 to 1 along it.
//!
//! Spots are steps from the origin of the sector's fan.

use super::polynomial::{Jet, Uv};
use super::reference::{moved, on_grid};
use crate::geometry::{cross2, dot, minus2};
use crate::number::Lanes;
use crate::number::elementary::{exp, ln_1p};

/// In lengths of a side. A singularity this far from it needs no grading.
const UNGRADED: f64 = 1.0;

#[derive(Clone, Copy)]
pub enum Sweep {
    /// From a common `start`, to `start + end + s step`.
    Polar { start: Uv, end: Uv, step: Uv },
    /// From `start + s step`, side by side.
    Parallel { start: Uv, step: Uv, ray: Uv },
    /// `t (1 - s) still + t^2 s moving`. At its origin the surface does not move along `still`, so
    /// this makes the distance grow like t^2 on every ray.
    Parabolic { still: Uv, moving: Uv },
}

/// One in each lane: `start + t slope + t^2 bend`.
#[derive(Clone, Copy)]
pub struct Rays<L> {
    pub start: [L; 2],
    pub slope: [L; 2],
    pub bend: [L; 2],
    /// That of u and v by s and t, by the powers of t.
    pub jacobian: [L; 3],
    /// Whether the surface does not move along their slopes.
    pub start_at_rest: bool,
}

#[derive(Clone, Copy)]
pub struct Sector {
    pub sweep: Sweep,
    /// If there is one, s is this times the sinh of the cells' coordinate.
    pub grading: Option<f64>,
    /// The range of that coordinate.
    pub range: [f64; 2],
    /// The distance from the origin grows like this power of t: 1 or 2.
    pub power: usize,
}

#[inline(always)]
fn line<L: Lanes>(start: Uv, step: Uv, s: L) -> [L; 2] {
    [L::splat(step[0]).fused(s, L::splat(start[0])), L::splat(step[1]).fused(s, L::splat(start[1]))]
}

#[inline(always)]
pub fn sinh_and_cosh<L: Lanes>(x: L) -> (L, L) {
    let rising = exp(x) * L::splat(0.5);
    let falling = L::splat(0.25) / rising;
    (rising - falling, rising + falling)
}

/// Of a number that is not negative, given its square.
#[inline(always)]
pub fn asinh<L: Lanes>(x: L, square: L) -> L {
    ln_1p(x + ((square + L::splat(1.0)).root() - L::splat(1.0)))
}

/// How far along a side it is nearest to the spot in the tangent plane, and the step to there.
pub fn foot(plane: &Jet<f64>, (spot, [start, step]): (Uv, [Uv; 2])) -> (f64, Uv) {
    let (start, along) = (minus2(start, spot), plane.along(step));
    let share = -dot(plane.along(start), along) / dot(along, along).max(f64::MIN_POSITIVE);
    let share = on_grid(share.clamp(0.0, 1.0));
    (share, moved(start, step, share))
}

impl Sector {
    pub fn plain(sweep: Sweep, range: [f64; 2], power: usize) -> Self {
        Self { sweep, grading: None, range, power }
    }

    /// From a spot to a side, for a point at this distance from the spot.
    pub fn to_side(plane: &Jet<f64>, (spot, side): (Uv, [Uv; 2]), distance: f64) -> Self {
        let (share, end) = foot(plane, (spot, side));
        let (gap, along) = (plane.along(end), plane.along(side[1]));
        let squared =
            (dot(gap, gap) + distance * distance) / dot(along, along).max(f64::MIN_POSITIVE);
        let (sweep, range) =
            (Sweep::Polar { start: [0.0; 2], end, step: side[1] }, [-share, 1.0 - share]);
        // Of the singularity, from the line of the rays' ends.
        let off = squared.sqrt().max(f64::EPSILON);
        if off >= UNGRADED {
            return Self::plain(sweep, range, 1);
        }
        let range = range.map(|s| asinh(s.abs() / off, (s / off).powi(2)).copysign(s));
        Self { sweep, grading: Some(off), range, power: 1 }
    }

    /// The rays at these coordinates, and the rate of s.
    #[inline(always)]
    pub fn rays<L: Lanes>(&self, coordinate: L) -> (Rays<L>, L) {
        let (zero, one, none) = (L::splat(0.0), L::splat(1.0), [0.0; 2]);
        let (s, rate) = match self.grading {
            Some(distance) => {
                let (sinh, cosh) = sinh_and_cosh(coordinate);
                (sinh * L::splat(distance), cosh * L::splat(distance))
            }
            None => (coordinate, one),
        };
        let start_at_rest = self.power == 2;
        let rays = match self.sweep {
            Sweep::Polar { start, end, step } => Rays {
                start: line(start, none, zero),
                slope: line(end, step, s),
                bend: [zero; 2],
                jacobian: [zero, L::splat(cross2(end, step)), zero],
                start_at_rest,
            },
            Sweep::Parallel { start, step, ray } => Rays {
                start: line(start, step, s),
                slope: line(ray, none, zero),
                bend: [zero; 2],
                jacobian: [L::splat(cross2(step, ray)), zero, zero],
                start_at_rest,
            },
            Sweep::Parabolic { still, moving } => Rays {
                start: [zero; 2],
                slope: line(none, still, one - s),
                bend: line(none, moving, s),
                jacobian: [zero, zero, L::splat(cross2(still, moving).abs()) * (one + s)],
                start_at_rest,
            },
        };
        (rays, rate)
    }
}

impl<L: Lanes> Rays<L> {
    /// The spots, and their Jacobians.
    #[inline(always)]
    pub fn at(&self, t: L) -> ([L; 2], L) {
        let (Self { start, slope, bend, jacobian: [a, b, c], .. }, mut spot) = (*self, self.start);
        for i in 0..2 {
            spot[i] = bend[i].fused(t, slope[i]).fused(t, start[i]);
        }
        (spot, c.fused(t, b).fused(t, a))
    }
}
