//! The entry points that compute no integral.

use std::ffi::{CStr, c_char};

use crate::error::Error;

/// The highest order of shape functions.
pub const RIPE_MAX_ORDER: i32 = 20;
const _: () = assert!(RIPE_MAX_ORDER as usize == crate::basis::MAX_ORDER);

const fn number(digits: &str) -> i32 {
    match i32::from_str_radix(digits, 10) {
        Ok(number) => number,
        Err(_) => panic!("the version is not numeric"),
    }
}

/// The library's version, as 10000 * major + 100 * minor + patch. A program built against this
/// header needs at least RIPE_VERSION.
#[unsafe(no_mangle)]
pub extern "C" fn ripe_version() -> i32 {
    const {
        10000 * number(env!("CARGO_PKG_VERSION_MAJOR"))
            + 100 * number(env!("CARGO_PKG_VERSION_MINOR"))
            + number(env!("CARGO_PKG_VERSION_PATCH"))
    }
}

pub(super) fn message(status: i32) -> &'static CStr {
    let known = Error::MESSAGES.iter().find(|(error, _)| *error as i32 == status);
    known.map_or(if status == 0 { c"success" } else { c"unknown status" }, |(_, message)| message)
}

/// What a status means: static text, never NULL, not to be freed.
///
///   status  [in]  any number
#[unsafe(no_mangle)]
pub extern "C" fn ripe_status_message(status: i32) -> *const c_char {
    message(status).as_ptr()
}

/// 1 if this processor can run a vector path, else 0.
///
///   vector_path  [in]  a RIPE_VECTOR value
#[unsafe(no_mangle)]
pub extern "C" fn ripe_has_vector_path(vector_path: i32) -> i32 {
    super::options::vector_path(vector_path).is_ok().into()
}

/// n_shapes: (order + 1)(order + 2) / 2, or 0 for an order that is not accepted.
///
///   order  [in]  0 to 20
#[unsafe(no_mangle)]
pub extern "C" fn ripe_shape_count(order: i32) -> i32 {
    crate::basis::checked_order(order).map_or(0, |order| crate::basis::shape_count(order) as i32)
}

/// The nodes of the shape functions. That of order 0 is the centroid.
///
///   order  [in]   0 to 20
///   basis  [in]   RIPE_BASIS_LAGRANGE or RIPE_BASIS_SHIFTED
///   uv     [out]  (2, n_shapes): u and v of each node
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ripe_shape_nodes(order: i32, basis: i32, uv: *mut f64) -> i32 {
    super::element::shape_nodes(order, basis, uv)
}
