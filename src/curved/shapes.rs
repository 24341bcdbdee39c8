//! An element's shape functions, and their integrals from those of monomials.

use super::polynomial::{POWERS, TERMS, Uv, shifted, unshifted};
use super::reference::Lattice;
use crate::error::{Error, Result};
use crate::kernel::Entry;
use crate::number::Value;
use crate::options::Basis;

/// Those of a lattice, on its nodes or on the same nodes drawn towards the centre.
#[derive(Clone, Copy)]
pub struct Shapes {
    pub lattice: &'static Lattice,
    /// The nodes are this many times nearer to the centre than the lattice's.
    shrinkage: f64,
}

impl Shapes {
    pub fn new(lattice: &'static Lattice, basis: Basis) -> Result<Self> {
        let shrinkage = match (basis, lattice.order) {
            (Basis::Lagrange, _) | (Basis::Shifted, 0) => 1.0,
            (Basis::Shifted, order) => 1.0 + 1.0 / order as f64,
            _ => return Err(Error::BadOption),
        };
        Ok(Self { lattice, shrinkage })
    }

    pub fn count(&self) -> usize {
        self.lattice.nodes.len()
    }

    pub fn node(&self, shape: usize) -> Uv {
        let (node, centre) = (self.lattice.nodes[shape], self.lattice.domain.centre());
        match self.shrinkage {
            1.0 => node,
            shrinkage => [0, 1].map(|i| centre[i] + (node[i] - centre[i]) / shrinkage),
        }
    }

    #[inline(always)]
    pub fn coefficients(&self, shape: usize) -> [f64; TERMS] {
        let mut coefficients = self.lattice.coefficients[shape];
        if self.shrinkage != 1.0 {
            let origin = self.lattice.domain.centre().map(|x| x * (1.0 - self.shrinkage));
            coefficients = shifted(coefficients, origin);
            for (coefficient, [b, c]) in coefficients.iter_mut().zip(POWERS) {
                (0..b + c).for_each(|_| *coefficient *= self.shrinkage);
            }
        }
        coefficients
    }

    /// Fills in each one's integral times `factor`, given the `moments` about `origin`.
    pub fn integrals<X: Value<f64>, E: Entry>(
        &self,
        (moments, origin): ([X; TERMS], Uv),
        factor: f64,
        integrals: &mut [E],
    ) {
        let moments = &unshifted(moments, origin)[..self.lattice.terms];
        for (shape, integral) in integrals.iter_mut().enumerate() {
            let terms = moments.iter().zip(self.coefficients(shape));
            let sum = terms.fold(X::zero(), |sum, (moment, c)| moment.scaled_plus(c, sum));
            *integral = E::new(sum.re() * factor, sum.im() * factor);
        }
    }
}
