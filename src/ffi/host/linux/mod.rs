//! The cores that a Linux job was given.

mod affinity;
mod openmp;
mod quota;
mod symbols;

use affinity::CoreSet;
#[cfg(target_env = "gnu")]
pub use symbols::lookup;

pub struct Cores {
    set: CoreSet,
    /// Whether new threads would inherit fewer.
    caller_is_pinned: bool,
}

impl Cores {
    /// Those of the calling thread, which taskset, a launcher or a cpuset has narrowed; or, if it
    /// is OpenMP that pinned the thread, all that OpenMP was given.
    pub fn of_job() -> Self {
        match openmp::places_around_caller() {
            Some(set) => Self { set, caller_is_pinned: true },
            None => Self { set: CoreSet::of_this_thread(), caller_is_pinned: false },
        }
    }

    /// How many the job can keep busy.
    pub fn usable(&self) -> usize {
        match self.set.count() {
            ..=1 => 1,
            count => count.min(quota::cores().unwrap_or(count)),
        }
    }

    /// Lets threads that start with these attributes run on all of them. False if that failed.
    pub unsafe fn bind(&self, attributes: *mut libc::pthread_attr_t) -> bool {
        !self.caller_is_pinned || self.set.bind(attributes)
    }
}
