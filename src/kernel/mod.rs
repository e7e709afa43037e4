//! Dense linear algebra on nalgebra's column-major matrices. The only module with SIMD or `unsafe`.

#![allow(unsafe_code)]

mod cholesky;
mod inner;
mod multiply;
mod scalar;
mod spectrum;
#[cfg(test)]
mod tests;

use nalgebra::{DMatrixView, DMatrixViewMut};

pub use cholesky::{divide_by_adjoint, duals, factorise, solve};
pub use inner::{add_gram, gram, gram_into, inner, inner_into};
pub use multiply::{Op, multiply, multiply_into};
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
