//! The signs of a free fit are arbitrary, and must be chosen to suit the constraint.

use nalgebra::DMatrix;

use crate::kernel::{Scalar, energy};
use crate::model::Term;

/// Turns c, and each pair of columns, to the sign that leaves more, and cuts off what is negative in the
/// factors of these `modes`.
pub fn positive_part<T: Scalar>(term: &Term<T>, modes: [bool; 3]) -> Term<T> {
    let [kept, turned] = [1.0, -1.0].map(|sign| {
        let (a, c) = (term.a.scale(sign), clipped(&term.c, sign, modes[2]));
        with_positive_columns(Term { a, c, ..term.clone() }, modes)
    });
    if energy(&turned.strengths()) > energy(&kept.strengths()) { turned } else { kept }
}

/// The same for A and B alone.
pub fn with_positive_columns<T: Scalar>(term: Term<T>, modes: [bool; 3]) -> Term<T> {
    let [(mut a, mut b), (turned_a, turned_b)] =
        [1.0, -1.0].map(|sign| (clipped(&term.a, sign, modes[0]), clipped(&term.b, sign, modes[1])));
    for at in 0..term.rank() {
        if turned_a.column(at).norm() * turned_b.column(at).norm() > a.column(at).norm() * b.column(at).norm()
        {
            a.set_column(at, &turned_a.column(at));
            b.set_column(at, &turned_b.column(at));
        }
    }
    Term { a, b, ..term }
}

/// [`Term::normalised`] moves the signs of B and c into A. If A must have none, they go back to a free factor.
pub fn normalised<T: Scalar>(term: &Term<T>, least: f64, modes: [bool; 3]) -> Term<T> {
    let mut term = term.normalised(least);
    let negative: Vec<_> =
        (0..term.rank()).filter(|&at| modes[0] && term.a.column(at).sum().real() < 0.0).collect();
    for &at in &negative {
        term.a.column_mut(at).neg_mut();
        if !modes[1] {
            term.b.column_mut(at).neg_mut();
        }
    }
    if modes[1] && !negative.is_empty() {
        term.c.neg_mut();
    }
    term
}

fn clipped<T: Scalar>(matrix: &DMatrix<T>, sign: f64, is_constrained: bool) -> DMatrix<T> {
    matrix.map(|entry| if is_constrained { entry.scale(sign).clipped() } else { entry.scale(sign) })
}
