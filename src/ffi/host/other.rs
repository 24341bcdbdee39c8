//! Systems other than Linux, where a new thread may run on any of the process's cores.

pub struct Cores;

impl Cores {
    pub fn of_job() -> Self {
        Self
    }

    pub fn usable(&self) -> usize {
        std::thread::available_parallelism().map_or(1, usize::from)
    }

    #[cfg(unix)]
    pub unsafe fn bind(&self, _: *mut libc::pthread_attr_t) -> bool {
        true
    }
}

/// Runs `helper` on up to `count` new threads with `stack` bytes each, and `main` on this one, and
/// waits for all.
#[cfg(not(unix))]
pub fn alongside(
    count: usize,
    _: &Cores,
    stack: usize,
    helper: &(dyn Fn() + Sync),
    main: &mut dyn FnMut(),
) {
    std::thread::scope(|scope| {
        let start = |_| std::thread::Builder::new().stack_size(stack).spawn_scoped(scope, helper);
        let threads: Vec<_> = (0..count).map(start).map_while(Result::ok).collect();
        main();
        threads.into_iter().for_each(|thread| drop(thread.join()));
    });
}
