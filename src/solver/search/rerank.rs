//! Tests every column against the noise: drops those under the threshold, and adds those that the residual holds.

use super::Search;
use crate::kernel::{Op, Scalar, Spectrum, Write, descending, energy, inner, multiply_into, unit_columns};
use crate::model::Fitted;
use crate::model::{Factors, Term, spans, transposed_map};
use crate::solver::data::Data;
use crate::solver::fitter::Effort;
use crate::solver::residual::Residual;
use crate::{MAX_COLUMNS, Phase};

const MOST_ROUNDS: usize = 6;

/// Fits and reranks in turn until the ranks hold. The blocks come back in SVD form.
pub async fn polish<T: Scalar>(search: &mut Search<T>, mut factors: Factors<T>) -> Fitted<T> {
    for round in 1.. {
        let mut fitted = search.fitter.least_squares(factors, &search.criterion, Effort::TRIAL).await;
        fitted.factors = fitted.factors.map_terms(|term| term.svd_form(0.0));
        if round == MOST_ROUNDS || search.fitter.budget.is_spent() {
            return fitted;
        }
        let reranked = rerank(search, &fitted);
        if reranked.ranks == fitted.factors.ranks {
            return fitted;
        }
        factors = search.fitter.present(reranked, Phase::Rerank).await.factors;
    }
    unreachable!("the rounds are bounded")
}

fn rerank<T: Scalar>(search: &mut Search<T>, fitted: &Fitted<T>) -> Factors<T> {
    let (criterion, sigma) = (&search.criterion, search.criterion.sigma(fitted));
    let mut terms = fitted.factors.terms();
    let mut seen = observed_shares(&search.fitter.data, &fitted.factors).into_iter();
    for term in &mut terms {
        // A column that lies mostly in the holes can have any strength at all, so it is heavily discounted.
        let coverage = |share: f64| criterion.coverage().min(2.0 * share / criterion.coverage());
        let evidence: Vec<f64> = term
            .strengths()
            .iter()
            .zip(&mut seen)
            .map(|(strength, share)| strength * coverage(share) / sigma)
            .collect();
        let order = descending(&evidence);
        let evidence: Vec<f64> = order.iter().map(|&column| evidence[column]).collect();
        let rank = (0..term.rank())
            .rfind(|&at| evidence[at] > criterion.column_threshold(at))
            .map_or(0, |at| at + 1);
        *term = term.with_columns(if energy(&evidence[..rank]) > criterion.price(&[rank]) {
            &order[..rank]
        } else {
            &[]
        });
    }
    add_columns(search, &fitted.factors, &mut terms, sigma);
    Factors::from_terms(search.fitter.data.shape, terms)
}

/// For each column, the share of its energy that lies on observed entries.
fn observed_shares<T: Scalar>(data: &Data<T>, factors: &Factors<T>) -> Vec<f64> {
    let ([i, j, k], mut shares) = (data.shape, vec![1.0; factors.a.ncols()]);
    if data.is_complete() {
        return shares;
    }
    let [a, b, c] = [&factors.a, &factors.b, &factors.c]
        .map(|factor| unit_columns(factor).transpose().map(T::modulus_squared));
    let (mut entries, mut hidden) = (vec![T::zero(); j * k], vec![0.0; c.nrows()]);
    for row in 0..i {
        data.row_into(row, &mut entries);
        for (column, fibre) in entries.chunks_exact(k).enumerate() {
            hidden.fill(0.0);
            for (_, c) in fibre
                .iter()
                .zip(c.as_slice().chunks_exact(c.nrows().max(1)))
                .filter(|(entry, _)| entry.real().is_nan())
            {
                hidden.iter_mut().zip(c).for_each(|(hidden, c)| *hidden += c);
            }
            for (span, hidden) in spans(&factors.ranks).zip(&hidden).filter(|(_, hidden)| **hidden > 0.0) {
                span.for_each(|at| shares[at] -= a[(at, row)] * b[(at, column)] * hidden);
            }
        }
    }
    shares
}

/// The block with the most to gain goes first, so that similar blocks do not each take the same column.
fn add_columns<T: Scalar>(search: &mut Search<T>, fitted: &Factors<T>, terms: &mut [Term<T>], sigma: f64) {
    let ([i, j, _], criterion) = (search.fitter.data.shape, &search.criterion);
    let mut maps = Residual::of(&search.fitter.data, fitted).along(&fitted.c);
    let energies: Vec<f64> = maps.column_iter().map(|map| energy(map.as_slice())).collect();
    let mut room = MAX_COLUMNS.saturating_sub(fitted.a.ncols());
    for block in descending(&energies) {
        // What a dropped column leaves behind is not yet in the residual, so only whole blocks may gain.
        if terms[block].rank() < fitted.ranks[block] {
            continue;
        }
        let (term, map) = (
            &mut terms[block],
            transposed_map(&maps.as_slice()[block * i * j..][..i * j], search.fitter.data.shape),
        );
        let threshold = |more: usize| criterion.residual_threshold(sigma, term.rank() + more);
        let found =
            Spectrum::above(&map, search.ceilings.rank.saturating_sub(term.rank()).min(room), threshold);
        search.fitter.budget.spend(100.0 * (i * j * (found.values.len() + 2)) as f64);
        if !found.values.is_empty() {
            let gained = Term::from_map(term.id, map, found.vectors, term.c.clone());
            term.extend(&gained);
            room -= gained.rank();
            let shares = inner(fitted.c.as_view(), gained.c.as_view());
            let gained = Factors::from_terms(search.fitter.data.shape, vec![gained]).maps();
            multiply_into(
                maps.as_view_mut(),
                Write::Subtract,
                gained.as_view(),
                shares.as_view(),
                Op::Transpose,
            );
        }
    }
}
