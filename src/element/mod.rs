//! What `mesh/` knows of an element, and the checks that every kind of element shares.
//!
//! A kind of element is a folder beside this one that implements [`Kind`] and [`Source`], as
//! `flat/` does. See `docs/architecture.md`.

mod contact;
mod kind;
mod limits;
mod points;

pub use contact::{Contact, Feature, MAX_SHARED_DISTANCE, SHARED_MARGINS, shared_distance};
pub use kind::{Kind, MAX_GEOMETRY_NODES, NodeNormal, PointSource, Source};
pub use limits::{Extent, Span, check_call};
#[cfg(test)]
pub use points::AXES;
pub use points::{PointBounds, Points};
