//! A mistyped entry is a perfect column, and noise in one slice, or shared by several, is a block of high rank. Neither leaves a trace in the
//! residual. So models without them are proposed, for the noise to be learnt from those.

use crate::kernel::Scalar;
use crate::model::{Factors, Term};

/// A vector that fills fewer entries than this points at one of them. A random one fills a third of its length.
const POINTED: f64 = 1.5;

/// A column that fills fewer entries than this may cost less as outliers, even after other columns have blurred it.
const FEW: f64 = 12.0;

/// Whether to drop this column of this block.
type Rule<'a, T> = &'a dyn Fn(&Term<T>, usize) -> bool;

/// The model, which is in SVD form, without its wide blocks; without all columns that lie on a few entries; without
/// those that lie on fibres too; and without the one most concentrated column. None is empty or repeated.
pub fn without_concentrated<T: Scalar>(model: &Factors<T>) -> Vec<Factors<T>> {
    let shape @ [i, j, k] = model.shape();
    let filled = |term: &Term<T>, column: usize| {
        [term.a.column(column).as_slice(), term.b.column(column).as_slice(), term.c.as_slice()].map(occupied)
    };
    let entries = |term: &Term<T>, column: usize| filled(term, column).iter().product::<f64>();
    let is_on_fibres = |term: &Term<T>, column: usize| {
        let lengths = filled(term, column);
        let is_pointed = [0, 1, 2].map(|mode| lengths[mode] < POINTED.min(shape[mode] as f64 / 6.0));
        // Columns of like strength are singular vectors in any rotation, so they may point only together.
        let pixels = occupied(Factors::from_terms(shape, vec![term.clone()]).maps().as_slice());
        is_pointed.iter().filter(|&&is_pointed| is_pointed).count() >= 2
            || pixels < (2.0 * term.rank() as f64).min((i * j) as f64 / 100.0)
    };
    let all = model.terms();
    let least = all
        .iter()
        .flat_map(|term| (0..term.rank()).map(|column| entries(term, column)))
        .fold(FEW.min((i * j * k) as f64 / 100.0), f64::min);
    let rules: [Rule<T>; 4] = [
        &|term, _| 3 * term.rank() > i.min(j),
        &|term, column| entries(term, column) < POINTED.powi(3),
        &is_on_fibres,
        &|term, column| entries(term, column) == least,
    ];
    let mut proposals: Vec<Factors<T>> = Vec::new();
    for is_dropped in rules {
        let kept = model.map_terms(|term| {
            term.with_columns(
                &(0..term.rank()).filter(|&column| !is_dropped(&term, column)).collect::<Vec<_>>(),
            )
        });
        if (1..model.a.ncols()).contains(&kept.a.ncols())
            && proposals.iter().all(|other| other.ranks != kept.ranks)
        {
            proposals.push(kept);
        }
    }
    proposals
}

/// The number of equal entries that would be as concentrated as these.
fn occupied<T: Scalar>(values: &[T]) -> f64 {
    let squares = values.iter().map(|value| value.modulus_squared());
    squares.clone().sum::<f64>().powi(2) / squares.map(|square| square * square).sum::<f64>()
}
