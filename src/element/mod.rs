//! What `mesh/` knows of an element, and the checks that every kind of element shares.
//!
//! A kind of element is a folder beside this one that implements [`Kind`] and [`Source`], as
//! `flat/` does. See `docs/architecture.md`.

mod kind;
mod limits;
mod points;

pub use kind::{Kind, MAX_GEOMETRY_NODES, NodeNormal, PointSource, Source};
pub use limits::{Span, check_call};
pub use points::{PointBounds, Points};
