//! The recursion over the face (the paper's `xi`), and the four potentials from it.
//!
//! `W_n[P] = M_n[grad P] - sum of normal E_n[P]` is the in-plane gradient of `M_n[P]` at the point.
//! It gives the next degree one level down, and the other potentials without further recursions:
//!
//! ```text
//! M_n[U P] = U(foot) M_n[P] - grad U . W_(n+1)[P]        slp = M_0        dlp = -h M_-1
//! adlp[P]  = n . W_0[P] - n_z dlp[P]
//! hsp[P]   = dlp[n . grad P] + n_z (k^2 slp[P] + W_0 . [grad P]) + rim[P]
//! ```
//!
//! The last uses the Helmholtz equation to trade the second normal derivative for tangential ones.

use super::moments::for_each_child;
use super::series::Seeds;
use super::{Chart, EdgeSums, Integrand, level_degree, top_level};
use crate::basis::{Order, count_below, monomial_index, plus_derivative, powers, shape_count};
use crate::geometry::{Target, dot2};
use crate::kernel::Kernel;
use crate::number::{Mask, Real, Value};
use crate::results::{ADLP, DLP, HSP};

#[inline(always)]
fn component<T: Real, V: Value<T>>(gradients: &[V], i: usize, [x, y]: [T; 2]) -> V {
    gradients[2 * i].scaled_plus(x, gradients[2 * i + 1].scaled(y))
}

/// The four potentials of the monomials. `kink` sums the normals of the half edges that the point
/// lies on. Tables that are not wanted hold finite leftovers.
#[inline(always)]
#[allow(clippy::too_many_arguments)]
pub fn potentials<'a, T: Real, K: Kernel, O: Order>(
    integrand: Integrand<K, O>,
    chart: &Chart<T>,
    target: &Target<T>,
    seeds: &Seeds<K::Value<T>>,
    solid_angle: T,
    kink: [T; 2],
    EdgeSums { flux, rim: hsp }: EdgeSums<'a, K::Value<T>>,
    [slp, dlp, adlp, spare]: [&'a mut [K::Value<T>]; 4],
) -> [&'a mut [K::Value<T>]; 4] {
    let (order, wanted) = (integrand.order.get(), integrand.wanted);
    let (shapes, [along_u, along_v]) = (shape_count(order), chart.gradients);
    let derivatives = wanted[DLP] || wanted[ADLP] || wanted[HSP];

    // Each level's flux becomes its `W_n` in place; `above` is where that of the last one starts.
    let (mut above, mut here) = (0, 0);
    for level in (0..top_level(order) + 1).rev() {
        if 2 * level <= order {
            slp[0] = seeds.surface[level + 1];
            for i in 0..count_below(order - 2 * level) {
                for_each_child!(i, |axis, child| {
                    slp[child] = slp[i].scaled(chart.at_foot[axis])
                        - component(&flux[above..], i, chart.gradients[axis]);
                });
            }
        }
        if level == 0 && !derivatives {
            return [slp, dlp, adlp, hsp];
        }
        let count = shape_count(level_degree(order, level));
        for i in 1..count {
            for axis in 0..2 {
                let slot = here + 2 * i + axis;
                flux[slot] = plus_derivative(flux[slot], slp, i, [along_u[axis], along_v[axis]]);
            }
        }
        (above, here) = (here, here + 2 * count);
    }
    let gradients = &flux[above..];

    let ([x, y, z], height) = (target.normal, target.height);
    dlp[0] = Value::real(solid_angle.times(target.side));
    if K::OSCILLATES {
        dlp[0] = seeds.surface[0].scaled_plus(-height, dlp[0]);
    }
    for i in 0..count_below(order) {
        for_each_child!(i, |axis, child| {
            dlp[child] = component(gradients, i, chart.gradients[axis])
                .scaled_plus(height, dlp[i].scaled(chart.at_foot[axis]));
        });
    }
    if wanted[ADLP] {
        for i in 0..shapes {
            adlp[i] = dlp[i].scaled_plus(-z, component(gradients, i, [x, y]));
        }
    }
    if wanted[HSP] {
        let rates = chart.rates([x, y]);
        let ik = integrand.kernel.ik::<T>();
        for i in 0..shapes {
            let [b, c] = powers(i);
            hsp[i] = plus_derivative(hsp[i], dlp, i, rates);
            if b > 0 {
                hsp[i] = component(gradients, monomial_index(b - 1, c), along_u)
                    .scaled_plus(z * T::of(b as f64), hsp[i]);
            }
            if c > 0 {
                hsp[i] = component(gradients, monomial_index(b, c - 1), along_v)
                    .scaled_plus(z * T::of(c as f64), hsp[i]);
            }
            if K::OSCILLATES {
                hsp[i] = hsp[i] - slp[i] * (ik * ik).scaled(z);
            }
        }
        if T::TWOFOLD && (-dot2(kink, kink)).is_below(0.0).any() {
            add_arc(order, chart, chart.rates(kink), -z, spare, hsp);
        }
    }
    [slp, dlp, adlp, hsp]
}

/// On the rim, the arc of the disc that is cut out enters hsp twice: once through the edges'
/// logarithms, and once more here, as the derivative of each monomial along the kink.
#[inline(always)]
fn add_arc<T: Real, V: Value<T>>(
    order: usize,
    chart: &Chart<T>,
    rates: [T; 2],
    weight: T,
    values: &mut [V],
    hsp: &mut [V],
) {
    values[0] = V::real(weight);
    for i in 0..count_below(order) {
        for_each_child!(i, |axis, child| {
            values[child] = values[i].scaled(chart.at_foot[axis]);
        });
    }
    for i in 0..shape_count(order) {
        hsp[i] = plus_derivative(hsp[i], values, i, rates);
    }
}
