//! AᴴB: tiles of dot products, vectorised down the columns, so that nothing needs transposing.

use nalgebra::DMatrix;

use super::scalar::{Lanes, store_tile};
use super::{Scalar, View, ViewMut, Write, strips};

pub fn inner<T: Scalar>(a: View<T>, b: View<T>) -> DMatrix<T> {
    let mut out = DMatrix::zeros(a.ncols(), b.ncols());
    inner_into(out.as_view_mut(), Write::Set, a, b);
    out
}

pub fn inner_into<T: Scalar>(mut out: ViewMut<T>, write: Write, a: View<T>, b: View<T>) {
    dot_products(&mut out, write, a, b, false);
}

/// AᴴA, at half the cost of `inner`.
pub fn gram<T: Scalar>(a: View<T>) -> DMatrix<T> {
    let mut out = DMatrix::zeros(a.ncols(), a.ncols());
    gram_into(out.as_view_mut(), a);
    out
}

pub fn gram_into<T: Scalar>(mut out: ViewMut<T>, a: View<T>) {
    dot_products(&mut out, Write::Set, a, a, true);
    for column in 1..out.ncols() {
        for row in 0..column {
            // SAFETY: `out` is square, and both indices are below its order.
            unsafe { *out.get_unchecked_mut((row, column)) = out.get_unchecked((column, row)).conjugate() };
        }
    }
}

/// Adds AᴴA to the lower triangle; what lies above it is left meaningless.
pub fn add_gram<T: Scalar>(mut out: ViewMut<T>, a: View<T>) {
    dot_products(&mut out, Write::Add, a, a, true);
}

fn dot_products<T: Scalar>(out: &mut ViewMut<T>, write: Write, a: View<T>, b: View<T>, lower: bool) {
    assert!(a.nrows() == b.nrows() && out.shape() == (a.ncols(), b.ncols()), "shapes do not fit");
    let dots = Dots {
        out: (out.as_mut_ptr(), out.strides().1),
        a: (a.as_ptr(), a.strides().1),
        b: (b.as_ptr(), b.strides().1),
        rows: a.ncols(),
        length: a.nrows(),
        write,
    };
    for (column, width) in strips(b.ncols()) {
        let first = if lower { column } else { 0 };
        // SAFETY: the shapes were checked above, and each strip ends at or before the last column.
        unsafe {
            match width {
                1 => dots.strip::<4, 1>(first, column),
                2 => dots.strip::<3, 2>(first, column),
                3 => dots.strip::<2, 3>(first, column),
                _ => dots.strip::<2, 4>(first, column),
            }
        }
    }
}

/// Each matrix is its first entry and the distance between its columns.
#[derive(Clone, Copy)]
struct Dots<T> {
    out: (*mut T, usize),
    a: (*const T, usize),
    b: (*const T, usize),
    rows: usize,
    length: usize,
    write: Write,
}

impl<T: Scalar> Dots<T> {
    #[inline(never)]
    unsafe fn strip<const M: usize, const N: usize>(&self, mut row: usize, column: usize) {
        let dots = *self;
        // SAFETY: each tile ends at or before the last row.
        unsafe {
            while row + M <= dots.rows {
                dots.tile::<M, N>(row, column);
                row += M;
            }
            for row in row..dots.rows {
                dots.tile::<1, N>(row, column);
            }
        }
    }

    #[inline(always)]
    unsafe fn tile<const M: usize, const N: usize>(&self, row: usize, column: usize) {
        let lanes = <T::Pack as Lanes<T>>::COUNT;
        let whole = self.length / lanes * lanes;
        let a: [_; M] = std::array::from_fn(|m| self.a.0.wrapping_add((row + m) * self.a.1));
        let b: [_; N] = std::array::from_fn(|n| self.b.0.wrapping_add((column + n) * self.b.1));
        let mut sums = [[T::Pack::repeat(T::zero()); M]; N];
        // SAFETY: the caller keeps the tile inside the result, and `at` stays below the columns' length.
        unsafe {
            let mut at = 0;
            while at < whole {
                let left = a.map(|a| T::Pack::load(a.add(at)).conj());
                for (sums, b) in sums.iter_mut().zip(b) {
                    let right = T::Pack::load(b.add(at));
                    for (sum, &left) in sums.iter_mut().zip(&left) {
                        *sum = *sum + left * right;
                    }
                }
                at += lanes;
            }
            let mut totals = sums.map(|sums| sums.map(Lanes::total));
            if whole < self.length {
                for (totals, b) in totals.iter_mut().zip(b) {
                    for (total, a) in totals.iter_mut().zip(a) {
                        *total += (*a.add(whole)).conjugate() * *b.add(whole);
                    }
                }
            }
            store_tile(totals, self.out.0.add(column * self.out.1 + row), self.out.1, self.write);
        }
    }
}
