//! The ladder of compact models: each rung has one column more than the one below.
//!
//! The rungs are found and tested on a sketch, which is a selection of the slices, and only then fitted to all
//! of the data. So a large table costs a few sweeps for each rung.

mod economy;
mod grow;
mod join;
mod replication;

use self::grow::{grown, with_random_terms};
use self::join::joined;
use self::replication::Evidence;
use super::rung::approximate;
use crate::kernel::Scalar;
use crate::model::Factors;
use crate::solver::data::Data;
use crate::solver::noise::parameters;
use crate::solver::options::Ceilings;
use crate::solver::stage::{Candidate, Stage};
use crate::solver::weighted::{Effort, MOST_COLUMNS, Order, Rule, Table};
use crate::steps::next_step;
use crate::{Options, Phase, Reason};

/// Entries in the first sketch: a hundred for each parameter of a few sources, in about 30 ms a rung.
const SKETCH: usize = 1 << 15;

/// A large table gets a larger sketch, of one entry in this many, so that its time grows in proportion.
const THINNING: usize = 16;

/// The rungs that are fitted before anything is decided. A table's strongest sources show among them.
const FIRST_RUNGS: usize = 4;

/// The rungs that any table may climb. Climbing costs their cube, so one smaller than a sketch may go higher.
pub const USUAL_RUNGS: usize = 12;

/// The climb ends after this many strikes in a row. A rung that fails is one, or two if it has a faint block.
const MOST_STRIKES: usize = 3;

/// A model that leaves this many times less than another has found more than misfit: it halves the error.
const FAR_BETTER: f64 = 4.0;

/// Enough to see how well a large model fits, from a poor start.
const LOOK_AHEAD: Effort = Effort { sweeps: 25, tolerance: 1e-3 };

/// Enough to extend a model to the slices that its sketch left out.
const EXTEND: Effort = Effort { sweeps: 2, tolerance: 1e-3 };

/// Rounds of reweighting that the chosen rung gets on all of the data.
const FINAL_ROUNDS: usize = 3;

pub struct Climb<T> {
    whole: Order,
    sketch: Order,
    table: Table<T>,
    /// The models of 0, 1, 2, … rank-one terms that have been fitted to the sketch.
    models: Vec<Factors<T>>,
    rules: [Rule; 3],
    ceilings: Ceilings,
    /// Whether the first rungs already show that the data is a table of a few sources.
    pub is_table: bool,
}

impl<T: Scalar> Climb<T> {
    /// Fits the first rungs.
    pub async fn begin(data: &Data<T>, options: &Options) -> Self {
        let whole = Order::of(data);
        let sketch = whole.thinned(SKETCH * (whole.entries() / data.observed).min(THINNING));
        let table = Table::of(data, &sketch, options.learns_noise());
        let (rules, ceilings) = (Rule::for_options(options), Ceilings::new(data.shape, options));
        let mut climb = Self { whole, sketch, table, models: Vec::new(), rules, ceilings, is_table: false };
        climb.fit_first_rungs().await;
        if climb.table.is_robust && climb.table.hides_the_signal(&climb.models[climb.models.len() - 1]) {
            (climb.table.is_robust, climb.is_table) = (false, false);
            climb.models.clear();
            climb.fit_first_rungs().await;
        }
        climb
    }

    async fn fit_first_rungs(&mut self) {
        for terms in 1..=FIRST_RUNGS.min(self.top()) {
            let model = self.model(terms).await;
            self.is_table = self.is_table || economy::shows_a_table(&self.table, &model);
        }
    }

    /// Climbs until rungs keep failing, and chooses the highest sound one, or else the first.
    pub async fn ladder(mut self, data: &mut Data<T>, stage: &Stage<T>) -> Vec<Candidate<T>> {
        if self.whole.entries() / THINNING > self.sketch.entries() {
            self.sketch = self.whole.thinned(self.whole.entries() / THINNING);
            self.table = Table::of(data, &self.sketch, self.table.is_robust);
            self.models.clear();
        }
        let mut whole = Table::of(data, &self.whole, self.table.is_robust);
        let (mut ladder, mut chosen, mut is_promising) = (Vec::new(), None, false);
        let (mut strikes, mut is_cut_short, mut is_capped) = (0, false, false);
        for columns in 1..=self.top() {
            let terms = self.model(columns).await;
            let model = joined(&self.table, &terms, self.rules, self.ceilings.rank).await;
            let evidence = Evidence::of(&self.table, &model, self.rules).await;
            let is_allowed = model.ranks.len() <= self.ceilings.blocks;
            if is_allowed {
                let model = self.whole.arrange(&self.sketch.restore(&model));
                let factors = self.fitted_to_all(&mut whole, model, EXTEND, 1).await;
                let rung = evidence.doubting(approximate(data, factors, evidence.replication));
                stage.show(&rung.model.factors, rung.model.rss, Phase::Ladder);
                ladder.push(rung);
            }
            if evidence.is_sound() && is_allowed {
                (chosen, strikes, is_capped) = (Some(ladder.len() - 1), 0, false);
                is_cut_short = columns == self.top();
            } else {
                strikes += if evidence.has_faint_block { 2 } else { 1 };
                is_capped |= evidence.is_sound();
            }
            if strikes >= MOST_STRIKES {
                // Where many sources are equally strong, the rungs below their number mix them, and fail.
                let may_go_on = !evidence.has_faint_block && !is_capped;
                is_promising = may_go_on && (is_promising || self.is_far_better_ahead(&terms));
                if !is_promising {
                    break;
                }
            }
        }
        if let Some(rung) = chosen.map(|at| &mut ladder[at]) {
            let model = self.whole.arrange(&rung.model.factors);
            whole.reweigh(&model);
            let factors = self.fitted_to_all(&mut whole, model, Effort::ROUND, FINAL_ROUNDS).await;
            let Candidate { model, trust, .. } = approximate(data, factors, rung.replication);
            rung.trust =
                trust.doubted_if(is_capped, Reason::Ceiling).doubted_if(is_cut_short, Reason::Budget);
            rung.model = model;
        }
        ladder[chosen.unwrap_or(0)].chosen = true;
        ladder
    }

    /// The most columns. Each half of the sketch must have more entries than the model has parameters.
    fn top(&self) -> usize {
        let smallness = (SKETCH as f64 / self.sketch.entries() as f64).max(1.0);
        let affordable = (USUAL_RUNGS as f64 * libm::cbrt(smallness)) as usize;
        let determined = self.table.observed() / 2 / parameters(self.table.shape, &[1]);
        affordable.min(MOST_COLUMNS).min(determined).max(1)
    }

    /// The model of this many terms, with the sketch's weights set to suit it.
    async fn model(&mut self, terms: usize) -> Factors<T> {
        if self.models.is_empty() {
            self.table.forget_weights();
            self.models.push(Factors::from_terms(self.table.shape, Vec::new()));
        }
        if let Some(model) = self.models.get(terms) {
            self.table.reweigh(model);
        }
        while self.models.len() <= terms {
            let next = grown(&mut self.table, &self.models[self.models.len() - 1], self.rules).await;
            self.models.push(next);
        }
        self.models[terms].clone()
    }

    /// Whether a model of many more terms fits far better.
    fn is_far_better_ahead(&self, model: &Factors<T>) -> bool {
        let mut ahead = with_random_terms(&self.table, model, USUAL_RUNGS.min(self.top()), self.rules);
        self.table.refine(&mut ahead, self.rules, LOOK_AHEAD);
        let variance = |model: &Factors<T>| {
            let left = self.table.observed().saturating_sub(parameters(self.table.shape, &model.ranks));
            self.table.unexplained(model).weighted / left.max(1) as f64
        };
        variance(model) > FAR_BETTER * variance(&ahead)
    }

    /// Refines a model on all of the data, first under the weights that are there, and then under its own.
    async fn fitted_to_all(
        &self,
        whole: &mut Table<T>,
        mut model: Factors<T>,
        effort: Effort,
        rounds: usize,
    ) -> Factors<T> {
        for round in 0..=rounds {
            next_step().await;
            if round > 0 {
                whole.reweigh(&model);
            }
            whole.refine(&mut model, self.rules, effort);
        }
        self.whole.restore(&model)
    }
}
