//! Cholesky and its solves, arranged so that nearly all the work is done by products.
//! Unknowns are on the left, X·G = R, because that vectorises down the factors' long columns.

use std::ops::Range;

use nalgebra::DMatrix;

use super::multiply::Product;
use super::simd;
use super::threads::threads_for;
use super::tiles::{Raw, operations, pieces};
use super::{Op, Scalar, View, ViewMut, Write, gram, share};

/// Columns are finished one by one within a strip, which is as wide as the widest tile.
const STRIP: usize = if cfg!(target_arch = "wasm32") { 4 } else { 8 };

/// Strips are factorised in groups, so that the columns before them are read once for each group.
const GROUP: usize = 4 * STRIP;

/// The rows of X that are solved together, at most: they stay in cache while L passes them.
const MOST_ROWS: usize = 240;

/// Overwrites the lower triangle of G with L, where G = L·Lᴴ, and leaves what lies above it meaningless.
/// A pivot that rounding has made too small is raised, so a semi-definite G gives a finite L.
pub fn factorise<T: Scalar>(g: &mut ViewMut<T>) {
    assert!(g.is_square(), "shapes do not fit");
    let (order, g) = (g.nrows(), Raw::writing(g));
    // SAFETY: all rows and columns are below the order, and known columns lie before those that they change.
    unsafe {
        let eliminate = |columns: Range<usize>, known: Range<usize>| {
            let below = Rows { x: g.starting_at(columns.start, 0), count: order - columns.start, l: g };
            below.subtract(columns, known, Op::Adjoint);
        };
        for group in pieces(order, GROUP) {
            let mut floors = [0.0; GROUP];
            for (floor, at) in floors.iter_mut().zip(group.clone()) {
                *floor = ((*g.entry(at, at)).real() * 1e-14).max(1e-290);
            }
            eliminate(group.clone(), 0..group.start);
            for (floor, at) in floors.into_iter().zip(group.clone()) {
                let strip = at / STRIP * STRIP;
                if at == strip {
                    eliminate(strip..group.end.min(strip + STRIP), group.start..strip);
                }
                let left = |rest, column| rest - (*g.entry(at, column)).modulus_squared();
                let pivot = (strip..at).fold((*g.entry(at, at)).real(), left).max(floor).sqrt();
                *g.entry(at, at) = T::from_real(pivot);
                let below = Rows { x: g.starting_at(at + 1, 0), count: order - at - 1, l: g };
                below.finish(at, strip..at, Op::Adjoint);
            }
        }
    }
}

/// X ← X·G⁻¹, given G's factor L.
pub fn solve<T: Scalar>(x: &mut ViewMut<T>, l: View<T>) {
    substitute(x, l, true);
}

/// X ← X·L⁻ᴴ.
pub fn divide_by_adjoint<T: Scalar>(x: &mut ViewMut<T>, l: View<T>) {
    substitute(x, l, false);
}

/// M·(MᴴM + ridge·I)⁻¹: the vectors along which each column of M counts 1, and the others 0.
pub fn duals<T: Scalar>(matrix: &DMatrix<T>, ridge: f64) -> DMatrix<T> {
    let (mut duals, mut system) = (matrix.clone(), gram(matrix.as_view()));
    (0..matrix.ncols()).for_each(|at| system[(at, at)] += T::from_real(ridge));
    factorise(&mut system.as_view_mut());
    solve(&mut duals.as_view_mut(), system.as_view());
    duals
}

/// Divides by Lᴴ, and then by L if `both`. Each row of X is solved on its own, so they can be cut anywhere.
fn substitute<T: Scalar>(x: &mut ViewMut<T>, l: View<T>, both: bool) {
    let (rows, order) = x.shape();
    assert!(l.shape() == (order, order), "shapes do not fit");
    let (x, l, work) = (Raw::writing(x), Raw::reading(&l), operations::<T>(rows, order, order));
    let height = rows.div_ceil(threads_for(work)).next_multiple_of(STRIP).clamp(STRIP, MOST_ROWS);
    // SAFETY: the shapes were checked above, and known columns never overlap those that they change.
    share(work, pieces(rows, height), |piece| unsafe {
        let rows = Rows { x: x.starting_at(piece.start, 0), count: piece.len(), l };
        for strip in pieces(order, STRIP) {
            rows.subtract(strip.clone(), 0..strip.start, Op::Adjoint);
            strip.clone().for_each(|at| rows.finish(at, strip.start..at, Op::Adjoint));
        }
        for strip in pieces(if both { order } else { 0 }, STRIP).rev() {
            rows.subtract(strip.clone(), strip.end..order, Op::Plain);
            strip.clone().rev().for_each(|at| rows.finish(at, at + 1..strip.end, Op::Plain));
        }
    });
}

/// Some rows of X, or of G itself, that are being divided by op(L).
struct Rows<T> {
    x: Raw<T>,
    count: usize,
    l: Raw<T>,
}

impl<T: Scalar> Rows<T> {
    /// Takes what the `known` columns contribute out of `columns`.
    #[inline(never)]
    unsafe fn subtract(&self, columns: Range<usize>, known: Range<usize>, op: Op) {
        if !known.is_empty() {
            unsafe { self.product(columns, known, op, 1.0).in_blocks() }
        }
    }

    /// Takes the last `known` columns out of one column, and divides it by its pivot.
    #[inline(never)]
    unsafe fn finish(&self, at: usize, known: Range<usize>, op: Op) {
        unsafe { simd::run(&self.product(at..at + 1, known, op, (*self.l.entry(at, at)).real().recip())) }
    }

    #[inline(always)]
    fn product(&self, columns: Range<usize>, known: Range<usize>, op: Op, scale: f64) -> Product<T> {
        let (row, column) = op.orient((known.start, columns.start));
        Product {
            out: self.x.starting_at(0, columns.start),
            a: self.x.starting_at(0, known.start),
            b: self.l.starting_at(row, column),
            op,
            rows: self.count,
            columns: columns.len(),
            depth: known.len(),
            write: Write::Subtract,
            scale,
        }
    }
}
