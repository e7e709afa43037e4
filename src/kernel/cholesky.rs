//! Cholesky and its solves, in strips so that nearly all the work is done by `multiply_into`.
//! Unknowns are on the left, X·G = R, because that vectorises down the factors' long columns.

use std::ops::Range;

use nalgebra::DMatrix;

use super::{Op, Scalar, View, ViewMut, Write, gram, multiply_into};

const STRIP: usize = 4;

fn strips(order: usize) -> impl DoubleEndedIterator<Item = Range<usize>> {
    (0..order).step_by(STRIP).map(move |start| start..order.min(start + STRIP))
}

/// Overwrites the lower triangle of G with L, where G = L·Lᴴ. A pivot that rounding has made
/// too small is raised, so a semi-definite G gives a finite L.
pub fn factorise<T: Scalar>(g: &mut ViewMut<T>) {
    for strip in strips(g.nrows()) {
        let mut floors = [0.0; STRIP];
        for (floor, at) in floors.iter_mut().zip(strip.clone()) {
            *floor = (g[(at, at)].real() * 1e-14).max(1e-290);
        }
        eliminate(g, strip.clone(), 0..strip.start);
        for (floor, at) in floors.into_iter().zip(strip.clone()) {
            eliminate(g, at..at + 1, strip.start..at);
            let pivot = g[(at, at)].real().max(floor).sqrt();
            scale_column(g, at, at, pivot.recip());
            g[(at, at)] = T::from_real(pivot);
        }
    }
}

fn eliminate<T: Scalar>(g: &mut ViewMut<T>, columns: Range<usize>, known: Range<usize>) {
    if !known.is_empty() {
        let (done, mut next) = g.columns_range_pair_mut(known, columns.clone());
        let (below, beside) = (done.rows_range(columns.start..), done.rows_range(columns.clone()));
        multiply_into(next.rows_range_mut(columns.start..), Write::Subtract, below, beside, Op::Adjoint);
    }
}

/// X ← X·G⁻¹, given G's factor L.
pub fn solve<T: Scalar>(x: &mut ViewMut<T>, l: View<T>) {
    divide_by_adjoint(x, l);
    for strip in strips(l.nrows()).rev() {
        substitute(x, l, strip.clone(), strip.end..l.nrows(), Op::Plain);
        for at in strip.clone().rev() {
            substitute(x, l, at..at + 1, at + 1..strip.end, Op::Plain);
            scale_column(x, at, 0, l[(at, at)].real().recip());
        }
    }
}

/// M·(MᴴM + ridge·I)⁻¹: the vectors along which each column of M counts 1, and the others 0.
pub fn duals<T: Scalar>(matrix: &DMatrix<T>, ridge: f64) -> DMatrix<T> {
    let (mut duals, mut system) = (matrix.clone(), gram(matrix.as_view()));
    (0..matrix.ncols()).for_each(|at| system[(at, at)] += T::from_real(ridge));
    factorise(&mut system.as_view_mut());
    solve(&mut duals.as_view_mut(), system.as_view());
    duals
}

/// X ← X·L⁻ᴴ.
pub fn divide_by_adjoint<T: Scalar>(x: &mut ViewMut<T>, l: View<T>) {
    for strip in strips(l.nrows()) {
        substitute(x, l, strip.clone(), 0..strip.start, Op::Adjoint);
        for at in strip.clone() {
            substitute(x, l, at..at + 1, strip.start..at, Op::Adjoint);
            scale_column(x, at, 0, l[(at, at)].real().recip());
        }
    }
}

fn substitute<T: Scalar>(x: &mut ViewMut<T>, l: View<T>, columns: Range<usize>, known: Range<usize>, op: Op) {
    if !known.is_empty() {
        let (done, next) = x.columns_range_pair_mut(known.clone(), columns.clone());
        let weights =
            if op == Op::Plain { l.view_range(known, columns) } else { l.view_range(columns, known) };
        multiply_into(next, Write::Subtract, done.as_view(), weights, op);
    }
}

fn scale_column<T: Scalar>(matrix: &mut ViewMut<T>, column: usize, from: usize, factor: f64) {
    for value in &mut matrix.column_mut(column).as_mut_slice()[from..] {
        *value = value.scale(factor);
    }
}
