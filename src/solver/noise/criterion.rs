//! Which of two models is better: each column and each block must explain more than it could of pure noise.

use super::white::{edge, least_sigma, parameters, threshold};
use crate::kernel::Scalar;
use crate::model::{Fitted, Term};
use crate::solver::data::Data;

#[derive(Clone)]
pub struct Criterion {
    /// Before any compression.
    pub shape: [usize; 3],
    observed: usize,
    /// See [`repeats`](super::repeats).
    pub repeats: f64,
    /// The data's root mean square.
    rms: f64,
    /// The share of `rms` below which a residual is not yet examined. With next to no noise, an unfinished
    /// fit would look like missing columns, so the coarse structure is found first.
    pub resolution: f64,
    /// σ is never taken to be below this, however fine the resolution is.
    least: f64,
    /// Nor above this.
    pub most: f64,
}

/// The first resolution, and each one's share of the one before. A few dozen sweeps reach it.
const RESOLUTION: f64 = 3e-3;

/// A residual with this many degrees of freedom gives its level to within about 7%.
const LEAST_FREEDOM: f64 = 100.0;

/// A model with more parameters than this share of the entries is more likely swollen by noise than true.
pub const SWOLLEN: f64 = 0.4;

/// The share of observed entries below which a first start ends far from its fit. It still ends near it at
/// 50%, and no longer at 30%.
const SPARSE: f64 = 0.4;

impl Criterion {
    /// `ceiling` is the most that σ can plausibly be.
    pub fn new<T: Scalar>(data: &Data<T>, ceiling: f64, repeats: f64) -> Self {
        let (least, rms) = (least_sigma(data), (data.energy / data.observed as f64).sqrt());
        let (shape, observed, resolution) = (data.shape, data.observed, RESOLUTION);
        let criterion = Self { shape, observed, repeats, rms, resolution, least, most: ceiling };
        // Repeated noise has few degrees of freedom, and so hides from the survey.
        Self { most: ceiling / criterion.coverage() * if repeats > 1.0 { 2.0 } else { 1.0 }, ..criterion }
    }

    /// For noise whose level is known to reach `sigma` somewhere, though it may be lower on average.
    pub fn at_least(self, sigma: f64) -> Self {
        Self { least: self.least.max(sigma), ..self }
    }

    /// The lowest σ that is believed at this resolution.
    pub fn floor(&self) -> f64 {
        (self.resolution * self.rms).max(self.least)
    }

    /// Whether the model leaves nothing that can be resolved.
    pub fn is_exact<T>(&self, model: &Fitted<T>) -> bool {
        model.rss <= self.floor().powi(2) * self.freedom(&model.factors.ranks).max(1.0)
    }

    /// Moves to a finer resolution, if `model` leaves nothing at this one and there is one. Says whether it did.
    pub fn resolve_further<T>(&mut self, model: &Fitted<T>) -> bool {
        let can = self.floor() > self.least && self.is_exact(model);
        self.resolution *= if can { RESOLUTION } else { 1.0 };
        can
    }

    /// The degrees of freedom that a model of this size leaves to the residual.
    pub fn freedom(&self, ranks: &[usize]) -> f64 {
        self.observed.saturating_sub(parameters(self.shape, ranks)) as f64
    }

    /// Whether a model of this size leaves enough to tell noise from further blocks.
    pub fn can_measure_noise(&self, ranks: &[usize]) -> bool {
        self.freedom(ranks) >= LEAST_FREEDOM
    }

    /// The share of the observed entries that the parameters of a model of this size use up.
    pub fn used_share(&self, ranks: &[usize]) -> f64 {
        1.0 - self.freedom(ranks) / self.observed as f64
    }

    /// The weakest singular value of a block in SVD form, over its threshold at this level of noise.
    pub fn margin<T: Scalar>(&self, term: &Term<T>, sigma: f64) -> f64 {
        self.heights(term, sigma).last().copied().unwrap_or(0.0)
    }

    /// Each singular value of a block in SVD form, over its threshold.
    pub fn heights<T: Scalar>(&self, term: &Term<T>, sigma: f64) -> Vec<f64> {
        let strengths = term.strengths().into_iter().enumerate();
        strengths
            .map(|(at, strength)| strength * self.coverage() / (sigma * self.column_threshold(at)))
            .collect()
    }

    /// The root of the share of entries that were observed: what holes do to a singular value's evidence.
    pub fn coverage(&self) -> f64 {
        (self.observed as f64 / self.shape.iter().product::<usize>() as f64).sqrt()
    }

    /// Whether most entries are missing, so that a fibre holds only a few.
    pub fn is_sparse(&self) -> bool {
        self.coverage().powi(2) < SPARSE
    }

    /// How many times more sweeps are needed because holes hold the model back.
    pub fn slowness(&self) -> f64 {
        self.coverage().powi(-2).min(10.0)
    }

    /// The σ at which the residual would be noise.
    pub fn residual_sigma(&self, rss: f64, ranks: &[usize]) -> f64 {
        match self.freedom(ranks) {
            0.0 => self.most.max(self.floor()),
            // A model with few degrees of freedom left has chosen them to be the smallest.
            left => ((rss / left).sqrt() * libm::exp(7.0 / left)).max(self.floor()),
        }
    }

    pub fn sigma<T>(&self, model: &Fitted<T>) -> f64 {
        self.residual_sigma(model.rss, &model.factors.ranks).min(self.most.max(self.floor()))
    }

    /// What a block's next column must pass at unit noise, when it has `rank` already.
    pub fn column_threshold(&self, rank: usize) -> f64 {
        let [i, j, _] = self.shape;
        // The singular values of Hankel noise are the peaks of its periodogram.
        let peak = if self.repeats > 1.0 { self.repeats * (libm::log((i + j) as f64) + 7.0) } else { 0.0 };
        threshold(i.saturating_sub(rank), j.saturating_sub(rank)).max(peak.sqrt())
    }

    /// The same threshold in the residual, where holes are zero, at noise of this σ.
    pub fn residual_threshold(&self, sigma: f64, rank: usize) -> f64 {
        sigma * self.coverage() * self.column_threshold(rank)
    }

    /// What the residual must pass along some c, at unit noise, to hold another block.
    pub fn direction_threshold(&self) -> f64 {
        let [i, j, k] = self.shape;
        self.repeats.sqrt() * threshold(((i * j) as f64 / self.repeats) as usize, k)
    }

    /// The most of the residual sum of squares that a model of this size could take from unit noise.
    pub fn price(&self, ranks: &[usize]) -> f64 {
        let [i, j, k] = self.shape;
        // What c gains by turning towards the noise. With many slices it lifts a whole map over the thresholds.
        let freedom = (self.repeats * (k - 1) as f64).sqrt();
        let turning = freedom * (freedom + 2.0 * edge(i, j, 0.0).max(freedom.min(((i * j) as f64).sqrt())));
        let block = |&rank: &usize| {
            turning + (0..rank).map(|before| self.column_threshold(before).powi(2)).sum::<f64>()
        };
        ranks.iter().map(block).sum()
    }

    /// By how much `new` beats `old`, in units of the noise's variance.
    pub fn advantage<T>(&self, new: &Fitted<T>, old: &Fitted<T>) -> f64 {
        let variance = self.sigma(new).min(self.sigma(old)).powi(2);
        (old.rss - new.rss) / variance + self.price(&old.factors.ranks) - self.price(&new.factors.ranks)
    }

    /// Whether the two are the same minimum, as far as their ranks and fits can tell.
    pub fn agree<T>(&self, p: &Fitted<T>, q: &Fitted<T>) -> bool {
        p.sorted_ranks() == q.sorted_ranks()
            && (p.rss - q.rss).abs() < 10.0 * self.residual_sigma(p.rss, &p.factors.ranks).powi(2)
    }
}
