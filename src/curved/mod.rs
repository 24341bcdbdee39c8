//! Curved triangles and quadrilaterals: polynomial surfaces with Lagrange or serendipity shape
//! functions.
//!
//! `calls` and `elements` are the ways in, for one element and for a mesh. Both make a `source`.
//! Distant points share a rule (`far`). Any other goes to `fan`: `nearest` finds its spot,
//! `off_element` or `on_element` cuts the element into sectors about that, and `adaptive` refines
//! their cells until each passes its own test. `docs/method.md` explains.

mod adaptive;
mod calls;
mod cell;
mod elements;
mod fan;
mod far;
mod far_degree;
mod finite_part_tables;
mod integrand;
mod moments;
mod nearest;
mod off_element;
mod on_element;
mod padded;
mod panels;
mod polynomial;
mod probes;
mod reference;
mod samples;
mod sector;
mod setting;
mod shapes;
mod source;
mod surface;

pub use calls::integrate;
pub use elements::CurvedElements;
pub use reference::Lattice;
