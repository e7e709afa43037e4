//! Which of two models is better: each column and each block must explain more than it could of pure noise.

use crate::kernel::Scalar;
use crate::model::Factors;
use crate::solver::data::Data;
use crate::solver::noise::{edge, freedom, least_sigma, threshold};

/// A fitted model.
#[derive(Clone)]
pub struct Candidate<T> {
    pub factors: Factors<T>,
    pub rss: f64,
}

pub struct Judge {
    /// Before any compression.
    pub shape: [usize; 3],
    observed: usize,
    /// The range that σ lies in.
    least: f64,
    most: f64,
}

impl Judge {
    pub fn new<T: Scalar>(data: &Data<T>, ceiling: f64) -> Self {
        let mut judge =
            Self { shape: data.shape, observed: data.observed, least: least_sigma(data), most: ceiling };
        judge.most = (ceiling / judge.coverage()).max(judge.least);
        judge
    }

    /// The root of the share of entries that were observed: what holes do to a singular value's evidence.
    pub fn coverage(&self) -> f64 {
        (self.observed as f64 / self.shape.iter().product::<usize>() as f64).sqrt()
    }

    /// The σ at which the residual would be noise.
    pub fn residual_sigma(&self, rss: f64, ranks: &[usize]) -> f64 {
        match self.observed.saturating_sub(freedom(self.shape, ranks)) as f64 {
            0.0 => self.most,
            // A model with few degrees of freedom left has chosen them to be the smallest.
            left => ((rss / left).sqrt() * libm::exp(7.0 / left)).max(self.least),
        }
    }

    pub fn sigma<T>(&self, candidate: &Candidate<T>) -> f64 {
        self.residual_sigma(candidate.rss, &candidate.factors.ranks).min(self.most)
    }

    /// What a block's next column must pass at unit noise, when it has `rank` already.
    pub fn column_bar(&self, rank: usize) -> f64 {
        threshold(self.shape[0].saturating_sub(rank), self.shape[1].saturating_sub(rank))
    }

    /// The most of the residual sum of squares that a model of this size could take from unit noise.
    pub fn price(&self, ranks: &[usize]) -> f64 {
        let [i, j, k] = self.shape;
        let turning = (k - 1) as f64 + 2.0 * edge(i, j, 0.0) * ((k - 1) as f64).sqrt();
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
        let [mut own, mut theirs] = [p, q].map(|candidate| candidate.factors.ranks.clone());
        own.sort_unstable();
        theirs.sort_unstable();
        own == theirs && (p.rss - q.rss).abs() < 10.0 * self.residual_sigma(p.rss, &own).powi(2)
    }
}
