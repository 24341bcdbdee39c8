//! How many threads a mesh call gets. They end with the call, and leave nothing behind.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

#[cfg(unix)]
use super::pthreads::alongside;
#[cfg(windows)]
use super::windows::alongside;
use super::{Cores, environment, float_state};
use crate::mesh::ThreadCount;

/// What a helper has for its own frames: 16 times what an optimised build needs.
const HELPER_STACK: usize = 2 << 20;

/// A [`crate::mesh::Spawn`]. A thread that cannot be started leaves its share to the others.
pub fn spawn(count: ThreadCount, helper: &(dyn Fn() + Sync), main: &mut dyn FnMut()) -> bool {
    let Some((helpers, cores)) = helpers_for(count) else {
        main();
        return true;
    };
    let sound = AtomicBool::new(true);
    let guarded = || {
        float_state::make_default();
        if catch_unwind(AssertUnwindSafe(helper)).is_err() {
            sound.store(false, Relaxed);
        }
    };
    // The helpers borrow from this stack, so it must not unwind before they end.
    let mut outcome = Ok(());
    alongside(helpers, &cores, HELPER_STACK, &guarded, &mut || {
        outcome = catch_unwind(AssertUnwindSafe(&mut *main));
    });
    outcome.unwrap_or_else(|panic| resume_unwind(panic));
    sound.into_inner()
}

/// How many threads to start and where, if any.
fn helpers_for(ThreadCount { requested, useful }: ThreadCount) -> Option<(usize, Cores)> {
    if useful <= 1 {
        return None;
    }
    let requested = requested.or_else(|| environment::thread_count(c"OMP_NUM_THREADS"));
    let limit = environment::thread_count(c"OMP_THREAD_LIMIT").unwrap_or(usize::MAX);
    let most = useful.min(limit).min(requested.unwrap_or(usize::MAX));
    if most <= 1 {
        return None;
    }
    let cores = Cores::of_job();
    let threads = if requested.is_some() { most } else { most.min(cores.usable()) };
    (threads > 1).then_some((threads - 1, cores))
}
