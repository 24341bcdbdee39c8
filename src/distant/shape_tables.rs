//! The shape functions at the nodes of each rule.

use super::error_bound::MAX_KERNEL_DEGREE;
use crate::basis::{BasisChange, FactorRoom, Factors, Family, shape_count};
use crate::error::Result;
use crate::number::{MAX_WIDTH, filled};
use crate::quadrature::{AreaRule, MAX_DEGREE, MAX_SQUARE_SIDE, triangle_rule};

/// The rules' error constants were computed up to this order.
const MAX_ORDER: usize = 10;

/// The constant shape function at the nodes of any of its rules.
static ONES: [f64; MAX_SQUARE_SIDE * MAX_SQUARE_SIDE] = [1.0; _];

pub struct ShapeTables {
    pub(super) order: usize,
    /// How much larger the basis's errors are than Lagrange's.
    pub(super) amplification: f64,
    /// For each degree, a row of [`padded_count`] values for each shape function.
    values: Vec<f64>,
    starts: [u32; MAX_DEGREE + 1],
}

/// A rule's nodes, as whole vectors.
#[inline(always)]
pub(super) fn padded_count(rule: &AreaRule) -> usize {
    rule.count.next_multiple_of(MAX_WIDTH)
}

impl ShapeTables {
    /// For a family, or its `change`. `None` where the rules are not used.
    pub fn new(
        family: Family,
        order: usize,
        change: Option<&BasisChange>,
        amplification: f64,
    ) -> Result<Option<Self>> {
        let mut tables = Self { order, amplification, values: Vec::new(), starts: [0; _] };
        if order == 0 || order > MAX_ORDER {
            return Ok((order == 0 && change.is_none()).then_some(tables));
        }
        let (shapes, degrees) = (shape_count(order), order..=order + MAX_KERNEL_DEGREE);
        let rules = degrees.clone().map(triangle_rule);
        tables.values = filled(0.0, shapes * rules.map(padded_count).sum::<usize>())?;
        let (mut room, mut at_node, mut start) = (FactorRoom::new(), filled(0.0, shapes)?, 0);
        let mut factors = Factors::<f64>::new(family, order, &mut room);
        for degree in degrees {
            let rule = triangle_rule(degree);
            for node in 0..rule.count {
                factors.move_to([rule.u[node], rule.v[node]].map(|x| x * family.stretch(order)));
                (0..shapes).for_each(|shape| at_node[shape] = factors.value(shape));
                if let Some(change) = change {
                    change.apply_in_place(&mut at_node);
                }
                let column = tables.values[start + node..].iter_mut().step_by(padded_count(rule));
                column.zip(&at_node).for_each(|(slot, &value)| *slot = value);
            }
            tables.starts[degree] = start as u32;
            start += shapes * padded_count(rule);
        }
        Ok(Some(tables))
    }

    /// Those of the triangle's rule of this degree come first.
    #[inline(always)]
    pub(super) fn of_degree(&self, degree: usize) -> &[f64] {
        if self.order == 0 { &ONES } else { &self.values[self.starts[degree] as usize..] }
    }
}
