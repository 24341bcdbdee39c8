//! The cores of an OpenMP runtime that binds its threads.
//!
//! Such a runtime pins the first thread to one place, often before `main`, and the system then no
//! longer knows which cores the job started with. The runtime does: it made its places from them.

use std::ffi::{CStr, c_int, c_void};
use std::mem::transmute;

use super::affinity::{CoreSet, MAX_CORES};
use super::symbols::{lookup, with_loaded};
use crate::ffi::host::environment::with_variable;

/// With none of these set, no runtime has pinned anything, and none is disturbed.
const BINDING_VARIABLES: [&CStr; 4] =
    [c"OMP_PROC_BIND", c"OMP_PLACES", c"GOMP_CPU_AFFINITY", c"KMP_AFFINITY"];

/// GNU's, LLVM's and Intel's: a Python or MATLAB module keeps its runtime's symbols to itself.
const RUNTIMES: [&CStr; 4] = [c"libgomp.so.1", c"libomp.so.5", c"libomp.so", c"libiomp5.so"];

/// The cores of all the places, if the caller is pinned to one and the others are idle.
pub fn places_around_caller() -> Option<CoreSet> {
    BINDING_VARIABLES.iter().find_map(|name| with_variable(name, |_| ()))?;
    // SAFETY: each handle is open.
    let ask = |library| unsafe { Runtime::in_library(library)?.places_around_caller() };
    ask(libc::RTLD_DEFAULT).or_else(|| RUNTIMES.iter().find_map(|name| with_loaded(name, ask)))
}

/// Not `omp_get_place_num`: GNU's pins a thread that asks it.
struct Runtime {
    in_parallel: unsafe extern "C" fn() -> c_int,
    place_count: unsafe extern "C" fn() -> c_int,
    place_size: unsafe extern "C" fn(c_int) -> c_int,
    place_cores: unsafe extern "C" fn(c_int, *mut c_int),
}

impl Runtime {
    #[allow(clippy::missing_transmute_annotations)] // The fields give the types.
    unsafe fn in_library(library: *mut c_void) -> Option<Self> {
        Some(Self {
            in_parallel: transmute(lookup(library, c"omp_in_parallel")?),
            place_count: transmute(lookup(library, c"omp_get_num_places")?),
            place_size: transmute(lookup(library, c"omp_get_place_num_procs")?),
            place_cores: transmute(lookup(library, c"omp_get_place_proc_ids")?),
        })
    }

    /// Not inlined, so that its list of cores is off the stack before any integral starts.
    #[inline(never)]
    unsafe fn places_around_caller(&self) -> Option<CoreSet> {
        if (self.in_parallel)() != 0 {
            return None;
        }
        let (places, callers) = ((self.place_count)(), CoreSet::of_this_thread());
        let (mut all, mut holds_caller, mut cores) = (CoreSet::EMPTY, false, [0; MAX_CORES]);
        for place in 0..places {
            let cores = cores.get_mut(..usize::try_from((self.place_size)(place)).ok()?)?;
            (self.place_cores)(place, cores.as_mut_ptr());
            let mut set = CoreSet::EMPTY;
            for &core in cores.iter() {
                set.insert(core as usize);
                all.insert(core as usize);
            }
            holds_caller |= set == callers;
        }
        holds_caller.then_some(all)
    }
}
