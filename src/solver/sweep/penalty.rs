use crate::Weights;
use crate::kernel::{Scalar, energy};
use crate::model::{Factors, spans};

/// Keeps the weight of a column finite when it reaches zero.
const ETA_SQUARED: f64 = 1e-10;

/// What sets the three methods apart.
#[derive(Clone, Copy)]
pub enum Penalty {
    /// ALS.
    None,
    /// HIRLS: a ridge on each column that grows as the column, or its block, shrinks.
    Reweighted { lambda: f64, weights: Weights },
    /// AGL: γ times the length of each column.
    GroupLasso { gamma: f64 },
}

impl Penalty {
    /// λ or γ.
    pub fn strength(self) -> Option<f64> {
        match self {
            Self::None => None,
            Self::Reweighted { lambda: strength, .. } | Self::GroupLasso { gamma: strength } => {
                Some(strength)
            }
        }
    }

    /// The strength scales with this power of the data's units.
    pub fn dimension(self) -> f64 {
        match self {
            Self::Reweighted { weights: Weights::Paper, .. } => 2.0,
            Self::Reweighted { weights: Weights::Authors, .. } => 1.8,
            _ => 5.0 / 3.0,
        }
    }

    /// The same penalty, just strong enough to kill a column whose singular value is below `threshold`
    /// in a block whose singular values' square roots add up to `roots`.
    ///
    /// At a fixed point every penalty here shrinks a singular value s to the ŝ with s = ŝ + μ/√ŝ,
    /// which has no solution below 3(μ/2)^⅔. They differ in how μ follows from the strength.
    pub fn cutting_at(self, threshold: f64, roots: f64) -> Self {
        let mu = 2.0 * (threshold / 3.0).powf(1.5);
        match self {
            Self::None => self,
            Self::GroupLasso { .. } => Self::GroupLasso { gamma: mu * roots.cbrt() },
            Self::Reweighted { weights, .. } => {
                let gain = match weights {
                    Weights::Paper => 2.0 * roots,
                    Weights::Authors => 2.0 * roots.powf(0.6),
                    Weights::Exact => 3.0_f64.sqrt() * roots.cbrt(),
                };
                Self::Reweighted { lambda: mu * gain, weights }
            }
        }
    }
}

/// HIRLS's two levels of weights; empty for the other methods.
#[derive(Default)]
pub struct Reweighting {
    /// One for each column of C.
    pub blocks: Vec<f64>,
    /// One for each column of A and B.
    pub columns: Vec<f64>,
}

impl Reweighting {
    pub fn compute<T: Scalar>(&mut self, factors: &Factors<T>, penalty: Penalty) {
        self.blocks.clear();
        self.columns.clear();
        let Penalty::Reweighted { weights, .. } = penalty else { return };
        let pairs = factors.a.column_iter().zip(factors.b.column_iter());
        self.columns
            .extend(pairs.map(|(a, b)| (energy(a.as_slice()) + energy(b.as_slice()) + ETA_SQUARED).sqrt()));
        for (span, c) in spans(&factors.ranks).zip(factors.c.column_iter()) {
            let lengths = &mut self.columns[span];
            let total: f64 = lengths.iter().sum();
            let size = if weights == Weights::Authors { total } else { total * total };
            let block = (size + energy(c.as_slice()) + ETA_SQUARED).sqrt().recip();
            let shared = if weights == Weights::Exact { block * total } else { block };
            lengths.iter_mut().for_each(|length| *length = shared / *length);
            self.blocks.push(block);
        }
    }
}
