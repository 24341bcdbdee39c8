//! The order of the shape functions, as a type where that lets loops unroll.

use crate::error::{Error, Result};

pub const MAX_ORDER: usize = 20;
/// Up to this order, tables are on the stack and the rules sum monomials.
pub const MAX_LOW_ORDER: usize = 2;
/// The recursion is also compiled for each order up to this.
pub const MAX_UNROLLED_ORDER: usize = 3;

#[inline(always)]
pub fn checked_order(order: impl TryInto<usize>) -> Result<usize> {
    order.try_into().ok().filter(|&order| order <= MAX_ORDER).ok_or(Error::BadOrder)
}

pub trait Order: Copy {
    /// Whether it is known to be at most [`MAX_LOW_ORDER`].
    const IS_LOW: bool;
    /// Whether it is known to be at most [`MAX_UNROLLED_ORDER`], with Lagrange shape functions.
    const IS_UNROLLED: bool = Self::IS_LOW;
    fn get(self) -> usize;
}

/// An order that is known at compile time.
#[derive(Clone, Copy)]
pub struct Fixed<const ORDER: usize>;

impl<const ORDER: usize> Order for Fixed<ORDER> {
    const IS_LOW: bool = ORDER <= MAX_LOW_ORDER;
    const IS_UNROLLED: bool = true;

    #[inline(always)]
    fn get(self) -> usize {
        ORDER
    }
}

/// A low order that is not known then: the same arithmetic as [`Fixed`], compiled once.
#[derive(Clone, Copy)]
pub struct LowOrder(pub usize);

impl Order for LowOrder {
    const IS_LOW: bool = true;

    #[inline(always)]
    fn get(self) -> usize {
        self.0
    }
}

impl Order for usize {
    const IS_LOW: bool = false;

    #[inline(always)]
    fn get(self) -> usize {
        self
    }
}
