//! Views that nalgebra cannot cut without changing their type, or their lifetime.

use nalgebra::{Const, Dyn, ViewStorage, ViewStorageMut};

use super::tiles::{Raw, pieces};
use super::{Scalar, View, ViewMut};

/// A matrix whose columns begin `stride` entries apart.
pub fn strided<T: Scalar>(entries: &[T], rows: usize, columns: usize, stride: usize) -> View<'_, T> {
    assert!(columns == 0 || (columns - 1) * stride + rows <= entries.len(), "shapes do not fit");
    let (shape, strides) = ((Dyn(rows), Dyn(columns)), (Const, Dyn(stride)));
    // SAFETY: the last column ends inside the slice.
    View::from_data(unsafe { ViewStorage::from_raw_parts(entries.as_ptr(), shape, strides) })
}

/// A matrix cut into pieces of `height` rows, which threads can write side by side.
pub fn row_pieces<T: Scalar>(
    mut matrix: ViewMut<'_, T>,
    height: usize,
) -> impl Iterator<Item = ViewMut<'_, T>> {
    let (raw, (rows, columns)) = (Raw::writing(&mut matrix), matrix.shape());
    pieces(rows, height).map(move |piece| {
        let (shape, strides) = ((Dyn(piece.len()), Dyn(columns)), (Const, Dyn(raw.stride)));
        // SAFETY: the pieces lie inside the matrix, which was given up for them, and do not overlap.
        ViewMut::from_data(unsafe {
            ViewStorageMut::from_raw_parts(raw.entry(piece.start, 0), shape, strides)
        })
    })
}
