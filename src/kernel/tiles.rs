//! How a result is cut up: into blocks that suit the caches and the threads, and those into strips of tiles.

use std::ops::Range;

use super::{Scalar, View, ViewMut, share};

/// The most columns in a block: a multiple of the widest strip of every register.
const BLOCK_COLUMNS: usize = 120;

/// A matrix as the loops see it: its first entry, and the distance between its columns.
#[derive(Clone, Copy)]
pub struct Raw<T> {
    first: *mut T,
    pub stride: usize,
}

// SAFETY: threads are only ever given separate blocks to write.
unsafe impl<T: Send> Send for Raw<T> {}
unsafe impl<T: Sync> Sync for Raw<T> {}

impl<T: Scalar> Raw<T> {
    /// A matrix that must only be read.
    pub fn reading(matrix: &View<T>) -> Self {
        Self { first: matrix.as_ptr().cast_mut(), stride: matrix.strides().1 }
    }

    pub fn writing(matrix: &mut ViewMut<T>) -> Self {
        Self { first: matrix.as_mut_ptr(), stride: matrix.strides().1 }
    }

    #[inline(always)]
    pub fn entry(self, row: usize, column: usize) -> *mut T {
        self.first.wrapping_add(row + column * self.stride)
    }

    /// The part below and to the right of this entry.
    #[inline(always)]
    pub fn starting_at(self, row: usize, column: usize) -> Self {
        Self { first: self.entry(row, column), ..self }
    }

    /// The same memory as real numbers. A complex matrix then has twice the rows.
    #[inline(always)]
    pub fn parts(self) -> Raw<f64> {
        Raw { first: self.first.cast(), stride: self.stride * T::PARTS }
    }
}

/// `0..length` in pieces of `size`; the last may be shorter.
pub fn pieces(length: usize, size: usize) -> impl DoubleEndedIterator<Item = Range<usize>> {
    (0..length.div_ceil(size)).map(move |piece| piece * size..length.min((piece + 1) * size))
}

/// The width of the next strip, when `left` columns remain. The last two are made alike, since a
/// narrow strip does few multiplications for each load.
#[inline(always)]
pub fn strip_width(left: usize, widest: usize) -> usize {
    if left <= widest { left } else { left.div_ceil(2).min(widest) }
}

/// Calls `work` with the rows and the columns of each block of a product, on threads if it is large.
#[inline(always)]
pub fn each_block<T: Scalar>(
    [rows, columns, depth]: [usize; 3],
    height: usize,
    work: impl Fn(Range<usize>, Range<usize>) + Sync,
) {
    let (down, across) = (rows.div_ceil(height), columns.div_ceil(BLOCK_COLUMNS));
    share(operations::<T>(rows, columns, depth), 0..down * across, |block| {
        let (row, column) = if across == 1 { (block, 0) } else { (block / across, block % across) };
        let (row, column) = (row * height, column * BLOCK_COLUMNS);
        work(row..rows.min(row + height), column..columns.min(column + BLOCK_COLUMNS));
    });
}

/// The floating-point operations in a product of these sizes.
pub fn operations<T: Scalar>(rows: usize, columns: usize, depth: usize) -> f64 {
    (2 * T::PARTS * T::PARTS) as f64 * rows as f64 * columns as f64 * depth as f64
}
