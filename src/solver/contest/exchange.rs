//! Whichever of the model and its noise is fitted first keeps what it takes. So each is offered what the other may
//! have taken from it.

use super::{Contest, Hypothesis};
use crate::kernel::Scalar;
use crate::model::Factors;
use crate::solver::fit::Effort;
use crate::solver::propose::{with_plain_block, without_concentrated};
use crate::{NoiseAssumption, Phase};

/// A model that has swallowed many spikes gives them up a few at a time.
const MOST_EXCHANGES: usize = 8;

impl<T: Scalar> Contest<'_, T> {
    /// Goes on for as long as the score gains by it.
    pub async fn exchange(&mut self) {
        for _ in 0..MOST_EXCHANGES {
            let is_open = self.inquiry.assumption == NoiseAssumption::Auto
                && !(self.best.is_exact && self.best.noise.is_white());
            if !is_open || !self.exchange_once().await {
                return;
            }
        }
    }

    /// Says whether the best hypothesis has changed its ranks.
    async fn exchange_once(&mut self) -> bool {
        let mut proposals = self.smaller_models();
        if !self.best.noise.is_white() && !self.best.fades && !self.is_out_of_work() {
            proposals.extend(self.larger_model().await);
        }
        let ranks = self.best.ranks.clone();
        for proposal in proposals {
            if self.is_out_of_work() || self.best.ranks != ranks {
                break;
            }
            let model = self.inquiry.assume(&self.best.noise, &proposal);
            let model = self.inquiry.search.fitter.present(model, Phase::Rerank).await.in_svd_form();
            let rival = self.inquiry.settle(model, self.best.noise.clone()).await;
            self.compare(rival, false);
        }
        self.best.ranks != ranks
    }

    /// The best model without the columns that could be noise.
    fn smaller_models(&mut self) -> Vec<Factors<T>> {
        let Hypothesis { model, solid, noise, .. } = &self.best;
        let mut proposals = without_concentrated(&model.map_terms(|term| term.svd_form(0.0)));
        if (solid.is_some() || !proposals.is_empty()) && !noise.looks_like_misfit() {
            self.inquiry.search.fitter.budget.renew();
        }
        proposals.extend(solid.clone().filter(|solid| !solid.ranks.is_empty()));
        proposals
    }

    /// The best model with a block that its noise may have hidden, but that the first guess at the noise shows.
    async fn larger_model(&mut self) -> Option<Factors<T>> {
        let (model, search) =
            (self.inquiry.assume(&self.first_guess, &self.best.model), &mut self.inquiry.search);
        let model = search.fitter.present(model, Phase::Rerank).await.in_svd_form();
        let grown = with_plain_block(search, &model)?;
        let grown = search.fitter.least_squares(grown, Effort::TRIAL).await.factors;
        Some(search.fitter.whitener.restore(grown))
    }
}
