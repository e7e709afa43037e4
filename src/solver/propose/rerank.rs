//! Tests every column against the noise: drops those under the threshold, and adds those that the residual holds.

use super::moves::{WIDEST, new_blocks};
use super::{Belief, Search};
use crate::kernel::{Op, Scalar, Spectrum, Write, descending, energy, inner, multiply_into};
use crate::model::{Factors, Fitted, Term, transposed_map};
use crate::solver::fit::Effort;
use crate::solver::residual::Residual;
use crate::{MAX_COLUMNS, Phase};

/// Noise that is not white seldom lifts a column to this multiple of its threshold.
const PLAIN: f64 = 2.5;

/// So few columns can take only a little of any noise.
const NARROW: usize = 2;

/// New columns that leave more than this share of the residual may only have skimmed noise that is not white.
const SKIMMED: f64 = 0.8;

/// Fits and reranks in turn until the ranks hold, for more rounds the more the noise model is believed. The blocks come back in SVD form.
pub async fn polish<T: Scalar>(search: &mut Search<T>, factors: Factors<T>) -> Fitted<T> {
    let mut model = search.fitter.least_squares(factors, Effort::TRIAL).await.in_svd_form();
    let (mut may_add, mut may_grow) = (true, true);
    let rounds = match search.belief {
        Belief::Guessed => 3,
        Belief::Learnt => 5,
        Belief::White => 9,
    };
    for _ in 0..rounds {
        let (mut changed, has_dropped) = rerank(search, &model, may_add);
        let is_growing = changed.ranks == model.factors.ranks || !may_add && !has_dropped;
        if is_growing {
            match may_grow.then(|| with_new_block(search, &model)).flatten() {
                Some(grown) => changed = grown,
                None => break,
            }
        }
        if search.fitter.budget.is_spent() {
            break;
        }
        let changed = search.fitter.present(changed, Phase::Rerank).await.factors;
        let rival = search.fitter.least_squares(changed, Effort::TRIAL).await.in_svd_form();
        let (score, is_plain) = (&search.fitter.score, rival.rss < SKIMMED * model.rss);
        let is_better = score.of(&rival) < score.of(&model);
        if is_growing && !(is_plain && is_better)
            || !is_better && !has_dropped && !rerank(search, &rival, false).1
        {
            model = search.fitter.present(model.factors, Phase::Choose).await;
            (may_add, may_grow) = (false, !is_growing);
            continue;
        }
        may_add = is_plain || search.belief == Belief::White && !has_dropped;
        model = rival;
    }
    model
}

/// The model with a narrow block along the residual's strongest direction, if that stands above the noise.
fn with_new_block<T: Scalar>(search: &mut Search<T>, model: &Fitted<T>) -> Option<Factors<T>> {
    let has_room = model.factors.ranks.len() < search.ceilings.blocks && search.fitter.data.shape[2] > 1;
    let block = has_room.then(|| new_blocks(search, model, false, NARROW))?.pop()?;
    let terms = model.factors.terms().into_iter().chain([block]).collect();
    Some(Factors::from_terms(search.fitter.data.shape, terms))
}

/// The model with a block along the residual's strongest direction, if its columns plainly stand above any noise.
pub fn with_plain_block<T: Scalar>(search: &mut Search<T>, model: &Fitted<T>) -> Option<Factors<T>> {
    let block = new_blocks(search, model, false, WIDEST).pop()?;
    let (score, strengths) = (&search.fitter.score, block.strengths());
    let least = PLAIN * score.residual_threshold(score.sigma(model), 0);
    let block = block.leading(strengths.iter().filter(|&&strength| strength > least).count());
    (block.rank() > 0)
        .then(|| Factors::from_terms(score.shape, model.factors.terms().into_iter().chain([block]).collect()))
}

/// Also says whether any column was dropped.
fn rerank<T: Scalar>(search: &mut Search<T>, fitted: &Fitted<T>, may_add: bool) -> (Factors<T>, bool) {
    let (score, mut terms) = (&search.fitter.score, fitted.factors.terms());
    let sigma = score.sigma(fitted);
    for (term, strengths) in terms.iter_mut().zip(search.fitter.strengths(&fitted.factors)) {
        let mut order = descending(&strengths);
        let is_seen = |at: &usize| strengths[order[*at]] > sigma * score.column_threshold(*at);
        order.truncate((0..order.len()).rfind(is_seen).map_or(0, |at| at + 1));
        let gain: f64 = order.iter().map(|&column| (strengths[column] / sigma).powi(2)).sum();
        *term = term.with_columns(if gain > score.price(&[order.len()]) { &order } else { &[] });
    }
    let has_dropped = terms.iter().map(Term::rank).sum::<usize>() < fitted.factors.a.ncols();
    if may_add {
        add_columns(search, &fitted.factors, &mut terms, sigma);
    }
    (Factors::from_terms(search.fitter.data.shape, terms), has_dropped)
}

/// The block with the most to gain goes first, so that similar blocks do not each take the same column.
fn add_columns<T: Scalar>(search: &mut Search<T>, fitted: &Factors<T>, terms: &mut [Term<T>], sigma: f64) {
    let ([i, j, _], score) = (search.fitter.data.shape, search.fitter.score.clone());
    let mut maps = Residual::of(&search.fitter.data, fitted).along(&fitted.c);
    let energies: Vec<f64> = maps.column_iter().map(|map| energy(map.as_slice())).collect();
    let bar = if search.belief == Belief::Guessed { PLAIN } else { 1.0 };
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
        let threshold = |more: usize| bar * score.residual_threshold(sigma, term.rank() + more);
        let found = Spectrum::above(
            &map,
            search.ceilings.rank.saturating_sub(term.rank()).min(room).min(term.rank() + 2),
            threshold,
        );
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
