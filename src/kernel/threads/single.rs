//! Wasm has one thread.

#[derive(Clone)]
pub struct Threads;

impl Threads {
    pub fn new(_: Option<usize>) -> Self {
        Self
    }

    pub fn run<V>(&self, work: impl FnOnce() -> V) -> V {
        work()
    }
}

pub fn threads_for(_: f64) -> usize {
    1
}

pub fn parts_for(_: f64) -> usize {
    1
}

pub fn share<I: Iterator>(_: f64, tasks: I, work: impl Fn(I::Item)) {
    for task in tasks {
        work(task);
    }
}

pub fn alongside(_: f64, side: impl FnOnce(), main: impl FnOnce()) {
    main();
    side();
}
