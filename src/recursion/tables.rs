//! The tables that the recursions fill, and their sizes.

use crate::basis::shape_count;
use crate::number::split_front;

/// The highest `n` of any `E_n`.
#[inline(always)]
pub const fn top_level(order: usize) -> usize {
    order.div_ceil(2)
}

/// The highest degree needed of `E_n`, and of the gradient of `M_n`; level -1 is as level 0.
#[inline(always)]
pub const fn level_degree(order: usize, level: usize) -> usize {
    if level == 0 { order } else { order + 1 - 2 * level }
}

/// Both components of the flux tables of all levels.
#[inline(always)]
const fn flux_len(order: usize) -> usize {
    let (mut len, mut level) = (0, 0);
    while level <= top_level(order) {
        len += 2 * shape_count(level_degree(order, level));
        level += 1;
    }
    len
}

/// For adlp and hsp along this many normals.
pub const fn tables_len(order: usize, normals: usize) -> usize {
    flux_len(order) + (3 + 2 * normals) * shape_count(order)
}

/// What the edges contribute to the recursion over the face.
pub struct EdgeSums<'a, V> {
    /// Minus the sum of `E_n[P]` times the outward normal: x and y alternate, top level first.
    pub flux: &'a mut [V],
    /// The part of hsp that is in `E_-1`, for each normal in turn.
    pub hsp: &'a mut [V],
}

pub struct Tables<'a, V> {
    pub sums: EdgeSums<'a, V>,
    /// An entry per monomial in each: first for one edge at a time, then for the potentials.
    /// The third is for adlp, and has as many for each normal.
    pub work: [&'a mut [V]; 4],
}

impl<'a, V> Tables<'a, V> {
    /// `space` holds [`tables_len`] zeros.
    #[inline(always)]
    pub fn new(order: usize, normals: usize, space: &mut &'a mut [V]) -> Self {
        let shapes = shape_count(order);
        let flux = split_front(space, flux_len(order));
        Self {
            sums: EdgeSums { flux, hsp: split_front(space, normals * shapes) },
            work: [
                split_front(space, shapes),
                split_front(space, shapes),
                split_front(space, normals * shapes),
                split_front(space, shapes),
            ],
        }
    }
}

/// Runs `$body` for the monomials first reached from monomial `$i`: times `U`, and if it is a pure
/// power of `V`, times `V` too.
macro_rules! for_each_child {
    ($i:expr, |$axis:ident, $child:ident| $body:block) => {{
        let [b, c] = crate::basis::powers($i);
        {
            let ($axis, $child) = (0, crate::basis::monomial_index(b + 1, c));
            $body
        }
        if b == 0 {
            let ($axis, $child) = (1, crate::basis::monomial_index(0, c + 1));
            $body
        }
    }};
}
pub(super) use for_each_child;
