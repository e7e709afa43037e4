//! Tensors and blocks as complex nalgebra matrices, so that tests can do their own arithmetic.

use blockterm::{Block, Fit, Tensor};
use nalgebra::{Complex, DMatrix};

pub type Matrix = DMatrix<Complex<f64>>;

fn matrix(re: &[f64], im: Option<&[f64]>, columns: usize) -> Matrix {
    let entries = (0..re.len()).map(|at| Complex::new(re[at], im.map_or(0.0, |im| im[at])));
    Matrix::from_row_iterator(re.len() / columns, columns, entries)
}

/// A, B and c.
pub fn factors(block: &Block) -> [Matrix; 3] {
    [
        matrix(&block.a, block.a_imag.as_deref(), block.rank),
        matrix(&block.b, block.b_imag.as_deref(), block.rank),
        matrix(&block.c, block.c_imag.as_deref(), 1),
    ]
}

/// Every entry, in one column.
pub fn entries(tensor: &Tensor) -> Matrix {
    matrix(tensor.data(), tensor.imag(), 1)
}

/// The entries of Σ a ∘ b ∘ c over every column of every block.
pub fn sum(blocks: &[Block]) -> Matrix {
    let block = |[a, b, c]: [Matrix; 3]| -> Matrix {
        (0..a.ncols()).map(|l| a.columns(l, 1).kronecker(&b.columns(l, 1)).kronecker(&c)).sum()
    };
    blocks.iter().map(factors).map(block).sum()
}

/// ‖found − expected‖ / ‖expected‖ over the entries that `expected` has.
pub fn distance(found: &Matrix, expected: &Matrix) -> f64 {
    let largest = expected.iter().fold(0.0, |largest, entry| entry.re.abs().max(largest));
    let norm = |matrix: Matrix| {
        matrix
            .zip_map(expected, |entry, known| if known.re.is_nan() { 0.0.into() } else { entry / largest })
            .norm()
    };
    norm(found - expected) / norm(expected.clone())
}

pub fn misfit(found: &Fit, tensor: &Tensor) -> f64 {
    distance(&sum(&found.model.blocks), &entries(tensor))
}
