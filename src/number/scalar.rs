//! One `f64` as a single lane, and exact products without a fused multiply-add.

use super::lanes::{Arithmetic, Lanes, Mask, TWO_TO_52};

/// Dekker's exact `a * b - product`, without a fused multiply-add.
#[cfg_attr(optimised, inline(always))]
const fn split_product_error(a: f64, b: f64, product: f64) -> f64 {
    #[cfg_attr(optimised, inline(always))]
    const fn halves(x: f64) -> (f64, f64) {
        let spread = x * 134_217_729.0;
        let high = spread - (spread - x);
        (high, x - high)
    }
    let (a, b) = (halves(a), halves(b));
    ((a.0 * b.0 - product) + a.0 * b.1 + a.1 * b.0) + a.1 * b.1
}

/// `1 / n` in double-double.
pub const RECIPROCALS: &[[f64; 2]; 128] = &{
    let mut table = [[0.0; 2]; 128];
    let mut i = 1;
    while i < table.len() {
        let n = i as f64;
        let high = 1.0 / n;
        table[i] = [high, ((1.0 - high * n) - split_product_error(high, n, high * n)) / n];
        i += 1;
    }
    table
};

impl Arithmetic for f64 {}

impl Mask for bool {
    #[cfg_attr(optimised, inline(always))]
    fn bits(self) -> u32 {
        self.into()
    }
}

impl Lanes for f64 {
    const WIDTH: usize = 1;
    type Mask = bool;

    #[cfg_attr(optimised, inline(always))]
    fn enter<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    #[cfg_attr(optimised, inline(always))]
    fn splat(x: f64) -> f64 {
        x
    }

    #[cfg_attr(optimised, inline(always))]
    fn load(from: &[f64]) -> f64 {
        from[0]
    }

    #[cfg_attr(optimised, inline(always))]
    fn store(self, to: &mut [f64]) {
        to[0] = self;
    }

    /// Not fused: without the instruction, `mul_add` is a slow library call.
    #[cfg_attr(optimised, inline(always))]
    fn fused(self, factor: f64, addend: f64) -> f64 {
        self * factor + addend
    }

    #[cfg_attr(optimised, inline(always))]
    fn product_error(self, other: f64, product: f64) -> f64 {
        split_product_error(self, other, product)
    }

    #[cfg_attr(optimised, inline(always))]
    fn root(self) -> f64 {
        self.sqrt()
    }

    #[cfg_attr(optimised, inline(always))]
    fn magnitude(self) -> f64 {
        self.abs()
    }

    #[cfg_attr(optimised, inline(always))]
    fn below(self, other: f64) -> bool {
        self < other
    }

    #[cfg_attr(optimised, inline(always))]
    fn blend(mask: bool, yes: f64, no: f64) -> f64 {
        if mask { yes } else { no }
    }

    #[cfg_attr(optimised, inline(always))]
    fn bits_to_exponent(self) -> f64 {
        f64::from_bits(self.to_bits() << 52)
    }

    #[cfg_attr(optimised, inline(always))]
    fn exponent_to_bits(self) -> f64 {
        f64::from_bits(self.to_bits() >> 52 | TWO_TO_52.to_bits())
    }
}
