//! Flat triangles and polygons: picks a method for each point, runs it, and applies the basis.
//!
//! `calls` and `triangles` are the ways in, for one element and for a mesh. Both make a `source`,
//! which hands its points to `batch` or `single_point`. Those ask `choice`, and run `methods` or
//! `subdivided`.

mod batch;
mod calls;
mod choice;
mod element;
mod error_bounds;
mod evaluation;
mod methods;
mod precise_frame;
mod proximity;
mod single_point;
mod source;
mod subdivided;
#[cfg(test)]
mod switch_tests;
mod triangles;

pub use calls::{Shapes, gradients, integrate};
pub use triangles::Triangles;
