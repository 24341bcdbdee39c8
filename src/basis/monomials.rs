//! Tables with an entry for each monomial `u^b v^c`.

use super::order::MAX_ORDER;
use crate::number::{Lanes, Real, Value};

/// The number of polynomials of degree below `degree`.
#[inline(always)]
pub const fn count_below(degree: usize) -> usize {
    degree * (degree + 1) / 2
}

#[inline(always)]
pub const fn shape_count(order: usize) -> usize {
    count_below(order + 1)
}

/// Tables of monomials `u^b v^c` run by degree, then by `c`.
#[inline(always)]
pub const fn monomial_index(b: usize, c: usize) -> usize {
    count_below(b + c) + c
}

const POWERS: &[[u8; 2]; shape_count(MAX_ORDER)] = &{
    let (mut powers, mut i) = ([[0; 2]; shape_count(MAX_ORDER)], 1);
    while i < powers.len() {
        let [b, c] = powers[i - 1];
        powers[i] = if b == 0 { [c + 1, 0] } else { [b - 1, c + 1] };
        i += 1;
    }
    powers
};

/// The `[b, c]` at an index: the inverse of [`monomial_index`].
#[inline(always)]
pub fn powers(index: usize) -> [usize; 2] {
    [POWERS[index][0].into(), POWERS[index][1].into()]
}

/// `sum` plus what `table` gives for the derivative of monomial `i` along a direction in which
/// `U` and `V` change at `rates`.
#[inline(always)]
pub fn plus_derivative<T: Real, V: Value<T>>(
    mut sum: V,
    table: &[V],
    i: usize,
    rates: [T; 2],
) -> V {
    let [b, c] = powers(i);
    if b > 0 {
        sum = table[monomial_index(b - 1, c)]
            .scaled_plus(rates[0].times(Lanes::splat(b as f64)), sum);
    }
    if c > 0 {
        sum = table[monomial_index(b, c - 1)]
            .scaled_plus(rates[1].times(Lanes::splat(c as f64)), sum);
    }
    sum
}
