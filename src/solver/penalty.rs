//! The strength of a penalty, and which singular values it removes.

use crate::Weights;

#[derive(Clone, Copy)]
pub enum Penalty {
    None,
    Hirls { lambda: f64, weights: Weights },
    Agl { gamma: f64 },
}

impl Penalty {
    /// λ or γ, for data that is `unit` times as large as the solver's.
    pub fn strength(self, unit: f64) -> Option<f64> {
        match self {
            Self::None => None,
            Self::Hirls { lambda, weights: Weights::Paper } => Some(lambda * unit.powf(2.0)),
            Self::Hirls { lambda, weights: Weights::Authors } => Some(lambda * unit.powf(1.8)),
            Self::Hirls { lambda: strength, .. } | Self::Agl { gamma: strength } => {
                Some(strength * unit.powf(5.0 / 3.0))
            }
        }
    }

    /// The strength at which this kind of penalty just kills a column whose singular value is `threshold`,
    /// in a block whose singular values' square roots add up to `roots`.
    ///
    /// At a fixed point every penalty here shrinks a singular value s to the ŝ with s = ŝ + μ/√ŝ,
    /// which has no solution below 3(μ/2)^⅔. They differ in how μ follows from the strength.
    pub fn cutting_at(self, threshold: f64, roots: f64) -> f64 {
        let mu = 2.0 * (threshold / 3.0).powf(1.5);
        mu * match self {
            Self::None => 0.0,
            Self::Agl { .. } => roots.cbrt(),
            Self::Hirls { weights: Weights::Paper, .. } => 2.0 * roots,
            Self::Hirls { weights: Weights::Authors, .. } => 2.0 * roots.powf(0.6),
            Self::Hirls { weights: Weights::Exact, .. } => 3.0_f64.sqrt() * roots.cbrt(),
        }
    }
}
