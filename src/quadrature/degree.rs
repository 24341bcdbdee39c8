//! The degree that a point needs of a rule.

use crate::number::{Lanes, Mask, Real};

pub struct Degrees<L> {
    pub each: L,
    /// Known from the loop's length, well before `each`.
    pub highest: usize,
}

/// Rules err on the wave by less than on the singularity, for equal coefficients. Measured.
const WAVE_WEIGHT: f64 = 1.0 / 3.0;

/// The degree of a polynomial that matches the kernel and its derivatives to `error` on any chord
/// up to `span` long and that distance from the point; `limit + 1` if that is above `limit`.
///
/// The singularity lies outside the Bernstein ellipse `rho`, so its Chebyshev coefficients fall
/// like `rho^-n`; those of the wave fall like `(|k| span / 4)^n / n!`; the kernel's are their
/// convolution. The derivatives are more singular: one more convolution covers them.
#[inline(always)]
pub fn kernel_degree<L: Lanes>(
    distance_squared: L,
    span: f64,
    modulus: f64,
    error: f64,
    limit: usize,
) -> Degrees<L> {
    // At least 1 / rho, at a distance above 0.18 spans.
    let ratio =
        distance_squared.fused(L::splat(16.0), L::splat(1.5 * span * span)).root_with_inverse().1
            * L::splat(span);
    let (mut wave, mut kernel, mut derivative) = (WAVE_WEIGHT, L::splat(1.0), L::splat(1.0));
    let mut degrees = Degrees { each: L::splat(0.0), highest: 0 };
    for n in 1..limit + 2 {
        wave *= 0.25 * modulus * span * f64::reciprocal(n);
        kernel = kernel.fused(ratio, L::splat(wave));
        derivative = derivative.fused(ratio, kernel);
        let matters = L::splat(error).below(derivative);
        if !matters.any() {
            break;
        }
        degrees = Degrees { each: L::blend(matters, L::splat(n as f64), degrees.each), highest: n };
    }
    degrees
}
