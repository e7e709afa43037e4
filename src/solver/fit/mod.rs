//! Least squares at fixed ranks under a noise model, shown step by step and paid for from a budget.

mod kriging;
mod momentum;
pub mod weighted;
mod working;

use std::sync::Arc;

use nalgebra::DMatrix;

use self::kriging::Kriging;
use self::momentum::Momentum;
use self::weighted::{Sweeper, Table};
use super::budget::{Budget, sweep_cost};
use super::data::Data;
use super::noise::{NoiseModel, Whitener};
use super::penalty::Penalty;
use super::score::Score;
use super::stage::{Restore, Stage};
use super::sweep::{Regulariser, Sweep};
use crate::kernel::{Op, Scalar, inner, multiply};
use crate::model::{Factors, Fitted, Signs, spans};
use crate::steps::next_step;
use crate::{Options, Phase};

/// The most columns that are fitted with a weight for each entry, since such a sweep costs their square.
const MOST_WEIGHTED: usize = 48;

/// Holes that slow a fit by less than this are few.
const FEW_HOLES: f64 = 1.25;

/// A large tensor's columns have a higher price, so its fits may leave one more variance for this many entries.
const PER_VARIANCE: f64 = 2e4;

/// What each of A, B and C may do.
#[derive(Clone, Copy, Default)]
pub struct Rules {
    pub nonnegative: Signs,
    pub held: [bool; 3],
    /// How many blocks, from the first, have their factors held.
    pub held_blocks: usize,
}

impl Rules {
    pub fn for_options(options: &Options) -> Self {
        let (held, nonnegative) = (options.held_modes(), options.signs());
        let held_blocks = options.start.as_ref().filter(|_| held.contains(&true)).map_or(0, Vec::len);
        Self { nonnegative, held, held_blocks }
    }
}

/// How long to go on sweeping.
#[derive(Clone, Copy)]
pub struct Effort {
    pub sweeps: usize,
    /// Stop when less than this many noise variances are left to gain.
    pub gain: f64,
    /// The most sweeps ahead that gains are counted over, when they shrink slowly.
    pub horizon: f64,
    /// The sweeps in one step. Those of a tiny tensor are not worth watching one by one.
    pub stride: usize,
    pub phase: Phase,
}

impl Effort {
    /// Enough to compare two models, whose scores differ by tens.
    pub const TRIAL: Self = Self { sweeps: 40, gain: 1.0, horizon: 1.0, stride: 1, phase: Phase::Fit };
    /// Enough that what is left to gain is far below the error that the noise causes.
    pub const FINAL: Self = Self { sweeps: 400, gain: 0.2, horizon: 100.0, stride: 1, phase: Phase::Fit };
}

/// What a model is fitted to, besides the fitter's data.
enum Loss<T> {
    Plain,
    Weighted(Table<T>),
    Correlated(Kriging<T>),
}

pub struct Fitter<T> {
    /// Whitened, and perhaps compressed. Whatever the loss, this holds the latest model plus noise that is white,
    /// so its residual can be searched for what the model lacks.
    pub data: Data<T>,
    pub score: Score,
    pub budget: Budget,
    pub stage: Stage<T>,
    pub sweep: Sweep<T>,
    /// Takes models of the data to models of `data`, and back.
    pub whitener: Whitener,
    /// Whether the last least squares ended because nothing was left to gain.
    pub has_converged: bool,
    loss: Loss<T>,
    /// The noise that `data` was made for, if no model has a part in that.
    assumed: Option<Arc<NoiseModel>>,
    rules: Rules,
    restore: Option<Restore<T>>,
    /// While `data` is compressed: the whole of it, and the basis that takes c vectors back there.
    whole: Option<(Data<T>, DMatrix<T>)>,
}

impl<T: Scalar> Fitter<T> {
    /// For data that is taken as it is.
    pub fn new(data: Data<T>, stage: Stage<T>, budget: Budget) -> Self {
        Self {
            score: Score::new(&data, 1.0, 0.0),
            whitener: Whitener::identity(data.axes),
            data,
            budget,
            stage,
            sweep: Sweep::new(Signs::default()),
            has_converged: true,
            loss: Loss::Plain,
            assumed: None,
            rules: Rules::default(),
            restore: None,
            whole: None,
        }
    }

    /// A plain sweep holds a factor in every block or in none.
    pub fn obey(&mut self, rules: Rules) {
        self.sweep = Sweep::new(rules.nonnegative);
        (self.sweep.held, self.rules) = (rules.held, rules);
    }

    /// Goes on with only the part of the data that lies along these orthonormal directions of mode 3. Holes and
    /// weights belong to single entries, so data that has them is left whole. So is data with more axes.
    pub fn compress(&mut self, directions: DMatrix<T>) {
        let is_plain = matches!(self.loss, Loss::Plain) && self.data.is_complete();
        if is_plain && !self.data.axes.is_folded() && self.whole.is_none() {
            let (compressed, basis) = self.data.compress(directions);
            self.whole = Some((std::mem::replace(&mut self.data, compressed), basis));
        }
    }

    /// Goes back to the whole data, and takes the model along.
    pub fn decompress(&mut self, model: Fitted<T>) -> Fitted<T> {
        let factors = self.expanded(model.factors);
        if let Some((whole, _)) = self.whole.take() {
            self.data = whole;
        }
        Fitted { factors, ..model }
    }

    /// A model of `data` as a model of the whole whitened data.
    pub fn expanded(&self, mut factors: Factors<T>) -> Factors<T> {
        if let Some((_, basis)) = &self.whole {
            factors.c = multiply(basis.as_view(), factors.c.as_view(), Op::Plain);
        }
        factors
    }

    /// The reverse of [`Self::expanded`].
    pub fn projected(&self, mut factors: Factors<T>) -> Factors<T> {
        if let Some((_, basis)) = &self.whole {
            factors.c = inner(basis.as_view(), factors.c.as_view());
        }
        factors
    }

    /// The loss of a model. It also makes `data` suit that model.
    pub fn misfit(&mut self, factors: &Factors<T>) -> f64 {
        match &mut self.loss {
            Loss::Weighted(table) if table.is_uneven => {
                self.data = Data::nothing();
                let rss;
                (self.data, rss) = table.evened(factors);
                rss
            }
            Loss::Correlated(kriging) => {
                self.budget.spend(kriging.cost());
                self.data = Data::nothing();
                let rss;
                (self.data, rss) = kriging.fill(factors, 1);
                rss
            }
            _ => self.data.misfit_of(factors),
        }
    }

    /// To follow a plain sweep that left `rss`. It fills the holes by itself, but not with their neighbours' noise.
    pub fn after_sweep(&mut self, factors: &Factors<T>, rss: f64) -> f64 {
        self.budget.spend(sweep_cost(&self.data, &factors.ranks));
        if self.is_kriging() { self.misfit(factors) } else { rss }
    }

    /// How much of each column of each block the data sees: its length over the observed entries, with their weights.
    pub fn strengths(&self, factors: &Factors<T>) -> Vec<Vec<f64>> {
        let energies: Vec<f64> = match &self.loss {
            Loss::Weighted(table) => table.column_energies(factors, &table.weights),
            Loss::Correlated(kriging) => factors
                .column_energies()
                .zip(kriging.shares_seen(factors))
                .map(|(energy, seen)| energy * seen)
                .collect(),
            Loss::Plain => {
                factors.column_energies().map(|energy| energy * self.score.coverage().powi(2)).collect()
            }
        };
        spans(&factors.ranks)
            .map(|span| energies[span].iter().map(|energy| energy.sqrt()).collect())
            .collect()
    }

    /// For each column of each block, the share of its energy that is observed, over that share of the entries.
    pub fn shares_seen(&self, factors: &Factors<T>) -> Vec<Vec<f64>> {
        let usual = self.score.coverage().powi(2);
        let shares: Vec<f64> = match &self.loss {
            Loss::Weighted(table) if usual < 1.0 => {
                let seen = table.energies_seen(factors).into_iter().zip(factors.column_energies());
                seen.map(|(seen, whole)| seen / whole.max(f64::MIN_POSITIVE)).collect()
            }
            Loss::Correlated(kriging) => kriging.shares_seen(factors),
            _ => vec![usual; factors.a.ncols()],
        };
        spans(&factors.ranks).map(|span| shares[span].iter().map(|share| share / usual).collect()).collect()
    }

    pub fn is_kriging(&self) -> bool {
        matches!(self.loss, Loss::Correlated(_))
    }

    /// The mean weight of an entry, counting holes.
    pub fn precision(&self) -> f64 {
        match &self.loss {
            Loss::Weighted(table) => table.weights.mean().real(),
            _ => self.score.coverage().powi(2),
        }
    }

    pub fn show(&self, factors: &Factors<T>, rss: f64, phase: Phase, penalty: Penalty) {
        let expanded = self.whole.as_ref().map(|_| self.expanded(factors.clone()));
        self.stage.show_whitened(
            expanded.as_ref().unwrap_or(factors),
            rss,
            phase,
            penalty,
            self.restore.clone(),
        );
    }

    /// Shows a changed model as a step of its own.
    pub async fn present(&mut self, factors: Factors<T>, phase: Phase) -> Fitted<T> {
        next_step().await;
        let rss = self.misfit(&factors);
        self.show(&factors, rss, phase, Penalty::None);
        Fitted { factors, rss }
    }

    /// Sweeps until the fit stops improving.
    pub async fn least_squares(&mut self, factors: Factors<T>, effort: Effort) -> Fitted<T> {
        if factors.ranks.is_empty() {
            return self.present(factors, effort.phase).await;
        }
        let is_weighted = matches!(self.loss, Loss::Weighted(_)) && factors.a.ncols() <= MOST_WEIGHTED;
        let is_filled = !matches!(self.loss, Loss::Plain) || !self.data.is_complete();
        let (mut run, mut sweeper) = (Momentum::new(factors), None);
        // Kriged sweeps are costly, and begin where a weighted fit has ended.
        let patience = if is_weighted {
            1.0
        } else if self.is_kriging() {
            0.4
        } else {
            self.score.slowness()
        };
        for sweep in 0..(effort.sweeps as f64 * patience) as usize {
            if sweep % effort.stride == 0 {
                next_step().await;
            }
            let is_stale = is_filled && !run.is_continuing();
            let variance = self.score.residual_sigma(&run.best).powi(2);
            let left = run.advance(effort.horizon, |trial| match &self.loss {
                Loss::Weighted(table) if is_weighted => {
                    let sweeper = sweeper.get_or_insert_with(|| Sweeper::new(table, trial, self.rules));
                    self.budget.spend(sweeper.cost(table));
                    sweeper.sweep(table, trial, if sweep > 0 { variance } else { 0.0 })
                }
                loss => {
                    let is_evened = matches!(loss, Loss::Weighted(table) if table.is_uneven);
                    // Kriging costs several sweeps, and a few holes change the fit little.
                    let is_lazy = matches!(loss, Loss::Correlated(_)) && self.score.slowness() < FEW_HOLES;
                    if is_lazy {
                        self.budget.spend(sweep_cost(&self.data, &trial.ranks));
                        self.sweep.run(&mut self.data, trial, Regulariser::None);
                    } else if is_stale {
                        self.misfit(trial);
                    }
                    let rss = self.sweep.run(&mut self.data, trial, Regulariser::None);
                    let rss = self.after_sweep(trial, rss);
                    if is_evened { self.misfit(trial) } else { rss }
                }
            });
            self.show(&run.best.factors, run.best.rss, effort.phase, Penalty::None);
            self.has_converged = left
                < effort.gain
                    * (1.0 + self.data.observed as f64 / PER_VARIANCE)
                    * self.score.residual_sigma(&run.best).powi(2);
            if self.has_converged || self.budget.is_spent() && sweep >= 2 {
                break;
            }
        }
        drop(sweeper);
        if is_filled {
            run.best.rss = self.misfit(&run.best.factors);
            self.show(&run.best.factors, run.best.rss, effort.phase, Penalty::None);
        }
        run.best
    }
}
