//! A tensor with a weight for each entry.

use std::ops::Range;

use nalgebra::DMatrix;

use super::Order;
use crate::kernel::{Op, Scalar, Write, multiply_into};
use crate::model::Factors;
use crate::solver::data::Data;

/// Slices that are worked on together: few enough to stay in cache, and to bound the memory of their equations.
const BATCH: usize = 128;

/// Each column of its matrices is one slice of the longest axis.
#[derive(Clone)]
pub struct Table<T> {
    pub shape: [usize; 3],
    /// The axis that runs fastest down a column, the other axis within a column, and the axis across them.
    pub axes: [usize; 3],
    /// NaN in the holes.
    pub values: DMatrix<T>,
    /// Real, and zero in the holes.
    pub weights: DMatrix<T>,
    /// How much every column of a model is weakened by, in weighted units, so that none grow and cancel.
    pub shrinkage: f64,
    /// Whether entries get weights of their own. If not, all observed entries keep equal weights.
    pub is_robust: bool,
}

impl<T: Scalar> Table<T> {
    /// These slices of the data, with equal weights.
    pub fn of(data: &Data<T>, order: &Order, is_robust: bool) -> Self {
        let ([_, j, k], shape, axes) = (data.shape, order.lengths(), order.axes);
        let mut values = DMatrix::zeros(shape[axes[0]] * shape[axes[1]], shape[axes[2]]);
        let (steps, mut row, entries) = (steps(shape, axes), vec![T::zero(); j * k], values.as_mut_slice());
        for (p, &at) in order.slices[0].iter().enumerate() {
            data.row_into(at, &mut row);
            for (q, &column) in order.slices[1].iter().enumerate() {
                for (r, &slice) in order.slices[2].iter().enumerate() {
                    entries[p * steps[0] + q * steps[1] + r * steps[2]] = row[column * k + slice];
                }
            }
        }
        Self { shape, axes, weights: equal_weights(&values), values, shrinkage: 0.0, is_robust }
    }

    /// The reverse of `of`, for a matrix that is laid out as this table's are.
    pub fn as_data(&self, matrix: &DMatrix<T>) -> Data<T> {
        let [_, j, k] = self.shape;
        let steps = steps(self.shape, self.axes);
        let entry = |at: usize| matrix[at / (j * k) * steps[0] + at / k % j * steps[1] + at % k * steps[2]];
        Data::from_entries(self.shape, (0..matrix.len()).map(entry).collect(), 1.0)
    }

    pub fn observed(&self) -> usize {
        self.values.as_slice().iter().filter(|value| !value.real().is_nan()).count()
    }

    pub fn forget_weights(&mut self) {
        (self.weights, self.shrinkage) = (equal_weights(&self.values), 0.0);
    }

    /// Every second slice along `axis`, from the one at `first`.
    pub fn half(&self, axis: usize, first: usize) -> Self {
        let (mut shape, run) = (self.shape, steps(self.shape, self.axes)[axis]);
        shape[axis] = (shape[axis] + 1 - first) / 2;
        let take = |matrix: &DMatrix<T>| {
            let mut entries = Vec::with_capacity(shape.iter().product());
            for runs in matrix.as_slice().chunks_exact(run * self.shape[axis]) {
                runs.chunks_exact(run).skip(first).step_by(2).for_each(|run| entries.extend_from_slice(run));
            }
            DMatrix::from_vec(shape[self.axes[0]] * shape[self.axes[1]], shape[self.axes[2]], entries)
        };
        // Halving the entries takes a factor of √2 from the weighted length of each column.
        let shrinkage = self.shrinkage * std::f64::consts::FRAC_1_SQRT_2;
        Self { shape, values: take(&self.values), weights: take(&self.weights), shrinkage, ..*self }
    }

    pub fn batches(&self) -> impl Iterator<Item = Range<usize>> + use<T> {
        let count = self.values.ncols();
        (0..count).step_by(BATCH).map(move |start| start..count.min(start + BATCH))
    }

    /// Y − X, with NaN in the holes.
    pub fn residual(&self, model: &Factors<T>) -> DMatrix<T> {
        self.less_model(self.values.clone(), model)
    }

    /// Subtracts the model from a matrix that is laid out as this table's are.
    pub fn less_model(&self, mut matrix: DMatrix<T>, model: &Factors<T>) -> DMatrix<T> {
        let [inner, outer, long] =
            self.axes.map(|axis| part(model, axis).select_columns(&owners(model, axis)));
        let slices = khatri_rao(&inner, &outer);
        multiply_into(matrix.as_view_mut(), Write::Subtract, slices.as_view(), long.as_view(), Op::Transpose);
        matrix
    }
}

/// A, B or C.
pub fn part<T>(model: &Factors<T>, axis: usize) -> &DMatrix<T> {
    [&model.a, &model.b, &model.c][axis]
}

/// For each column of the model, the column of this axis's factor that it uses.
pub fn owners<T>(model: &Factors<T>, axis: usize) -> Vec<usize> {
    let blocks = model.ranks.iter().enumerate().flat_map(|(block, &rank)| std::iter::repeat_n(block, rank));
    blocks.enumerate().map(|(column, block)| if axis == 2 { block } else { column }).collect()
}

/// The outer product of each pair of columns, flattened with `inner` running fastest.
pub fn khatri_rao<T: Scalar>(inner: &DMatrix<T>, outer: &DMatrix<T>) -> DMatrix<T> {
    let rows = inner.nrows() * outer.nrows();
    let mut entries = Vec::with_capacity(rows * inner.ncols());
    for (inner, outer) in inner.column_iter().zip(outer.column_iter()) {
        outer.iter().for_each(|&y| entries.extend(inner.as_slice().iter().map(|&x| x * y)));
    }
    DMatrix::from_vec(rows, inner.ncols(), entries)
}

fn equal_weights<T: Scalar>(values: &DMatrix<T>) -> DMatrix<T> {
    values.map(|value| if value.real().is_nan() { T::zero() } else { T::one() })
}

/// How far apart the neighbours along each axis are stored.
fn steps(shape: [usize; 3], [inner, outer, long]: [usize; 3]) -> [usize; 3] {
    let mut steps = [1; 3];
    (steps[outer], steps[long]) = (shape[inner], shape[inner] * shape[outer]);
    steps
}

/// Turns the NaN of a hole into 0, in a quantity that is never negative.
pub fn or_zero(value: f64) -> f64 {
    if value > 0.0 { value } else { 0.0 }
}
