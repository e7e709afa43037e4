//! White noise in, ranks out. HIRLS prunes an over-estimate, every column is tested against the noise, and
//! moves change the structure for as long as the criterion prefers that.

mod exact;
mod hidden;
mod merge;
mod moves;
mod overlap;
mod rerank;
mod split;
mod start;
mod unmix;

use nalgebra::DMatrix;

pub use self::exact::Aim;
use self::hidden::without_hidden;
use self::moves::Move;
use self::overlap::{closeness, is_shared};
use self::rerank::polish;
use self::start::{Plan, begin};
use super::budget::{Budget, sweep_cost};
use super::data::{ALWAYS_HELD, Data};
use super::evidence::{distances, margins, residual_is_noise};
use super::fitter::Fitter;
use super::noise::{Criterion, FEW_SLICES, LARGE, NARROW_GAP, SWOLLEN, Survey, WIDE_GAP, is_stray, repeats};
use super::options::Ceilings;
use super::stage::Stage;
use super::weighted::MOST_COLUMNS;
use crate::kernel::{Operator, Scalar};
use crate::model::{Factors, Fitted};
use crate::random::Random;
use crate::{NoiseAssumption, Options, Phase};

/// Bounds that a search on data with exact ranks does not reach. They end one that goes round in circles.
const MOST_MOVES: usize = 30;
const MOST_STARTS: usize = 12;
const MOST_GROWTHS: usize = 4;

/// More blocks than this, if they are real, end in a gap.
const MANY_DIRECTIONS: usize = 8;

/// In sweeps of the over-estimate, which cost several of the pruned model's.
const SWEEPS_IN_A_START: f64 = 50.0;

pub struct Search<T> {
    pub fitter: Fitter<T>,
    pub criterion: Criterion,
    pub ceilings: Ceilings,
    /// The directions of mode 3 that plainly hold the signal.
    pub directions: DMatrix<T>,
    /// See [`Survey::live`].
    pub live: usize,
    /// While this is set, a model is handed back unfinished as soon as it [is swollen](Self::is_swollen).
    pub halts_when_swollen: bool,
    /// See [`Survey::gap`].
    gap: Option<f64>,
    plan: Plan,
    /// While the noise may not be white, the plan and the criterion are cautious. This is the plan, and the
    /// highest σ, for when it is known to be.
    if_white: Option<(Plan, f64)>,
    random: Random,
    /// Starts made so far, on any data.
    starts: usize,
    next_id: usize,
}

/// The best model so far.
pub struct Best<T> {
    pub model: Fitted<T>,
    /// How many starts were compared, and how many of them reached it.
    pub starts: usize,
    pub agreeing: usize,
    /// The first start reached it and left no doubt, or it was reached twice.
    pub is_confirmed: bool,
}

impl<T> Best<T> {
    pub fn of_one_start(model: Fitted<T>, is_confirmed: bool) -> Self {
        Self { model, starts: 1, agreeing: 1, is_confirmed }
    }
}

impl<T: Scalar> Search<T> {
    pub fn new(data: Data<T>, options: &Options, stage: Stage<T>) -> Self {
        let (survey, ceilings) = (Survey::of(&data), Ceilings::new(data.shape, options));
        let principal = data.times(survey.spectrum.vectors.columns(0, 1));
        let ceiling = if options.noise == Some(NoiseAssumption::None) { 0.0 } else { survey.ceiling };
        let mut search = Self {
            criterion: Criterion::new(&data, ceiling, repeats(principal.as_slice(), data.shape)),
            ceilings,
            directions: DMatrix::zeros(0, 0),
            plan: Plan::new(&data, &survey, ceilings),
            live: survey.live,
            halts_when_swollen: false,
            gap: None,
            if_white: None,
            fitter: Fitter::new(data, stage, Budget::of(0.0)),
            random: Random::new(options.seed),
            starts: 0,
            next_id: 0,
        };
        let ranks = search.plan.ranks.clone();
        if options.noise.unwrap_or_default() == NoiseAssumption::Auto {
            search.be_cautious(&survey);
        }
        // A given start must be shown as it is, and exact data has no noise to leave out.
        let has_room =
            options.noise != Some(NoiseAssumption::None) || survey.sigma <= search.criterion.floor();
        if options.start.is_none() && has_room {
            compress(&mut search.fitter, &survey);
        }
        search.fitter.budget = Budget::for_sweeps(sweep_cost(&search.fitter.data, &ranks));
        search
    }

    /// Surveys the fitter's data again, after it was replaced. Its noise reaches at least `sigma`.
    pub fn survey(&mut self, sigma: f64) {
        let (data, old) = (&self.fitter.data, self.criterion.clone());
        let survey = Survey::of(data);
        self.criterion = Criterion::new(data, survey.ceiling, old.repeats).at_least(sigma);
        self.criterion.resolution = old.resolution;
        (self.plan, self.if_white) = (Plan::new(data, &survey, self.ceilings), None);
        self.be_cautious(&survey);
        self.fitter.budget.spend(Survey::cost(&self.fitter.data));
        compress(&mut self.fitter, &survey);
    }

    fn be_cautious(&mut self, survey: &Survey<T>) {
        let cautious = survey.cautious(&self.fitter.data);
        self.directions =
            survey.spectrum.vectors.columns(0, cautious.as_ref().unwrap_or(survey).signals).into_owned();
        self.gap = cautious.as_ref().unwrap_or(survey).gap(&self.fitter.data);
        if let Some(cautious) = cautious {
            let plan = Plan::new(&self.fitter.data, &cautious, self.ceilings);
            self.if_white = Some((std::mem::replace(&mut self.plan, plan), self.criterion.most));
            self.criterion.most = cautious.ceiling;
        }
    }

    /// Whether the signal's directions stand clear of the rest, as those of a few blocks do.
    pub fn has_gap(&self) -> bool {
        self.gap.is_some_and(|gap| gap > WIDE_GAP)
    }

    /// The same, but for a faint direction or two, which a noise model that is not yet finished leaves.
    pub fn has_gap_near_end(&self) -> bool {
        self.has_gap() || self.plan.has_faint_end
    }

    /// Whether a search that finds nothing would take more than a few tenths of a second.
    pub fn is_large(&self) -> bool {
        self.fitter.whole().observed > LARGE
    }

    /// Whether many maps of low rank run on into the noise with no gap, so that there is no number of blocks
    /// to find. A small tensor is searched all the same, since that costs little.
    pub fn has_continuum(&self) -> bool {
        self.is_large()
            && self.if_white.is_none()
            && self.directions.ncols() >= MANY_DIRECTIONS
            && self.gap.is_some_and(|gap| gap < NARROW_GAP)
    }

    /// Whether a model has more columns than any table has sources, and more parameters than a true model is
    /// likely to.
    pub fn is_swollen(&self, factors: &Factors<T>) -> bool {
        factors.a.ncols() > MOST_COLUMNS && self.criterion.used_share(&factors.ranks) > SWOLLEN
    }

    fn must_halt(&self, factors: &Factors<T>) -> bool {
        self.halts_when_swollen && self.is_swollen(factors)
    }

    /// The work for one start by the present plan.
    pub fn cost_of_start(&self) -> f64 {
        SWEEPS_IN_A_START * sweep_cost(&self.fitter.data, &self.plan.ranks) * self.criterion.slowness()
    }

    /// From now on the noise is taken to be white.
    pub fn trust_survey(&mut self) {
        if let Some(white) = self.if_white.take() {
            (self.plan, self.criterion.most) = white;
        }
    }

    /// One start, taken far enough that its residual is mostly noise.
    pub async fn pilot(&mut self, start: Option<Factors<T>>) -> Best<T> {
        let pruned = begin(self, start).await;
        self.refit(pruned).await
    }

    /// Fits and reranks a model, and adds the blocks that plainly stand in its residual.
    pub async fn refit(&mut self, factors: Factors<T>) -> Best<T> {
        let mut model = polish(self, factors).await;
        for _ in 0..MOST_GROWTHS {
            if self.must_halt(&model.factors) {
                break;
            }
            if self.is_beyond_doubt(&model) {
                return Best::of_one_start(model, true);
            }
            if !self.has_plain_block(&model) {
                break;
            }
            match self.try_moves(vec![Move::Grow], &model).await {
                Some(grown) => model = grown,
                None => break,
            }
        }
        Best::of_one_start(model, false)
    }

    /// Whether the residual holds a block that no kind of noise could be taken for.
    pub fn has_plain_block(&self, model: &Fitted<T>) -> bool {
        moves::plain_block(self, model).is_some_and(|term| {
            let term = Factors::from_terms(self.fitter.data.shape, vec![term]);
            let whole = self.fitter.expanded(&term).unwrap_or(term).terms();
            !whole.iter().any(|term| is_stray(term, &self.criterion, self.criterion.sigma(model)))
        })
    }

    /// Searches on from `first`, and from further starts until the matter is settled.
    pub async fn best_of_starts(&mut self, first: Best<T>) -> Best<T> {
        let best = self.finish_start(first).await;
        self.restart(best).await
    }

    /// Takes a pilot as far as moves can, on data whose noise is now taken to be white.
    pub async fn finish_start(&mut self, pilot: Best<T>) -> Best<T> {
        self.trust_survey();
        self.descend(pilot).await
    }

    /// Makes further starts, until one reaches the best model again.
    pub async fn restart(&mut self, mut best: Best<T>) -> Best<T> {
        while !best.is_confirmed && best.starts < MOST_STARTS && !self.fitter.budget.is_spent() {
            let (pilot, starts) = (self.pilot(None).await, best.starts + 1);
            // No move could improve the best model, so none is tried on its twin.
            let is_twin = self.criterion.agree(&pilot.model, &best.model);
            let Best { model, .. } = if is_twin { pilot } else { self.descend(pilot).await };
            if self.criterion.agree(&model, &best.model) {
                best = Best { model, starts, agreeing: best.agreeing + 1, is_confirmed: true };
            } else if self.criterion.advantage(&model, &best.model) > 0.0 {
                best = Best { starts, ..Best::of_one_start(model, false) };
            } else {
                best.starts = starts;
                self.fitter.present(best.model.factors.clone(), Phase::Choose).await;
            }
        }
        best
    }

    /// From a polished model to one that no single move improves.
    pub async fn descend(&mut self, mut best: Best<T>) -> Best<T> {
        for _ in 0..MOST_MOVES {
            if best.is_confirmed {
                break;
            }
            let Some(better) = self.try_moves(Move::list(self, &best.model), &best.model).await else {
                break;
            };
            (best.is_confirmed, best.model) = (self.is_beyond_doubt(&better), better);
        }
        best
    }

    /// The result of the first move that the criterion prefers to `current`.
    async fn try_moves(&mut self, moves: Vec<Move>, current: &Fitted<T>) -> Option<Fitted<T>> {
        for change in moves {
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
            && without_hidden(&self.fitter.data, factors).is_none()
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

/// Leaves out the directions of mode 3 that hold only noise, keeping two to spare. Data with holes is left
/// whole: compression would fix the holes at their present values, whose errors are then fitted as columns.
fn compress<T: Scalar>(fitter: &mut Fitter<T>, survey: &Survey<T>) {
    let (directions, kept) = (&survey.spectrum.vectors, survey.signals + 2);
    let data = &fitter.data;
    let is_worth_it =
        data.is_complete() && data.observed > exact::MODEST && data.shape[2] > FEW_SLICES.max(kept);
    // The copy is held beside the data, its whitened form and a residual, which together may take three times it.
    let has_room = kept * data.pixels() <= ALWAYS_HELD.max(data.observed / 5);
    if is_worth_it && has_room && kept <= directions.ncols() {
        fitter.compress(directions.columns(0, kept).into_owned());
    }
}
