//! The caller's output arrays, and the two ways that vectors are written into them.

use crate::basis::{MAX_LOW_ORDER, Order, shape_count};
use crate::kernel::Entry;
use crate::number::{Lanes, MAX_WIDTH, Real, Value, for_four};

pub const SLP: usize = 0;
pub const DLP: usize = 1;
pub const ADLP: usize = 2;
pub const HSP: usize = 3;

/// One array per potential, shape function fastest. An empty one is not wanted.
pub type Outputs<'a, E> = [&'a mut [E]; 4];

/// A gradient is adlp or hsp along three directions. Its eight channels are the four potentials
/// with the first direction, then adlp and hsp with the second, and with the third.
pub const GRADIENT_CHANNELS: usize = 8;
pub type GradientOutputs<'a, E> = [&'a mut [E]; GRADIENT_CHANNELS];

#[inline(always)]
pub const fn channel_count(is_gradient: bool) -> usize {
    if is_gradient { GRADIENT_CHANNELS } else { 4 }
}

#[inline(always)]
pub const fn potential_of(channel: usize) -> usize {
    if channel < 4 { channel } else { ADLP + channel % 2 }
}

#[inline(always)]
pub const fn direction_of(channel: usize) -> usize {
    channel.saturating_sub(ADLP) / 2
}

/// The potentials of these channels that are not empty.
#[inline(always)]
pub fn wanted<E>(outputs: &[&mut [E]]) -> [bool; 4] {
    [!outputs[0].is_empty(), !outputs[1].is_empty(), !outputs[2].is_empty(), !outputs[3].is_empty()]
}

/// Which point each lane holds. Spare lanes repeat a point.
#[derive(Clone, Copy)]
pub struct LanePoints {
    pub points: [usize; MAX_WIDTH],
    /// Whether they are consecutive.
    pub consecutive: bool,
}

/// Where a method's results go. Either each lane is a point, and a vector holds one potential; or
/// all lanes serve one point, and four channels arrive in one vector, from the one that is named.
pub trait Writer<E: Entry> {
    const ONE_POINT: bool;

    /// Writes the `value` of each shape function of an order.
    fn write<T: Real, V: Value<T>, P: Order>(
        &mut self,
        order: P,
        channel: usize,
        value: impl Fn(usize) -> V,
    );
}

pub struct ManyPoints<'a, 'b, E> {
    pub outputs: &'a mut [&'b mut [E]],
    /// From the frame's unit to the caller's, times `1 / (4 pi)`.
    pub factors: &'a [f64; 4],
    pub lane_points: &'a LanePoints,
}

pub struct OnePoint<'a, 'b, E> {
    pub outputs: &'a mut [&'b mut [E]],
    pub factors: &'a [f64; 4],
    pub point: usize,
    /// Whether to add to what is there.
    pub adding: bool,
}

/// The lanes as entries are in memory: complex ones with their two parts side by side.
#[inline(always)]
fn entries<T: Real, V: Value<T>, E: Entry>(value: V, factor: T::Lanes) -> [E; MAX_WIDTH] {
    let (mut entries, re) = ([E::default(); MAX_WIDTH], value.re().rounded() * factor);
    let doubles = E::doubles(&mut entries);
    if doubles.len() == MAX_WIDTH {
        re.store(doubles);
    } else {
        let [first, second] = re.interleaved(value.im().rounded() * factor);
        first.store(doubles);
        second.store(&mut doubles[T::Lanes::WIDTH..]);
    }
    entries
}

/// Writes each lane's entry in turn.
#[inline(always)]
pub fn store_entries<L: Lanes, V: Value<L>, E: Entry>(value: V, to: &mut [E]) {
    to[..L::WIDTH].copy_from_slice(&entries::<L, V, E>(value, L::splat(1.0))[..L::WIDTH]);
}

impl<E: Entry> Writer<E> for ManyPoints<'_, '_, E> {
    const ONE_POINT: bool = false;

    #[inline(always)]
    fn write<T: Real, V: Value<T>, P: Order>(
        &mut self,
        order: P,
        channel: usize,
        value: impl Fn(usize) -> V,
    ) {
        let (shapes, width) = (shape_count(order.get()), T::Lanes::WIDTH);
        let out = &mut *self.outputs[channel];
        let factor = Lanes::splat(self.factors[potential_of(channel)]);
        if shapes == 1 && self.lane_points.consecutive {
            let entries = entries::<T, V, E>(value(0), factor);
            out[self.lane_points.points[0]..][..width].copy_from_slice(&entries[..width]);
            return;
        }
        // A few shape functions at a time, so that each point's are written side by side.
        let (mut first, mut table) = (0, [[E::default(); MAX_WIDTH]; shape_count(MAX_LOW_ORDER)]);
        while first < shapes {
            let count = table.len().min(shapes - first);
            for i in 0..count {
                table[i] = entries(value(first + i), factor);
            }
            for lane in 0..width {
                let row = &mut out[self.lane_points.points[lane] * shapes + first..][..count];
                for i in 0..count {
                    row[i] = table[i][lane];
                }
            }
            first += count;
        }
    }
}

impl<E: Entry> Writer<E> for OnePoint<'_, '_, E> {
    const ONE_POINT: bool = true;

    #[inline(always)]
    fn write<T: Real, V: Value<T>, P: Order>(
        &mut self,
        order: P,
        channel: usize,
        value: impl Fn(usize) -> V,
    ) {
        let (shapes, outputs) = (shape_count(order.get()), &mut self.outputs[channel..][..4]);
        let mut factors = *self.factors;
        for_four!(|lane| { factors[lane] = self.factors[potential_of(channel + lane)] });
        for shape in 0..shapes {
            let entries = entries::<T, V, E>(value(shape), Lanes::load(&factors));
            for_four!(|lane| {
                if let Some(slot) = outputs[lane].get_mut(self.point * shapes + shape) {
                    *slot = if self.adding { *slot + entries[lane] } else { entries[lane] };
                }
            });
        }
    }
}
