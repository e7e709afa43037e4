//! Multiplying a tensor along each mode by an invertible matrix keeps the number of blocks and every rank. So
//! levels and correlation are removed exactly, and models go to and fro.

use crate::kernel::Scalar;
use crate::model::Factors;

/// A lower triangular matrix with few diagonals, which turns correlated noise of unit variance into white noise.
#[derive(Clone)]
pub struct Filter {
    pub length: usize,
    /// What slice s takes of slice s − lag, at lag·length + s.
    pub taps: Vec<f64>,
}

impl Filter {
    /// Of the covariance that it whitens.
    pub fn log_determinant(&self) -> f64 {
        self.taps[..self.length].iter().map(|&tap| -2.0 * libm::log(tap)).sum()
    }

    /// Multiplies by the matrix, or by its transpose, along a mode whose slices lie `run` values apart.
    fn apply<T: Scalar>(&self, values: &mut [T], run: usize, is_transposed: bool) {
        let (length, mut old) = (self.length, vec![T::zero(); self.length]);
        for values in values.chunks_exact_mut(length * run) {
            if run == 1 {
                old.copy_from_slice(values);
                values.fill(T::zero());
                for (lag, taps) in self.taps.chunks_exact(length).enumerate() {
                    let (to, from) = if is_transposed { (0, lag) } else { (lag, 0) };
                    let pairs = values[to..].iter_mut().zip(&old[from..]).zip(&taps[lag..]);
                    pairs.for_each(|((to, from), &tap)| *to += from.scale(tap));
                }
                continue;
            }
            // In this order each slice is changed only once no other needs it.
            for slice in (0..length).map(|at| if is_transposed { at } else { length - 1 - at }) {
                let (before, rest) = values.split_at_mut(slice * run);
                let (own, after) = rest.split_at_mut(run);
                own.iter_mut().for_each(|value| *value = value.scale(self.taps[slice]));
                let others = if is_transposed { length - 1 - slice } else { slice };
                for (lag, taps) in self.taps.chunks_exact(length).enumerate().skip(1).take(others) {
                    let (from, tap) = match is_transposed {
                        true => (&after[(lag - 1) * run..], taps[slice + lag]),
                        false => (&before[(slice - lag) * run..], taps[slice]),
                    };
                    own.iter_mut().zip(from).for_each(|(to, from)| *to += from.scale(tap));
                }
            }
        }
    }

    /// Divides one fibre by the matrix.
    fn undo<T: Scalar>(&self, fibre: &mut [T]) {
        for slice in 0..self.length {
            let earlier = self.taps.chunks_exact(self.length).enumerate().skip(1).take(slice);
            let left =
                earlier.fold(fibre[slice], |left, (lag, taps)| left - fibre[slice - lag].scale(taps[slice]));
            fibre[slice] = left.unscale(self.taps[slice]);
        }
    }
}

/// Divides each slice by its level, and then filters along each mode.
#[derive(Clone)]
pub struct Whitener {
    pub levels: [Vec<f64>; 3],
    pub filters: [Option<Filter>; 3],
}

impl Whitener {
    pub fn identity(shape: [usize; 3]) -> Self {
        Self { levels: shape.map(|length| vec![1.0; length]), filters: [None, None, None] }
    }

    pub fn is_filtering(&self) -> bool {
        self.filters.iter().any(Option::is_some)
    }

    /// Applies the filters alone, or their transposes, to a row-major tensor.
    pub fn filter<T: Scalar>(&self, entries: &mut [T], is_transposed: bool) {
        for (mode, filter) in self.filters.iter().enumerate() {
            let run = self.levels[mode + 1..].iter().map(Vec::len).product();
            filter.iter().for_each(|filter| filter.apply(entries, run, is_transposed));
        }
    }

    /// A model of the data as a model of the whitened data.
    pub fn whiten<T: Scalar>(&self, model: Factors<T>) -> Factors<T> {
        self.each_column(model, |column, levels, filter| {
            column.iter_mut().zip(levels).for_each(|(entry, &level)| *entry = entry.unscale(level));
            filter.iter().for_each(|filter| filter.apply(column, 1, false));
        })
    }

    /// A model of the whitened data as a model of the data.
    pub fn restore<T: Scalar>(&self, model: Factors<T>) -> Factors<T> {
        self.each_column(self.unfilter(model), |column, levels, _| {
            column.iter_mut().zip(levels).for_each(|(entry, &level)| *entry = entry.scale(level));
        })
    }

    /// Undoes the filters alone.
    pub fn unfilter<T: Scalar>(&self, model: Factors<T>) -> Factors<T> {
        self.each_column(model, |column, _, filter| filter.iter().for_each(|filter| filter.undo(column)))
    }

    fn each_column<T: Scalar>(
        &self,
        mut model: Factors<T>,
        change: fn(&mut [T], &[f64], &Option<Filter>),
    ) -> Factors<T> {
        for ((factor, levels), filter) in model.parts_mut().into_iter().zip(&self.levels).zip(&self.filters) {
            factor
                .as_mut_slice()
                .chunks_exact_mut(levels.len())
                .for_each(|column| change(column, levels, filter));
        }
        model
    }
}
