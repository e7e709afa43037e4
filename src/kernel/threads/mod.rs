//! Shares large pieces of work among threads.
//!
//! Work is cut into tasks that write to separate places, and no sum is ever cut according to the number
//! of threads. So the answer has the same bits on one thread as on many.

#[cfg(not(target_arch = "wasm32"))]
mod pool;
#[cfg(target_arch = "wasm32")]
mod single;

#[cfg(not(target_arch = "wasm32"))]
pub use pool::{Threads, alongside, parts_for, share, threads_for};
#[cfg(target_arch = "wasm32")]
pub use single::{Threads, alongside, parts_for, share, threads_for};

use super::{Scalar, Scratch};

/// A sum of `length` entries, to which `add` contributes for each part. Each part has a sum of its own,
/// and those are added in order, so the bits do not depend on which thread took which part.
pub fn sum_parts<T: Scalar, I: ExactSizeIterator + Send>(
    operations: f64,
    parts: I,
    length: usize,
    sums: &mut Scratch<T>,
    add: impl Fn(I::Item, &mut [T]) + Sync,
) -> &mut [T] {
    let (sums, step) = (sums.slice(parts.len().max(1) * length), length.max(1));
    sums.fill(T::zero());
    share(operations, parts.zip(sums.chunks_exact_mut(step)), |(part, sum)| add(part, sum));
    let (total, others) = sums.split_at_mut(length);
    for other in others.chunks_exact(step) {
        total.iter_mut().zip(other).for_each(|(total, &other)| *total += other);
    }
    total
}
