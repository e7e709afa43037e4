//! A·op(B), with a tile of the result held in registers.
//!
//! Each entry is summed in the order of its terms, so its bits do not depend on how the result is cut up.

use nalgebra::DMatrix;

use super::ahead::Ahead;
use super::simd::{self, Job, Register};
use super::tiles::{Raw, each_block, strip_width};
use super::{Scalar, View, ViewMut, Write};

/// The rows of A that stay in cache while every column of B passes them: a multiple of each tile's height.
const BLOCK_ROWS: usize = 120;

/// What is done to the right-hand factor.
#[derive(Clone, Copy, PartialEq)]
pub enum Op {
    Plain,
    Conjugate,
    Transpose,
    Adjoint,
}

impl Op {
    /// A shape or an index of B as one of op(B), or the other way round.
    #[inline(always)]
    pub(super) fn orient(self, (rows, columns): (usize, usize)) -> (usize, usize) {
        if matches!(self, Self::Transpose | Self::Adjoint) { (columns, rows) } else { (rows, columns) }
    }
}

pub fn multiply<T: Scalar>(a: View<T>, b: View<T>, op: Op) -> DMatrix<T> {
    let mut out = DMatrix::zeros(a.nrows(), op.orient(b.shape()).1);
    multiply_into(out.as_view_mut(), Write::Set, a, b, op);
    out
}

pub fn multiply_into<T: Scalar>(mut out: ViewMut<T>, write: Write, a: View<T>, b: View<T>, op: Op) {
    let (rows, (depth, columns)) = (a.nrows(), op.orient(b.shape()));
    assert!(a.ncols() == depth && out.shape() == (rows, columns), "shapes do not fit");
    let (out, a, b) = (Raw::writing(&mut out), Raw::reading(&a), Raw::reading(&b));
    // SAFETY: the shapes were checked above.
    unsafe { Product { out, a, b, op, rows, columns, depth, write, scale: 1.0 }.in_blocks() }
}

#[derive(Clone, Copy)]
pub struct Product<T> {
    pub out: Raw<T>,
    pub a: Raw<T>,
    pub b: Raw<T>,
    pub op: Op,
    pub rows: usize,
    pub columns: usize,
    pub depth: usize,
    pub write: Write,
    /// Multiplies the result of adding or subtracting, as substitution needs.
    pub scale: f64,
}

impl<T: Scalar> Job for Product<T> {
    #[inline(always)]
    unsafe fn run<R: Register>(&self) {
        // A complex tile keeps two forms of each operand, and so has room for fewer sums.
        let widest = if R::SUMS <= 12 {
            4
        } else if T::COMPLEX {
            5
        } else {
            8
        };
        let mut column = 0;
        while column < self.columns {
            let width = strip_width(self.columns - column, widest);
            // SAFETY: each strip ends at or before the last column.
            unsafe {
                match width {
                    1 => self.strip::<R, 5, 1>(column),
                    2 => self.strip::<R, 4, 2>(column),
                    _ if const { R::SUMS < 12 * T::PARTS } => match width {
                        3 => self.strip::<R, 2, 3>(column),
                        _ => self.strip::<R, 2, 4>(column),
                    },
                    3 => self.strip::<R, 3, 3>(column),
                    4 => self.strip::<R, 3, 4>(column),
                    _ if const { R::SUMS <= 12 } => unreachable!(),
                    5 => self.strip::<R, 3, 5>(column),
                    _ if T::COMPLEX => unreachable!(),
                    6 => self.strip::<R, 3, 6>(column),
                    7 => self.strip::<R, 3, 7>(column),
                    _ => self.strip::<R, 3, 8>(column),
                }
            }
            column += width;
        }
    }
}

impl<T: Scalar> Product<T> {
    /// # Safety
    /// The three matrices must have the sizes given, and `out` must overlap neither factor.
    #[inline(never)]
    pub unsafe fn in_blocks(&self) {
        each_block::<T>([self.rows, self.columns, self.depth], BLOCK_ROWS, |rows, columns| {
            let (b_row, b_column) = self.op.orient((0, columns.start));
            let block = Self {
                out: self.out.starting_at(rows.start, columns.start),
                a: self.a.starting_at(rows.start, 0),
                b: self.b.starting_at(b_row, b_column),
                rows: rows.len(),
                columns: columns.len(),
                ..*self
            };
            // SAFETY: each block lies inside the result.
            unsafe { simd::run(&block) }
        });
    }

    /// Every row of `N` columns, `M` registers at a time while that many are left.
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    unsafe fn strip<R: Register, const M: usize, const N: usize>(&self, column: usize) {
        let (product, length) = (*self, self.rows * T::PARTS);
        let (ahead, mut at) = (Ahead::of(self.a.parts(), length, self.depth, self.columns), 0);
        // SAFETY: each tile ends at or before the last row.
        unsafe {
            while at + M * R::LANES <= length {
                let done = (column * length + N * at) * product.depth;
                product.tile::<R, M, N>(at, column, R::LANES, ahead.fetcher::<R>(done, M * R::LANES * N));
                at += M * R::LANES;
            }
            while at + R::LANES <= length {
                product.tile::<R, 1, N>(at, column, R::LANES, || ());
                at += R::LANES;
            }
            if R::LANES > T::PARTS && at < length {
                product.tile::<R, 1, N>(at, column, length % R::LANES, || ());
            }
        }
    }

    /// `at` counts real numbers down the column, and each register is filled with `lanes` of them.
    #[inline(always)]
    unsafe fn tile<R: Register, const M: usize, const N: usize>(
        &self,
        at: usize,
        column: usize,
        lanes: usize,
        mut fetch: impl FnMut(),
    ) {
        let (down, across) = self.op.orient((1, self.b.stride));
        let (mut a, mut b) = (self.a.parts().starting_at(at, 0), self.b.entry(column * across, 0));
        let sign = if matches!(self.op, Op::Conjugate | Op::Adjoint) { -1.0 } else { 1.0 };
        // SAFETY: the caller keeps the tile inside the result, so every read is inside A or B.
        unsafe {
            let mut sums = [[R::repeat(0.0); M]; N];
            for _ in 0..self.depth {
                fetch();
                let mut left = [R::repeat(0.0); M];
                for m in 0..M {
                    left[m] = R::load_up_to(a.entry(m * R::LANES, 0), lanes);
                }
                for n in 0..N {
                    let right = *b.add(n * across);
                    let (re, im) = (R::repeat(right.real()), R::repeat(right.imaginary()));
                    for m in 0..M {
                        let (sum, left) = (sums[n][m], left[m]);
                        sums[n][m] = if !T::COMPLEX {
                            sum.add_product(left, re)
                        } else if R::FUSED {
                            sum.add_product(left, re).add_product(left.turned(sign), im)
                        } else {
                            // The order of `Complex`'s own product, on which released seeds rely.
                            sum.add(left.mul(re).add_product(left.turned(sign), im))
                        };
                    }
                }
                (a, b) = (a.starting_at(0, 1), b.wrapping_add(down));
            }
            self.store(sums, self.out.parts().starting_at(at, column), lanes);
        }
    }

    #[inline(always)]
    unsafe fn store<R: Register, const M: usize, const N: usize>(
        &self,
        mut sums: [[R; M]; N],
        out: Raw<f64>,
        lanes: usize,
    ) {
        // SAFETY: the caller keeps the tile inside the result.
        unsafe {
            if self.write != Write::Set {
                let (sign, scale) = (R::repeat(self.write.sign()), R::repeat(self.scale));
                for n in 0..N {
                    for m in 0..M {
                        let old = R::load_up_to(out.entry(m * R::LANES, n), lanes);
                        sums[n][m] = old.add_product(sums[n][m], sign).mul(scale);
                    }
                }
            }
            for n in 0..N {
                for m in 0..M {
                    let (sum, to) = (sums[n][m], out.entry(m * R::LANES, n));
                    if lanes == R::LANES { sum.store(to) } else { sum.store_first(to, lanes) }
                }
            }
        }
    }
}
