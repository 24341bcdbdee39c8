//! How a mesh call names the item that it was refused for.

use crate::mesh::Culprit;

/// A mesh call sets culprit[0] to the number, counted from options.index_base, of the item that it
/// was refused for, and culprit[1] to its kind. With no such item they are -1 and this.
pub const RIPE_CULPRIT_NONE: i32 = 0;
/// culprit: an element, or its part of the map.
pub const RIPE_CULPRIT_ELEMENT: i32 = 1;
/// culprit: a point or its normal.
pub const RIPE_CULPRIT_POINT: i32 = 2;
/// culprit: an entry of pairs.
pub const RIPE_CULPRIT_PAIR: i32 = 3;
/// culprit: an entry of columns.
pub const RIPE_CULPRIT_COLUMN: i32 = 4;

/// The two numbers for the caller.
pub(super) fn numbers(culprit: Option<Culprit>, index_base: i32) -> [i32; 2] {
    let (number, kind) = match culprit {
        Some(Culprit::Element(number)) => (number, RIPE_CULPRIT_ELEMENT),
        Some(Culprit::Point(number)) => (number, RIPE_CULPRIT_POINT),
        Some(Culprit::Pair(number)) => (number, RIPE_CULPRIT_PAIR),
        Some(Culprit::Column(number)) => (number, RIPE_CULPRIT_COLUMN),
        None => return [-1, RIPE_CULPRIT_NONE],
    };
    [number as i32 + index_base, kind]
}
