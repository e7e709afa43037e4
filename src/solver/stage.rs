//! How a method hands control back to its caller.
//!
//! A method is an `async fn` only so that the compiler writes its state machine: it reads from top to
//! bottom, yet stops before each step. There is no runtime, and nothing waits on anything.

use std::future::poll_fn;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::Poll;

use super::sweep::Penalty;
use super::{Phase, Stop, Trust};
use crate::kernel::Scalar;
use crate::model::Factors;

/// The model as of the last step, in the solver's units.
pub struct Frame<T> {
    pub factors: Factors<T>,
    pub rss: f64,
    pub phase: Phase,
    pub penalty: Penalty,
    pub start: usize,
}

/// What a method returns. Its answer is the last frame that it showed.
pub struct Ending {
    pub stop: Stop,
    /// With margins in the order of the last frame's blocks.
    pub trust: Option<Trust>,
}

/// The frame that a method writes and its caller reads.
#[derive(Clone)]
pub struct Stage<T>(Arc<Mutex<Frame<T>>>);

impl<T: Scalar> Stage<T> {
    pub fn new(shape: [usize; 3]) -> Self {
        let factors = Factors::from_terms(shape, Vec::new());
        Self(Arc::new(Mutex::new(Frame {
            factors,
            rss: 0.0,
            phase: Phase::Prune,
            penalty: Penalty::None,
            start: 1,
        })))
    }

    pub fn frame(&self) -> MutexGuard<'_, Frame<T>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn show(&self, factors: &Factors<T>, rss: f64, phase: Phase, penalty: Penalty) {
        let frame = &mut *self.frame();
        frame.factors.copy_from(factors);
        (frame.rss, frame.phase, frame.penalty) = (rss, phase, penalty);
    }
}

/// Waits until the caller asks for another step.
pub async fn next_step() {
    let mut asked = false;
    poll_fn(|_| if std::mem::replace(&mut asked, true) { Poll::Ready(()) } else { Poll::Pending }).await;
}
