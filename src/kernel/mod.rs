//! Dense linear algebra on nalgebra's column-major matrices. The only module with SIMD or `unsafe`.

#![allow(unsafe_code)]

mod cholesky;
pub mod failure;
mod inner;
mod multiply;
mod order;
mod scalar;
mod spectrum;
#[cfg(test)]
mod tests;

use nalgebra::{DMatrixView, DMatrixViewMut};

pub use cholesky::{divide_by_adjoint, duals, factorise, solve};
pub use inner::{add_gram, gram, gram_into, inner, inner_into};
pub use multiply::{Op, multiply, multiply_into};
pub use order::descending;
pub use scalar::{Scalar, conjugate, energy, unit_columns};
pub use spectrum::{Operator, Spectrum, most_rotations};

pub type View<'a, T> = DMatrixView<'a, T>;
pub type ViewMut<'a, T> = DMatrixViewMut<'a, T>;

/// What a product does to its destination.
#[derive(Clone, Copy, PartialEq)]
pub enum Write {
    Set,
    Add,
    Subtract,
}

/// Cuts a result's columns into strips at most four wide, as the first column and the width of each.
///
/// V8 loads all of a tile's operands before it multiplies any, so 2×4 sums, their six operands and a
/// product are as many as its fifteen vector registers hold. A wider tile spills, at half the speed.
fn strips(columns: usize) -> impl Iterator<Item = (usize, usize)> {
    let count = columns.div_ceil(4);
    let start = move |strip: usize| strip * (columns / count) + strip.min(columns % count);
    (0..count).map(move |strip| (start(strip), start(strip + 1) - start(strip)))
}

/// Memory that is reused for matrices of changing size, so that a sweep allocates nothing.
pub struct Scratch<T>(Vec<T>);

impl<T: Scalar> Scratch<T> {
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// Holds whatever was last written to a matrix of this size.
    pub fn matrix(&mut self, rows: usize, columns: usize) -> ViewMut<'_, T> {
        ViewMut::from_slice(self.slice(rows * columns), rows, columns)
    }

    pub fn slice(&mut self, length: usize) -> &mut [T] {
        if self.0.len() < length {
            self.0.resize(length, T::zero());
        }
        &mut self.0[..length]
    }
}
