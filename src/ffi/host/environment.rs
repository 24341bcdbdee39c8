//! The environment variables of OpenMP, read without allocating.

use std::ffi::CStr;

#[cfg(windows)]
use super::windows::with_variable;

/// What `read` makes of a variable, if it is set.
#[cfg(unix)]
pub fn with_variable<T>(name: &CStr, read: impl FnOnce(&CStr) -> T) -> Option<T> {
    // SAFETY: the result is NULL or a C string, and it is read at once.
    unsafe {
        let text = libc::getenv(name.as_ptr());
        (!text.is_null()).then(|| read(CStr::from_ptr(text)))
    }
}

/// A positive count. Of a list, with one count per level of nesting, it is the first.
pub fn thread_count(name: &CStr) -> Option<usize> {
    let first = |list: &CStr| list.to_str().ok()?.split(',').next()?.trim().parse().ok();
    with_variable(name, first)?.filter(|&count| count > 0)
}
