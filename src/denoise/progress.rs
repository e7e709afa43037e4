//! How far the work has come, written by the method and read by its caller.

use crate::steps::next_step;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

#[derive(Clone, Default)]
pub struct Progress {
    /// The bits of the share that is done.
    done: Arc<AtomicU64>,
    /// The number of cubes that the work consists of, less one.
    others: usize,
}

impl Progress {
    /// The same count, for one of so many cubes of equal size.
    pub fn among(&self, cubes: usize) -> Self {
        Self { done: self.done.clone(), others: cubes - 1 }
    }

    pub fn done(&self) -> f64 {
        f64::from_bits(self.done.load(Relaxed))
    }

    /// Counts a share of one cube's work as done, and waits until the caller asks for another step.
    pub async fn advance(&self, share: f64) {
        self.done.store((self.done() + share / (self.others + 1) as f64).to_bits(), Relaxed);
        next_step().await;
    }
}
