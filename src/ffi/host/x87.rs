//! The x87 unit has traps, flags and a rounding mode of its own. Only MinGW's `exp`, `log` and
//! their kin use it.

use std::arch::asm;

const IS_USED: bool = cfg!(all(windows, target_env = "gnu"));
/// All exceptions masked, rounding to nearest, and 64 bits.
const DEFAULT: u16 = 0x37f;
const FLAGS: u16 = 0x3f;

#[derive(Clone, Copy, Default)]
pub struct State {
    control: u16,
    flags: u16,
}

#[inline(always)]
fn read() -> State {
    let mut control: u16 = 0;
    let status: u16;
    // SAFETY: stores two bytes into `control`, and reads a register.
    unsafe {
        asm!("fnstcw [{}]", "fnstsw ax", in(reg) &mut control, out("ax") status, options(nostack))
    };
    State { control, flags: status & FLAGS }
}

#[inline(always)]
fn load_control(control: u16) {
    // SAFETY: the value is the default or came from the register.
    unsafe { asm!("fldcw [{}]", in(reg) &control, options(nostack)) };
}

/// Returns the state that it found.
#[inline(always)]
pub fn make_default() -> State {
    if !IS_USED {
        return State::default();
    }
    let found = read();
    if found.control != DEFAULT {
        load_control(DEFAULT);
    }
    found
}

#[inline(always)]
pub fn restore(state: State) {
    if !IS_USED {
        return;
    }
    // The flags go first: one of ours would trap as soon as it was unmasked.
    if read().flags != state.flags {
        let mut environment = [0u32; 7];
        // SAFETY: those are the 28 bytes of the unit's environment. Only its flags change.
        unsafe {
            asm!("fnstenv [{}]", in(reg) &mut environment, options(nostack));
            environment[1] = environment[1] & !u32::from(FLAGS) | u32::from(state.flags);
            asm!("fldenv [{}]", in(reg) &environment, options(nostack));
        }
    }
    load_control(state.control);
}
