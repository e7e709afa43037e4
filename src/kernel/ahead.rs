//! Fetches the next panel of a large tensor into the cache while a product works on this one.
//!
//! A product reads its panel from memory in its first strip, and from the cache in the others. Left
//! alone, it would wait for memory and then compute, and never do both at once.

use super::Scalar;
use super::scratch::LINE;
use super::simd::Register;
use super::tiles::Raw;

/// A matrix with fewer numbers than this fits the first cache, and is not taken for a panel.
const LEAST_PANEL: usize = 4096;

/// A place in the memory that follows A. It moves through as much again as A holds, in step with the work.
#[derive(Clone, Copy)]
pub struct Ahead {
    place: *const f64,
    /// How far it moves for each multiplication by an entry of A.
    pace: f64,
}

impl Ahead {
    /// For an A of real numbers, each of which is multiplied `uses` times.
    #[inline(always)]
    pub fn of(a: Raw<f64>, rows: usize, columns: usize, uses: usize) -> Self {
        if a.stride == rows && rows * columns >= LEAST_PANEL {
            Self { place: a.entry(0, columns), pace: 1.0 / uses as f64 }
        } else {
            Self { place: a.entry(0, 0), pace: 0.0 }
        }
    }

    /// A function to call after every `multiplications` of the work that follows the first `done`.
    #[inline(always)]
    pub fn fetcher<R: Register>(self, done: usize, multiplications: usize) -> impl FnMut() {
        let distance = |multiplications: usize| (multiplications as u32 as f64 * self.pace) as u32 as usize;
        let (mut place, step) = (self.place.wrapping_add(distance(done)), distance(multiplications));
        #[inline(always)]
        move || {
            R::prefetch(place);
            place = place.wrapping_add(step);
        }
    }
}

/// Wasm cannot fetch ahead. It can read a panel once in order, which memory serves far faster than it
/// does a product's first strip, whose reads are a column apart.
pub fn warm<T: Scalar>(panel: &[T]) {
    if cfg!(target_arch = "wasm32") {
        for line in panel.chunks(LINE / size_of::<T>()) {
            // SAFETY: this is the first byte of a chunk, which is never empty.
            unsafe { line.as_ptr().cast::<u8>().read_volatile() };
        }
    }
}
