//! Which instructions a native build uses: the widest that the processor has, unless told otherwise.

use std::cell::Cell;

use super::Job;
use super::pair::Portable;
use crate::kernel::ambient::with_value;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Instructions {
    Portable,
    /// Its tiles are also tested on other processors, where they run without being fused.
    #[cfg(any(target_arch = "aarch64", test))]
    Neon,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

thread_local! {
    /// Always instructions that the processor has.
    static CURRENT: Cell<Instructions> = Cell::new(Instructions::available().last().unwrap_or(Instructions::Portable));
}

impl Instructions {
    /// Those that this processor has, the fastest last.
    pub fn available() -> impl Iterator<Item = Self> {
        let each = [
            (Self::Portable, true),
            #[cfg(any(target_arch = "aarch64", test))]
            (Self::Neon, true),
            #[cfg(target_arch = "x86_64")]
            (Self::Avx2, is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")),
            #[cfg(target_arch = "x86_64")]
            (Self::Avx512, is_x86_feature_detected!("avx512f")),
        ];
        each.into_iter().filter_map(|(instructions, present)| present.then_some(instructions))
    }

    pub fn current() -> Self {
        CURRENT.get()
    }

    /// Does `work` with these instructions.
    pub fn run<V>(self, work: impl FnOnce() -> V) -> V {
        assert!(Self::available().any(|available| available == self), "the processor lacks {self:?}");
        with_value(&CURRENT, self, work)
    }
}

/// Does `work` with products that give the same bits on every processor, and in every release.
pub fn portably<V>(work: impl FnOnce() -> V) -> V {
    Instructions::Portable.run(work)
}

/// # Safety
/// The job's pointers must be valid.
#[inline(never)]
pub unsafe fn run(job: &impl Job) {
    // SAFETY: the processor has the current instructions.
    unsafe {
        match Instructions::current() {
            Instructions::Portable => job.run::<Portable>(),
            #[cfg(any(target_arch = "aarch64", test))]
            Instructions::Neon => job.run::<super::pair::Neon>(),
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => super::x86::run_avx2(job),
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => super::x86::run_avx512(job),
        }
    }
}
