//! AᴴB: tiles of dot products, vectorised down the columns, so that nothing needs transposing.

use std::ops::Range;

use nalgebra::DMatrix;

use super::ahead::Ahead;
use super::simd::{self, Job, Register};
use super::tiles::{Raw, each_block, pieces, strip_width};
use super::{Scalar, View, ViewMut, Write};

/// Long columns are summed in stretches of this many entries, so that a strip of B stays in the first cache.
const STRETCH: usize = 480;

/// The columns of A whose stretches stay in the second cache while every column of B passes them.
const BLOCK_ROWS: usize = 96;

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
    lower_gram_into(out.as_view_mut(), a);
    mirror(&mut out);
}

/// Sets the lower triangle to that of AᴴA; what lies above it is left meaningless.
pub fn lower_gram_into<T: Scalar>(mut out: ViewMut<T>, a: View<T>) {
    dot_products(&mut out, Write::Set, a, a, true);
}

/// Makes a matrix Hermitian, from its lower triangle.
pub fn mirror<T: Scalar>(out: &mut ViewMut<T>) {
    assert!(out.is_square(), "shapes do not fit");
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
    let (length, shape) = (a.nrows(), [a.ncols(), b.ncols(), a.nrows()]);
    assert!(b.nrows() == length && out.shape() == (a.ncols(), b.ncols()), "shapes do not fit");
    let (out, a, b) = (Raw::writing(out), Raw::reading(&a), Raw::reading(&b));
    each_block::<T>(shape, BLOCK_ROWS, |rows, columns| {
        // Columns of no length still have a product, of zero.
        for Range { start, end } in pieces(length.max(1), STRETCH) {
            let dots = Dots {
                out,
                a: a.starting_at(start, 0).parts(),
                b: b.starting_at(start, 0).parts(),
                rows: rows.clone(),
                columns: columns.clone(),
                length: (end.min(length) - start) * T::PARTS,
                write: if start > 0 && write == Write::Set { Write::Add } else { write },
                lower,
            };
            // SAFETY: the shapes were checked above, and each block lies inside the result.
            unsafe { simd::run(&dots) }
        }
    });
}

/// One block of the result. `length` counts real numbers.
#[derive(Clone)]
struct Dots<T> {
    out: Raw<T>,
    a: Raw<f64>,
    b: Raw<f64>,
    rows: Range<usize>,
    columns: Range<usize>,
    length: usize,
    write: Write,
    /// Tiles that lie wholly above the diagonal are skipped.
    lower: bool,
}

impl<T: Scalar> Job for Dots<T> {
    #[inline(always)]
    unsafe fn run<R: Register>(&self) {
        // Each complex entry of the result takes two sums.
        let widest = const { (if R::SUMS > 12 { R::SUMS / 4 } else { 4 }) / T::PARTS };
        let mut column = self.columns.start;
        while column < self.columns.end {
            let width = strip_width(self.columns.end - column, widest);
            // SAFETY: each strip ends at or before the last column.
            unsafe {
                if const { R::SUMS < 12 } {
                    match width {
                        1 => self.strip::<R, 4, 1>(column),
                        _ if T::COMPLEX => self.strip::<R, 2, 2>(column),
                        2 => self.strip::<R, 3, 2>(column),
                        3 => self.strip::<R, 2, 3>(column),
                        _ => self.strip::<R, 2, 4>(column),
                    }
                } else if const { R::SUMS == 12 } {
                    match width {
                        1 => self.strip::<R, 4, 1>(column),
                        _ if T::COMPLEX => self.strip::<R, 2, 2>(column),
                        2 => self.strip::<R, 4, 2>(column),
                        3 => self.strip::<R, 4, 3>(column),
                        _ => self.strip::<R, 3, 4>(column),
                    }
                } else {
                    match width {
                        1 => self.strip::<R, 4, 1>(column),
                        2 => self.strip::<R, 4, 2>(column),
                        _ if T::COMPLEX || width == 3 => self.strip::<R, 4, 3>(column),
                        4 => self.strip::<R, 4, 4>(column),
                        5 => self.strip::<R, 4, 5>(column),
                        _ => self.strip::<R, 4, 6>(column),
                    }
                }
            }
            column += width;
        }
    }
}

impl<T: Scalar> Dots<T> {
    /// Every row of `N` columns, `M` at a time while that many are left.
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    unsafe fn strip<R: Register, const M: usize, const N: usize>(&self, column: usize) {
        let dots = self.clone();
        let mut row = if dots.lower { dots.rows.start.max(column) } else { dots.rows.start };
        let (first, rows) = (dots.rows.start, dots.rows.len());
        let ahead = Ahead::of(dots.a.starting_at(0, first), dots.length, rows, dots.columns.len());
        // SAFETY: each tile ends at or before the last row.
        unsafe {
            while row + M <= dots.rows.end {
                let done = ((column - dots.columns.start) * rows + N * (row - first)) * dots.length;
                dots.tile::<R, M, N>(row, column, ahead.fetcher::<R>(done, M * R::LANES * N));
                row += M;
            }
            for row in row..dots.rows.end {
                dots.tile::<R, 1, N>(row, column, || ());
            }
        }
    }

    #[inline(always)]
    unsafe fn tile<R: Register, const M: usize, const N: usize>(
        &self,
        row: usize,
        column: usize,
        mut fetch: impl FnMut(),
    ) {
        let (a, b) = (self.a.starting_at(0, row), self.b.starting_at(0, column));
        // SAFETY: the caller keeps the tile inside the result, and `at` stays below the columns' length.
        unsafe {
            let (mut sums, mut at) = ([[[R::repeat(0.0); 2]; M]; N], 0);
            while at + R::LANES <= self.length {
                fetch();
                Self::accumulate(&mut sums, a, b, at, R::LANES);
                at += R::LANES;
            }
            if R::LANES > T::PARTS && at < self.length {
                Self::accumulate(&mut sums, a, b, at, self.length % R::LANES);
            }
            let mut totals = [[T::zero(); M]; N];
            for n in 0..N {
                let sums = &sums[n];
                for m in 0..M {
                    totals[n][m] = if T::COMPLEX {
                        let [re, im] = sums[m][0].totals(sums[m][1]);
                        T::from_parts(re, im)
                    } else {
                        // Neighbours ask for the same pair, which the compiler then adds up once.
                        T::from_real(sums[m & !1][0].totals(sums[(m | 1).min(M - 1)][0])[m & 1])
                    };
                }
            }
            self.store(totals, self.out.starting_at(row, column));
        }
    }

    /// Taken as real vectors, a·b is the real part of aᴴb, and a·(−ib) is its imaginary part.
    #[inline(always)]
    unsafe fn accumulate<R: Register, const M: usize, const N: usize>(
        sums: &mut [[[R; 2]; M]; N],
        a: Raw<f64>,
        b: Raw<f64>,
        at: usize,
        lanes: usize,
    ) {
        // SAFETY: the caller keeps these lanes inside the columns.
        unsafe {
            let mut left = [R::repeat(0.0); M];
            for m in 0..M {
                left[m] = R::load_up_to(a.entry(at, m), lanes);
            }
            for n in 0..N {
                let right = R::load_up_to(b.entry(at, n), lanes);
                for m in 0..M {
                    let [re, im] = &mut sums[n][m];
                    *re = re.add_product(left[m], right);
                    if T::COMPLEX {
                        *im = im.add_product(left[m], right.turned(-1.0));
                    }
                }
            }
        }
    }

    #[inline(always)]
    unsafe fn store<const M: usize, const N: usize>(&self, mut totals: [[T; M]; N], out: Raw<T>) {
        // SAFETY: the caller keeps the tile inside the result.
        unsafe {
            if self.write != Write::Set {
                for n in 0..N {
                    for m in 0..M {
                        totals[n][m] = *out.entry(m, n) + totals[n][m].scale(self.write.sign());
                    }
                }
            }
            for n in 0..N {
                out.entry(0, n).cast::<[T; M]>().write(totals[n]);
            }
        }
    }
}
