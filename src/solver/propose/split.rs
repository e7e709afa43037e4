//! Finds a block that hides inside two others.
//!
//! With more blocks than slices, one c is a combination of the others, and its map can be shared out
//! among theirs with no loss of fit. The sign of that is two maps with columns and rows in common.

use nalgebra::DMatrix;

use super::overlap::{closeness, common, is_shared};
use crate::kernel::{Op, Scalar, Spectrum, duals, gram, inner, multiply, unit_columns};
use crate::model::Term;

/// Raises a matrix to the power 1024, which leaves only its largest eigenvalue.
const SQUARINGS: usize = 10;

/// Takes what the two blocks have in common out of both, as blocks of rank one.
pub fn split<T: Scalar>(p: &mut Term<T>, q: &mut Term<T>) -> Vec<Term<T>> {
    let mut atoms = Vec::new();
    while p.rank() > 0 && q.rank() > 0 && is_shared(closeness(p, q)) {
        let (a, b) = shared_atom(p, q);
        let c = remove(p, &a, &b) + remove(q, &a, &b);
        if !c.norm().is_normal() {
            break;
        }
        atoms.push(Term { id: p.id, a, b, c }.normalised(0.0));
    }
    atoms
}

/// A column and a row that both blocks have, from one and the same hidden block. On the shared directions
/// the two maps form a pencil, with an eigenvalue for each hidden block; this takes the largest.
fn shared_atom<T: Scalar>(p: &Term<T>, q: &Term<T>) -> (DMatrix<T>, DMatrix<T>) {
    let (columns, rows) = (common(&q.a, &p.a), common(&q.b, &p.b));
    let count = columns.values.iter().zip(&rows.values).filter(|(x, y)| is_shared(x.min(**y))).count().max(1);
    let columns = multiply(unit_columns(&p.a).as_view(), columns.vectors.columns(0, count), Op::Plain);
    let rows = multiply(p.b.as_view(), rows.vectors.columns(0, count), Op::Plain);
    let [own, theirs] = [p, q].map(|term| {
        inner(coefficients(&term.b, &rows).conjugate().as_view(), coefficients(&term.a, &columns).as_view())
    });
    let inverse = duals(&theirs, 0.0).adjoint();
    let mut power = multiply(inverse.as_view(), own.as_view(), Op::Plain);
    for _ in 0..SQUARINGS {
        power.unscale_mut(power.norm().max(f64::MIN_POSITIVE));
        power = multiply(power.as_view(), power.as_view(), Op::Plain);
    }
    let x = multiply(
        power.as_view(),
        Spectrum::from_gram(gram(power.as_view())).vectors.columns(0, 1),
        Op::Plain,
    );
    let y = multiply(inner(x.as_view(), power.as_view()).as_view(), inverse.as_view(), Op::Plain);
    let (a, b) = (
        multiply(columns.as_view(), x.as_view(), Op::Plain),
        multiply(rows.as_view(), y.as_view(), Op::Transpose),
    );
    (unit_columns(&a), unit_columns(&b))
}

/// Subtracts the multiple of a·bᵀ that lowers the map's rank by one (Wedderburn), and returns its c.
pub fn remove<T: Scalar>(term: &mut Term<T>, a: &DMatrix<T>, b: &DMatrix<T>) -> DMatrix<T> {
    let (x, y) = (coefficients(&term.a, a), coefficients(&term.b, b));
    let (amount, rank) = (T::one() / x.dot(&y), term.rank());
    if !amount.modulus().is_normal() {
        *term = term.leading(rank - 1);
        return term.c.scale(0.0);
    }
    let column = multiply(term.a.as_view(), x.as_view(), Op::Plain) * amount;
    let c = &term.c * amount;
    term.a -= multiply(column.as_view(), y.as_view(), Op::Transpose);
    *term = term.svd_form(0.0).leading(rank - 1);
    c
}

/// The combinations of orthogonal columns that come nearest to `vectors`.
fn coefficients<T: Scalar>(columns: &DMatrix<T>, vectors: &DMatrix<T>) -> DMatrix<T> {
    let mut along = inner(columns.as_view(), vectors.as_view());
    along
        .row_iter_mut()
        .zip(columns.column_iter())
        .for_each(|(mut x, column)| x.unscale_mut(column.norm_squared()));
    along
}
