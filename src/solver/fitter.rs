//! Least squares at fixed ranks, shown step by step and paid for from a budget.

use nalgebra::DMatrix;

use super::budget::{Budget, sweep_cost};
use super::data::Data;
use super::noise::Criterion;
use super::penalty::Penalty;
use super::stage::Stage;
use super::sweep::{Regulariser, Sweep};
use crate::Phase;
use crate::kernel::{Op, Scalar, inner, multiply};
use crate::model::{Factors, Fitted};
use crate::steps::next_step;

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

pub struct Fitter<T> {
    /// Perhaps compressed.
    pub data: Data<T>,
    /// While `data` is compressed: the whole of it, and the basis that takes c vectors back there.
    whole: Option<(Data<T>, DMatrix<T>)>,
    pub sweep: Sweep<T>,
    pub stage: Stage<T>,
    pub budget: Budget,
}

impl<T: Scalar> Fitter<T> {
    pub fn new(data: Data<T>, stage: Stage<T>, budget: Budget) -> Self {
        Self { data, whole: None, sweep: Sweep::new([false; 3]), stage, budget }
    }

    /// Goes on with only the part of the data that lies along these orthonormal directions of mode 3.
    pub fn compress(&mut self, directions: DMatrix<T>) {
        let (compressed, basis) = self.data.compress(directions);
        self.whole = Some((std::mem::replace(&mut self.data, compressed), basis));
    }

    /// Goes back to the whole data, and takes `factors` along.
    pub fn decompress(&mut self, factors: Factors<T>) -> Factors<T> {
        let factors = self.expanded(&factors).unwrap_or(factors);
        if let Some((whole, _)) = self.whole.take() {
            self.data = whole;
        }
        factors
    }

    /// Puts `data` in the place of the whole data, which it returns.
    pub fn replace(&mut self, data: Data<T>) -> Data<T> {
        let old = std::mem::replace(&mut self.data, data);
        self.whole.take().map_or(old, |(whole, _)| whole)
    }

    /// The data before any compression.
    pub fn whole(&self) -> &Data<T> {
        self.whole.as_ref().map_or(&self.data, |(whole, _)| whole)
    }

    /// A model of the compressed data as a model of the whole; `None` if there is no compression.
    pub fn expanded(&self, factors: &Factors<T>) -> Option<Factors<T>> {
        let (_, basis) = self.whole.as_ref()?;
        Some(Factors { c: multiply(basis.as_view(), factors.c.as_view(), Op::Plain), ..factors.clone() })
    }

    /// A model of the whole data as a model of `data`.
    pub fn projected(&self, mut factors: Factors<T>) -> Factors<T> {
        if let Some((_, basis)) = &self.whole {
            factors.c = inner(basis.as_view(), factors.c.as_view());
        }
        factors
    }

    pub fn show(&self, factors: &Factors<T>, rss: f64, phase: Phase, penalty: Penalty) {
        self.stage.show_penalised(self.expanded(factors).as_ref().unwrap_or(factors), rss, phase, penalty);
    }

    /// Shows a changed model as a step of its own.
    pub async fn present(&mut self, factors: Factors<T>, phase: Phase) -> Fitted<T> {
        next_step().await;
        let rss = self.data.misfit_of(&factors);
        self.show(&factors, rss, phase, Penalty::None);
        Fitted { factors, rss }
    }

    /// Sweeps until the fit stops improving, with momentum while progress is slow.
    pub async fn least_squares(
        &mut self,
        factors: Factors<T>,
        criterion: &Criterion,
        effort: Effort,
    ) -> Fitted<T> {
        if factors.ranks.is_empty() {
            return self.present(factors, effort.phase).await;
        }
        let (mut trial, mut best) = (factors.clone(), Fitted { factors, rss: f64::INFINITY });
        let (mut streak, mut last_gain) = (0.0, f64::INFINITY);
        for sweep in 0..(effort.sweeps as f64 * criterion.slowness()) as usize {
            if sweep % effort.stride == 0 {
                next_step().await;
            }
            // After a plain sweep the holes already hold this model's values.
            if !self.data.is_complete() && (sweep == 0 || streak > 0.0 || last_gain == 0.0) {
                self.data.misfit_of(&trial);
            }
            self.budget.spend(sweep_cost(&self.data, &trial.ranks));
            let rss = self.sweep.run(&mut self.data, &mut trial, Regulariser::None);
            let gain = best.rss - rss;
            if gain > 0.0 {
                std::mem::swap(&mut best.factors, &mut trial);
                best.rss = rss;
            }
            self.show(&best.factors, best.rss, effort.phase, Penalty::None);
            let overshot = gain <= 0.0 && streak > 0.0;
            let enough = effort.gain * criterion.residual_sigma(best.rss, &best.factors.ranks).powi(2);
            let left = gain * (1.0 - gain / last_gain).max(effort.horizon.recip()).recip();
            if (left < enough && !overshot) || (self.budget.is_spent() && sweep >= 2) {
                break;
            }
            streak = if sweep > 1 && gain > 0.25 * last_gain && !overshot { streak + 1.0 } else { 0.0 };
            last_gain = gain.max(0.0);
            extrapolate(&mut trial, &best.factors, streak / (streak + 2.0));
        }
        if !self.data.is_complete() {
            self.data.misfit_of(&best.factors);
        }
        best
    }
}

/// previous ← current + momentum·(current − previous)
pub fn extrapolate<T: Scalar>(previous: &mut Factors<T>, current: &Factors<T>, momentum: f64) {
    for (previous, current) in previous.parts_mut().into_iter().zip([&current.a, &current.b, &current.c]) {
        for (previous, &current) in previous.as_mut_slice().iter_mut().zip(current.as_slice()) {
            *previous = current + (current - *previous).scale(momentum);
        }
    }
}
