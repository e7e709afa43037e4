//! A non-negative start from a free fit, whose signs are arbitrary.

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

fn clipped<T: Scalar>(matrix: &DMatrix<T>, sign: f64, is_constrained: bool) -> DMatrix<T> {
    matrix.map(|entry| if is_constrained { entry.scale(sign).clipped() } else { entry.scale(sign) })
}
