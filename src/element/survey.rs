//! Where points lie with respect to an element.

use super::Element;
use crate::geometry::{Figure, Target, broadcast2, dot2, minus2};
use crate::kernel::Kernel;
use crate::number::{Lanes, Mask};

/// How points lie, and what that allows.
pub struct Survey<L: Lanes> {
    /// At most the squared distance to the element.
    pub gap_squared: L,
    /// The squared distance to the farthest corner.
    pub reach_squared: L,
    /// On the face for certain, and well inside the rim.
    pub on_face: L::Mask,
    /// Plain doubles cannot tell whether, or where, it is on the element.
    pub doubtful: L::Mask,
    /// So near the rim that rounding the frame would cost more than the tolerance.
    pub grazing: L::Mask,
}

impl<K: Kernel, F: Figure> Element<K, F> {
    /// Also puts the points that are on the face into its plane.
    #[inline(always)]
    pub(super) fn survey<L: Lanes>(&self, target: &mut Target<L>) -> Survey<L> {
        let (layout, margin) = (&self.layout, self.budget.on_surface_distance);
        let warp = layout.warp * self.budget.warp_share;
        let outside = F::outside(layout, target.foot);
        let (lift, fuzz) = (target.height.magnitude(), 4.0 * f64::EPSILON * layout.length);
        let on_face =
            lift.below(L::splat(margin + warp - fuzz)) & outside.below(L::splat(-margin - fuzz));
        let close =
            lift.below(L::splat(margin + warp + fuzz)) & outside.below(L::splat(margin + fuzz));
        // As a branch, so that the usual point's integrals need not wait for this test.
        if on_face.any() {
            target.flatten(on_face, self.side);
        }

        let (height_squared, mut farthest) = (target.height * target.height, L::splat(0.0));
        for corner in layout.corners.as_ref() {
            let offset = minus2(target.foot, broadcast2(corner.at));
            farthest = farthest.larger(dot2(offset, offset));
        }
        let (aside, noise) = (outside.larger(L::splat(0.0)), f64::EPSILON * layout.length);
        let clearance =
            outside.fused(outside, height_squared) * L::splat(self.budget.tolerance.powi(2));
        Survey {
            gap_squared: aside.fused(aside, height_squared),
            reach_squared: farthest + height_squared,
            on_face,
            doubtful: close & !on_face,
            grazing: clearance.below(L::splat(noise * noise)),
        }
    }
}
