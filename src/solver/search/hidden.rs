//! Finds columns that lie almost wholly in the holes.
//!
//! Such a column changes no observed entry, so no sweep removes it, and it may be as strong as a true one.
//! It need not be one of its block's singular vectors, so it is sought among all their combinations.

use nalgebra::DMatrix;

use super::split::remove;
use crate::kernel::{Op, Scalar, inner, multiply, unit_columns};
use crate::model::{Factors, Term};
use crate::solver::data::Data;

/// A column is hidden if it is observed less than this much, as a share of how much the whole tensor is.
const HIDDEN: f64 = 0.3;

/// Steps of the power method. A hidden column stands far out, so a few are enough.
const STEPS: usize = 3;

/// The blocks, which must be in SVD form, without their hidden columns. `None` if they have none.
pub fn without_hidden<T: Scalar>(data: &Data<T>, factors: &Factors<T>) -> Option<Vec<Term<T>>> {
    if data.is_complete() {
        return None;
    }
    let least = 1.0 - HIDDEN * data.observed as f64 / data.shape.iter().product::<usize>() as f64;
    let (mut terms, mut found) = (factors.terms(), false);
    for (term, holes) in terms.iter_mut().zip(holes_of_maps(data, &factors.c)) {
        while term.rank() > 0
            && let (a, b, share) = most_hidden(term, &holes)
            && share > least
        {
            remove(term, &a, &b);
            found = true;
        }
    }
    found.then_some(terms)
}

/// For each unit c, an I×J matrix: the share of c's energy that is missing at each pixel.
fn holes_of_maps<T: Scalar>(data: &Data<T>, c: &DMatrix<T>) -> Vec<DMatrix<T>> {
    let [i, j, k] = data.shape;
    let (mut maps, mut entries) = (vec![DMatrix::zeros(i, j); c.ncols()], vec![T::zero(); j * k]);
    for row in 0..i {
        data.row_into(row, &mut entries);
        for (at, _) in entries.iter().enumerate().filter(|(_, entry)| entry.real().is_nan()) {
            for (block, map) in maps.iter_mut().enumerate() {
                map[(row, at / k)] += T::from_real(c[(at % k, block)].modulus_squared());
            }
        }
    }
    maps
}

/// The unit a and b, among the block's columns and rows, of which `holes` hides most, and that share.
fn most_hidden<T: Scalar>(term: &Term<T>, holes: &DMatrix<T>) -> (DMatrix<T>, DMatrix<T>, f64) {
    let (columns, rows) = (unit_columns(&term.a), &term.b);
    let within = |basis: &DMatrix<T>, vector: DMatrix<T>| {
        unit_columns(&multiply(
            basis.as_view(),
            inner(basis.as_view(), vector.as_view()).as_view(),
            Op::Plain,
        ))
    };
    let squared = |vector: &DMatrix<T>| vector.map(|entry| T::from_real(entry.modulus_squared()));
    // The start is the hole that the block is most free to fill as it likes.
    let [u, v] =
        [&columns, rows].map(|basis| basis.row_iter().map(|row| row.norm_squared()).collect::<Vec<_>>());
    let freedom = |&at: &usize| holes[at].real() * u[at % u.len()] * v[at / u.len()];
    let start = (0..holes.len()).max_by(|p, q| freedom(p).total_cmp(&freedom(q))).unwrap_or(0);
    let pointing =
        |length: usize, at: usize| DMatrix::from_fn(length, 1, |row, _| T::from_real(f64::from(row == at)));
    let (mut a, mut b) =
        (pointing(u.len(), start % u.len()), within(rows, pointing(v.len(), start / u.len())));
    let mut share = 0.0;
    for _ in 0..STEPS {
        a = within(&columns, a.component_mul(&multiply(holes.as_view(), squared(&b).as_view(), Op::Plain)));
        let weights = inner(holes.as_view(), squared(&a).as_view());
        b = within(rows, b.component_mul(&weights));
        share = weights.dot(&squared(&b)).real();
    }
    (a, b, share)
}
