//! A·op(B), with a tile of the result held in registers.

use nalgebra::DMatrix;

use super::scalar::{Lanes, store_tile};
use super::{Scalar, View, ViewMut, Write, strips};

/// What is done to the right-hand factor.
#[derive(Clone, Copy, PartialEq)]
pub enum Op {
    Plain,
    Conjugate,
    Transpose,
    Adjoint,
}

impl Op {
    fn orient(self, (rows, columns): (usize, usize)) -> (usize, usize) {
        if matches!(self, Self::Transpose | Self::Adjoint) { (columns, rows) } else { (rows, columns) }
    }
}

pub fn multiply<T: Scalar>(a: View<T>, b: View<T>, op: Op) -> DMatrix<T> {
    let mut out = DMatrix::zeros(a.nrows(), op.orient(b.shape()).1);
    multiply_into(out.as_view_mut(), Write::Set, a, b, op);
    out
}

pub fn multiply_into<T: Scalar>(mut out: ViewMut<T>, write: Write, a: View<T>, b: View<T>, op: Op) {
    let (depth, columns) = op.orient(b.shape());
    assert!(a.ncols() == depth && out.shape() == (a.nrows(), columns), "shapes do not fit");
    let product = Product {
        out: out.as_mut_ptr(),
        out_stride: out.strides().1,
        a: a.as_ptr(),
        a_stride: a.strides().1,
        b: b.as_ptr(),
        b_strides: op.orient(b.strides()),
        conjugate: T::COMPLEX && matches!(op, Op::Conjugate | Op::Adjoint),
        rows: a.nrows(),
        depth,
        write,
    };
    for (column, width) in strips(columns) {
        // SAFETY: the shapes were checked above, and each strip ends at or before the last column.
        unsafe {
            match width {
                1 => product.strip::<5, 1>(column),
                2 => product.strip::<4, 2>(column),
                3 => product.strip::<2, 3>(column),
                _ => product.strip::<2, 4>(column),
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Product<T> {
    out: *mut T,
    out_stride: usize,
    a: *const T,
    a_stride: usize,
    b: *const T,
    b_strides: (usize, usize),
    conjugate: bool,
    rows: usize,
    depth: usize,
    write: Write,
}

impl<T: Scalar> Product<T> {
    /// Every row of `N` columns, `M` registers at a time while that many are left.
    #[inline(never)]
    unsafe fn strip<const M: usize, const N: usize>(&self, column: usize) {
        let (product, lanes) = (*self, <T::Pack as Lanes<T>>::COUNT);
        let mut row = 0;
        // SAFETY: each tile ends at or before the last row.
        unsafe {
            while row + M * lanes <= product.rows {
                product.tile::<T::Pack, M, N>(row, column);
                row += M * lanes;
            }
            while row + lanes <= product.rows {
                product.tile::<T::Pack, 1, N>(row, column);
                row += lanes;
            }
            if lanes > 1 && row < product.rows {
                product.tile::<T, 1, N>(row, column);
            }
        }
    }

    #[inline(always)]
    unsafe fn tile<P: Lanes<T>, const M: usize, const N: usize>(&self, row: usize, column: usize) {
        let mut sums = [[P::repeat(T::zero()); M]; N];
        let (down, across) = self.b_strides;
        let (mut a, mut b) = (self.a.wrapping_add(row), self.b.wrapping_add(column * across));
        // SAFETY: the caller keeps the tile inside the result, so every read is inside A or B.
        unsafe {
            for _ in 0..self.depth {
                let left: [P; M] = std::array::from_fn(|m| P::load(a.add(m * P::COUNT)));
                for (n, sums) in sums.iter_mut().enumerate() {
                    let right = *b.add(n * across);
                    let right = P::repeat(if self.conjugate { right.conjugate() } else { right });
                    for (sum, &left) in sums.iter_mut().zip(&left) {
                        *sum = *sum + left * right;
                    }
                }
                (a, b) = (a.wrapping_add(self.a_stride), b.wrapping_add(down));
            }
            store_tile(sums, self.out.add(column * self.out_stride + row), self.out_stride, self.write);
        }
    }
}
