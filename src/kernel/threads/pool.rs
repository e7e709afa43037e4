//! The calling thread, and a pool of others that help it.

use std::cell::Cell;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rayon_core::{ThreadPool, ThreadPoolBuilder};

use crate::kernel::ambient::with_value;
use crate::kernel::simd::Instructions;

/// The operations that make one more thread worth waking: about 0.1 ms of them, twice what waking takes.
const WORTH_A_THREAD: f64 = 3e6;

/// Enough parts to keep the cores of a large workstation busy.
const MOST_PARTS: usize = 64;

thread_local! {
    static CURRENT: Cell<Option<Threads>> = const { Cell::new(None) };
}

/// The threads of one run. They start with its first large product and end with it: a pool that
/// outlived the run would hang any process that was forked later, as Python's `multiprocessing` does.
#[derive(Clone)]
pub struct Threads {
    most: Option<usize>,
    helpers: Arc<OnceLock<Option<ThreadPool>>>,
}

impl Threads {
    /// At most this many, counting the caller; by default, one for each core.
    pub fn new(most: Option<usize>) -> Self {
        Self { most, helpers: Arc::default() }
    }

    /// Does `work`, whose large products then use these threads. Outside such a call there is only one.
    pub fn run<V>(&self, work: impl FnOnce() -> V) -> V {
        with_value(&CURRENT, Some(self.clone()), work)
    }

    fn current() -> Option<Self> {
        let threads = CURRENT.take();
        CURRENT.set(threads.clone());
        threads
    }

    /// Where the system refuses more threads, the caller works alone.
    fn helpers(&self) -> Option<&ThreadPool> {
        let start = || {
            let count = self.most.or_else(|| Some(std::thread::available_parallelism().ok()?.get()))?;
            (count > 1).then(|| ThreadPoolBuilder::new().num_threads(count - 1).build().ok())?
        };
        self.helpers.get_or_init(start).as_ref()
    }
}

/// How many threads would share this many floating-point operations.
pub fn threads_for(operations: f64) -> usize {
    if operations < 2.0 * WORTH_A_THREAD {
        return 1;
    }
    let helpers = Threads::current().and_then(|threads| Some(threads.helpers()?.current_num_threads()));
    (1 + helpers.unwrap_or(0)).min((operations / WORTH_A_THREAD) as usize)
}

/// How many parts to cut a sum of this many operations into, however many threads there are.
pub fn parts_for(operations: f64) -> usize {
    ((operations / WORTH_A_THREAD) as usize).clamp(1, MOST_PARTS)
}

/// Does `work` on each task, in any order, on as many threads as `operations` in all are worth.
pub fn share<I: Iterator + Send>(operations: f64, tasks: I, work: impl Fn(I::Item) + Sync) {
    let count = threads_for(operations).min(tasks.size_hint().1.unwrap_or(usize::MAX));
    if count <= 1 {
        return tasks.for_each(work);
    }
    let tasks = Mutex::new(tasks);
    let next = || tasks.lock().unwrap_or_else(PoisonError::into_inner).next();
    on_threads(count, &|| std::iter::from_fn(next).for_each(&work));
}

/// Calls `work` on each of `count` threads. What it does there is not shared again.
fn on_threads(count: usize, work: &(dyn Fn() + Sync)) {
    let (threads, instructions) = (Threads::current(), Instructions::current());
    let Some(helpers) = threads.as_ref().and_then(Threads::helpers) else { return work() };
    helpers.in_place_scope(|scope| {
        (1..count).for_each(|_| scope.spawn(move |_| instructions.run(work)));
        with_value(&CURRENT, None, work);
    });
}
