//! What the instruction sets share: how an intrinsic is called.

macro_rules! intrinsic {
    ($call:expr) => {
        // SAFETY: a lane type is reached only through a `VectorPath`, so its instructions exist.
        unsafe { $call }
    };
}

macro_rules! operators {
    ($type:ident: $($trait:ident $name:ident($a:ident $(, $b:ident)?) $call:expr),*) => {$(
        impl $trait for $type {
            type Output = Self;

            #[cfg_attr(optimised, inline(always))]
            fn $name(self $(, $b: Self)?) -> Self {
                let $a = self;
                Self(intrinsic!($call))
            }
        }
    )*};
}

pub(super) use {intrinsic, operators};
