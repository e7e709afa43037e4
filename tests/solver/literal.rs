//! HIRLS as the formulas state it, with unfoldings, Khatri-Rao products and an inverse.

use blockterm::{Block, Tensor, Weights};
use nalgebra::DVector;

use crate::dense::{self, Matrix};

const ETA_SQUARED: f64 = 1e-10;

pub struct Literal {
    /// Y unfolded along each mode.
    unfoldings: [Matrix; 3],
    /// A_r, B_r and c_r of each block.
    blocks: Vec<[Matrix; 3]>,
}

fn khatri_rao(left: &Matrix, right: &Matrix) -> Matrix {
    side_by_side((0..left.ncols()).map(|l| left.columns(l, 1).kronecker(&right.columns(l, 1))))
}

fn side_by_side(parts: impl Iterator<Item = Matrix>) -> Matrix {
    let parts: Vec<_> = parts.collect();
    Matrix::from_columns(&parts.iter().flat_map(Matrix::column_iter).collect::<Vec<_>>())
}

/// The length of each pair of columns of A and B.
fn lengths([a, b, _]: &[Matrix; 3]) -> Vec<f64> {
    let pairs = a.column_iter().zip(b.column_iter());
    pairs.map(|(a, b)| (a.norm_squared() + b.norm_squared() + ETA_SQUARED).sqrt()).collect()
}

/// The weight on a block's c, and on each of its columns.
fn weigh(block: &[Matrix; 3], weights: Weights) -> (f64, Vec<f64>) {
    let total: f64 = lengths(block).iter().sum();
    let size = if weights == Weights::Authors { total } else { total * total };
    let outer = (size + block[2].norm_squared() + ETA_SQUARED).powf(-0.5);
    let shared = if weights == Weights::Exact { outer * total } else { outer };
    (outer, lengths(block).iter().map(|length| shared / length).collect())
}

impl Literal {
    pub fn new(tensor: &Tensor, blocks: &[Block]) -> Self {
        let ([i, j, k], y) = (tensor.shape(), dense::entries(tensor));
        let unfoldings = [
            Matrix::from_fn(i, j * k, |row, at| y[row * j * k + at]),
            Matrix::from_fn(j, i * k, |row, at| y[(at / k * j + row) * k + at % k]),
            Matrix::from_fn(k, i * j, |row, at| y[at * k + row]),
        ];
        Self { unfoldings, blocks: blocks.iter().map(dense::factors).collect() }
    }

    pub fn factors(&self) -> &[[Matrix; 3]] {
        &self.blocks
    }

    /// The P for which the unfolding along `mode` is that mode's factor times Pᵀ.
    fn regressors(&self, mode: usize) -> Matrix {
        side_by_side(self.blocks.iter().map(|[a, b, c]| match mode {
            0 => b.kronecker(c),
            1 => a.kronecker(c),
            _ => khatri_rao(a, b) * Matrix::repeat(a.ncols(), 1, 1.0.into()),
        }))
    }

    pub fn sweep(&mut self, lambda: f64, weights: Weights) {
        let (outer, inner): (Vec<_>, Vec<_>) = self.blocks.iter().map(|block| weigh(block, weights)).unzip();
        for (mode, diagonal) in [inner.concat(), inner.concat(), outer].into_iter().enumerate() {
            let p = self.regressors(mode);
            let ridge = Matrix::from_diagonal(&DVector::from_vec(diagonal).map(|d| (lambda * d).into()));
            let inverse = (p.transpose() * p.conjugate() + ridge).try_inverse().unwrap();
            let factor = &self.unfoldings[mode] * p.conjugate() * inverse;
            let columns = self.blocks.iter_mut().flat_map(|block| block[mode].column_iter_mut());
            columns.zip(factor.column_iter()).for_each(|(mut old, new)| old.copy_from(&new));
        }
    }

    pub fn objective(&self, lambda: f64) -> f64 {
        let c = side_by_side(self.blocks.iter().map(|[_, _, c]| c.clone()));
        let residual = &self.unfoldings[2] - c * self.regressors(2).transpose();
        let penalty: f64 = self.blocks.iter().map(|block| weigh(block, Weights::Paper).0.recip()).sum();
        residual.norm_squared() / 2.0 + lambda * penalty
    }
}
