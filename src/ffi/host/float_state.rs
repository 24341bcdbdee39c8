//! The caller may have enabled traps, flush-to-zero or another rounding mode. The library runs in
//! the default state, and gives the caller's back, flags included.

pub use state::*;

#[cfg(target_arch = "x86_64")]
mod state {
    use std::arch::asm;

    use crate::ffi::host::x87;

    /// MXCSR, and the x87 unit's.
    pub type State = (u32, x87::State);

    /// MXCSR with all exceptions masked, rounding to nearest, and subnormals kept.
    const DEFAULT: u32 = 0x1f80;
    const FLAGS: u32 = 0x3f;

    /// Returns the state that it found.
    #[inline(always)]
    pub fn make_default() -> State {
        let mut found: u32 = 0;
        // SAFETY: stores four bytes into `found`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &mut found, options(nostack)) };
        if found & !FLAGS != DEFAULT {
            load(DEFAULT);
        }
        (found, x87::make_default())
    }

    #[inline(always)]
    pub fn restore((own, of_x87): State) {
        x87::restore(of_x87);
        load(own);
    }

    #[inline(always)]
    fn load(state: u32) {
        // SAFETY: the value is the default or came from the register, and no arithmetic of ours
        // runs in any but the default.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &state, options(nostack)) };
    }
}

#[cfg(target_arch = "aarch64")]
mod state {
    use std::arch::asm;

    /// FPCR and FPSR.
    pub type State = (u64, u64);

    #[inline(always)]
    fn read() -> State {
        let (control, flags);
        // SAFETY: only reads the two registers.
        unsafe {
            asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) control, out(reg) flags, options(nostack))
        };
        (control, flags)
    }

    /// Returns the state that it found.
    #[inline(always)]
    pub fn make_default() -> State {
        let found = read();
        restore((0, found.1));
        found
    }

    #[inline(always)]
    pub fn restore(state: State) {
        if read() != state {
            // SAFETY: the values are the default or came from the registers, and no arithmetic of
            // ours runs in any but the default.
            unsafe {
                asm!("msr fpcr, {}", in(reg) state.0, options(nostack));
                asm!("msr fpsr, {}", in(reg) state.1, options(nostack));
            };
        }
    }
}

/// Elsewhere, C's `<fenv.h>` masks the traps and keeps the flags, but leaves the rounding mode.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod state {
    /// Larger than any `fenv_t`.
    pub type State = [u64; 16];

    unsafe extern "C" {
        fn feholdexcept(state: *mut State) -> libc::c_int;
        fn fesetenv(state: *const State) -> libc::c_int;
    }

    /// Returns the state that it found.
    pub fn make_default() -> State {
        let mut found = State::default();
        // SAFETY: `found` has room for a `fenv_t`.
        unsafe { feholdexcept(&mut found) };
        found
    }

    pub fn restore(state: State) {
        // SAFETY: `state` came from `feholdexcept`.
        unsafe { fesetenv(&state) };
    }
}
