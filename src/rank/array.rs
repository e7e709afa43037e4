//! A small three-way array, and the operations that treat its modes alike.

use nalgebra::DMatrix;

use super::linear::norm;
use crate::kernel::{Op, Scalar, multiply};

/// The two modes other than `mode`, in order.
pub fn others(mode: usize) -> [usize; 2] {
    [[1, 2], [0, 2], [0, 1]][mode]
}

/// Every index of an array of this shape, in row-major order.
pub fn indices([i, j, k]: [usize; 3]) -> impl Iterator<Item = [usize; 3]> {
    (0..i).flat_map(move |i| (0..j).flat_map(move |j| (0..k).map(move |k| [i, j, k])))
}

#[derive(Clone)]
pub struct Array<T> {
    pub shape: [usize; 3],
    /// Row-major.
    pub data: Vec<T>,
}

impl<T: Scalar> Array<T> {
    pub fn from_fn(shape: [usize; 3], entry: impl FnMut([usize; 3]) -> T) -> Self {
        Self { shape, data: indices(shape).map(entry).collect() }
    }

    pub fn at(&self, [i, j, k]: [usize; 3]) -> T {
        self.data[(i * self.shape[1] + j) * self.shape[2] + k]
    }

    pub fn norm(&self) -> f64 {
        norm(&self.data)
    }

    pub fn map<U>(&self, change: impl FnMut(T) -> U) -> Array<U> {
        Array { shape: self.shape, data: self.data.iter().copied().map(change).collect() }
    }

    /// The matrix whose columns are the slices that fix `mode`'s index.
    pub fn unfolding(&self, mode: usize) -> DMatrix<T> {
        let [rows, columns] = others(mode).map(|other| self.shape[other]);
        DMatrix::from_fn(rows * columns, self.shape[mode], |place, slice| {
            self.at(index(mode, slice, [place / columns, place % columns]))
        })
    }

    pub fn slice(&self, mode: usize, slice: usize) -> DMatrix<T> {
        let [rows, columns] = others(mode).map(|other| self.shape[other]);
        DMatrix::from_fn(rows, columns, |row, column| self.at(index(mode, slice, [row, column])))
    }

    /// Only these slices.
    pub fn select(&self, mode: usize, slices: &[usize]) -> Self {
        Self::from_fn(self.shape_with(mode, slices.len()), |mut at| {
            at[mode] = slices[at[mode]];
            self.at(at)
        })
    }

    /// Each new slice mixes the old ones, by a row of `matrix`.
    pub fn mix(&self, mode: usize, matrix: &DMatrix<T>) -> Self {
        let mixed = multiply(self.unfolding(mode).as_view(), matrix.as_view(), Op::Transpose);
        let [rows, columns] = others(mode);
        Self::from_fn(self.shape_with(mode, matrix.nrows()), |at| {
            mixed[(at[rows] * self.shape[columns] + at[columns], at[mode])]
        })
    }

    fn shape_with(&self, mode: usize, length: usize) -> [usize; 3] {
        index(mode, length, others(mode).map(|other| self.shape[other]))
    }
}

/// The triple with `along` at `mode`, and `across` at the other two.
pub fn index(mode: usize, along: usize, [first, second]: [usize; 2]) -> [usize; 3] {
    [[along, first, second], [first, along, second], [first, second, along]][mode]
}
