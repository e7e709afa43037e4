//! The best hypothesis so far, and the rivals that are proposed against it. The score alone decides between them.

mod conclusion;
mod guesswork;
mod hypothesis;
mod inquiry;

use std::sync::Arc;

use self::hypothesis::Hypothesis;
use self::inquiry::Inquiry;
use super::budget::Budget;
use super::data::Data;
use super::fit::{Effort, Fitter};
use super::given::{Given, is_sparse};
use super::noise::NoiseModel;
use super::options::Ceilings;
use super::propose::{Belief, Search, begin, fewest_terms, polish, with_plain_block, without_concentrated};
use super::stage::Stage;
use super::verdict::Standing;
use crate::kernel::Scalar;
use crate::model::Factors;
use crate::{NoiseAssumption, Options, Phase};

/// A model that has swallowed many spikes gives them up a few at a time.
const MOST_EXCHANGES: usize = 8;

/// What a start sees the data through.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum View {
    /// The best hypothesis's noise.
    Learnt,
    /// Every slice scaled to the same size.
    Equalised,
    /// The data as it was given.
    Plain,
    /// The same, taken to have no noise at all.
    Noiseless,
}

pub struct Contest<'a, T> {
    options: &'a Options,
    inquiry: Inquiry<T>,
    first_guess: Arc<NoiseModel>,
    pub best: Hypothesis<T>,
    pub standing: Standing,
}

impl<'a, T: Scalar> Contest<'a, T> {
    /// Makes the first start.
    pub async fn begin(
        data: Data<T>,
        start: Option<Factors<T>>,
        options: &'a Options,
        stage: Stage<T>,
    ) -> Self {
        let assumption = match options.noise.unwrap_or_default() {
            NoiseAssumption::Auto if is_sparse(&data) => NoiseAssumption::White,
            assumption => assumption,
        };
        // A given start must be shown as it is.
        let is_examined = assumption == NoiseAssumption::Auto && start.is_none();
        let given = Arc::new(Given::new(data, is_examined));
        let first_guess = Arc::new(if is_examined {
            NoiseModel::first_guess(&given, NoiseModel::MOST_CODED)
        } else {
            NoiseModel::white(&given)
        });
        let (fitter, ceilings) = (
            Fitter::new(Data::nothing(), stage, Budget::for_data(&given)),
            Ceilings::new(given.shape, options),
        );
        let (search, nothing) = (Search::new(fitter, ceilings, options.seed), Factors::empty(given.shape));
        let mut inquiry = Inquiry { given, search, assumption };

        inquiry.assume(&first_guess, &nothing);
        if assumption == NoiseAssumption::Auto {
            inquiry.search.belief = Belief::Guessed;
        }
        let start = start.map(|start| inquiry.search.fitter.whitener.whiten(start));
        let model = begin(&mut inquiry.search, start, &nothing).await;
        let best = inquiry.settle(model, first_guess.clone()).await;
        let standing = Standing { starts: 1, agreeing: 1, lead: best.lead };
        Self { options, inquiry, first_guess, standing, best }
    }

    /// Whether the first start left no doubt, or the best model has been reached twice.
    pub fn is_settled(&self) -> bool {
        self.best.is_beyond_doubt && self.standing.starts == 1 || self.standing.agreeing > 1
    }

    pub fn is_out_of_work(&self) -> bool {
        self.inquiry.search.fitter.budget.is_spent()
    }

    /// Offers the noise what the model may have taken from it, and the model what the noise may have, for as
    /// long as the score gains by that.
    pub async fn exchange(&mut self) {
        'gained: for _ in 0..MOST_EXCHANGES {
            if self.inquiry.assumption != NoiseAssumption::Auto || self.best.is_exact {
                return;
            }
            let mut proposals = without_concentrated(&self.best.model.map_terms(|term| term.svd_form(0.0)));
            let is_doubtful = self.best.solid.is_some() || !proposals.is_empty();
            if is_doubtful && !self.best.noise.looks_like_misfit() {
                self.inquiry.search.fitter.budget.renew();
            }
            proposals.extend(self.best.solid.clone().filter(|solid| !solid.ranks.is_empty()));
            if !self.best.noise.is_white() && !self.best.fades && !self.is_out_of_work() {
                let model = self.inquiry.assume(&self.first_guess, &self.best.model);
                let model = self.inquiry.search.fitter.present(model, Phase::Rerank).await.in_svd_form();
                // Fitted again, the model would gain up to about a variance for each parameter.
                let score = &self.inquiry.search.fitter.score;
                // A pile has a chance where a reading has a density, so white noise is no account of it.
                if self.first_guess.is_white()
                    && self.inquiry.given.piles.is_empty()
                    && score.of(&model) < self.best.score + score.price(&self.best.ranks) / 3.0
                {
                    let model = polish(&mut self.inquiry.search, model.factors.clone()).await;
                    self.compare(
                        Hypothesis::of(&self.inquiry.search, &model, self.first_guess.clone()),
                        false,
                    );
                    if self.best.noise.is_white() {
                        continue;
                    }
                }
                if let Some(grown) = with_plain_block(&mut self.inquiry.search, &model) {
                    let fitter = &mut self.inquiry.search.fitter;
                    let grown = fitter.least_squares(grown, Effort::TRIAL).await.factors;
                    proposals.push(fitter.whitener.restore(grown));
                }
            }
            for proposal in proposals {
                if self.is_out_of_work() {
                    return;
                }
                let model = self.inquiry.assume(&self.best.noise, &proposal);
                let model = self.inquiry.search.fitter.present(model, Phase::Rerank).await.in_svd_form();
                let (rival, ranks) =
                    (self.inquiry.settle(model, self.best.noise.clone()).await, self.best.ranks.clone());
                self.compare(rival, false);
                if self.best.ranks != ranks {
                    continue 'gained;
                }
            }
            return;
        }
    }

    /// Makes a further start. Under white noise every view of the data is the same.
    pub async fn restart(&mut self, view: View) {
        let Self { inquiry, best, first_guess, .. } = self;
        let is_same = view == View::Learnt || view != View::Noiseless && best.noise.is_white();
        let noise = match view {
            _ if is_same => best.noise.clone(),
            View::Equalised => Arc::new(NoiseModel::equalising(&inquiry.given, best.model.rms())),
            _ => first_guess.clone(),
        };
        let anchor = if is_same { best.model.clone() } else { Factors::empty(inquiry.given.shape) };
        let mut whitened = inquiry.assume(&noise, &anchor);
        // Holes under a filter follow a model only slowly, and a start moves fast.
        let is_unfiltered = inquiry.search.fitter.is_kriging();
        if is_unfiltered {
            whitened = inquiry.search.fitter.assume(&inquiry.given, &noise, &anchor, false);
        }
        let is_same = is_same && !is_unfiltered;
        let (most, search) = (inquiry.search.fitter.score.most, &mut inquiry.search);
        match view {
            View::Equalised | View::Learnt if !is_same => search.belief = Belief::Guessed,
            View::Noiseless => search.fitter.score.most = 0.0,
            _ => {}
        }
        let (mut model, mut lead) = (begin(search, None, &whitened).await, f64::INFINITY);
        search.fitter.score.most = most;
        if view == View::Noiseless
            && !(search.fitter.score.is_exact(&model) && search.fitter.score.of(&model).is_finite())
        {
            return;
        }
        if is_same {
            // No move could improve the best model, so none is tried on its twin.
            if model.sorted_ranks() != best.ranks {
                (model, lead) = search.descend(model).await;
            }
            let factors = search.fitter.decompress(model).factors;
            model = polish(search, factors).await;
            // The noise is not learnt again from a start that has lost under that very noise.
            if search.fitter.score.of(&model) > best.score - search.tolerance() {
                let rival = Hypothesis { lead, ..Hypothesis::of(search, &model, noise) };
                return self.compare(rival, true);
            }
        }
        if is_unfiltered {
            let restored = search.fitter.whitener.restore(model.factors);
            let whitened = inquiry.assume(&noise, &restored);
            model = polish(&mut inquiry.search, whitened).await;
        }
        let rival = inquiry.settle(model, noise).await;
        self.compare(rival, true);
    }

    /// Proposes a sum of many rank-one terms, for structure that fills a small tensor and so passes for noise.
    pub async fn try_terms(&mut self) {
        let Self { inquiry, best, first_guess, .. } = self;
        inquiry.search.fitter.budget.unlock();
        inquiry.assume(first_guess, &Factors::empty(inquiry.given.shape));
        if let Some(terms) = fewest_terms(&mut inquiry.search, best.score).await {
            let model = polish(&mut inquiry.search, terms).await;
            let rival = inquiry.settle(model, first_guess.clone()).await;
            // Fewer terms have been tried from many starts, and the other starts' failure says nothing against these.
            if rival.score < best.score + inquiry.search.tolerance() {
                self.standing = Standing { starts: 1, agreeing: 1, lead: rival.lead };
                self.best = Hypothesis { is_beyond_doubt: true, ..rival };
            }
        }
    }

    /// Keeps the better of the two, and notes what the other says for or against it.
    fn compare(&mut self, rival: Hypothesis<T>, is_start: bool) {
        // A model that runs on into the noise must win by more than the luck of its noise model.
        let luck = if Arc::ptr_eq(&rival.noise, &self.best.noise) {
            0.0
        } else {
            self.inquiry.scatter(&rival.noise)
        };
        let handicap = luck * (f64::from(rival.fades) - f64::from(self.best.fades));
        let (gain, standing) = (self.best.score - rival.score - handicap, &mut self.standing);
        standing.starts += usize::from(is_start);
        let has_other_ranks = rival.ranks != self.best.ranks;
        if !has_other_ranks && self.inquiry.are_alike(&rival, &self.best) {
            standing.agreeing += usize::from(is_start);
        } else if gain > 0.0 {
            (standing.agreeing, standing.lead) =
                (1, if has_other_ranks { gain.min(rival.lead) } else { rival.lead });
        } else if has_other_ranks {
            standing.lead = standing.lead.min(-gain);
        }
        if gain > 0.0 {
            self.best = rival;
        }
    }

    /// The data as it was given.
    pub fn into_data(self) -> Data<T> {
        let Inquiry { given, search, .. } = self.inquiry;
        // What was shown last refers to the data until it has been looked at.
        search.fitter.stage.frame().model();
        drop(search);
        Arc::into_inner(given).expect("nothing else holds the data").data
    }
}
