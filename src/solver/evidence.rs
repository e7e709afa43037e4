//! What the data says for and against a model.

use nalgebra::DMatrix;

use super::data::Data;
use super::noise::Criterion;
use super::residual::Residual;
use crate::kernel::{Scalar, Spectrum, gram, unit_columns};
use crate::model::{Factors, Fitted, transposed_map};

/// Each block's weakest singular value over its threshold, at this level of noise.
pub fn margins<T: Scalar>(criterion: &Criterion, factors: &Factors<T>, sigma: f64) -> Vec<f64> {
    factors.terms().iter().map(|term| criterion.margin(&term.svd_form(0.0), sigma)).collect()
}

/// Whether nothing stands out of the residual, across the slices or within any block's map.
pub fn residual_is_noise<T: Scalar>(data: &Data<T>, criterion: &Criterion, model: &Fitted<T>) -> bool {
    next_column(data, criterion, model) <= 1.0
}

/// The strongest column that the residual could add to a block, over its threshold. It is infinite if the
/// residual could add a whole block.
pub fn next_column<T: Scalar>(data: &Data<T>, criterion: &Criterion, model: &Fitted<T>) -> f64 {
    let ([i, j, _], factors) = (data.shape, &model.factors);
    let (sigma, residual) = (criterion.sigma(model), Residual::of(data, factors));
    if residual.directions(criterion, sigma).1 > 0 {
        return f64::INFINITY;
    }
    let height = |(map, &rank): (&[T], &usize)| {
        Spectrum::of(&transposed_map(map, data.shape), 8).values[0]
            / criterion.residual_threshold(sigma, rank)
    };
    let maps = residual.along(&unit_columns(&factors.c));
    maps.as_slice().chunks_exact(i * j).zip(&factors.ranks).map(height).fold(0.0, f64::max)
}

/// De Lathauwer's sufficient condition: A and B have full column rank, and no two c are collinear.
pub fn is_unique<T: Scalar>(factors: &Factors<T>) -> bool {
    let cosines = gram(unit_columns(&factors.c).as_view());
    let distinct = (0..cosines.ncols()).all(|q| (0..q).all(|p| cosines[(p, q)].modulus() < 1.0 - 1e-9));
    distinct && independence(&factors.a).min(independence(&factors.b)) > 1e-5
}

/// How far each unit c is from the span of the others.
pub fn distances<T: Scalar>(c: &DMatrix<T>) -> Vec<f64> {
    let Spectrum { values, vectors } = Spectrum::from_gram(gram(c.as_view()));
    let inverse = |block: usize| -> f64 {
        values
            .iter()
            .zip(&vectors.row(block))
            .map(|(value, entry)| entry.modulus_squared() / (value * value + 1e-12))
            .sum()
    };
    (0..c.ncols()).map(|block| inverse(block).sqrt().recip()).collect()
}

/// The smallest singular value of a matrix whose columns are scaled to unit length.
fn independence<T: Scalar>(factor: &DMatrix<T>) -> f64 {
    match factor.ncols() {
        0 => 1.0,
        columns if columns > factor.nrows() => 0.0,
        columns => Spectrum::from_gram(gram(unit_columns(factor).as_view())).values[columns - 1],
    }
}

/// Two blocks at a lower cosine than this lose most of their energy when they are added. Blocks that
/// diverge tend to −1, while unrelated blocks of even a 3×3×3 tensor are seldom below −0.6.
const CANCELLING: f64 = -0.7;

/// Whether two blocks, or all of them together, are much larger than their sum.
pub fn blocks_cancel<T: Scalar>(factors: &Factors<T>) -> bool {
    let overlaps = factors.overlaps(factors);
    let cancel = |p, q| overlaps[(p, q)] < CANCELLING * (overlaps[(p, p)] * overlaps[(q, q)]).sqrt();
    overlaps.sum() < (1.0 + CANCELLING) * overlaps.trace()
        || (0..overlaps.ncols()).any(|q| (0..q).any(|p| cancel(p, q)))
}
