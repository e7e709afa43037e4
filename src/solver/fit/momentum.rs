//! The one loop of sweeps at fixed ranks. While progress is slow, each sweep starts from further along the way
//! that the last one went.

use crate::kernel::Scalar;
use crate::model::{Factors, Fitted};

pub struct Momentum<T> {
    /// With the loss that the sweeps return.
    pub best: Fitted<T>,
    trial: Factors<T>,
    streak: f64,
    last_gain: f64,
}

impl<T: Scalar> Momentum<T> {
    pub fn new(factors: Factors<T>) -> Self {
        let (trial, best) = (factors.clone(), Fitted { factors, rss: f64::INFINITY });
        Self { best, trial, streak: 0.0, last_gain: f64::INFINITY }
    }

    /// Whether the next sweep starts from where the last one ended.
    pub fn is_continuing(&self) -> bool {
        self.best.rss.is_finite() && self.streak == 0.0 && self.last_gain > 0.0
    }

    /// Does one sweep, and returns about how much the next `horizon` sweeps have left to gain.
    pub fn advance(&mut self, horizon: f64, sweep: impl FnOnce(&mut Factors<T>) -> f64) -> f64 {
        let loss = sweep(&mut self.trial);
        let gain = self.best.rss - loss;
        if gain > 0.0 {
            std::mem::swap(&mut self.best.factors, &mut self.trial);
            self.best.rss = loss;
        }
        let overshot = gain <= 0.0 && self.streak > 0.0;
        let left = if overshot || gain == f64::INFINITY {
            f64::INFINITY
        } else {
            gain / (1.0 - gain / self.last_gain).max(horizon.recip())
        };
        self.streak = if gain > 0.25 * self.last_gain { self.streak + 1.0 } else { 0.0 };
        self.last_gain = gain.max(0.0);
        let (momentum, best) = (self.streak / (self.streak + 2.0), &self.best.factors);
        for (previous, current) in self.trial.parts_mut().into_iter().zip([&best.a, &best.b, &best.c]) {
            for (previous, &current) in previous.as_mut_slice().iter_mut().zip(current.as_slice()) {
                *previous =
                    if momentum > 0.0 { current + (current - *previous).scale(momentum) } else { current };
            }
        }
        left
    }
}
