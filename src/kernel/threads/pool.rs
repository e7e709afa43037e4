//! The calling thread, and a pool of others that help it.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rayon_core::{ThreadPool, ThreadPoolBuilder};

use crate::kernel::ambient::with_value;
use crate::kernel::failure;
use crate::kernel::simd::Instructions;

/// The operations that make one more thread worth waking: about 0.1 ms of them, twice what waking takes.
const WORTH_A_THREAD: f64 = 3e6;

/// Unless a number of threads is asked for, a run does this many operations alone before it starts any:
/// about 5 ms of them, which is what starting the threads of a large workstation can take.
const WORTH_A_POOL: u64 = 100_000_000;

/// Enough parts to keep the cores of a large workstation busy.
const MOST_PARTS: usize = 64;

thread_local! {
    static CURRENT: Cell<Option<Threads>> = const { Cell::new(None) };
}

/// The threads of one run. They start when its products grow large, and end with it: a pool that
/// outlived the run would hang any process that was forked later, as Python's `multiprocessing` does.
#[derive(Clone)]
pub struct Threads(Arc<Pool>);

#[derive(Default)]
struct Pool {
    most: Option<usize>,
    /// The operations so far in products that could have been shared.
    operations: AtomicU64,
    helpers: OnceLock<Option<ThreadPool>>,
}

impl Threads {
    /// At most this many, counting the caller; by default, one for each core.
    pub fn new(most: Option<usize>) -> Self {
        Self(Arc::new(Pool { most, ..Pool::default() }))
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

    /// The helpers for this many more operations. Where the system refuses threads, the caller works alone.
    fn helpers(&self, operations: u64) -> Option<&ThreadPool> {
        let Pool { most, operations: so_far, helpers } = &*self.0;
        if most.is_none() && so_far.fetch_add(operations, Ordering::Relaxed) + operations < WORTH_A_POOL {
            return None;
        }
        let start = || {
            let count = most.or_else(|| Some(std::thread::available_parallelism().ok()?.get()))?;
            (count > 1).then(|| ThreadPoolBuilder::new().num_threads(count - 1).build().ok())?
        };
        helpers.get_or_init(start).as_ref()
    }
}

/// How many threads would share this many floating-point operations.
pub fn threads_for(operations: f64) -> usize {
    if operations < 2.0 * WORTH_A_THREAD {
        return 1;
    }
    let Some(threads) = Threads::current() else { return 1 };
    let helpers = threads.helpers(operations as u64).map_or(0, ThreadPool::current_num_threads);
    (1 + helpers).min((operations / WORTH_A_THREAD) as usize)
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

/// Does `main`, and `side` on another thread if its `operations` are worth one. Either may share its own work,
/// so a `side` that cannot be cut up leaves no thread idle. It must not decompose anything that can fail.
pub fn alongside(operations: f64, side: impl FnOnce() + Send, main: impl FnOnce()) {
    let (threads, instructions) = (Threads::current(), Instructions::current());
    let is_worth_it = threads_for(operations) > 1;
    match threads.as_ref().filter(|_| is_worth_it).and_then(|threads| Some((threads, threads.helpers(0)?))) {
        Some((threads, helpers)) => helpers.in_place_scope(|scope| {
            scope.spawn(|_| threads.run(|| instructions.run(side)));
            main();
        }),
        None => {
            main();
            side();
        }
    }
}

/// Calls `work` on each of `count` threads. What it does there is not shared again.
fn on_threads(count: usize, work: &(dyn Fn() + Sync)) {
    let (threads, instructions) = (Threads::current(), Instructions::current());
    let Some(helpers) = threads.as_ref().and_then(|threads| threads.helpers(0)) else { return work() };
    let any_failed = AtomicBool::new(false);
    let help = || any_failed.fetch_or(failure::watch(|| instructions.run(work)).1, Ordering::Relaxed);
    helpers.in_place_scope(|scope| {
        (1..count).for_each(|_| scope.spawn(|_| _ = help()));
        with_value(&CURRENT, None, work);
    });
    if any_failed.into_inner() {
        failure::raise();
    }
}
