use std::sync::{Mutex, MutexGuard, PoisonError};

use super::{Scalar, ViewMut};

/// The bytes in a line of the cache. A wide register that straddles two lines loads at half the speed.
pub const LINE: usize = 64;

/// Memory that is reused for matrices of changing size, so that a sweep allocates nothing.
pub struct Scratch<T>(Vec<T>);

impl<T: Scalar> Scratch<T> {
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// Holds whatever was last written to a matrix of this size.
    pub fn matrix(&mut self, rows: usize, columns: usize) -> ViewMut<'_, T> {
        ViewMut::from_slice(self.slice(rows * columns), rows, columns)
    }

    /// Starts on a line of the cache. Asking for more than ever before loses what was written.
    pub fn slice(&mut self, length: usize) -> &mut [T] {
        let padded = length + LINE / size_of::<T>();
        if self.0.len() < padded {
            self.grow(padded);
        }
        let skipped = self.0.as_ptr().addr().wrapping_neg() % LINE / size_of::<T>();
        &mut self.0[skipped..][..length]
    }

    /// The old memory goes first, so that the two are never held together.
    #[cold]
    fn grow(&mut self, length: usize) {
        self.0 = Vec::new();
        self.0 = vec![T::zero(); length];
    }
}

/// Scratch memory for any number of threads: each borrows one piece, and gives it back for the next.
pub struct Spares<T>(Mutex<Vec<Scratch<T>>>);

impl<T: Scalar> Spares<T> {
    pub const fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    pub fn lend<V>(&self, work: impl FnOnce(&mut Scratch<T>) -> V) -> V {
        let mut scratch = self.all().pop().unwrap_or(Scratch::new());
        let value = work(&mut scratch);
        self.all().push(scratch);
        value
    }

    #[inline(never)]
    fn all(&self) -> MutexGuard<'_, Vec<Scratch<T>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
