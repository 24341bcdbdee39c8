//! One thread's working memory for the distant rules of one call.

use super::sweep::SweepScratch;
use crate::number::LaneBuffer;

#[derive(Default)]
pub struct Workspace {
    pub(super) samples: LaneBuffer,
    pub(super) sweep: SweepScratch,
}
