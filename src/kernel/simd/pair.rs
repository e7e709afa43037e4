//! Registers of 128 bits, which wasm, x86-64 and ARM all have.

use wide::f64x2;

use super::Register;

/// Rounds each product and each sum, so that it gives the same bits on every processor.
///
/// V8 loads all of a tile's operands before it multiplies any, so 8 sums, their six operands and a
/// product are as many as its fifteen vector registers hold. A larger tile spills, at half the speed.
pub type Portable = Pair<false, 8>;

/// ARM has 32 registers, and fused multiply-add.
#[cfg(any(target_arch = "aarch64", all(test, not(target_arch = "wasm32"))))]
pub type Neon = Pair<true, 24>;

#[derive(Clone, Copy)]
pub struct Pair<const FUSED: bool, const SUMS: usize>(f64x2);

impl<const FUSED: bool, const SUMS: usize> Register for Pair<FUSED, SUMS> {
    const LANES: usize = 2;
    const SUMS: usize = SUMS;
    const FUSED: bool = FUSED;

    #[inline(always)]
    unsafe fn repeat(value: f64) -> Self {
        Self(f64x2::splat(value))
    }

    #[inline(always)]
    unsafe fn repeat_pair(pair: [f64; 2]) -> Self {
        Self(f64x2::from(pair))
    }

    #[inline(always)]
    unsafe fn load(from: *const f64) -> Self {
        Self(unsafe { from.cast::<f64x2>().read_unaligned() })
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut f64) {
        unsafe { to.cast::<f64x2>().write_unaligned(self.0) }
    }

    #[inline(always)]
    unsafe fn load_first(from: *const f64, _: usize) -> Self {
        Self(f64x2::from([unsafe { *from }, 0.0]))
    }

    #[inline(always)]
    unsafe fn store_first(self, to: *mut f64, _: usize) {
        unsafe { *to = self.0.to_array()[0] }
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }

    #[inline(always)]
    unsafe fn mul(self, other: Self) -> Self {
        Self(self.0 * other.0)
    }

    #[inline(always)]
    unsafe fn add_product(self, a: Self, b: Self) -> Self {
        Self(if FUSED { a.0.mul_add(b.0, self.0) } else { self.0 + a.0 * b.0 })
    }

    #[inline(always)]
    unsafe fn swapped(self) -> Self {
        let [low, high] = self.0.to_array();
        Self(f64x2::from([high, low]))
    }

    #[inline(always)]
    unsafe fn totals(self, other: Self) -> [f64; 2] {
        let [lows, highs] = f64x2::transpose([self.0, other.0]);
        (lows + highs).to_array()
    }
}
