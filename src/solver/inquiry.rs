//! Whether the data has exact ranks, and what they are. The search goes on only while the evidence gives it
//! reason to, because on most measured data it would add blocks without end.

use super::data::Data;
use super::evidence::residual_is_noise;
use super::fitter::Effort;
use super::learning::Learner;
use super::search::{Aim, Best, Search};
use super::stage::Stage;
use super::verdict::{fades_into_noise, has_exact_ranks};
use super::{NoiseAssumption, Options, Phase};
use crate::kernel::Scalar;
use crate::model::Factors;

/// Enough for three resolutions, and for the noise to be learnt again twice.
const MOST_PASSES: usize = 5;

/// What a sign of exact ranks earns, short of the whole budget.
const FEW_STARTS: f64 = 3.0;

/// A model with more parameters than this share of the entries can explain any residual.
const COMPACT: f64 = 0.25;

/// Signs that the data has exact ranks, weakest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Sign {
    None,
    /// The signal's directions stand clear of the rest.
    Gap,
    /// A compact model leaves nothing but the noise that was learnt.
    ExplainedResidual,
    /// The noise is white, which that of measured data with no exact ranks never is.
    WhiteResidual,
}

pub struct Inquiry<T> {
    pub search: Search<T>,
    pub learner: Learner<T>,
    is_noiseless: bool,
    /// The strongest sign so far. Without any, the search has only the budget for a trial.
    sign: Sign,
}

impl<T: Scalar> Inquiry<T> {
    pub fn new(data: Data<T>, options: &Options, stage: Stage<T>) -> Self {
        let (mut search, mut learner) = (Search::new(data, options, stage), Learner::new(options));
        // A given start must be shown as it is.
        if options.start.is_none() {
            learner.look_first(&mut search);
        }
        search
            .fitter
            .budget
            .put_on_trial(search.criterion.shape.iter().product(), search.criterion.slowness());
        Self { search, learner, is_noiseless: options.noise == Some(NoiseAssumption::None), sign: Sign::None }
    }

    /// The best model that the search reached, and whether its ranks are exact.
    pub async fn find_ranks(&mut self, start: Option<Factors<T>>) -> (Best<T>, bool) {
        if self.search.has_continuum() && !self.learner.is_white() && start.is_none() {
            let nothing = Factors::from_terms(self.search.fitter.data.shape, Vec::new());
            return (
                Best::of_one_start(self.search.fitter.present(nothing, Phase::Noise).await, false),
                false,
            );
        }
        self.review_trial(None);
        let pilot = self.search.pilot(start).await;
        let aim = if self.is_noiseless { Aim::Smaller } else { Aim::Collapse };
        let mut first = self.search.look_closer(&pilot, aim).await.unwrap_or(pilot);
        // Among so many holes a pilot is far from finished, and its errors would be learnt as noise.
        if self.search.criterion.is_sparse() {
            self.search.fitter.budget.renew(1.0);
            first = self.search.best_of_starts(first).await;
        }
        let (best, has_ranks) = self.pursue(first).await;
        if !has_ranks && let Some(exact) = self.search.look_closer(&best, Aim::Exact).await {
            return self.pursue(exact).await;
        }
        (best, has_ranks)
    }

    /// Learns the noise and searches, in turn, until neither changes the other.
    async fn pursue(&mut self, mut best: Best<T>) -> (Best<T>, bool) {
        for _ in 0..MOST_PASSES {
            best = self.learner.learn(&mut self.search, best).await;
            if !best.is_confirmed && self.search.is_large() && self.fades(&best) {
                return (best, false);
            }
            self.review_trial(Some(&best));
            let learnt_from = best.model.clone();
            best = self.search.best_of_starts(best).await;
            if self.search.criterion.resolve_further(&best.model) {
                let Search { fitter, criterion, .. } = &mut self.search;
                fitter.budget.renew(0.5);
                let converged = fitter.least_squares(best.model.factors, criterion, Effort::FINAL).await;
                best.model = self.search.refit(converged.factors).await.model;
                continue;
            }
            let was_cut_short = self.search.fitter.budget.is_spent() && !best.is_confirmed;
            if was_cut_short {
                self.review_trial(Some(&best));
            }
            let goes_on = match self.search.fitter.budget.is_spent() {
                true => !self.learner.has_learnt() && learnt_from.sorted_ranks() != best.model.sorted_ranks(),
                false => was_cut_short || self.learner.is_outdated(&self.search, &learnt_from, &best.model),
            };
            if !goes_on {
                break;
            }
        }
        let Search { fitter, criterion, .. } = &self.search;
        let has_ranks = self.is_noiseless
            || has_exact_ranks(&fitter.data, criterion, &best, self.learner.is_white())
                && !self.learner.may_be_misfit(criterion, &best.model);
        // A model that is worth keeping is worth a second opinion.
        if has_ranks && !best.is_confirmed && self.search.fitter.budget.is_spent() {
            self.search.fitter.budget.renew(1.0);
            best = self.search.restart(best).await;
        }
        (best, has_ranks)
    }

    /// Gives the search more work for each sign of exact ranks, the first time that it shows.
    fn review_trial(&mut self, best: Option<&Best<T>>) {
        let Search { fitter, criterion, .. } = &self.search;
        let is_explained = |best: &Best<T>| {
            let model = &best.model;
            !best.is_confirmed
                && criterion.used_share(&model.factors.ranks) < COMPACT
                && residual_is_noise(&fitter.data, criterion, model)
        };
        let sign = match self.sign {
            _ if self.learner.is_white() => Sign::WhiteResidual,
            seen if seen < Sign::ExplainedResidual && best.is_some_and(is_explained) => {
                Sign::ExplainedResidual
            }
            _ if self.search.has_gap() => Sign::Gap,
            _ => Sign::None,
        };
        if sign > self.sign {
            self.sign = sign;
            let (more, budget) = (FEW_STARTS * self.search.cost_of_start(), &mut self.search.fitter.budget);
            let more = if sign == Sign::Gap { more } else { 3.0 * more };
            if sign == Sign::WhiteResidual { budget.renew(1.0) } else { budget.extend(more) }
        }
    }

    fn fades(&self, best: &Best<T>) -> bool {
        !self.is_noiseless && fades_into_noise(&self.search.fitter.data, &self.search.criterion, &best.model)
    }
}
