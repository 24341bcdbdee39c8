//! The method of Kaneko, Gumerov and Duraiswami: the divergence theorem takes the integrals to the
//! edges, and recursions take those to the corners.
//!
//! With x measured from the point's projection, let `F_0` be the kernel and `F_n` its radial
//! antiderivatives, so that `grad F_n = x F_(n-1)`. The level `n` is half the paper's index `a`.
//! For a polynomial `P`, `M_n[P]` is the integral of `P F_n` over the element and `E_n[P]` that
//! along an edge. Multiplying `P` by a coordinate and integrating by parts gives each from the
//! level above, two degrees lower: O(p^3) moments for order `p`. `docs/method.md` maps the paper to
//! this code.
//!
//! The results are exact but for rounding, which grows like `(farthest corner / width)^order`: the
//! caller decides whether `T` can afford that.

mod coordinates;
mod edge;
mod edge_moments;
mod face_moments;
mod integrate;
mod scene;
mod series;
mod tables;

pub use coordinates::LocalCoordinates;
pub use edge::FinitePart;
pub use integrate::{Integrand, integrate};
pub use scene::Scene;
pub use series::{MAX_SERIES_PHASE, series_terms};
