//! BTD-HIRLS: hierarchical iteratively reweighted least squares.
//!
//! This is Algorithm 1 of Rontogiannis, Kofidis and Giampouras, "Block-Term Tensor Decomposition: Model
//! Selection and Computation" (arXiv 2002.09759), with that paper's symbols and equation numbers.
//! Starting from too many blocks, each with too many columns, it minimises
//!
//! ```text
//! ½‖Y − Σ_r A_r B_rᵀ ∘ c_r‖²  +  λ Σ_r √(S_r² + ‖c_r‖² + η²)                            (9)
//!
//! where  S_r = Σ_l n_rl  and  n_rl = √(‖a_rl‖² + ‖b_rl‖² + η²).
//! ```
//!
//! The inner square root drives single columns to zero, which finds each rank L_r. The outer one drives
//! whole blocks to zero, which finds their number R. Each iteration replaces both roots by ridges, so that
//! A, B and C each come from a linear system.

use super::data::Data;
use super::descent::Descent;
use super::noise::Survey;
use super::penalty::Penalty;
use super::stage::Ending;
use super::sweep::{Regulariser, Sweep};
use super::{Lambda, Options, Phase, Weights};
use crate::kernel::{Scalar, energy};
use crate::model::{Factors, spans};

/// η² of (9). It keeps the weight of a column finite when the column reaches zero.
const ETA_SQUARED: f64 = 1e-10;

/// Repeats [`Hirls::iterate`] until the error stops changing.
pub async fn run<T: Scalar>(mut descent: Descent<T>, options: Options) -> Ending<T> {
    let weights = options.weights.unwrap_or_default();
    let lambda = match options.lambda {
        Some(Lambda::Value(lambda)) => lambda,
        Some(Lambda::Paper) => papers_lambda(&descent.data, &descent.factors),
        None => descent.strength_from_data(Penalty::Hirls { lambda: 0.0, weights }),
    };
    let mut hirls = Hirls::new(lambda, weights);
    let penalty = hirls.penalty();
    descent.repeat(Phase::Prune, penalty, |sweep, y, factors| hirls.iterate(sweep, y, factors)).await.into()
}

/// λ = L·R·(I + J + K)·σ, the rule of the paper's experiments.
fn papers_lambda<T: Scalar>(y: &Data<T>, start: &Factors<T>) -> f64 {
    (start.a.ncols() * y.shape.iter().sum::<usize>()) as f64 * Survey::of(y).sigma
}

pub struct Hirls {
    pub lambda: f64,
    weights: Weights,
    /// The diagonal of D₁: a weight for each block.
    pub d1: Vec<f64>,
    /// The diagonal of D = (D₁ ⊗ I_L)·D₂: a weight for each column of A and B.
    pub d: Vec<f64>,
}

impl Hirls {
    pub fn new(lambda: f64, weights: Weights) -> Self {
        Self { lambda, weights, d1: Vec::new(), d: Vec::new() }
    }

    pub fn penalty(&self) -> Penalty {
        Penalty::Hirls { lambda: self.lambda, weights: self.weights }
    }

    /// One pass of Algorithm 1's loop. Returns the residual sum of squares.
    ///
    /// The paper computes all three updates from the old factors, which does not converge. Here each new
    /// factor is used at once. The sweep solves these systems without ever forming P or Q.
    pub fn iterate<T: Scalar>(
        &mut self,
        sweep: &mut Sweep<T>,
        y: &mut Data<T>,
        factors: &mut Factors<T>,
    ) -> f64 {
        self.reweight(factors);
        let ridge = |weights| Regulariser::Ridge { lambda: self.lambda, weights };
        // A ← Y₍₁₎ P (PᵀP + λD)⁻¹,   where P = B ⊙ C                                   (15)
        sweep.update_a(y, factors, ridge(&self.d));
        // B ← Y₍₂₎ Q (QᵀQ + λD)⁻¹,   where Q = C ⊙ A                                   (17)
        sweep.update_b(y, factors, ridge(&self.d));
        // C ← Y₍₃₎ S (SᵀS + λD₁)⁻¹,  where column r of S is A_r B_rᵀ, flattened        (19)
        sweep.update_c(y, factors, ridge(&self.d1))
    }

    /// Computes D₁ and D. The smaller a column or its block is, the harder it is pushed towards zero.
    pub fn reweight<T: Scalar>(&mut self, Factors { a, b, c, ranks, .. }: &Factors<T>) {
        let n = |l| (energy(a.column(l).as_slice()) + energy(b.column(l).as_slice()) + ETA_SQUARED).sqrt();
        self.d1.clear();
        self.d.clear();
        for (columns, c_r) in spans(ranks).zip(c.column_iter()) {
            let s_r: f64 = columns.clone().map(n).sum();
            // The authors' own code leaves out the square.
            let size = if self.weights == Weights::Authors { s_r } else { s_r * s_r };
            // D₁(r, r) = (S_r² + ‖c_r‖² + η²)^−½                                       (13)
            let d1 = (size + energy(c_r.as_slice()) + ETA_SQUARED).sqrt().recip();
            // The derivative of (9) has a further factor S_r. With it, (9) never rises.
            let of_block = if self.weights == Weights::Exact { d1 * s_r } else { d1 };
            // D₂(rl, rl) = 1 / n_rl                                                    (14)
            self.d.extend(columns.map(|l| of_block / n(l)));
            self.d1.push(d1);
        }
    }
}
