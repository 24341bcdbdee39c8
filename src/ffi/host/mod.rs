//! The caller's process: its floating-point state, its threads and the cores that it was given.
//!
//! Nothing is remembered between calls. On Unix nothing here uses the standard library's threads,
//! files or environment, which abort when memory runs out.

mod environment;
pub mod float_state;
#[cfg(target_os = "linux")]
mod linux;
#[cfg(not(target_os = "linux"))]
mod other;
#[cfg(unix)]
mod pthreads;
pub mod threads;

#[cfg(target_os = "linux")]
use linux::Cores;
#[cfg(not(target_os = "linux"))]
use other::Cores;
