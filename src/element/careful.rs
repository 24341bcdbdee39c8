//! One point that plain doubles cannot serve: on or beside the rim, or near an element whose
//! order, thinness or wavenumber makes the recursion lose too much.
//!
//! The geometry is redone in double-double. If the recursion in that precision holds over the whole
//! element, it is used. If not, it takes a square window around the foot, as large as it can
//! afford, and graded Gauss rules take the rest.

use super::choice::{Cover, WINDOW_REACH};
use super::estimates::FULL_PRECISION;
use super::methods::recurse_twofold;
use super::{Call, Element};
use crate::basis::{MAX_FIXED_ORDER, shape_count};
use crate::error::Result;
use crate::geometry::contact::{Contact, contact};
use crate::geometry::planar::{Piece, split};
use crate::geometry::{
    Corner, Figure, Plan, Point, Target, broadcast2, dot2, minus2, outline, splat3,
};
use crate::kernel::{Entry, Kernel};
use crate::number::elementary::{exponent, power_of_two};
use crate::number::{Buffer, Exact, Real, Twofold, Value, Vector};
use crate::quadrature::{UNDERFLOW_DECAY, add_rim_term, integrate_cells};
use crate::recursion::Chart;
use crate::results::{ADLP, HSP, OnePoint, SLP};

/// The cells' errors add up, and on the element they cancel against the window's.
const CELL_MARGIN: f64 = 16.0;

/// Im k times the distance from the rim, past which the gradient of slp starts to vanish.
const DAMPED: f64 = 1.0;
/// With shape functions that vary, it then falls to 1 / (|k| width) of its parts, which loses about
/// 1e-15 times that. Past this |k| times the width, that would show.
const MANY_SKIN_DEPTHS: f64 = 128.0;

/// An element and a point in double-double.
pub struct Placed<F: Figure> {
    layout: Plan<F, Exact>,
    target: Target<Exact>,
    /// 0 on the element.
    pub distance: f64,
    /// On the element, the distance from the rim; else 0.
    clearance: f64,
    /// The squared distance to the farthest corner.
    pub reach_squared: f64,
}

/// The layout in double-double, computed on `V` for its fused multiply-add.
pub fn exact_layout<V: Vector, F: Figure>(figure: &F) -> Result<Plan<F, Exact>> {
    V::enter(
        #[inline(always)]
        || figure.layout::<Twofold<V>>(),
    )
}

impl<K: Kernel, F: Figure> Element<K, F> {
    /// A point that is on the element is moved there.
    pub(super) fn place<V: Vector>(
        &self,
        position: Point,
        normal: Point,
        reach_squared: f64,
    ) -> Result<Placed<F>> {
        let layout = exact_layout::<V, F>(&self.figure)?;
        let mut target = V::enter(
            #[inline(always)]
            || layout.locate::<Twofold<V>>(splat3(position), splat3(normal)).first(),
        );
        let (corners, margin) = (layout.corners.as_ref(), self.budget.on_surface_distance);
        let (distance, clearance, reach_squared) =
            match contact::<V>(corners, &target, margin, layout.warp * self.budget.warp_share) {
                Contact::Off(distance) => (distance, 0.0, reach_squared),
                Contact::On(foot, clearance) => {
                    target.foot = foot;
                    target.flatten(true, self.side);
                    (0.0, clearance, (reach_squared.sqrt() + margin).min(layout.length).powi(2))
                }
            };
        Ok(Placed { layout, target, distance, clearance, reach_squared })
    }
}

/// The part of a polygon in a square around `foot`, and the parts outside it.
fn cut_window(
    corners: &[Corner<Exact>],
    foot: [Exact; 2],
    half: f64,
) -> Result<(Piece, [Piece; 4])> {
    let [left, inner] = split(corners, 0, foot[0] - Exact::of(half))?;
    let [inner, right] = split(&inner, 0, foot[0] + Exact::of(half))?;
    let [below, inner] = split(&inner, 1, foot[1] - Exact::of(half))?;
    let [mut window, above] = split(&inner, 1, foot[1] + Exact::of(half))?;
    outline::<Exact>(&mut window);
    Ok((window, [left, right, below, above]))
}

impl<K: Kernel, F: Figure> Call<'_, '_, K, F> {
    /// `V` has four lanes. `gap_squared` is at most the squared distance to the element, and
    /// `reach_squared` is that to the farthest corner.
    #[inline(never)]
    pub(super) fn careful<V: Vector>(
        &mut self,
        point: usize,
        gap_squared: f64,
        reach_squared: f64,
    ) -> Result<()> {
        let (element, position) = (self.element, self.points.positions[point]);
        let damping = element.kernel.wavenumber().im;
        let gap = gap_squared.sqrt() - element.budget.on_surface_distance - element.layout.warp;
        if damping > 0.0 && damping * gap > UNDERFLOW_DECAY {
            let shapes = shape_count(element.order);
            for output in self.outputs.iter_mut().filter(|output| !output.is_empty()) {
                output[point * shapes..][..shapes].fill(Default::default());
            }
            return Ok(());
        }
        let placed = element.place::<V>(position, self.points.normal(point), reach_squared)?;
        let corners = placed.layout.corners.as_ref();
        match element.cover(placed.reach_squared, placed.distance) {
            Cover::Whole => {
                let terms = element.terms(placed.reach_squared, placed.distance == 0.0);
                self.recurse_over::<V>(point, &placed, None, terms)
            }
            Cover::Cells => self.sum_cells::<V>(point, &placed, &[corners]),
            Cover::Window(half) => {
                self.window_and_cells::<V>(point, &placed, half)?;
                self.mend_damped_slope::<V>(point, &placed, half)
            }
        }
    }

    fn window_and_cells<V: Vector>(
        &mut self,
        point: usize,
        placed: &Placed<F>,
        half: f64,
    ) -> Result<()> {
        let (mut window, rest) =
            cut_window(placed.layout.corners.as_ref(), placed.target.foot, half)?;
        self.sum_cells::<V>(point, placed, &rest.each_ref().map(|piece| &piece[..]))?;
        let terms = self.element.terms((WINDOW_REACH * half).powi(2), true);
        self.recurse_over::<V>(point, placed, Some((&mut window, half)), terms)
    }

    /// Replaces adlp by its form in `quadrature::rim`, where it is small. A jump term keeps it of
    /// size 1.
    fn mend_damped_slope<V: Vector>(
        &mut self,
        point: usize,
        placed: &Placed<F>,
        half: f64,
    ) -> Result<()> {
        const INLINE: usize = shape_count(MAX_FIXED_ORDER);
        let (element, target) = (self.element, placed.target.rounded());
        let (kernel, order, shapes) = (element.kernel, element.order, shape_count(element.order));
        let cancels = kernel.wavenumber().im * placed.clearance > DAMPED
            && (order == 0 || kernel.modulus() * element.layout.width > MANY_SKIN_DEPTHS);
        if !(cancels && element.side == 0.0 && self.wanted[ADLP]) {
            return Ok(());
        }
        let integrand = element.for_quadrature(order, self.wanted);
        let vertices = placed.layout.vertices().map(|vertex| vertex.map(Real::rounded));
        let mut slp = Buffer::<K::Entry, INLINE>::with_len(shapes)?;
        if order > 0 {
            let outputs = &mut [&mut slp[..], &mut [], &mut [], &mut []];
            Call::new(element, self.points, outputs, self.arena)
                .window_and_cells::<V>(0, placed, half)?;
        }
        let mut values = Buffer::<_, { 2 * INLINE }>::filled(K::Value::zero(), 2 * shapes)?;
        let (integrals, slopes) = values.split_at_mut(shapes);
        if order > 0 {
            for (integral, entry) in integrals.iter_mut().zip(slp.iter()) {
                let [re, im] = entry.parts().map(|part| part / element.factors[SLP]);
                *integral = Value::new(re, im);
            }
            let [first, second] = [1, 2].map(|i| minus2(vertices[i], vertices[0]));
            let direction = [target.normal[0], target.normal[1]];
            let rates = integrand.gradients(first, second).map(|axis| dot2(axis, direction));
            element.family.add_derivatives(order, rates, integrals, slopes);
        }
        let corners = placed.layout.corners.as_ref();
        add_rim_term(
            integrand,
            placed.layout.vertices(),
            corners,
            &placed.target,
            placed.clearance,
            slopes,
        );
        for (slot, slope) in self.outputs[ADLP][point * shapes..].iter_mut().zip(slopes) {
            *slot = K::Entry::new(slope.re(), slope.im()) * element.factors[ADLP];
        }
        Ok(())
    }

    fn sum_cells<V: Vector>(
        &mut self,
        point: usize,
        placed: &Placed<F>,
        pieces: &[&[Corner<Exact>]],
    ) -> Result<()> {
        let (element, Placed { layout, target, .. }) = (self.element, placed);
        let mut integrand = element.for_quadrature(element.order, self.wanted);
        let error = if placed.distance == 0.0 { 0.0 } else { integrand.error / CELL_MARGIN };
        integrand.error = error.max(FULL_PRECISION);
        let sink = &mut OnePoint {
            outputs: self.outputs,
            factors: &element.factors,
            point,
            adding: false,
        };
        let whole = (&layout.vertices(), layout.corners.as_ref());
        integrate_cells::<V, K>(integrand, whole, pieces, target, placed.distance, self.arena, sink)
    }

    /// The recursion in double-double: over the element, or over a window, which it adds.
    fn recurse_over<V: Vector>(
        &mut self,
        point: usize,
        placed: &Placed<F>,
        window: Option<(&mut [Corner<Exact>], f64)>,
        terms: usize,
    ) -> Result<()> {
        let (element, vertices) = (self.element, &placed.layout.vertices());
        let mut integrand = element.for_recursion(element.order, self.wanted, terms);
        let (polynomials, adding) = (element.polynomials(element.order), window.is_some());
        let (mut region, mut target) = (placed.layout.corners.as_ref(), placed.target);
        let (mut factors, mut unit) = (element.factors, 1.0);
        if let Some((corners, half)) = window {
            // In a unit of its own size, lest the powers of a large k overflow.
            let octave = exponent(half);
            unit = power_of_two(octave);
            let lengths = corners
                .iter_mut()
                .flat_map(|corner| corner.at.iter_mut().chain([&mut corner.length]));
            for length in lengths.chain(&mut target.foot).chain([&mut target.height]) {
                *length = length.times(1.0 / unit);
            }
            integrand.kernel = integrand.kernel.in_units_of(unit);
            integrand.finite_part.octave += octave;
            integrand.finite_part.touching /= unit;
            factors[SLP] *= unit;
            factors[HSP] /= unit;
            region = corners;
        }
        let sink = &mut OnePoint { outputs: self.outputs, factors: &factors, point, adding };
        V::enter(
            #[inline(always)]
            || {
                let foot = broadcast2::<Twofold<V>>(placed.target.foot);
                let chart = match adding {
                    true => Chart::near_foot(vertices, polynomials, foot).in_units_of(unit),
                    false => Chart::central(vertices, polynomials, foot),
                };
                recurse_twofold(integrand, region, &chart, &target.broadcast(), self.arena, sink)
            },
        )
    }
}
