//! Lower bounds on the rank, each from a theorem.
//!
//! A proof counts a quantity as nonzero only if it is far above the tensor's rounding errors, and as zero
//! only if it is within them. In between, it claims nothing.

mod koszul;
mod kruskal;
mod pencil;

pub use kruskal::kruskal;

use super::LowerReason;
use super::balance::Balanced;
use crate::kernel::Scalar;
use crate::random::Random;

/// A quantity is surely not zero when it is this many times the norm of the errors.
const CLEAR: f64 = 1e3;

#[derive(Clone)]
pub struct Proof {
    pub bound: usize,
    pub reason: LowerReason,
    pub explanation: String,
    /// What the same argument shows of the border rank, which may be less.
    pub border_bound: usize,
}

impl Proof {
    /// Orders proofs of one bound by how soon a class would meet them.
    pub fn intricacy(&self) -> usize {
        match self.reason {
            LowerReason::Unfolding => 0,
            LowerReason::Kruskal => 1,
            LowerReason::Commutator => 2,
            LowerReason::SingularPencil | LowerReason::JordanBlock | LowerReason::ComplexEigenvalues => 3,
            LowerReason::Koszul => 4,
        }
    }
}

/// Each term adds at most 1 to the matrix rank of an unfolding.
pub fn unfolding(multilinear_rank: [usize; 3]) -> Proof {
    let bound = multilinear_rank.into_iter().max().unwrap_or(0);
    let explanation = match bound {
        0 => "Every entry is zero.".into(),
        _ => format!(
            "Unfolded into a matrix, the tensor has matrix rank {bound}, and each term adds at most 1 to that."
        ),
    };
    Proof { bound, reason: LowerReason::Unfolding, explanation, border_bound: bound }
}

/// Every proof that needs no terms.
pub fn from_slices<T: Scalar>(tensor: &Balanced<T>, random: &mut Random) -> Vec<Proof> {
    let mut proofs = pencil::proofs(tensor, random);
    proofs.extend(koszul::proofs(tensor, random));
    proofs
}
