//! Distant pairs, which are nearly all of a mesh's: a few Gauss nodes, and little else.
//!
//! An element is reduced to one short record. The lanes then hold points against one element, or
//! elements against one point. A pair that no short rule serves is handed back as near.

mod columns;
mod element;
mod error_bound;
mod field;
mod integrals;
mod ladder;
mod lanewise;
mod point_tile;
mod records;
mod rows;
mod rules;
mod shape_tables;
mod single;
mod sweep;
mod triangle_tile;
mod workspace;

pub use columns::Columns;
pub use element::DistantElement;
pub use field::{FieldSums, FieldTerm};
pub use integrals::{Matrices, map_matrices};
pub use point_tile::PointTile;
pub use records::Records;
pub use rows::{NearPair, RowElements, Rows};
pub use rules::DistantRules;
pub use shape_tables::ShapeTables;
pub use single::DistantPoint;
pub use triangle_tile::{Sizes, TriangleTile};
pub use workspace::Workspace;
