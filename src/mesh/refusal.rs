//! Why a mesh call was refused, and for which item.

use crate::error::Error;

/// The item of the input that a call was refused for, counted from 0.
#[derive(Clone, Copy, Debug)]
pub enum Culprit {
    Element(usize),
    Point(usize),
    Pair(usize),
    Column(usize),
    Mirror(usize),
    /// In a Galerkin call, where the element and the column are the trial mesh's.
    TestElement(usize),
    Row(usize),
}

#[derive(Debug)]
pub struct Refusal {
    pub error: Error,
    pub culprit: Option<Culprit>,
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self { error, culprit: None }
    }
}

impl Culprit {
    pub fn blame(self) -> impl Fn(Error) -> Refusal {
        move |error| Refusal { error, culprit: Some(self) }
    }
}
