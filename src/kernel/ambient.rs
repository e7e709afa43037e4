//! Settings that hold for everything a thread does within one call, so that no product needs them passed in.

use std::cell::Cell;
use std::thread::LocalKey;

/// Does `work` with `setting` at `value`, and puts the old value back even if `work` panics.
pub fn with_value<S, V>(setting: &'static LocalKey<Cell<S>>, value: S, work: impl FnOnce() -> V) -> V {
    struct Restore<S: 'static>(&'static LocalKey<Cell<S>>, Cell<S>);
    impl<S> Drop for Restore<S> {
        fn drop(&mut self) {
            self.0.with(|setting| setting.swap(&self.1));
        }
    }
    let _restore = Restore(setting, Cell::new(setting.replace(value)));
    work()
}
