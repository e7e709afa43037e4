//! Evidence for and against a model whose blocks are in SVD form.

use nalgebra::DMatrix;

use super::bench::Bench;
use super::judge::Candidate;
use super::overlap::{closeness, is_shared};
use super::residual::Residual;
use crate::Trust;
use crate::kernel::{Scalar, Spectrum, gram, unit_columns};
use crate::model::{Factors, Term, transposed_map};

/// The evidence for a model that one start reached.
pub fn assess<T: Scalar>(bench: &Bench<T>, model: &Candidate<T>) -> Trust {
    Trust {
        margins: margins(bench, model, bench.judge.residual_sigma(model.rss, &model.factors.ranks)),
        unique: is_unique(&model.factors),
        starts: bench.starts,
        agreeing_starts: 1,
        residual_is_noise: residual_is_noise(bench, model),
        approximate: false,
    }
}

/// For a tensor of zeros.
pub fn of_nothing() -> Trust {
    let margins = Vec::new();
    Trust {
        margins,
        unique: true,
        starts: 0,
        agreeing_starts: 0,
        residual_is_noise: true,
        approximate: false,
    }
}

/// Each block's weakest singular value over its bar, at this level of noise.
pub fn margins<T: Scalar>(bench: &Bench<T>, model: &Candidate<T>, sigma: f64) -> Vec<f64> {
    let sigma = sigma / bench.judge.coverage();
    let margin = |term: &Term<T>| {
        let strengths = term.svd_form(0.0).strengths();
        strengths
            .last()
            .map_or(0.0, |weakest| weakest / (sigma * bench.judge.column_bar(strengths.len() - 1)))
    };
    model.factors.terms().iter().map(margin).collect()
}

/// Whether nothing stands out of the residual, across the slices or within any block's map.
pub fn residual_is_noise<T: Scalar>(bench: &Bench<T>, model: &Candidate<T>) -> bool {
    let ([i, j, _], judge, factors) = (bench.data.shape, &bench.judge, &model.factors);
    let (sigma, residual) = (judge.sigma(model), Residual::of(&bench.data, factors));
    let is_plain = |((map, &rank), length): ((&[T], &usize), f64)| {
        let bar = judge.residual_bar(length * sigma, rank);
        Spectrum::above(&transposed_map(map, bench.data.shape), 1, |_| bar).values.is_empty()
    };
    let lengths = factors.c.column_iter().map(|c| c.norm());
    residual.directions(judge, sigma).1 == 0
        && residual
            .along(&factors.c)
            .as_slice()
            .chunks_exact(i * j)
            .zip(&factors.ranks)
            .zip(lengths)
            .all(is_plain)
}

/// De Lathauwer's sufficient condition: A and B have full column rank, and no two c are collinear.
fn is_unique<T: Scalar>(factors: &Factors<T>) -> bool {
    let cosines = gram(unit_columns(&factors.c).as_view());
    let distinct = (0..cosines.ncols()).all(|q| (0..q).all(|p| cosines[(p, q)].modulus() < 1.0 - 1e-9));
    distinct && independence(&factors.a).min(independence(&factors.b)) > 1e-5
}

/// Whether another start could not do better: mixed blocks share columns, split or spare blocks have
/// nearly dependent c, and missing ones leave a pattern in the residual.
pub fn is_beyond_doubt<T: Scalar>(bench: &Bench<T>, model: &Candidate<T>) -> bool {
    let (factors, terms) = (&model.factors, model.factors.terms());
    if terms.is_empty() {
        return false;
    }
    let (apart, margins) = (distances(&factors.c), margins(bench, model, bench.judge.sigma(model)));
    let clear = (0..terms.len())
        .all(|block| margins[block] * apart[block] * bench.judge.coverage() > 1.3 && apart[block] > 0.2);
    let separate = |p: usize, q: usize| !is_shared(closeness(&terms[p], &terms[q]));
    clear && (0..terms.len()).all(|q| (0..q).all(|p| separate(p, q))) && residual_is_noise(bench, model)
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
