//! What a rule sums for each potential.
//!
//! With `F_0` the kernel, `F_-1 = F_0' / r`, `F_-2 = F_-1' / r` and `R` from a node to the point,
//! the first two channels carry `F_0` and `F_-1`. Each normal `n` has two more: `(n . R) F_-1` and
//! `(n . R) F_-2`.

use crate::geometry::dot;
use crate::kernel::Kernel;
use crate::number::{Lanes, Value, for_four};
use crate::results::{ADLP, DLP, HSP, SLP, direction_of, potential_of};

/// Runs `$body` for each of `$count` channels, 4 or 8, as [`for_four`] does.
macro_rules! for_channels {
    ($count:expr, |$i:ident| $body:block) => {{
        crate::number::for_four!($i $body 0 1 2 3);
        if const { $count > 4 } {
            crate::number::for_four!($i $body 4 5 6 7);
        }
    }};
}
pub(crate) use for_channels;

/// The channels that the wanted potentials need, numbered as those are.
#[inline(always)]
pub fn needed_channels(wanted: [bool; 4]) -> [bool; 4] {
    [wanted[SLP], wanted[DLP] || wanted[HSP], wanted[ADLP], wanted[HSP]]
}

/// `F_-1 / F_0`, given `1 / r`.
#[inline(always)]
pub fn slope<V: Lanes, K: Kernel>(kernel: K, inverse: V) -> K::Value<V> {
    match K::OSCILLATES {
        true => (kernel.ik() - Value::real(inverse)).scaled(inverse),
        false => Value::real(-inverse * inverse),
    }
}

/// `r^2 F_-2 / F_0`, given the [`slope`].
#[inline(always)]
pub fn curvature<V: Lanes, K: Kernel>(kernel: K, slope: K::Value<V>) -> K::Value<V> {
    let (ik, factor) = (kernel.ik::<V>(), V::splat(-3.0));
    if K::OSCILLATES { slope.scaled_plus(factor, ik * ik) } else { slope.scaled(factor) }
}

/// The kernel at a node.
#[derive(Clone, Copy)]
pub struct Sample<V, X> {
    /// `F_0`, times any weight.
    pub green: X,
    /// `1 / r`.
    pub inverse: V,
    /// `R`.
    pub offset: [V; 3],
}

/// Four channels for the first normal, or eight for up to three. Those not `needed` hold leftovers.
#[inline(always)]
pub fn channels<V: Lanes, K: Kernel, const C: usize>(
    kernel: K,
    Sample { green, inverse, offset }: Sample<V, K::Value<V>>,
    normals: &[[V; 3]],
    needed: [bool; 4],
) -> [K::Value<V>; C] {
    let mut values = [green; C];
    if !(needed[DLP] || needed[ADLP]) {
        return values;
    }
    let slope = slope(kernel, inverse);
    values[DLP] = green * slope;
    for_four!(|direction| {
        if 2 * direction + HSP < C && direction < normals.len() {
            let normal_offset = dot(offset, normals[direction]);
            values[2 * direction + ADLP] = values[DLP].scaled(normal_offset);
            if needed[HSP] {
                let curvature = curvature(kernel, slope);
                // Laplace's slope is `-1 / r^2`, so adlp's channel has most of this.
                values[2 * direction + HSP] = match K::OSCILLATES {
                    true => green * curvature.scaled(normal_offset * inverse * inverse),
                    false => values[2 * direction + ADLP] * curvature.scaled(V::splat(-1.0)),
                };
            }
        }
    });
    values
}

/// The potential of one channel, from the channels or their sums.
#[inline(always)]
pub fn potential<V: Lanes, X: Value<V>, const C: usize>(
    channel: usize,
    sums: &[X; C],
    height: V,
    normals: &[[V; 3]],
) -> X {
    match potential_of(channel) {
        DLP => sums[DLP].scaled(-height),
        HSP => {
            sums[DLP].scaled_plus(-normals[direction_of(channel)][2], sums[channel].scaled(-height))
        }
        _ => sums[channel],
    }
}
