//! How much work a search may do. Work is counted in floating-point operations, and never timed, so that a
//! seed replays the same run on any machine.

use super::data::Data;
use crate::kernel::Scalar;

/// What any step costs, however small its tensor: about 20 microseconds.
const OVERHEAD: f64 = 1e5;

/// What every search may spend: about half a second, which is ample for a small tensor.
const BASE: f64 = 2e9;

/// Past this, about ten seconds, a search on a huge tensor gets fewer and fewer sweeps.
const PATIENCE: f64 = 4e10;

/// What a search may spend before there is evidence that the data has exact ranks at all: enough for a few
/// starts on a small tensor, and for about a hundred sweeps of ten blocks on a large one.
const TRIAL_BASE: f64 = 2e8;
const TRIAL_PER_ENTRY: f64 = 4000.0;

pub struct Budget {
    left: f64,
    /// What a whole search may spend.
    pub allowance: f64,
}

impl Budget {
    /// For a search whose sweeps cost about this much: 200 of them, falling to 20 for a huge tensor.
    pub fn for_sweeps(cost: f64) -> Self {
        Self::of(BASE + (200.0 * cost).min(PATIENCE + 20.0 * cost))
    }

    pub fn of(allowance: f64) -> Self {
        Self { left: allowance, allowance }
    }

    /// Begins a new stage of the work, with this share of the allowance.
    pub fn renew(&mut self, share: f64) {
        self.left = share * self.allowance;
    }

    /// Leaves only the work for a trial, on a tensor whose sweeps are slowed down this much by holes.
    pub fn put_on_trial(&mut self, entries: usize, slowness: f64) {
        self.left = self.left.min(slowness * (TRIAL_BASE + TRIAL_PER_ENTRY * entries as f64));
    }

    pub fn extend(&mut self, operations: f64) {
        self.left = self.left.max(0.0) + operations.min(self.allowance);
    }

    pub fn spend(&mut self, operations: f64) {
        self.left -= operations;
    }

    pub fn is_spent(&self) -> bool {
        self.left <= 0.0
    }
}

pub fn sweep_cost<T: Scalar>(data: &Data<T>, ranks: &[usize]) -> f64 {
    let [i, j, k] = data.shape.map(|length| length as f64);
    let (blocks, columns) = (ranks.len() as f64, ranks.iter().sum::<usize>() as f64);
    let passes = if data.is_complete() { 4.0 * blocks } else { 8.0 * blocks + 16.0 };
    OVERHEAD + i * j * (k * passes + 6.0 * columns) + columns * columns * (3.0 * (i + j) + columns)
}
