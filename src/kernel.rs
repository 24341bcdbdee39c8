//! The Green functions, without their `1 / (4 pi)`: `1 / r` and `exp(ikr) / r`.

use std::ops::{Add, Mul};

use num_complex::Complex64;

use crate::number::{Complex, Real, RealValue, Value, complex_parts};

/// The `1 / (4 pi)` that the kernels lack.
pub const KERNEL_FACTOR: f64 = 0.25 * std::f64::consts::FRAC_1_PI;

/// What the caller's arrays hold: `f64` or `Complex64`.
pub trait Entry:
    Copy + Default + Send + Sync + Add<Output = Self> + Mul<Output = Self> + Mul<f64, Output = Self>
{
    /// A real entry ignores `im`.
    fn new(re: f64, im: f64) -> Self;
    fn parts(self) -> [f64; 2];
    fn doubles(entries: &mut [Self]) -> &mut [f64];
}

impl Entry for f64 {
    #[inline(always)]
    fn new(re: f64, _: f64) -> Self {
        re
    }

    #[inline(always)]
    fn parts(self) -> [f64; 2] {
        [self, 0.0]
    }

    #[inline(always)]
    fn doubles(entries: &mut [f64]) -> &mut [f64] {
        entries
    }
}

impl Entry for Complex64 {
    #[inline(always)]
    fn new(re: f64, im: f64) -> Self {
        Self { re, im }
    }

    #[inline(always)]
    fn parts(self) -> [f64; 2] {
        [self.re, self.im]
    }

    #[inline(always)]
    fn doubles(entries: &mut [Self]) -> &mut [f64] {
        complex_parts(entries)
    }
}

pub trait Kernel: Copy + Send + Sync {
    /// False where k is 0 by construction, so that every term in k is compiled out.
    const OSCILLATES: bool;
    type Entry: Entry;
    type Value<T: Real>: Value<T>;

    fn wavenumber(self) -> Complex64;
    /// The same kernel, for lengths measured in `unit`.
    fn in_units_of(self, unit: f64) -> Self;

    /// |k|.
    fn modulus(self) -> f64;

    /// Im k if the wave decays, and else +0.
    #[inline(always)]
    fn damping(self) -> f64 {
        if self.wavenumber().im > 0.0 { self.wavenumber().im } else { 0.0 }
    }

    #[inline(always)]
    fn ik<T: Real>(self) -> Self::Value<T> {
        let k = self.wavenumber();
        Value::new(T::of(-k.im), T::of(k.re))
    }
}

#[derive(Clone, Copy)]
pub struct Laplace;

#[derive(Clone, Copy)]
pub struct Helmholtz {
    k: Complex64,
    modulus: f64,
}

impl Helmholtz {
    #[inline(always)]
    pub fn new(k: Complex64) -> Self {
        Self { k, modulus: if k.im == 0.0 { k.re.abs() } else { k.norm() } }
    }
}

impl Kernel for Laplace {
    const OSCILLATES: bool = false;
    type Entry = f64;
    type Value<T: Real> = RealValue<T>;

    #[inline(always)]
    fn wavenumber(self) -> Complex64 {
        Complex64::ZERO
    }

    #[inline(always)]
    fn modulus(self) -> f64 {
        0.0
    }

    #[inline(always)]
    fn in_units_of(self, _: f64) -> Self {
        self
    }
}

impl Kernel for Helmholtz {
    const OSCILLATES: bool = true;
    type Entry = Complex64;
    type Value<T: Real> = Complex<T>;

    #[inline(always)]
    fn wavenumber(self) -> Complex64 {
        self.k
    }

    #[inline(always)]
    fn modulus(self) -> f64 {
        self.modulus
    }

    #[inline(always)]
    fn in_units_of(self, unit: f64) -> Self {
        Self { k: self.k * unit, modulus: self.modulus * unit }
    }
}
