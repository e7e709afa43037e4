//! Which of two models is better: each column and each block must explain more than it could of pure noise.

use crate::kernel::{Scalar, descending};
use crate::model::Factors;
use crate::solver::data::Data;
use crate::solver::noise::{edge, freedom, least_sigma, threshold};

/// A fitted model.
#[derive(Clone)]
pub struct Candidate<T> {
    pub factors: Factors<T>,
    pub rss: f64,
}

impl<T> Candidate<T> {
    pub fn sorted_ranks(&self) -> Vec<usize> {
        let ranks = &self.factors.ranks;
        descending(&ranks.iter().map(|&rank| rank as f64).collect::<Vec<_>>())
            .iter()
            .map(|&at| ranks[at])
            .collect()
    }
}

#[derive(Clone)]
pub struct Judge {
    /// Before any compression.
    pub shape: [usize; 3],
    observed: usize,
    /// See [`echo`](crate::solver::noise::echo).
    echo: f64,
    /// The range that σ lies in.
    least: f64,
    most: f64,
    /// σ is taken to be at least this for now.
    blur: f64,
}

/// The first blur, as a share of the data's RMS, and of each blur the next.
const BLUR: f64 = 3e-3;

impl Judge {
    pub fn new<T: Scalar>(data: &Data<T>, ceiling: f64, echo: f64) -> Self {
        let (least, rms) = (least_sigma(data), (data.energy / data.observed as f64).sqrt());
        let blur = (BLUR * rms).max(least);
        let mut judge = Self { shape: data.shape, observed: data.observed, echo, least, most: ceiling, blur };
        // Repeated noise has few degrees of freedom, and so hides from the survey.
        judge.most = ceiling / judge.coverage() * if echo > 1.0 { 2.0 } else { 1.0 };
        judge
    }

    /// With next to no noise, an unfinished fit would look like missing columns. So fine detail is ignored
    /// until the coarse structure is found. This lets in more, if there is any in `model`'s residual.
    pub fn sharpen<T>(&mut self, model: &Candidate<T>) -> bool {
        let is_blurred = self.blur > self.least && self.sigma(model) <= self.blur;
        self.blur = (BLUR * self.blur).max(self.least);
        is_blurred
    }

    /// Takes every column weaker than this, over the observed entries, for noise.
    pub fn ignore_below(&mut self, strength: f64) {
        self.blur = strength / self.column_bar(0);
    }

    /// The root of the share of entries that were observed: what holes do to a singular value's evidence.
    pub fn coverage(&self) -> f64 {
        (self.observed as f64 / self.shape.iter().product::<usize>() as f64).sqrt()
    }

    /// How many times more sweeps are needed because holes hold the model back.
    pub fn slowness(&self) -> f64 {
        self.coverage().powi(-2).min(10.0)
    }

    /// The σ at which the residual would be noise.
    pub fn residual_sigma(&self, rss: f64, ranks: &[usize]) -> f64 {
        match self.observed.saturating_sub(freedom(self.shape, ranks)) as f64 {
            0.0 => self.most.max(self.blur),
            // A model with few degrees of freedom left has chosen them to be the smallest.
            left => ((rss / left).sqrt() * libm::exp(7.0 / left)).max(self.blur),
        }
    }

    pub fn sigma<T>(&self, candidate: &Candidate<T>) -> f64 {
        self.residual_sigma(candidate.rss, &candidate.factors.ranks).min(self.most.max(self.blur))
    }

    /// What a block's next column must pass at unit noise, when it has `rank` already.
    pub fn column_bar(&self, rank: usize) -> f64 {
        let [i, j, _] = self.shape;
        // The singular values of Hankel noise are the peaks of its periodogram.
        let peak = if self.echo > 1.0 { self.echo * (libm::log((i + j) as f64) + 7.0) } else { 0.0 };
        threshold(i.saturating_sub(rank), j.saturating_sub(rank)).max(peak.sqrt())
    }

    /// The same bar in the residual, where holes are zero, at noise of this σ.
    pub fn residual_bar(&self, sigma: f64, rank: usize) -> f64 {
        sigma * self.coverage() * self.column_bar(rank)
    }

    /// What the residual must pass along some c, at unit noise, to hold another block.
    pub fn direction_bar(&self) -> f64 {
        let [i, j, k] = self.shape;
        self.echo.sqrt() * threshold(((i * j) as f64 / self.echo) as usize, k)
    }

    /// The most of the residual sum of squares that a model of this size could take from unit noise.
    pub fn price(&self, ranks: &[usize]) -> f64 {
        let [i, j, k] = self.shape;
        // What c gains by turning towards the noise. With many slices it lifts a whole map over the bars.
        let freedom = (self.echo * (k - 1) as f64).sqrt();
        let turning = freedom * (freedom + 2.0 * edge(i, j, 0.0).max(freedom.min(((i * j) as f64).sqrt())));
        let block =
            |&rank: &usize| turning + (0..rank).map(|before| self.column_bar(before).powi(2)).sum::<f64>();
        ranks.iter().map(block).sum()
    }

    /// By how much `new` beats `old`, in units of the noise's variance.
    pub fn advantage<T>(&self, new: &Candidate<T>, old: &Candidate<T>) -> f64 {
        let variance = self.sigma(new).min(self.sigma(old)).powi(2);
        (old.rss - new.rss) / variance + self.price(&old.factors.ranks) - self.price(&new.factors.ranks)
    }

    /// Whether the two are the same minimum, as far as their ranks and fits can tell.
    pub fn agree<T>(&self, p: &Candidate<T>, q: &Candidate<T>) -> bool {
        p.sorted_ranks() == q.sorted_ranks()
            && (p.rss - q.rss).abs() < 10.0 * self.residual_sigma(p.rss, &p.factors.ranks).powi(2)
    }
}
