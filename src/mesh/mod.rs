//! Many elements of any [`Kind`](crate::element::Kind): matrices, listed pairs, fields and
//! collocation points.
//!
//! Every call checks all that it will use before it writes. Work is cut into tasks by the input
//! alone, and each result is summed in a fixed order, so the thread count changes no bit.

mod arrays;
mod assemble;
mod collocation;
mod field;
mod integrator;
mod pairs;
mod refusal;
mod workers;

pub use arrays::{Map, Mesh};
pub use assemble::{Block, assemble};
pub use collocation::collocation;
pub use field::{Densities, Field, field};
pub use pairs::pairs;
pub use refusal::{Culprit, Refusal};
pub use workers::{ThreadCount, Workers};
