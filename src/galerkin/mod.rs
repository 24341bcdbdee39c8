//! Galerkin pairs: the double integrals over a test and a trial triangle, however they meet.
//!
//! `pairing` is the way in. A separated pair takes a rule on each triangle (`product`), or a rule
//! on one and the recursion on the other (`potentials`). Any other pair is a `cone` over faces of
//! lower dimension, which take those two methods. `choice` decides, and `docs/method.md` explains.
//!
//! The methods find means, not integrals, of the Lagrange shape functions, in a unit of length near
//! the larger triangle's. `operators` and `rwg` make the caller's results from those.

mod apex;
mod choice;
mod closest;
mod cone;
mod coplanar;
mod face;
mod facet;
mod fan;
mod features;
mod integrand;
mod line_rules;
mod near_pair;
mod nodes;
mod operators;
mod pairing;
mod potentials;
mod product;
mod rwg;
mod scalings;
mod separated;
mod space;
mod strip;
mod sweep;
mod transfer;
mod workspace;

pub use integrand::{TEST, TRIAL};
pub use operators::{GRADIENT, Wanted};
pub use pairing::{Layout, Pairing, Triangles, galerkin};
pub use rwg::rwg;
pub use space::{MAX_GALERKIN_ORDER, Space};
pub use strip::{STRIP_LEN, Strip, StripScratch, TriangleLanes};
pub use workspace::Workspace;
