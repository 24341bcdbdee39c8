//! An element in its own plane, and points seen from there.
//!
//! The element frame has x along the longest edge (a polygon's diameter) and z along the normal.
//! Its unit of length is a power of two near that edge, so nothing depends on the caller's unit.

pub mod contact;
mod frame;
pub mod planar;
mod polygon;
mod triangle;

pub use frame::{Corner, Layout, Target, outline};
pub use polygon::Polygon;
pub use triangle::Triangle;

use crate::error::{Error, Result, require};

use crate::number::{Lanes, Mask, Real};

pub type Point = [f64; 3];

/// Squares of coordinates must not overflow, nor squares of edges underflow.
pub const MAX_COORDINATE: f64 = 1e150;
const MIN_LENGTH: f64 = 1e-150;
/// Longest edge over width. Here rounding the vertices already costs all but five digits.
const MAX_ASPECT_RATIO: f64 = 1e11;
/// The default on-surface distance, relative to the largest coordinate.
const ROUNDING_MARGIN: f64 = 32.0 * f64::EPSILON;

/// A flat element as the caller gave it.
pub trait Figure: Sized {
    /// Whether it carries shape functions past order 0.
    const POLYNOMIAL: bool;
    type Vertices: ?Sized;
    type Corners<S: Real + Default>: AsRef<[Corner<S>]> + AsMut<[Corner<S>]>;

    /// Checks the vertices, but not yet the shape that they make. `L` is the lanes to scan with.
    fn new<L: Lanes>(vertices: &Self::Vertices) -> Result<Self>;

    /// The figure with its layout in plain doubles, computed on the four lanes of `L`.
    #[inline(always)]
    fn laid_out<L: Lanes>(vertices: &Self::Vertices, _: f64) -> Result<(Self, Plan<Self, f64>)> {
        let figure = Self::new::<L>(vertices)?;
        let layout = figure.layout::<L>()?;
        Ok((figure, layout))
    }

    fn size(&self) -> &Size;

    /// The element in its frame, computed on `T`, which has four lanes.
    fn layout<T: Real<Scalar: Default>>(&self) -> Result<Plan<Self, T::Scalar>>;

    /// The distance of `foot` from the rim, negative inside. Its magnitude may be an
    /// underestimate.
    fn outside<L: Lanes>(layout: &Plan<Self, f64>, foot: [L; 2]) -> L;

    #[inline(always)]
    fn is_convex(_: &Plan<Self, f64>) -> bool {
        true
    }

    /// A corner from which triangles to all the sides tile the element without overlap. A
    /// triangle's is its first vertex, so that a rule's `(u, v)` is the caller's.
    fn fan_apex(layout: &Plan<Self, f64>) -> Option<usize>;
}

pub type Plan<F, S> = Layout<S, <F as Figure>::Corners<S>>;

/// The magnitudes of an element, in the caller's unit of length.
#[derive(Clone, Copy)]
pub struct Size {
    /// The frame's unit of length is `2^octave`.
    pub octave: i32,
    /// How far rounding may have moved the vertices and points meant to be on the element.
    pub rounding: f64,
}

impl Size {
    /// `longest_squared` is that of the longest edge or diagonal.
    #[inline(always)]
    fn new<L: Lanes>(vertices: &[Point], longest_squared: f64) -> Result<Self> {
        let rounding = rounding_of::<L>(vertices)?;
        if longest_squared < MIN_LENGTH * MIN_LENGTH {
            let one_point = vertices.iter().all(|vertex| *vertex == vertices[0]);
            return Err(if one_point { Error::Degenerate } else { Error::OutOfRange });
        }
        let octave = ((longest_squared.to_bits() >> 52) as i32 - 1023) >> 1;
        Ok(Self { octave, rounding })
    }

    #[inline(always)]
    pub fn unit(&self) -> f64 {
        f64::from_bits(((1023 + self.octave) as u64) << 52)
    }

    #[inline(always)]
    pub fn inverse_unit(&self) -> f64 {
        Self { octave: -self.octave, ..*self }.unit()
    }

    /// Refuses an element that is too thin; `length` and `width` are in the frame's unit.
    #[inline(always)]
    pub fn admit(&self, length: f64, width: f64) -> Result<()> {
        // The margin keeps an element built to the limit from failing by rounding.
        if width * (1.001 * MAX_ASPECT_RATIO) >= length {
            return Ok(());
        }
        let has_area = width * self.unit() > self.rounding;
        Err(if has_area { Error::TooThin } else { Error::Degenerate })
    }
}

/// [`Size::rounding`], for vertices that are finite and within range.
#[inline(always)]
fn rounding_of<L: Lanes>(vertices: &[Point]) -> Result<f64> {
    let largest = largest_magnitude::<L>(vertices.as_flattened());
    require(!largest.is_nan(), Error::NotFinite)?;
    require(largest <= MAX_COORDINATE, Error::OutOfRange)?;
    Ok(ROUNDING_MARGIN * largest)
}

/// The largest magnitude, or NaN if any is not finite. `L` is the lanes to scan with.
#[inline(always)]
pub fn largest_magnitude<L: Lanes>(numbers: &[f64]) -> f64 {
    let whole = numbers.len() - numbers.len() % L::WIDTH;
    let (mut largest, mut poison) = (L::splat(0.0), L::splat(0.0));
    for i in 0..numbers.len() / L::WIDTH {
        let x = L::load(&numbers[i * L::WIDTH..]);
        (largest, poison) = (largest.larger(x.magnitude()), x.fused(L::splat(0.0), poison));
    }
    let mut largest =
        if poison.below(L::splat(1.0)).all() { largest.largest_lane() } else { f64::NAN };
    for x in &numbers[whole..] {
        largest = x.abs().larger(largest) + 0.0 * x;
    }
    largest
}

#[inline(always)]
pub fn difference<T: Real>(a: [T; 3], b: [T; 3]) -> [T; 3] {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

#[inline(always)]
pub fn dot<T: Real>(a: [T; 3], b: [T; 3]) -> T {
    a[0].times_plus(b[0], a[1].times_plus(b[1], a[2] * b[2]))
}

#[inline(always)]
pub fn dot2<T: Real>(a: [T; 2], b: [T; 2]) -> T {
    a[0].times_plus(b[0], a[1] * b[1])
}

#[inline(always)]
pub fn cross2<T: Real>(a: [T; 2], b: [T; 2]) -> T {
    a[0].times_plus(b[1], -a[1] * b[0])
}

#[inline(always)]
pub fn cross<T: Real>(a: [T; 3], b: [T; 3]) -> [T; 3] {
    [
        cross2([a[1], a[2]], [b[1], b[2]]).normalised(),
        cross2([a[2], a[0]], [b[2], b[0]]).normalised(),
        cross2([a[0], a[1]], [b[0], b[1]]).normalised(),
    ]
}

#[inline(always)]
pub fn stretched<T: Real>(a: [T; 3], factor: T) -> [T; 3] {
    [a[0] * factor, a[1] * factor, a[2] * factor]
}

#[inline(always)]
pub fn minus2<T: Real>(a: [T; 2], b: [T; 2]) -> [T; 2] {
    [(a[0] - b[0]).normalised(), (a[1] - b[1]).normalised()]
}

#[inline(always)]
pub fn broadcast2<T: Real>(a: [T::Scalar; 2]) -> [T; 2] {
    [T::broadcast(a[0]), T::broadcast(a[1])]
}

#[inline(always)]
pub fn splat3<L: Lanes>(a: Point) -> [L; 3] {
    [L::splat(a[0]), L::splat(a[1]), L::splat(a[2])]
}

/// The index after `i`, around a ring of `count`.
#[inline(always)]
pub fn next(i: usize, count: usize) -> usize {
    if i + 1 == count { 0 } else { i + 1 }
}
