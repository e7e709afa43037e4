//! Looks for structure that fills a small tensor so fully that it passes for noise.
//!
//! Three terms in a 3×3×3 tensor leave no singular value to the noise alone, so no survey can tell them from
//! it. The only test is to fit: a model with fewer parameters than entries cannot fit noise closely. So a
//! large sum of rank-one terms is fitted, and if its residual collapses, terms are taken away again.

use super::merge::join_twins;
use super::{Best, Search};
use crate::Phase;
use crate::kernel::{Scalar, descending};
use crate::model::{Factors, Fitted};
use crate::solver::budget::{Budget, sweep_cost};
use crate::solver::descent::random_start;
use crate::solver::fitter::{Effort, Fitter};
use crate::solver::sweep::Regulariser;

/// Up to this many entries the test takes a few hundredths of a second, and is always made.
const SMALL: usize = 1000;

/// A residual has collapsed if its level is this many times below the one that was taken for noise.
/// Fitting pure noise with three quarters of the parameters that it could take gains less than twofold.
const COLLAPSE: f64 = 4.0;

/// Starts for each number of terms. About every second one succeeds where that number is enough.
const TRIES: usize = 6;

/// A fit goes on in rounds of this many sweeps, for as long as each removes this share of the residual.
const ROUND: usize = 150;
const MOST_ROUNDS: usize = 12;
const PROGRESS: f64 = 0.03;

/// Every other fresh start first runs under a ridge, which falls by this factor in each sweep of one round: from a
/// hundredth of a term's size to a thousandth of that. It keeps terms from growing without bound while they
/// cancel, but it can also wipe out a weak term.
const FIRST_RIDGE: f64 = 0.01;
const FADING: f64 = 0.955;

/// Terms whose c are at a higher cosine than this are one block.
const SAME_PROFILE: f64 = 1.0 - 1e-8;

impl<T: Scalar> Search<T> {
    /// `best`, or a model that explains most of what it took for noise. With `is_exact`, the data is known to
    /// have no noise, and the aim is an exact model with fewer columns.
    pub async fn look_closer(&mut self, best: Best<T>, is_exact: bool) -> Best<T> {
        let (data, assumed) = (&self.fitter.data, self.criterion.clone());
        let most = (data.observed - 1) / (data.shape.iter().sum::<usize>() - 2);
        let is_affordable = is_exact
            && (ROUND * MOST_ROUNDS) as f64 * sweep_cost(data, &vec![1; most]) < self.fitter.budget.allowance;
        let is_settled = best.is_confirmed && assumed.is_exact(&best.model);
        if is_settled
            || data.shape.contains(&1)
            || data.shape != assumed.shape
            || !(data.observed <= SMALL || is_affordable)
        {
            return best;
        }
        let budget = std::mem::replace(&mut self.fitter.budget, Budget::of(0.0));
        self.fitter.budget = Budget::of(2.0 * budget.allowance);
        (self.criterion.most, self.criterion.resolution) = (f64::INFINITY, 0.0);
        let found = self.fewest_terms(&best.model, most, is_exact, assumed.is_exact(&best.model)).await;
        self.fitter.budget = budget;
        let Some(found) = found else {
            self.criterion = assumed;
            self.fitter.present(best.model.factors.clone(), Phase::Choose).await;
            return best;
        };
        let terms = found.model.factors.map_terms(|term| term.svd_form(0.0)).terms();
        let joined = Factors::from_terms(assumed.shape, join_twins(terms, SAME_PROFILE, self.ceilings.rank));
        let sigma = self.criterion.sigma(&found.model);
        (self.criterion.most, self.if_white) = (if is_exact { 0.0 } else { 2.0 * sigma }, None);
        let joined = self.fitter.present(joined, Phase::Unmix).await;
        let refitted = self.refit(joined.factors).await;
        let Best { model, is_confirmed, .. } = self.descend(refitted).await;
        Best { model, is_confirmed: found.is_confirmed || is_confirmed && found.starts == 1, ..found }
    }

    /// `most` terms have just fewer parameters than the data has entries.
    async fn fewest_terms(
        &mut self,
        old: &Fitted<T>,
        most: usize,
        is_exact: bool,
        old_is_exact: bool,
    ) -> Option<Best<T>> {
        let largest = if old_is_exact { old.factors.a.ncols().saturating_sub(1) } else { usize::MAX }
            .min(self.ceilings.blocks);
        let mut sizes = vec![3 * most / 4, 7 * most / 8, most];
        // Real tensors can need one term more than a count of parameters suggests.
        sizes.extend(if is_exact { most + 1..most + 4 } else { 0..0 });
        sizes.iter_mut().for_each(|size| *size = largest.min(*size));
        sizes.dedup();
        let (old_sigma, mut best) = (self.criterion.sigma(old), None);
        'sizes: for (index, size) in sizes.into_iter().enumerate().filter(|&(_, size)| size > 0) {
            // In a larger tensor, a collapse has left no room for more terms to hide in.
            if best.is_some() && size > TRIES {
                break;
            }
            // Spare terms make a fit easy, so the larger the tensor, the fewer tries it needs.
            for _ in 0..(TRIES * TRIES / size).clamp(1, TRIES) {
                let model = self.fit_terms(None, size).await;
                if self.criterion.is_exact(&model) {
                    best = Some(model);
                    break 'sizes;
                }
                if index == 0
                    && !is_exact
                    && !old_is_exact
                    && COLLAPSE * self.criterion.sigma(&model) < old_sigma
                {
                    best = Some(model);
                    break;
                }
            }
        }
        let mut best = best?;
        while let Some(smaller) = self.one_term_fewer(&best).await {
            best = smaller;
        }
        let (criterion, ranks) = (&self.criterion, &best.factors.ranks);
        // Twice the logarithm of the likelihood ratio, against the price of the further terms.
        let evidence = 2.0 * criterion.freedom(ranks) * libm::log(old_sigma / criterion.sigma(&best));
        if !criterion.is_exact(&best)
            && evidence < criterion.price(ranks) - criterion.price(&old.factors.ranks)
        {
            return None;
        }
        let mut best = Best::of_one_start(best, false);
        while !best.is_confirmed && best.starts <= TRIES {
            let again = self.fit_terms(None, best.model.factors.ranks.len()).await;
            best.is_confirmed = self.is_as_good(&again, &best.model);
            (best.starts, best.agreeing) = (best.starts + 1, best.agreeing + usize::from(best.is_confirmed));
        }
        Some(best)
    }

    /// First by dropping the weakest term, and then from fresh starts.
    async fn one_term_fewer(&mut self, model: &Fitted<T>) -> Option<Fitted<T>> {
        let (mut terms, size) = (model.factors.terms(), model.factors.ranks.len() - 1);
        terms.remove(descending(&model.factors.column_energies().collect::<Vec<_>>())[size]);
        let mut start = Some(Factors::from_terms(model.factors.shape(), terms));
        for _ in 0..=TRIES {
            if size == 0 || self.fitter.budget.is_spent() {
                break;
            }
            let smaller = self.fit_terms(start.take(), size).await;
            if self.is_as_good(&smaller, model) {
                return Some(smaller);
            }
        }
        None
    }

    fn is_as_good(&self, new: &Fitted<T>, old: &Fitted<T>) -> bool {
        let criterion = &self.criterion;
        criterion.is_exact(new)
            || !criterion.is_exact(old) && (criterion.advantage(new, old) > 0.0 || criterion.agree(new, old))
    }

    async fn fit_terms(&mut self, start: Option<Factors<T>>, size: usize) -> Fitted<T> {
        let factors = start.unwrap_or_else(|| self.ridged_start(size));
        let (effort, mut model) = (
            Effort { sweeps: ROUND, gain: 0.0, stride: ROUND, ..Effort::FINAL },
            Fitted { factors, rss: f64::INFINITY },
        );
        for _ in 0..MOST_ROUNDS {
            let before = model.rss;
            model = self.fitter.least_squares(model.factors, &self.criterion, effort).await;
            if model.rss > (1.0 - PROGRESS) * before || self.criterion.is_exact(&model) {
                break;
            }
        }
        model
    }

    fn ridged_start(&mut self, size: usize) -> Factors<T> {
        let Fitter { data, sweep, budget, .. } = &mut self.fitter;
        let mut factors = random_start(data, &vec![1; size], [false; 3], &mut self.random);
        // The diagonal of each factor's system is about a term's energy to the power ⅔.
        let (mut lambda, weights) =
            (FIRST_RIDGE * libm::cbrt(data.energy / size as f64).powi(2), vec![1.0; size]);
        data.clear_holes();
        for _ in 0..ROUND * (self.starts % 2) {
            budget.spend(sweep_cost(data, &factors.ranks));
            sweep.run(data, &mut factors, Regulariser::Ridge { lambda, weights: &weights });
            lambda *= FADING;
        }
        // A term that the ridge has wiped out could never grow back from exactly zero.
        for factor in factors.parts_mut() {
            *factor += self.random.matrix::<T>(factor.nrows(), size).scale(FIRST_RIDGE);
        }
        self.begin_start(&factors);
        factors
    }
}
