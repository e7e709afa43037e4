//! Tests every column against the noise: drops those under the bar, and adds those that the residual holds.

use crate::kernel::{Op, Scalar, Spectrum, Write, descending, energy, inner, multiply_into};
use crate::model::{Factors, Term, transposed_map};
use crate::solver::auto::bench::Bench;
use crate::solver::auto::judge::Candidate;
use crate::solver::auto::residual::Residual;
use crate::solver::auto::settle::{Effort, settle};
use crate::{MAX_COLUMNS, Phase};

const MOST_ROUNDS: usize = 6;

/// Fits and reranks in turn until the ranks hold. The blocks come back in SVD form.
pub async fn polish<T: Scalar>(bench: &mut Bench<T>, mut factors: Factors<T>) -> Candidate<T> {
    for round in 1.. {
        let mut fitted = settle(bench, factors, Effort::TRIAL).await;
        fitted.factors = fitted.factors.map_terms(|term| term.svd_form(0.0));
        let reranked = rerank(bench, &fitted);
        if reranked.ranks == fitted.factors.ranks || round == MOST_ROUNDS || bench.is_spent() {
            return fitted;
        }
        factors = bench.present(reranked, Phase::Rerank).await.factors;
    }
    unreachable!("the rounds are bounded")
}

fn rerank<T: Scalar>(bench: &mut Bench<T>, fitted: &Candidate<T>) -> Factors<T> {
    let (judge, sigma) = (&bench.judge, bench.judge.sigma(fitted));
    let mut terms = fitted.factors.terms();
    for term in &mut terms {
        let evidence: Vec<f64> =
            term.strengths().iter().map(|strength| strength * judge.coverage() / sigma).collect();
        let rank = (0..term.rank()).rfind(|&at| evidence[at] > judge.column_bar(at)).map_or(0, |at| at + 1);
        *term = term.leading(if energy(&evidence[..rank]) > judge.price(&[rank]) { rank } else { 0 });
    }
    add_columns(bench, &fitted.factors, &mut terms, sigma);
    Factors::from_terms(bench.data.shape, terms)
}

/// The block with the most to gain goes first, so that similar blocks do not each take the same column.
fn add_columns<T: Scalar>(bench: &mut Bench<T>, fitted: &Factors<T>, terms: &mut [Term<T>], sigma: f64) {
    let ([i, j, _], judge) = (bench.data.shape, &bench.judge);
    let mut maps = Residual::of(&bench.data, fitted).along(&fitted.c);
    let energies: Vec<f64> = maps.column_iter().map(|map| energy(map.as_slice())).collect();
    let mut room = MAX_COLUMNS.saturating_sub(fitted.a.ncols());
    for block in descending(&energies) {
        // What a dropped column leaves behind is not yet in the residual, so only whole blocks may gain.
        if terms[block].rank() < fitted.ranks[block] {
            continue;
        }
        let (term, map) =
            (&mut terms[block], transposed_map(&maps.as_slice()[block * i * j..][..i * j], bench.data.shape));
        let bar = |more: usize| judge.residual_bar(sigma, term.rank() + more);
        let found = Spectrum::above(&map, bench.most_rank.saturating_sub(term.rank()).min(room), bar);
        bench.budget -= 100.0 * (i * j * (found.values.len() + 2)) as f64;
        if !found.values.is_empty() {
            let gained = Term::from_map(term.id, map, found.vectors, term.c.clone());
            term.extend(&gained);
            room -= gained.rank();
            let shares = inner(fitted.c.as_view(), gained.c.as_view());
            let gained = Factors::from_terms(bench.data.shape, vec![gained]).maps();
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
