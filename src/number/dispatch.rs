//! Picks the vector instructions at run time.

use super::lanes::{Lanes, Vector};
use super::portable::Portable;

/// Work that can run on any instruction set.
pub trait Task {
    type Output;
    fn run<V: Vector>(self) -> Self::Output;
}

/// An instruction set that this processor has: the constructors check.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct VectorPath(Set);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Set {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "aarch64")]
    Neon,
}

impl VectorPath {
    pub const PORTABLE: Self = Self(Set::Portable);

    #[cfg_attr(optimised, inline(always))]
    pub fn avx2() -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
            return Some(Self(Set::Avx2));
        }
        None
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn avx512() -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl")
        {
            return Self::avx2().and(Some(Self(Set::Avx512)));
        }
        None
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn neon() -> Option<Self> {
        #[cfg(target_arch = "aarch64")]
        if cfg!(target_feature = "neon") {
            return Some(Self(Set::Neon));
        }
        None
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn best() -> Self {
        Self::avx512().or_else(Self::avx2).or_else(Self::neon).unwrap_or(Self::PORTABLE)
    }

    /// [`Self::run`] on four lanes, where AVX-512 shares the code of AVX2.
    #[cfg_attr(optimised, inline(always))]
    pub fn run_on_four_lanes<T: Task>(self, task: T) -> T::Output {
        match self.0 {
            Set::Portable => task.run::<Portable>(),
            #[cfg(target_arch = "x86_64")]
            Set::Avx2 | Set::Avx512 => task.run::<super::x86::Avx2>(),
            #[cfg(target_arch = "aarch64")]
            Set::Neon => task.run::<super::pair::VectorPair<super::neon::Neon>>(),
        }
    }

    /// Runs plain code, an `#[inline(always)]` closure, as the compiler vectorises it for four
    /// lanes.
    #[cfg_attr(optimised, inline(always))]
    pub fn run_plain<R>(self, work: impl FnOnce() -> R) -> R {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Set::Avx2 | Set::Avx512 => super::x86::Avx2::enter(work),
            _ => Portable::enter(work),
        }
    }

    /// [`Lanes::enter`], with the 32 registers of AVX-512 if this path has them.
    #[cfg_attr(optimised, inline(always))]
    pub fn enter_widest<L: Lanes, R>(self, work: impl FnOnce() -> R) -> R {
        #[cfg(target_arch = "x86_64")]
        if const { L::IS_SIMD && L::WIDTH == 4 } && self.0 == Set::Avx512 {
            return super::x86::Avx512::enter(work);
        }
        L::enter(work)
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn run<T: Task>(self, task: T) -> T::Output {
        match self.0 {
            Set::Portable => task.run::<Portable>(),
            #[cfg(target_arch = "x86_64")]
            Set::Avx2 => task.run::<super::x86::Avx2>(),
            #[cfg(target_arch = "x86_64")]
            Set::Avx512 => task.run::<super::x86::Avx512>(),
            #[cfg(target_arch = "aarch64")]
            Set::Neon => task.run::<super::pair::VectorPair<super::neon::Neon>>(),
        }
    }
}
