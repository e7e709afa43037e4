//! What every part of the search works with: the data, the sweep, the judge, and a budget.

use nalgebra::DMatrix;

use super::judge::{Candidate, Judge};
use crate::kernel::{Op, Scalar, multiply};
use crate::model::Factors;
use crate::solver::data::Data;
use crate::solver::stage::{Stage, next_step};
use crate::solver::survey::{FEW_SLICES, Survey};
use crate::solver::sweep::{Penalty, Sweep};
use crate::{MAX_COLUMNS, Options, Phase};

pub struct Bench<T> {
    /// Perhaps compressed.
    pub data: Data<T>,
    /// While `data` is compressed: the whole of it, and the basis that takes c vectors back there.
    whole: Option<(Data<T>, DMatrix<T>)>,
    pub judge: Judge,
    pub sweep: Sweep<T>,
    stage: Stage<T>,
    pub most_blocks: usize,
    pub most_rank: usize,
    /// Floating-point operations left. Work is counted, not timed, so that a seed replays anywhere.
    pub budget: f64,
    /// The budget of a whole search.
    pub allowance: f64,
    /// Starts made so far.
    pub starts: usize,
    next_id: usize,
}

impl<T: Scalar> Bench<T> {
    pub fn new(data: Data<T>, judge: Judge, options: &Options, stage: Stage<T>) -> Self {
        let [i, j, _] = data.shape;
        Self {
            judge,
            most_blocks: options
                .max_blocks
                .unwrap_or(usize::MAX)
                .min((crate::MAX_ENTRIES / 4 / (i * j)).max(1)),
            most_rank: options.max_rank.unwrap_or(MAX_COLUMNS / 8).min(i).min(j),
            data,
            whole: None,
            sweep: Sweep::new(false),
            stage,
            budget: 0.0,
            allowance: 0.0,
            starts: 0,
            next_id: 0,
        }
    }

    /// Goes on with only the part of the data along the `kept` strongest mode-3 directions, if that is safe.
    pub fn compress(&mut self, survey: &Survey<T>, kept: usize) {
        let directions = &survey.spectrum.vectors;
        if self.data.is_complete() && self.data.shape[2] > FEW_SLICES.max(kept) && kept <= directions.ncols()
        {
            let (compressed, basis) = self.data.compress(directions.columns(0, kept).into_owned());
            self.whole = Some((std::mem::replace(&mut self.data, compressed), basis));
        }
    }

    /// Goes back to the whole data, and takes `factors` along.
    pub fn decompress(&mut self, mut factors: Factors<T>) -> Factors<T> {
        if let Some((whole, basis)) = self.whole.take() {
            self.data = whole;
            factors.c = multiply(basis.as_view(), factors.c.as_view(), Op::Plain);
        }
        factors
    }

    pub fn show(&self, factors: &Factors<T>, rss: f64, phase: Phase, penalty: Penalty) {
        self.stage.show(factors, rss, phase, penalty);
        if let Some((_, basis)) = &self.whole {
            self.stage.frame().factors.c = multiply(basis.as_view(), factors.c.as_view(), Op::Plain);
        }
    }

    /// Shows a changed model as a step of its own.
    pub async fn present(&mut self, factors: Factors<T>, phase: Phase) -> Candidate<T> {
        next_step().await;
        let rss = self.data.misfit_of(&factors);
        self.show(&factors, rss, phase, Penalty::None);
        Candidate { factors, rss }
    }

    pub fn sweep_once(&mut self, factors: &mut Factors<T>, penalty: Penalty) -> f64 {
        self.budget -= self.sweep_cost(&factors.ranks);
        self.sweep.run(&mut self.data, factors, penalty)
    }

    pub fn sweep_cost(&self, ranks: &[usize]) -> f64 {
        let [i, j, k] = self.data.shape.map(|length| length as f64);
        let (blocks, columns) = (ranks.len() as f64, ranks.iter().sum::<usize>() as f64);
        let passes = if self.data.is_complete() { 4.0 * blocks } else { 8.0 * blocks + 16.0 };
        // The constant stands for what a step costs however small it is.
        1e5 + i * j * (k * passes + 6.0 * columns) + columns * columns * (3.0 * (i + j) + columns)
    }

    /// Sets the work for a search: ample for a small tensor, 200 sweeps of the over-estimate for a large one,
    /// and down to 20 for a huge one.
    pub fn allow(&mut self, over_estimate: &[usize]) {
        let sweep = self.sweep_cost(over_estimate);
        self.allowance = 2e9 + (200.0 * sweep).min(4e10 + 20.0 * sweep);
        self.renew_budget(1.0);
    }

    pub fn renew_budget(&mut self, share: f64) {
        self.budget = share * self.allowance;
    }

    pub fn is_spent(&self) -> bool {
        self.budget <= 0.0
    }

    /// An id that no block of this start has had.
    pub fn new_id(&mut self) -> usize {
        self.next_id += 1;
        self.next_id - 1
    }

    pub fn begin_start(&mut self, factors: &Factors<T>) {
        self.next_id = self.next_id.max(factors.ranks.len());
        self.starts += 1;
        self.stage.frame().start = self.starts;
    }
}
