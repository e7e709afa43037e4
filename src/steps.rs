//! Long work that stops before each step, so that its caller can watch, pause or abandon it.
//!
//! Such work is an `async fn` only so that the compiler writes its state machine: it reads from top to
//! bottom. There is no runtime, and nothing waits on anything.

use std::future::poll_fn;
use std::pin::Pin;
use std::task::{Context, Poll, Waker};

use crate::kernel::{Threads, failure};

pub type Work<V> = Pin<Box<dyn Future<Output = V> + Send>>;

/// Work that is under way, and the threads that it may use.
pub struct Steps<V> {
    work: Work<V>,
    threads: Threads,
}

/// How a step ended. Only a pause may be followed by another step.
pub enum Step<V> {
    Paused,
    Finished(V),
    EigensolveFailed,
}

impl<V> Steps<V> {
    pub fn new(work: Work<V>, most_threads: Option<usize>) -> Self {
        Self { work, threads: Threads::new(most_threads) }
    }

    /// Runs the work up to its [`next_step`].
    pub fn advance(&mut self) -> Step<V> {
        let step = || self.work.as_mut().poll(&mut Context::from_waker(Waker::noop()));
        match self.threads.run(|| failure::watch(step)) {
            (_, true) => Step::EigensolveFailed,
            (Poll::Ready(value), _) => Step::Finished(value),
            (Poll::Pending, _) => Step::Paused,
        }
    }
}

/// Waits until the caller asks for another step.
pub async fn next_step() {
    let mut asked = false;
    poll_fn(|_| if std::mem::replace(&mut asked, true) { Poll::Ready(()) } else { Poll::Pending }).await;
}
