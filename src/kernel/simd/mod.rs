//! The processor's vector registers, and the choice among them at run time.
//!
//! Each loop of the kernel is written once, as a [`Job`] that is generic over its [`Register`].
//! Registers hold plain `f64`: a complex number takes two lanes, the real part first.

#[cfg(not(target_arch = "wasm32"))]
mod native;
mod pair;
#[cfg(target_arch = "x86_64")]
mod x86;

#[cfg(not(target_arch = "wasm32"))]
pub use native::{Instructions, portably, run};

/// A vector of `f64`.
///
/// # Safety
/// Every unsafe method needs the processor to have this register, and pointers to be valid for the lanes used.
pub trait Register: Copy {
    const LANES: usize;
    /// How many of these a tile may fill with sums, and still have room for its operands.
    const SUMS: usize;
    /// Whether `add_product` rounds once, and not twice.
    const FUSED: bool;

    unsafe fn repeat(value: f64) -> Self;
    unsafe fn repeat_pair(pair: [f64; 2]) -> Self;
    unsafe fn load(from: *const f64) -> Self;
    unsafe fn store(self, to: *mut f64);
    /// Reads `count` lanes, from 1 to below `LANES`, and makes the others zero.
    unsafe fn load_first(from: *const f64, count: usize) -> Self;
    unsafe fn store_first(self, to: *mut f64, count: usize);
    unsafe fn add(self, other: Self) -> Self;
    unsafe fn mul(self, other: Self) -> Self;
    /// self + a·b
    unsafe fn add_product(self, a: Self, b: Self) -> Self;
    /// Exchanges the two lanes of each pair.
    unsafe fn swapped(self) -> Self;
    /// The sum of the lanes of `self`, and that of `other`. Two cost little more than one.
    unsafe fn totals(self, other: Self) -> [f64; 2];

    /// Asks for the line of memory at any address, if the processor takes such hints.
    #[inline(always)]
    fn prefetch(_: *const f64) {}

    /// `load` or `load_first`; the choice is free where `count` is a constant.
    #[inline(always)]
    unsafe fn load_up_to(from: *const f64, count: usize) -> Self {
        unsafe { if count == Self::LANES { Self::load(from) } else { Self::load_first(from, count) } }
    }

    /// Each complex number times `sign`·i.
    #[inline(always)]
    unsafe fn turned(self, sign: f64) -> Self {
        unsafe { self.swapped().mul(Self::repeat_pair([-sign, sign])) }
    }
}

/// A loop that works with any register. `run` must be `#[inline(always)]`, as must all that it calls
/// natively, so that it is compiled for the instructions of its caller.
pub trait Job {
    /// # Safety
    /// The processor must have `R`, and the job's pointers must be valid.
    unsafe fn run<R: Register>(&self);
}

/// Wasm has only the portable register.
///
/// # Safety
/// The job's pointers must be valid.
#[cfg(target_arch = "wasm32")]
#[inline(never)]
pub unsafe fn run(job: &impl Job) {
    unsafe { job.run::<pair::Portable>() }
}

/// Wasm's products always give the same bits.
#[cfg(target_arch = "wasm32")]
pub fn portably<V>(work: impl FnOnce() -> V) -> V {
    work()
}
