//! What every call runs inside: the default floating-point state, and a catch for panics.

use std::hint::black_box;
use std::panic::{AssertUnwindSafe, catch_unwind};

use num_complex::Complex64;

use super::host::float_state;
use crate::error::{Error, Result};
use crate::kernel::{Helmholtz, Laplace};

/// Runs one call, and returns its status. The call gets the caller's floating-point state.
#[inline(always)]
pub fn guard(call: impl FnOnce(float_state::State) -> Result<()>) -> i32 {
    silence_panics();
    // The arithmetic cannot move out from between the two changes of state: they are barriers to
    // memory, its inputs are read from memory, and its results are written there.
    let callers = float_state::make_default();
    let status = match catch_unwind(AssertUnwindSafe(|| call(callers))) {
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
pub fn helmholtz(k_re: f64, k_im: f64) -> impl FnOnce() -> Helmholtz {
    move || Helmholtz::new(Complex64::new(black_box(k_re), black_box(k_im)))
}

#[inline(always)]
pub fn laplace() -> impl FnOnce() -> Laplace {
    || Laplace
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_comes_back_as_a_status() {
        assert_eq!(guard(|_| panic!("on purpose")), Error::Internal as i32);
    }

    #[test]
    fn a_panic_on_a_worker_is_reported() {
        let mut ran = false;
        let count = crate::mesh::ThreadCount { requested: Some(3), useful: 3 };
        assert!(
            !crate::ffi::host::threads::spawn(count, &|| panic!("on purpose"), &mut || ran = true)
        );
        assert!(ran);
    }
}
