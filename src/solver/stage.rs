//! What a method shows its caller while it runs, and what it ends with.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::penalty::Penalty;
use super::{Phase, Stop, Trust};
use crate::Noise;
use crate::kernel::Scalar;
use crate::model::{Factors, Fitted};

/// What the caller wants from `auto`.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    Answer,
    Ladder,
}

/// Takes a model of transformed data back to the data as it was given.
pub type Restore<T> = Arc<dyn Fn(&Fitted<T>) -> Fitted<T> + Send + Sync>;

/// The model as of the last step, in the solver's units.
pub struct Frame<T> {
    shown: Fitted<T>,
    /// Present while `shown` is a model of whitened data. It is applied only when someone looks, because it
    /// can take a pass over the tensor.
    restore: Option<Restore<T>>,
    pub phase: Phase,
    pub penalty: Penalty,
    pub start: usize,
    /// The method tried to show a model whose error is not finite.
    pub overflowed: bool,
}

impl<T> Frame<T> {
    /// The model of the data as it was given.
    pub fn model(&mut self) -> &Fitted<T> {
        if let Some(restore) = self.restore.take() {
            self.shown = restore(&self.shown);
        }
        &self.shown
    }
}

/// What a method returns. Its answer is the last model that it showed.
pub struct Ending<T> {
    pub stop: Stop,
    /// With margins in the order of that model's blocks.
    pub trust: Option<Trust>,
    /// In the solver's units.
    pub noise: Option<Noise>,
    pub ladder: Vec<Candidate<T>>,
}

impl<T> From<Stop> for Ending<T> {
    fn from(stop: Stop) -> Self {
        Self { stop, trust: None, noise: None, ladder: Vec::new() }
    }
}

/// A [`Rung`](crate::Rung), in the solver's units.
pub struct Candidate<T> {
    pub model: Fitted<T>,
    pub trust: Trust,
    pub noise: Option<Noise>,
    pub replication: f64,
    pub chosen: bool,
}

/// The frame that a method writes and its caller reads.
#[derive(Clone)]
pub struct Stage<T>(Arc<Mutex<Frame<T>>>);

impl<T: Scalar> Stage<T> {
    /// Begins with no blocks, which leave all of the data's `energy`.
    pub fn new(shape: [usize; 3], energy: f64) -> Self {
        Self(Arc::new(Mutex::new(Frame {
            shown: Fitted { factors: Factors::empty(shape), rss: energy },
            restore: None,
            phase: Phase::Prune,
            penalty: Penalty::None,
            start: 1,
            overflowed: false,
        })))
    }

    pub fn frame(&self) -> MutexGuard<'_, Frame<T>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn show(&self, factors: &Factors<T>, rss: f64, phase: Phase) {
        self.show_penalised(factors, rss, phase, Penalty::None);
    }

    pub fn show_penalised(&self, factors: &Factors<T>, rss: f64, phase: Phase, penalty: Penalty) {
        self.show_whitened(factors, rss, phase, penalty, None);
    }

    /// After an overflow the last finite model stands, and the run is ended from outside.
    pub fn show_whitened(
        &self,
        factors: &Factors<T>,
        rss: f64,
        phase: Phase,
        penalty: Penalty,
        restore: Option<Restore<T>>,
    ) {
        let frame = &mut *self.frame();
        frame.overflowed |= !rss.is_finite();
        if !frame.overflowed {
            frame.shown.factors.copy_from(factors);
            (frame.shown.rss, frame.restore, frame.phase, frame.penalty) = (rss, restore, phase, penalty);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn after_an_overflow_the_last_finite_model_stands() {
        let (stage, nothing) = (Stage::<f64>::new([2; 3], 8.0), Factors::empty([2; 3]));
        for rss in [5.0, f64::INFINITY, 3.0] {
            stage.show(&nothing, rss, Phase::Fit);
        }
        let mut frame = stage.frame();
        assert_eq!((frame.overflowed, frame.model().rss), (true, 5.0));
    }
}
