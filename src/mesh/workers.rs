//! Shares tasks among threads, reports progress and stops on the first error.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::arrays::Mesh;
use crate::element::Kind;
use crate::error::{Error, Result, require};

/// Runs the first closure on new threads and the second on this one, and waits for all of them.
/// Returns false if a new thread panicked.
pub type Spawn = fn(ThreadCount, &(dyn Fn() + Sync), &mut dyn FnMut()) -> bool;

/// Both count the calling thread.
#[derive(Clone, Copy)]
pub struct ThreadCount {
    /// What the caller asked for, if anything.
    pub requested: Option<usize>,
    /// The most that the work repays.
    pub useful: usize,
}

/// Fewer (point, element) pairs than this do not repay a thread: on the caller's arrays, and on a
/// prepared mesh, where a pair may take two nanoseconds.
const PAIRS_PER_THREAD: u64 = 2048;
const PREPARED_PAIRS_PER_THREAD: u64 = 32768;
/// Progress is reported in steps of at least this.
const REPORT_STEP: f64 = 1e-3;

/// The work of one call.
#[derive(Clone, Copy)]
pub struct Load {
    /// Of a point and an element or an image of one.
    pairs: u64,
    /// The most threads that they repay.
    threads: usize,
}

impl Load {
    /// Each thread should have at least `per_thread` of the pairs.
    pub fn new(pairs: u64, per_thread: u64) -> Self {
        Self { pairs, threads: usize::try_from(pairs / per_thread).unwrap_or(usize::MAX) }
    }

    /// For this many pairs with each image.
    #[inline]
    pub fn of<T: Kind>(mesh: &Mesh<T>, pairs: u64) -> Self {
        let pairs = pairs.saturating_mul(mesh.mirrors.image_count() as u64);
        let entries = pairs.saturating_mul(mesh.shape_count() as u64);
        let threads = match mesh.precomputed {
            Some(_) => (entries / PREPARED_PAIRS_PER_THREAD).min(pairs / PAIRS_PER_THREAD),
            None => pairs / PAIRS_PER_THREAD,
        };
        Self { pairs, threads: usize::try_from(threads).unwrap_or(usize::MAX) }
    }

    /// For listed pairs, which are mostly near ones.
    pub fn of_near<T: Kind>(mesh: &Mesh<T>, pairs: u64) -> Self {
        Self::new(Self::of(mesh, pairs).pairs, PAIRS_PER_THREAD)
    }
}

pub struct Workers<'a> {
    /// 0 for the default.
    pub threads: usize,
    pub spawn: Spawn,
    /// Gets the fraction done, on the calling thread, and says whether to go on.
    pub report: Option<&'a dyn Fn(f64) -> bool>,
}

/// A panic elsewhere is reported by itself, and leaves these values usable.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// One thread's count of the work done, and its signal to stop.
pub struct Progress<'a> {
    done: &'a AtomicU64,
    stopped: &'a AtomicBool,
    pairs: u64,
    /// The pairs between two reports.
    step: f64,
    report: Option<&'a dyn Fn(f64) -> bool>,
    reported: f64,
    /// Counted here first, to keep the threads off one cache line.
    pending: u64,
}

impl Progress<'_> {
    /// Counts finished pairs. Fails if the call is to stop.
    #[inline]
    pub fn advance(&mut self, pairs: usize) -> Result<()> {
        require(!self.stopped.load(Relaxed), Error::Cancelled)?;
        self.pending += pairs as u64;
        if (self.pending as f64) < self.step {
            return Ok(());
        }
        let pending = std::mem::take(&mut self.pending);
        let fraction = (self.done.fetch_add(pending, Relaxed) + pending) as f64 / self.pairs as f64;
        match self.report {
            Some(report) if fraction > self.reported && fraction < 1.0 => {
                self.reported = fraction;
                require(report(fraction), Error::Cancelled)
            }
            _ => Ok(()),
        }
    }
}

impl Workers<'_> {
    /// Does `tasks`. Each thread has its own `S`.
    #[inline]
    pub fn run<T, S: Default>(
        &self,
        load: Load,
        tasks: impl ExactSizeIterator<Item = T> + Send,
        run_task: impl Fn(T, &mut S, &mut Progress) -> Result<()> + Sync,
    ) -> Result<()> {
        self.run_in_phases(load, [tasks], run_task)
    }

    /// Finishes all the tasks of each phase before it starts the next.
    #[inline]
    pub fn run_in_phases<T, S: Default>(
        &self,
        Load { pairs, threads }: Load,
        phases: impl IntoIterator<Item: ExactSizeIterator<Item = T> + Send>,
        run_task: impl Fn(T, &mut S, &mut Progress) -> Result<()> + Sync,
    ) -> Result<()> {
        require(self.report.is_none_or(|report| report(0.0)), Error::Cancelled)?;
        let (done, stopped) = (&AtomicU64::new(0), &AtomicBool::new(false));
        // With no callback, nobody needs the count.
        let step = if self.report.is_some() { REPORT_STEP * pairs as f64 } else { f64::MAX };
        let work = |next: &mut dyn FnMut() -> Option<T>, report: Option<&dyn Fn(f64) -> bool>| {
            let mut progress =
                Progress { done, stopped, pairs, step, report, reported: 0.0, pending: 0 };
            let mut state = S::default();
            std::iter::from_fn(next).try_for_each(|task| run_task(task, &mut state, &mut progress))
        };
        for mut tasks in phases {
            let useful = tasks.len().min(threads);
            if useful <= 1 {
                work(&mut || tasks.next(), self.report)?;
                continue;
            }
            let (tasks, failure) = (Mutex::new(tasks), Mutex::new(None));
            let share = |report: Option<&dyn Fn(f64) -> bool>| {
                if let Err(error) = work(&mut || lock(&tasks).next(), report) {
                    lock(&failure).get_or_insert(error);
                    stopped.store(true, Relaxed);
                }
            };
            let count =
                ThreadCount { requested: (self.threads > 0).then_some(self.threads), useful };
            require(
                (self.spawn)(count, &|| share(None), &mut || share(self.report)),
                Error::Internal,
            )?;
            lock(&failure).map_or(Ok(()), Err)?;
        }
        if let Some(report) = self.report {
            report(1.0);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_helper_stops_after_a_step_of_any_size() {
        let (done, stopped) = (&AtomicU64::new(0), &AtomicBool::new(true));
        let mut progress = Progress {
            done,
            stopped,
            pairs: 10_000,
            step: 10.0,
            report: None,
            reported: 0.0,
            pending: 0,
        };
        for step in [1, 5000] {
            assert_eq!(progress.advance(step), Err(Error::Cancelled));
        }
    }
}
