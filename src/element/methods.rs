//! Runs one method on one vector of points, or on one point, compiled for its order.

use super::careful::exact_layout;
use super::choice::{RECURSION, TWOFOLD_RECURSION};
use super::survey::Survey;
use super::{Call, Element};
use crate::basis::{Family, Fixed, Order};
use crate::error::Result;
use crate::geometry::contact::TOUCHING;
use crate::geometry::{Corner, Figure, Target, splat3};
use crate::kernel::Kernel;
use crate::number::{Arena, Exact, Lanes, Mask, Real, Twofold, Vector};
use crate::quadrature::{self, integrate_fan};
use crate::recursion::{self, Chart, FinitePart};
use crate::results::{ManyPoints, OnePoint, Sink, Slots};

/// Evaluates `$body` with `$order` bound to the element's order, as a type where it is low.
macro_rules! with_order {
    ($element:expr, |$order:ident| $body:expr) => {{
        macro_rules! bound_to {
            ($value:expr) => {{
                let $order = $value;
                $body
            }};
        }
        if const { !F::POLYNOMIAL } {
            bound_to!(Fixed::<0>)
        } else {
            match $element.order {
                0 => bound_to!(Fixed::<0>),
                1 => bound_to!(Fixed::<1>),
                2 => bound_to!(Fixed::<2>),
                order => bound_to!(order),
            }
        }
    }};
}

impl<K: Kernel, F: Figure> Element<K, F> {
    #[inline(always)]
    pub(super) fn for_recursion<O>(
        &self,
        order: O,
        wanted: [bool; 4],
        terms: usize,
    ) -> recursion::Integrand<K, O> {
        recursion::Integrand {
            kernel: self.kernel,
            order,
            wanted,
            terms,
            finite_part: FinitePart {
                octave: self.figure.size().octave.into(),
                touching: TOUCHING,
            },
        }
    }

    #[inline(always)]
    pub(super) fn for_quadrature<O>(
        &self,
        order: O,
        wanted: [bool; 4],
    ) -> quadrature::Integrand<K, O> {
        quadrature::Integrand {
            kernel: self.kernel,
            order,
            family: self.family,
            wanted,
            error: self.budget.kernel_error,
        }
    }

    #[inline(always)]
    pub(super) fn polynomials<O: Order>(&self, order: O) -> (Family, usize) {
        (if O::FIXED { Family::Lagrange } else { self.family }, order.get())
    }

    #[inline(always)]
    fn terms_for<L: Lanes>(&self, survey: &Survey<L>) -> usize {
        self.terms(survey.reach_squared.largest_lane(), survey.on_face.any())
    }

    /// The plain recursion on `V`, whose lanes `target` fills.
    #[inline(always)]
    fn recurse<V: Vector>(
        &self,
        (wanted, terms): ([bool; 4], usize),
        target: &Target<V>,
        arena: &mut Arena,
        sink: &mut impl Sink<K::Entry>,
    ) -> Result<()> {
        with_order!(self, |order| V::enter(
            #[inline(always)]
            || {
                let (corners, target) = (self.layout.corners.as_ref(), *target);
                let chart =
                    Chart::central(&self.layout.vertices(), self.polynomials(order), target.foot);
                recursion::integrate(
                    self.for_recursion(order, wanted, terms),
                    corners,
                    &chart,
                    &target,
                    arena,
                    sink,
                )
            }
        ))
    }

    /// A rule on the lanes of `L`, with the registers of `V`.
    #[inline(always)]
    fn apply_rule<V: Vector, L: Vector>(
        &self,
        (wanted, degree, apex): ([bool; 4], usize, usize),
        target: &Target<L>,
        arena: &mut Arena,
        sink: &mut impl Sink<K::Entry>,
    ) -> Result<()> {
        with_order!(self, |order| V::enter(
            #[inline(always)]
            || {
                let fan = (&self.layout, apex);
                integrate_fan(self.for_quadrature(order, wanted), fan, degree, target, arena, sink)
            }
        ))
    }
}

/// The recursion in double-double: one copy for every order and figure.
pub fn recurse_twofold<V: Vector, K: Kernel>(
    integrand: recursion::Integrand<K, usize>,
    corners: &[Corner<Exact>],
    chart: &Chart<Twofold<V>>,
    target: &Target<Twofold<V>>,
    arena: &mut Arena,
    sink: &mut impl Sink<K::Entry>,
) -> Result<()> {
    V::enter(
        #[inline(always)]
        || recursion::integrate(integrand, corners, chart, target, arena, sink),
    )
}

impl<K: Kernel, F: Figure> Call<'_, '_, K, F> {
    /// One point, with its edges or nodes across the lanes.
    pub(super) fn alone<V: Vector>(&mut self, point: usize) -> Result<()> {
        V::Quad::enter(
            #[inline(always)]
            || self.one_point::<V>(point),
        )
    }

    /// [`Self::alone`], for a caller that has entered the instruction set.
    #[inline(always)]
    pub(super) fn one_point<V: Vector>(&mut self, point: usize) -> Result<()> {
        let element = self.element;
        let (position, normal) = (self.points.positions[point], self.points.normal(point));
        let mut target = element.layout.locate::<V::Quad>(splat3(position), splat3(normal));
        let survey = element.survey(&mut target);
        let sink = &mut OnePoint {
            outputs: self.outputs,
            factors: &element.factors,
            point,
            adding: false,
        };
        let recursion = element.takes_recursion(&survey);
        if recursion.any() {
            let job =
                (self.wanted, element.terms(survey.reach_squared.first(), survey.on_face.any()));
            return element.recurse::<V::Quad>(job, &target, self.arena, sink);
        }
        let apex = F::fan_apex(&element.layout);
        match (element.rule_degrees(&survey, recursion, apex.is_some()).highest, apex) {
            (degree @ ..TWOFOLD_RECURSION, Some(apex)) => element.apply_rule::<V, V::Quad>(
                (self.wanted, degree, apex),
                &target,
                self.arena,
                sink,
            ),
            _ => self.careful::<V::Quad>(
                point,
                survey.gap_squared.first(),
                survey.reach_squared.first(),
            ),
        }
    }

    /// The plain recursion or a rule, with a point in each lane.
    #[inline(always)]
    pub(super) fn plain_lanes<V: Vector>(
        &mut self,
        method: usize,
        apex: usize,
        slots: &Slots,
        target: &Target<V>,
        survey: &Survey<V>,
    ) -> Result<()> {
        let element = self.element;
        let sink = &mut ManyPoints { outputs: self.outputs, factors: &element.factors, slots };
        match method {
            RECURSION => element.recurse::<V>(
                (self.wanted, element.terms_for(survey)),
                target,
                self.arena,
                sink,
            ),
            degree => {
                element.apply_rule::<V, V>((self.wanted, degree, apex), target, self.arena, sink)
            }
        }
    }

    /// The recursion in double-double, with a point in each lane.
    #[inline(always)]
    pub(super) fn twofold_lanes<V: Vector>(
        &mut self,
        slots: &Slots,
        [point, normal]: [[V; 3]; 2],
        survey: &Survey<V>,
    ) -> Result<()> {
        let element = self.element;
        V::enter(
            #[inline(always)]
            || {
                let layout = exact_layout::<V::Quad, F>(&element.figure)?;
                let mut target = layout.locate::<Twofold<V>>(point, normal);
                target.flatten(survey.on_face, element.side);
                let corners = layout.corners.as_ref();
                let chart = Chart::central(
                    &layout.vertices(),
                    element.polynomials(element.order),
                    target.foot,
                );
                let integrand =
                    element.for_recursion(element.order, self.wanted, element.terms_for(survey));
                let sink =
                    &mut ManyPoints { outputs: self.outputs, factors: &element.factors, slots };
                recurse_twofold(integrand, corners, &chart, &target, self.arena, sink)
            },
        )
    }
}
