//! The boundary with C: pointers become slices, errors and panics become statuses, and the
//! caller's floating-point state is put aside. Nothing numerical happens here.
//!
//! Every entry point is `unsafe` for one reason: a pointer that is not NULL must address an array
//! of the size that `ripe.h` states, and an output must overlap no other argument. The helpers
//! here pass that contract along.
#![allow(
    unsafe_code,
    unsafe_op_in_unsafe_fn,
    clippy::missing_safety_doc,
    clippy::too_many_arguments
)]

mod arrays;
mod element;
mod element_calls;
mod fortran77;
mod host;
mod mesh;
mod mesh_calls;
mod options;
mod queries;

use std::hint::black_box;
use std::panic::{AssertUnwindSafe, catch_unwind};

use num_complex::Complex64;

use self::host::float_state;
use crate::error::{Error, Result};
use crate::kernel::{Helmholtz, Laplace};

/// Runs one call, and returns its status.
#[inline(always)]
fn guard(call: impl FnOnce() -> Result<()>) -> i32 {
    silence_panics();
    // The arithmetic cannot move out from between the two changes of state: they are barriers to
    // memory, its inputs are read from memory, and its results are written there.
    let callers = float_state::make_default();
    let status = match catch_unwind(AssertUnwindSafe(call)) {
        Ok(Ok(())) => 0,
        Ok(Err(error)) => error as i32,
        Err(_) => Error::Internal as i32,
    };
    float_state::restore(callers);
    status
}

/// Rust prints a panic before it unwinds. The hook belongs to this library's own copy of the
/// standard library, since Rust programs do not come through the C entry points.
#[inline(always)]
fn silence_panics() {
    static SILENCED: std::sync::Once = std::sync::Once::new();
    if !cfg!(test) {
        SILENCED.call_once(|| std::panic::set_hook(Box::new(|_| {})));
    }
}

/// Makes the kernel once the guard is up: before that, arithmetic could trap.
#[inline(always)]
fn helmholtz(k_re: f64, k_im: f64) -> impl FnOnce() -> Helmholtz {
    move || Helmholtz::new(Complex64::new(black_box(k_re), black_box(k_im)))
}

#[inline(always)]
fn laplace() -> impl FnOnce() -> Laplace {
    || Laplace
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_comes_back_as_a_status() {
        assert_eq!(guard(|| panic!("on purpose")), Error::Internal as i32);
    }

    #[test]
    fn a_panic_on_a_worker_is_reported() {
        let mut ran = false;
        let count = crate::mesh::ThreadCount { requested: Some(3), useful: 3 };
        assert!(!host::threads::spawn(count, &|| panic!("on purpose"), &mut || ran = true));
        assert!(ran);
    }
}
