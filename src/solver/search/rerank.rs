//! Tests every column against the noise: drops those under the threshold, and adds those that the residual holds.

use super::Search;
use crate::kernel::{Op, Scalar, Spectrum, Write, descending, energy, inner, multiply_into};
use crate::model::Fitted;
use crate::model::{Factors, Term, transposed_map};
use crate::solver::fitter::Effort;
use crate::solver::residual::Residual;
use crate::{MAX_COLUMNS, Phase};

const MOST_ROUNDS: usize = 6;

/// Fits and reranks in turn until the ranks hold. The blocks come back in SVD form.
pub async fn polish<T: Scalar>(search: &mut Search<T>, mut factors: Factors<T>) -> Fitted<T> {
    for round in 1.. {
        if search.must_halt(&factors) {
            return search.fitter.present(factors.map_terms(|term| term.svd_form(0.0)), Phase::Rerank).await;
        }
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
    for term in &mut terms {
        let evidence: Vec<f64> =
            term.strengths().iter().map(|strength| strength * criterion.coverage() / sigma).collect();
        let rank = (0..term.rank())
            .rfind(|&at| evidence[at] > criterion.column_threshold(at))
            .map_or(0, |at| at + 1);
        *term = term.leading(if energy(&evidence[..rank]) > criterion.price(&[rank]) { rank } else { 0 });
    }
    add_columns(search, &fitted.factors, &mut terms, sigma);
    Factors::from_terms(search.fitter.data.shape, terms)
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
