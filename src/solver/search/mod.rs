//! White noise in, ranks out. HIRLS prunes an over-estimate, every column is tested against the noise, and
//! moves change the structure for as long as the criterion prefers that.

mod merge;
mod moves;
mod overlap;
mod rerank;
mod split;
mod start;
mod unmix;

use self::moves::Move;
use self::overlap::{closeness, is_shared};
use self::rerank::polish;
use self::start::{Plan, begin};
use super::budget::{Budget, sweep_cost};
use super::data::Data;
use super::evidence::{distances, margins, residual_is_noise};
use super::fitter::Fitter;
use super::noise::{Criterion, FEW_SLICES, Survey, repeats};
use super::options::Ceilings;
use super::stage::Stage;
use crate::kernel::{Operator, Scalar};
use crate::model::{Factors, Fitted};
use crate::random::Random;
use crate::{Options, Phase};

const MOST_MOVES: usize = 30;
const MOST_STARTS: usize = 12;

pub struct Search<T> {
    pub fitter: Fitter<T>,
    pub criterion: Criterion,
    pub ceilings: Ceilings,
    plan: Plan,
    random: Random,
    /// Starts made so far.
    pub starts: usize,
    next_id: usize,
}

/// The best model of several starts.
pub struct Best<T> {
    pub model: Fitted<T>,
    /// How many starts reached it.
    pub agreeing: usize,
    /// It is beyond doubt, or was reached twice.
    pub is_confirmed: bool,
}

impl<T: Scalar> Search<T> {
    pub fn new(data: Data<T>, options: &Options, stage: Stage<T>) -> Self {
        let (survey, ceilings) = (Survey::of(&data), Ceilings::new(data.shape, options));
        let principal = data.times(survey.spectrum.vectors.columns(0, 1));
        let criterion = Criterion::new(&data, survey.ceiling, repeats(principal.as_slice(), data.shape));
        let plan = Plan::new(data.shape, &survey, ceilings);
        let mut fitter = Fitter::new(data, stage, Budget::of(0.0));
        let (directions, kept) = (&survey.spectrum.vectors, survey.signals + 2);
        if options.start.is_none()
            && fitter.data.is_complete()
            && fitter.data.shape[2] > FEW_SLICES.max(kept)
            && kept <= directions.ncols()
        {
            fitter.compress(directions.columns(0, kept).into_owned());
        }
        fitter.budget = Budget::for_sweeps(sweep_cost(&fitter.data, &plan.ranks));
        Self { fitter, criterion, ceilings, plan, random: Random::new(options.seed), starts: 0, next_id: 0 }
    }

    /// One start, without the moves.
    pub async fn pilot(&mut self, start: Option<Factors<T>>) -> Fitted<T> {
        let pruned = begin(self, start).await;
        polish(self, pruned).await
    }

    /// Searches from `first`, and from further starts until the matter is settled.
    pub async fn best_of_starts(&mut self, first: Fitted<T>) -> Best<T> {
        let mut best = self.descend(first).await;
        while !best.is_confirmed && self.starts < MOST_STARTS && !self.fitter.budget.is_spent() {
            let pilot = self.pilot(None).await;
            let rival = self.descend(pilot).await;
            if self.criterion.agree(&rival.model, &best.model) {
                best = Best { agreeing: best.agreeing + 1, is_confirmed: true, ..rival };
            } else if self.criterion.advantage(&rival.model, &best.model) > 0.0 {
                best = rival;
            } else {
                self.fitter.present(best.model.factors.clone(), Phase::Choose).await;
            }
        }
        best
    }

    /// From a polished model to one that no single move improves.
    pub async fn descend(&mut self, mut model: Fitted<T>) -> Best<T> {
        for _ in 0..MOST_MOVES {
            if self.is_beyond_doubt(&model) {
                return Best { model, agreeing: 1, is_confirmed: true };
            }
            match self.improve(&model).await {
                Some(better) => model = better,
                None => break,
            }
        }
        Best { model, agreeing: 1, is_confirmed: false }
    }

    async fn improve(&mut self, current: &Fitted<T>) -> Option<Fitted<T>> {
        for change in Move::list(self, current) {
            if self.fitter.budget.is_spent() {
                break;
            }
            let changed = change.apply(self, current);
            let changed = self.fitter.present(changed, change.phase()).await;
            let rival = polish(self, changed.factors).await;
            if self.criterion.advantage(&rival, current) > 1.0 && !self.criterion.agree(&rival, current) {
                return Some(rival);
            }
            self.fitter.present(current.factors.clone(), Phase::Choose).await;
        }
        None
    }

    /// Whether another start could not do better: mixed blocks share columns, split or spare blocks have
    /// nearly dependent c, and missing ones leave a pattern in the residual.
    fn is_beyond_doubt(&self, model: &Fitted<T>) -> bool {
        let (criterion, factors, terms) = (&self.criterion, &model.factors, model.factors.terms());
        if terms.is_empty() {
            return false;
        }
        let (apart, margins) = (distances(&factors.c), margins(criterion, factors, criterion.sigma(model)));
        let clear = (0..terms.len())
            .all(|block| margins[block] * apart[block] * criterion.coverage() > 1.3 && apart[block] > 0.2);
        let separate = |p: usize, q: usize| !is_shared(closeness(&terms[p], &terms[q]));
        clear
            && (0..terms.len()).all(|q| (0..q).all(|p| separate(p, q)))
            && residual_is_noise(&self.fitter.data, criterion, model)
    }

    /// An id that no block of this start has had.
    fn new_id(&mut self) -> usize {
        self.next_id += 1;
        self.next_id - 1
    }

    fn begin_start(&mut self, factors: &Factors<T>) {
        self.next_id = self.next_id.max(factors.ranks.len());
        self.starts += 1;
        self.fitter.stage.frame().start = self.starts;
    }
}
