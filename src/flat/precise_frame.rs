//! A flat element's frame in double-double.

use crate::error::Result;
use crate::geometry::{FrameOf, Outline, Panel};
use crate::number::{DoubleDouble, Task, Vector, VectorPath};

/// Built when it is first needed, and then kept for the element's other points.
pub struct PreciseFrame<O: Outline>(Option<FrameOf<O, DoubleDouble>>);

impl<O: Outline> PreciseFrame<O> {
    #[inline(always)]
    pub fn unbuilt() -> Self {
        Self(None)
    }

    /// Refines the panel if it is thin.
    #[inline(always)]
    pub fn refine(&mut self, panel: &mut Panel<O>, path: VectorPath) -> Result<()> {
        if panel.is_thin() { panel.refine(self.of(&panel.outline, path)?) } else { Ok(()) }
    }

    /// `outline` is the same every time.
    pub fn of(&mut self, outline: &O, path: VectorPath) -> Result<&FrameOf<O, DoubleDouble>> {
        match &mut self.0 {
            Some(frame) => Ok(frame),
            empty => Ok(empty.insert(path.run_on_four_lanes(Build(outline))?)),
        }
    }
}

/// On the vector instructions, for their fused multiply-add.
struct Build<'a, O>(&'a O);

impl<O: Outline> Task for Build<'_, O> {
    type Output = Result<FrameOf<O, DoubleDouble>>;

    fn run<V: Vector>(self) -> Self::Output {
        V::enter(
            #[inline(always)]
            || self.0.frame::<DoubleDouble<V>>(),
        )
    }
}
