//! Whether the data has exact ranks, and what they are. The search goes on only while the evidence gives it
//! reason to, because on most measured data it would add blocks without end.

mod learning;
mod trial;

use self::learning::Learner;
use self::trial::Trial;
use super::data::Data;
use super::fitter::Effort;
use super::search::{Aim, Best, Search};
use super::stage::{Ending, Stage};
use super::verdict::{self, fades_into_noise, has_exact_ranks};
use super::{NoiseAssumption, Options, Stop, constrain, path};
use crate::kernel::Scalar;
use crate::model::Factors;

/// Enough for three resolutions, and for the noise to be learnt again twice.
const MOST_PASSES: usize = 5;

pub struct Inquiry<'a, T> {
    options: &'a Options,
    search: Search<T>,
    learner: Learner<T>,
    trial: Trial,
    /// Whether the data is a table of a few sources, once that has been tested.
    is_table: Option<bool>,
}

impl<'a, T: Scalar> Inquiry<'a, T> {
    pub fn new(data: Data<T>, options: &'a Options, stage: Stage<T>) -> Self {
        let (mut search, mut learner) = (Search::new(data, options, stage), Learner::new(options));
        // A given start must be shown as it is.
        if options.start.is_none() {
            learner.look_first(&mut search);
        }
        Self { options, trial: Trial::begin(&mut search), search, learner, is_table: None }
    }

    /// The best model that the search reached, if its ranks are exact.
    pub async fn find_ranks(&mut self, start: Option<Factors<T>>) -> Option<Best<T>> {
        let first = self.first_model(start).await?;
        let (mut best, mut has_ranks) = self.pursue(first).await;
        if !has_ranks && let Some(exact) = self.search.look_closer(&best, Aim::Exact).await {
            (best, has_ranks) = self.pursue(exact).await;
        }
        has_ranks.then_some(best)
    }

    /// Fits the ranks that were found to the whole of the data, shows that model, and judges it.
    pub async fn conclude(&mut self, mut best: Best<T>) -> Ending<T> {
        let Self { options, search, learner, .. } = self;
        let is_spent = search.fitter.budget.is_spent() && !best.is_confirmed;
        search.fitter.budget.renew(0.5);
        let factors = learner.conclude(search, best.model.factors, options.is_constrained()).await;
        let Search { fitter, criterion, ceilings, .. } = search;
        best.model = match options.is_constrained() {
            true => constrain::constrain(fitter, criterion, factors, options).await,
            false => fitter.least_squares(factors, criterion, Effort::FINAL).await,
        };
        Ending {
            trust: Some(verdict::of_search(&fitter.data, criterion, &best, *ceilings, is_spent)),
            noise: Some(learner.noise(criterion.shape, criterion.sigma(&best.model))),
            ..if is_spent { Stop::Budget } else { Stop::Converged }.into()
        }
    }

    /// The data as it was given, with its holes empty.
    pub fn into_data(self) -> Data<T> {
        self.learner.into_given(self.search)
    }

    /// A model to learn the noise from. `None` if it is already plain that there are no exact ranks.
    async fn first_model(&mut self, start: Option<Factors<T>>) -> Option<Best<T>> {
        let may_give_up = !self.learner.is_white() && start.is_none();
        if may_give_up && self.search.has_continuum() {
            return None;
        }
        self.trial.review(&mut self.search, self.learner.is_white(), None);
        // A swollen model is slow to fit, so the cheaper test for a table comes before that work.
        self.search.halts_when_swollen = may_give_up;
        let mut pilot = self.search.pilot(start).await;
        if std::mem::take(&mut self.search.halts_when_swollen) && self.search.is_swollen(&pilot.model.factors)
        {
            if self.is_table().await {
                return None;
            }
            pilot = self.search.refit(pilot.model.factors).await;
        }
        let aim = if self.is_noiseless() { Aim::Smaller } else { Aim::Collapse };
        let first = self.search.look_closer(&pilot, aim).await.unwrap_or(pilot);
        // A pilot's errors would be learnt as noise where they outweigh it: among very many holes, which slow the
        // fit, or where most slices are combinations of the others, and so have no noise of their own.
        let Search { criterion, live, .. } = &self.search;
        if criterion.is_sparse() || *live < criterion.shape[2] / 2 && !self.search.is_large() {
            self.search.fitter.budget.renew(1.0);
            return Some(self.search.best_of_starts(first).await);
        }
        Some(first)
    }

    /// Learns the noise and searches, in turn, until neither changes the other. Returns the best model, and
    /// whether its ranks are exact.
    async fn pursue(&mut self, mut best: Best<T>) -> (Best<T>, bool) {
        for _ in 0..MOST_PASSES {
            best = self.learner.learn(&mut self.search, best).await;
            // Mixed blocks can seem to fade too, so where a gap promises blocks, moves are tried first.
            if !self.search.has_gap() && self.is_large_and_fades(&best) {
                return (best, false);
            }
            // New work goes first to noise that is only half learnt, since a search would chase what is left.
            if self.earns_a_reprieve(&best) && !self.learner.is_white() {
                continue;
            }
            let learnt_from = best.model.clone();
            best = self.search.finish_start(best).await;
            // Further starts would most likely be refused too, and they are slow or no better than the ladder.
            if self.is_large_and_fades(&best)
                || !best.is_confirmed && self.may_be_misfit(&best) && self.is_table().await
            {
                return (best, false);
            }
            best = self.search.restart(best).await;
            if self.search.criterion.resolve_further(&best.model) {
                let Search { fitter, criterion, .. } = &mut self.search;
                fitter.budget.renew(0.5);
                let converged = fitter.least_squares(best.model.factors, criterion, Effort::FINAL).await;
                best.model = self.search.refit(converged.factors).await.model;
                continue;
            }
            let has_changed = learnt_from.sorted_ranks() != best.model.sorted_ranks();
            let goes_on = match self.search.fitter.budget.is_spent() {
                true => self.earns_a_reprieve(&best) || has_changed && !self.learner.has_learnt(),
                false => self.learner.reconsider(&self.search, &learnt_from, &best.model),
            };
            if !goes_on {
                break;
            }
        }
        let Search { fitter, criterion, .. } = &self.search;
        let has_ranks = self.is_noiseless()
            || has_exact_ranks(&fitter.data, criterion, &best, self.learner.is_white())
                && !self.may_be_misfit(&best);
        if !has_ranks {
            return (best, false);
        }
        // A model that is worth keeping is worth a second opinion.
        if !best.is_confirmed && self.search.fitter.budget.is_spent() {
            self.search.fitter.budget.renew(1.0);
            best = self.search.restart(best).await;
        }
        (best, true)
    }

    fn is_large_and_fades(&self, best: &Best<T>) -> bool {
        !best.is_confirmed
            && !self.is_noiseless()
            && self.search.is_large()
            && fades_into_noise(&self.search.fitter.data, &self.search.criterion, &best.model)
    }

    fn may_be_misfit(&self, best: &Best<T>) -> bool {
        self.learner.may_be_misfit(&self.search.criterion, &best.model)
    }

    async fn is_table(&mut self) -> bool {
        if self.is_table.is_none() {
            self.is_table = Some(path::is_table(self.learner.given(&self.search), self.options).await);
        }
        self.is_table == Some(true)
    }

    fn is_noiseless(&self) -> bool {
        self.options.noise == Some(NoiseAssumption::None)
    }

    /// Reviews the trial. Says whether that gave more work to a search that had run out with `best` in doubt.
    fn earns_a_reprieve(&mut self, best: &Best<T>) -> bool {
        let had_run_out = self.search.fitter.budget.is_spent() && !best.is_confirmed;
        self.trial.review(&mut self.search, self.learner.is_white(), Some(best));
        had_run_out && !self.search.fitter.budget.is_spent()
    }
}
