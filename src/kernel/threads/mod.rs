//! Shares large pieces of work among threads.
//!
//! Work is cut into tasks that write to separate places, and no sum is ever cut according to the number
//! of threads. So the answer has the same bits on one thread as on many.

#[cfg(not(target_arch = "wasm32"))]
mod pool;
#[cfg(target_arch = "wasm32")]
mod single;

#[cfg(not(target_arch = "wasm32"))]
pub use pool::{Threads, share, threads_for};
#[cfg(target_arch = "wasm32")]
pub use single::{Threads, share, threads_for};
