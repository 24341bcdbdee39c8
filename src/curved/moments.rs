//! Sums the channels at a cell's nodes against the monomials.

use super::polynomial::{LOWERED, POWERS, QUADRATIC_TERMS, TERMS};
use crate::kernel::Kernel;
use crate::number::{Lanes, Value, for_four};
use crate::results::HSP;

/// The four potentials, then the parts of hsp that go with the derivatives along u and v.
pub const CHANNELS: usize = 6;
pub const SLOPES: usize = 4;
const LINEAR_TERMS: usize = 3;
const BILINEAR_TERMS: usize = 4;

/// The integrals of the monomials, for each potential.
pub type Moments<K> = [[<K as Kernel>::Value<f64>; TERMS]; 4];

/// One in each lane.
#[derive(Clone, Copy)]
pub struct Node<V, X> {
    pub t: V,
    pub spot: [V; 2],
    pub weight: V,
    pub channels: [X; CHANNELS],
}

/// How many terms are summed for each channel, if so many are needed for the potentials, and for
/// the slopes if they have any.
#[inline(always)]
pub fn term_counts(terms: usize, wanted: [bool; CHANNELS]) -> [usize; CHANNELS] {
    let (own, slopes) = match terms {
        1 => (1, 0),
        LINEAR_TERMS => (LINEAR_TERMS, 1),
        BILINEAR_TERMS | QUADRATIC_TERMS => (QUADRATIC_TERMS, LINEAR_TERMS),
        _ => (TERMS, TERMS),
    };
    let mut counts = [own, own, own, own, slopes, slopes];
    for channel in 0..CHANNELS {
        counts[channel] *= usize::from(wanted[channel]);
    }
    counts
}

#[inline(always)]
fn add_channel<V: Lanes, X: Value<V>, const N: usize>(
    nodes: &[Node<V, X>],
    channel: usize,
    sums: &mut [X],
) {
    let mut own = [X::zero(); TERMS];
    own[..N].copy_from_slice(&sums[..N]);
    for node in nodes {
        let (value, [u, v]) = (node.channels[channel], node.spot);
        let (by_u, by_v) = (value.scaled(u), value.scaled(v));
        let (by_uu, by_vv) = (by_u.scaled(u), by_v.scaled(v));
        // Those past `N` are not kept, so they cost nothing.
        own = [
            own[0] + value,
            own[1] + by_u,
            own[2] + by_v,
            by_u.scaled_plus(v, own[3]),
            by_u.scaled_plus(u, own[4]),
            by_v.scaled_plus(v, own[5]),
            by_uu.scaled_plus(v, own[6]),
            by_vv.scaled_plus(u, own[7]),
            by_uu.scaled_plus(v * v, own[8]),
            by_uu.scaled_plus(u, own[9]),
            by_vv.scaled_plus(v, own[10]),
        ];
    }
    sums[..N].copy_from_slice(&own[..N]);
}

/// `sums` has each channel's terms in turn.
#[inline(always)]
pub fn add_moments<V: Lanes, X: Value<V>>(
    nodes: &[Node<V, X>],
    counts: [usize; CHANNELS],
    sums: &mut [X],
) {
    let mut first = 0;
    for channel in 0..CHANNELS {
        match counts[channel] {
            0 => {}
            1 => add_channel::<V, X, 1>(nodes, channel, &mut sums[first..]),
            LINEAR_TERMS => add_channel::<V, X, LINEAR_TERMS>(nodes, channel, &mut sums[first..]),
            QUADRATIC_TERMS => {
                add_channel::<V, X, QUADRATIC_TERMS>(nodes, channel, &mut sums[first..])
            }
            _ => add_channel::<V, X, TERMS>(nodes, channel, &mut sums[first..]),
        }
        first += counts[channel];
    }
}

/// Adds the lanes of those sums, which are padded to a multiple of four, and joins the parts of
/// hsp.
#[inline(always)]
pub fn add_lanes<V: Lanes, K: Kernel>(
    sums: &[K::Value<V>],
    counts: [usize; CHANNELS],
    moments: &mut Moments<K>,
) {
    let mut totals = [K::Value::<f64>::zero(); (CHANNELS * TERMS).next_multiple_of(4)];
    for (&[a, b, c, d], totals) in sums.as_chunks().0.iter().zip(totals.as_chunks_mut::<4>().0) {
        let re = V::sum_lanes([a.re(), b.re(), c.re(), d.re()]);
        let im = if K::OSCILLATES { V::sum_lanes([a.im(), b.im(), c.im(), d.im()]) } else { re };
        for_four!(|i| { totals[i] = Value::new(re[i], im[i]) });
    }
    let mut rest = &totals[..];
    for channel in 0..CHANNELS {
        let (own, others) = rest.split_at(counts[channel]);
        rest = others;
        for term in 0..if own.is_empty() { 0 } else { TERMS } {
            let (potential, from, factor) = match channel.checked_sub(SLOPES) {
                None => (channel, Some(term), 1),
                Some(axis) => (HSP, LOWERED[term][axis], POWERS[term][axis]),
            };
            if let Some(total) = from.and_then(|from| own.get(from)) {
                moments[potential][term] =
                    total.scaled_plus(factor as f64, moments[potential][term]);
            }
        }
    }
}
