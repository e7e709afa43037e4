//! Whether the data has exact ranks, and what they are. The search goes on only while the evidence gives it
//! reason to, because on most measured data it would add blocks without end.

use super::data::Data;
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

pub struct Inquiry<T> {
    pub search: Search<T>,
    pub learner: Learner<T>,
    is_noiseless: bool,
    /// The search has only a small budget, until its residual is white. A gap in the spectrum extends it.
    is_on_trial: bool,
    is_extended: bool,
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
        Self {
            search,
            learner,
            is_noiseless: options.noise == Some(NoiseAssumption::None),
            is_on_trial: true, is_extended: false,
        }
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
        self.review_trial();
        let pilot = self.search.pilot(start).await;
        let aim = if self.is_noiseless { Aim::Smaller } else { Aim::Collapse };
        let first = self.search.look_closer(&pilot, aim).await.unwrap_or(pilot);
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
            if !best.is_confirmed && self.fades(&best) {
                return (best, false);
            }
            self.review_trial();
            let (search, learnt_from) = (&mut self.search, best.model.clone());
            best = search.best_of_starts(best).await;
            if search.criterion.resolve_further(&best.model) {
                search.fitter.budget.renew(0.5);
                let converged =
                    search.fitter.least_squares(best.model.factors, &search.criterion, Effort::FINAL).await;
                best.model = search.refit(converged.factors).await.model;
            } else if search.fitter.budget.is_spent()
                || !self.learner.is_outdated(search, &learnt_from, &best.model)
            {
                break;
            }
        }
        let has_ranks = self.is_noiseless
            || has_exact_ranks(&self.search.criterion, &best, self.learner.is_white()) && !self.fades(&best);
        // A model that is worth keeping is worth a second opinion.
        if has_ranks && !best.is_confirmed && self.search.fitter.budget.is_spent() {
            self.search.fitter.budget.renew(1.0);
            best = self.search.restart(best).await;
        }
        (best, has_ranks)
    }

    fn review_trial(&mut self) {
        if self.is_on_trial && self.learner.is_white() {
            self.is_on_trial = false;
            self.search.fitter.budget.renew(1.0);
        } else if self.search.has_gap() && !std::mem::replace(&mut self.is_extended, true) {
            self.search.fitter.budget.extend(self.search.cost_of_starts());
        }
    }

    fn fades(&self, best: &Best<T>) -> bool {
        !self.is_noiseless && fades_into_noise(&self.search.fitter.data, &self.search.criterion, &best.model)
    }
}
