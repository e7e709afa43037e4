use super::Factors;
use crate::kernel::{Scalar, descending};

/// A model, with the residual sum of squares that it leaves.
#[derive(Clone)]
pub struct Fitted<T> {
    pub factors: Factors<T>,
    pub rss: f64,
}

impl<T: Scalar> Fitted<T> {
    pub fn in_svd_form(self) -> Self {
        Self { factors: self.factors.map_terms(|term| term.svd_form(0.0)), ..self }
    }

    /// Largest first.
    pub fn sorted_ranks(&self) -> Vec<usize> {
        let ranks = &self.factors.ranks;
        let order = descending(&ranks.iter().map(|&rank| rank as f64).collect::<Vec<_>>());
        order.iter().map(|&at| ranks[at]).collect()
    }
}
