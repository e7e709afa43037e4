//! Looks for structure that fills a small tensor so fully that it passes for noise.
//!
//! Three terms in a 3×3×3 tensor leave no singular value to the noise alone, so no survey can tell them from
//! it. The only test is to fit: a model with fewer parameters than entries cannot fit noise closely. So a
//! large sum of rank-one terms is fitted, and if its residual collapses, terms are taken away again.

use super::merge::join_twins;
use super::{Best, Search};
use crate::Phase;
use crate::kernel::{Scalar, descending};
use crate::model::{Factors, Fitted, Term};
use crate::solver::budget::{Budget, sweep_cost};
use crate::solver::descent::random_start;
use crate::solver::fitter::{Effort, Fitter};
use crate::solver::noise::WIDE_GAP;
use crate::solver::sweep::Regulariser;

/// Up to this many entries the test takes a few hundredths of a second, and is always made.
const SMALL: usize = 1000;

/// Up to this many it takes a few tenths, and is made when all else has failed.
pub const MODEST: usize = 5000;

/// The work for the sums of terms, and the share of it for the usual search among blocks.
const ALLOWANCE: f64 = 6e9;
const BLOCKS_SHARE: f64 = 0.03;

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

/// What is known of the data, and so what is looked for.
#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    /// A model that explains most of what was taken for noise.
    Collapse,
    /// An exact model with fewer parameters than entries, as a last try on data that seems to have no ranks.
    Exact,
    /// The data is known to have no noise: an exact model with fewer columns.
    Smaller,
}

impl<T: Scalar> Search<T> {
    /// A model that does what `aim` asks and `best` does not, if the tensor is small enough to look for one.
    pub async fn look_closer(&mut self, best: &Best<T>, aim: Aim) -> Option<Best<T>> {
        let (observed, assumed) = (self.fitter.data.observed, self.criterion.clone());
        let (was_exact, is_small) = (assumed.is_exact(&best.model), observed <= SMALL);
        // Terms that were taken for noise would have left no gap in the spectrum. Holes blur that, but not the
        // gap between a fitted block's first column and the noise.
        let stands_clear = |term: &Term<T>| assumed.heights(term, assumed.sigma(&best.model))[0] > WIDE_GAP;
        let has_gap = self.has_gap()
            || !self.fitter.data.is_complete() && best.model.factors.terms().iter().any(stands_clear);
        let is_clear = has_gap && assumed.can_measure_noise(&best.model.factors.ranks);
        let is_worth_it = match aim {
            Aim::Collapse => is_small && !is_clear,
            Aim::Exact => !is_small && observed <= MODEST,
            Aim::Smaller => observed <= MODEST,
        };
        if !is_worth_it || was_exact && best.is_confirmed || assumed.shape.contains(&1) {
            return None;
        }
        let budget = std::mem::replace(&mut self.fitter.budget, Budget::of(ALLOWANCE));
        (self.criterion.most, self.criterion.resolution) = (f64::INFINITY, 0.0);
        let found = match self.fewest_terms(&best.model, aim, was_exact).await {
            Some(terms) => Some(self.grouped(terms).await),
            None if aim == Aim::Collapse && !was_exact => self.exact_blocks(assumed.resolution).await,
            None => None,
        };
        self.fitter.budget = budget;
        if found.is_some() {
            self.if_white = None;
        } else {
            self.criterion = assumed;
            self.fitter.present(best.model.factors.clone(), Phase::Choose).await;
        }
        found
    }

    /// Joins the terms that are one block.
    async fn grouped(&mut self, found: Best<T>) -> Best<T> {
        let terms = found.model.factors.map_terms(|term| term.svd_form(0.0)).terms();
        let joined =
            Factors::from_terms(self.criterion.shape, join_twins(terms, SAME_PROFILE, self.ceilings.rank));
        self.criterion.most = if self.criterion.is_exact(&found.model) {
            0.0
        } else {
            2.0 * self.criterion.sigma(&found.model)
        };
        self.fitter.budget.renew(BLOCKS_SHARE);
        let joined = self.fitter.present(joined, Phase::Unmix).await;
        let refitted = self.refit(joined.factors).await;
        Best { model: self.descend(refitted).await.model, ..found }
    }

    /// Blocks have fewer parameters than their terms, and may fit where no sum of terms is small enough.
    async fn exact_blocks(&mut self, resolution: f64) -> Option<Best<T>> {
        (self.criterion.most, self.criterion.resolution, self.if_white) = (0.0, resolution, None);
        self.fitter.budget.renew(BLOCKS_SHARE);
        let pilot = self.pilot(None).await;
        let best = self.best_of_starts(pilot).await;
        if self.criterion.freedom(&best.model.factors.ranks) == 0.0 {
            return None;
        }
        self.criterion.resolution = 0.0;
        self.fitter.budget.renew(BLOCKS_SHARE);
        let model = self.converged(best.model.factors.clone()).await;
        let model = Fitted { factors: model.factors.map_terms(|term| term.svd_form(0.0)), ..model };
        self.criterion.is_exact(&model).then_some(Best { model, ..best })
    }

    async fn fewest_terms(&mut self, old: &Fitted<T>, aim: Aim, was_exact: bool) -> Option<Best<T>> {
        let mut best = self.enough_terms(old, aim, was_exact).await?;
        let mut step = best.factors.ranks.len() / 4;
        loop {
            match self.fewer_terms(&best, step.clamp(1, best.factors.ranks.len())).await {
                Some(smaller) => best = smaller,
                None if step > 1 => step /= 2,
                None => break,
            }
        }
        let (criterion, ranks) = (&self.criterion, &best.factors.ranks);
        // Twice the logarithm of the likelihood ratio, against the price of the further terms.
        let evidence =
            2.0 * criterion.freedom(ranks) * libm::log(criterion.sigma(old) / criterion.sigma(&best));
        if !criterion.is_exact(&best)
            && evidence < criterion.price(ranks) - criterion.price(&old.factors.ranks)
        {
            return None;
        }
        let mut best = Best::of_one_start(best, false);
        self.fitter.budget.renew(0.5);
        while !best.is_confirmed && best.starts <= TRIES && !self.fitter.budget.is_spent() {
            let again = self.fit_terms(None, best.model.factors.ranks.len()).await;
            best.is_confirmed = self.criterion.is_exact(&again) || self.criterion.agree(&again, &best.model);
            (best.starts, best.agreeing) = (best.starts + 1, best.agreeing + usize::from(best.is_confirmed));
        }
        Some(best)
    }

    /// A sum of terms, probably too many, that does what `aim` asks.
    async fn enough_terms(&mut self, old: &Fitted<T>, aim: Aim, was_exact: bool) -> Option<Fitted<T>> {
        let data = &self.fitter.data;
        // This many terms have just fewer parameters than the data has entries.
        let most = (data.observed - 1) / (data.shape.iter().sum::<usize>() - 2);
        let mut sizes = match aim {
            Aim::Collapse => vec![3 * most / 4, 7 * most / 8, most],
            Aim::Exact => vec![3 * most / 4],
            // Some tensors need a term or two more than a count of parameters suggests.
            Aim::Smaller => vec![3 * most / 4, most, most + 1, most + 2, most + 3],
        };
        let largest = if was_exact { old.factors.a.ncols().saturating_sub(1) } else { usize::MAX };
        sizes.iter_mut().for_each(|size| *size = largest.min(*size).min(self.ceilings.blocks));
        sizes.dedup();
        let mut collapsed = None;
        for (index, size) in sizes.into_iter().enumerate().filter(|&(_, size)| size > 0) {
            // In a larger tensor, a collapse has left no room for more terms to hide in.
            if collapsed.is_some() && size > TRIES {
                break;
            }
            // Spare terms make a fit easy, so the larger the tensor, the fewer tries it needs.
            for _ in 0..(TRIES * TRIES / size).clamp(1, TRIES) {
                let model = self.fit_terms(None, size).await;
                if self.criterion.is_exact(&model) {
                    return Some(model);
                }
                let may_be_noisy = index == 0 && aim == Aim::Collapse && !was_exact;
                if may_be_noisy && COLLAPSE * self.criterion.sigma(&model) < self.criterion.sigma(old) {
                    collapsed = Some(model);
                    break;
                }
            }
        }
        collapsed
    }

    /// Drops the `step` weakest terms. Before it gives up on dropping even one, it tries fresh starts.
    async fn fewer_terms(&mut self, model: &Fitted<T>, step: usize) -> Option<Fitted<T>> {
        let (terms, order) =
            (model.factors.terms(), descending(&model.factors.column_energies().collect::<Vec<_>>()));
        let size = terms.len() - step;
        let kept = order[..size].iter().map(|&at| terms[at].clone()).collect();
        let mut start = Some(Factors::from_terms(model.factors.shape(), kept));
        for _ in 0..=if step == 1 { (TRIES * TRIES / size.max(1)).clamp(2, TRIES) } else { 0 } {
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
        self.converged(factors).await
    }

    async fn converged(&mut self, factors: Factors<T>) -> Fitted<T> {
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
