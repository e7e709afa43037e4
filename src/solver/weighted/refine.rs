//! Alternating least squares with a weight for each entry, at fixed ranks.
//!
//! It lowers Σ w·|y − x|² + 2λ·Σ ‖column‖, where λ is the table's shrinkage. A sweep passes over the table
//! twice: once for the equations of the two shorter axes together, and once for those of the longest.

use nalgebra::DMatrix;

use super::equations::{Equations, moments, pair};
use super::table::{Table, khatri_rao, owners, part};
use crate::Options;
use crate::kernel::{Op, Scalar, View, Write, conjugate, inner_into, multiply_into};
use crate::model::Factors;
use crate::solver::fitter::extrapolate;

/// Updates of the two shorter factors in one sweep. They need no further pass over the table.
const INNER_ROUNDS: usize = 2;

/// The widest model that is worth fitting in this way, since a sweep costs the square of its columns.
pub const MOST_COLUMNS: usize = 24;

/// What a factor may do.
#[derive(Clone, Copy, PartialEq)]
pub enum Rule {
    Free,
    Nonnegative,
    Held,
}

impl Rule {
    /// For A, B and C.
    pub fn for_options(options: &Options) -> [Self; 3] {
        let (held, nonnegative) = (options.held_modes(), options.nonnegative_modes());
        [0, 1, 2].map(|mode| match (held[mode], nonnegative[mode]) {
            (true, _) => Self::Held,
            (_, true) => Self::Nonnegative,
            _ => Self::Free,
        })
    }
}

/// How long to go on sweeping.
#[derive(Clone, Copy)]
pub struct Effort {
    pub sweeps: usize,
    /// Stop when a sweep gains less than this share of the loss.
    pub tolerance: f64,
}

impl Effort {
    /// Enough between two changes of the weights.
    pub const ROUND: Self = Self { sweeps: 12, tolerance: 2e-4 };
}

impl<T: Scalar> Table<T> {
    /// Improves the model, with momentum, and returns its loss.
    pub fn refine(&self, model: &mut Factors<T>, rules: [Rule; 3], effort: Effort) -> f64 {
        let sweeper = Sweeper::new(self, model, rules);
        let (mut trial, mut least, mut streak) = (model.clone(), f64::INFINITY, 0.0);
        for _ in 0..effort.sweeps {
            let loss = sweeper.sweep(&mut trial);
            let gain = least - loss;
            if gain > 0.0 {
                std::mem::swap(model, &mut trial);
                least = loss;
            }
            let overshot = gain <= 0.0 && streak > 1.0;
            if !overshot && (gain <= effort.tolerance * least || gain.is_nan()) {
                break;
            }
            streak = if overshot { 0.0 } else { streak + 1.0 };
            extrapolate(&mut trial, model, (streak - 1.0_f64).max(0.0) / (streak + 1.0));
        }
        least
    }
}

struct Sweeper<'a, T> {
    table: &'a Table<T>,
    /// w·ȳ
    weighted: DMatrix<T>,
    /// Σ w·|y|²
    energy: f64,
    owners: [Vec<usize>; 3],
    rules: [Rule; 3],
    /// The number of columns in the model.
    order: usize,
}

impl<'a, T: Scalar> Sweeper<'a, T> {
    fn new(table: &'a Table<T>, model: &Factors<T>, rules: [Rule; 3]) -> Self {
        let (mut weighted, mut energy) = (table.weights.clone(), 0.0);
        for (entry, &value) in weighted.as_mut_slice().iter_mut().zip(table.values.as_slice()) {
            let value = if entry.real() > 0.0 { value } else { T::zero() };
            *entry = value.conjugate().scale(entry.real());
            energy += (*entry * value).real();
        }
        let owners = [0, 1, 2].map(|axis| owners(model, axis));
        Self { table, weighted, energy, owners, rules, order: model.a.ncols() }
    }

    fn sweep(&self, model: &mut Factors<T>) -> f64 {
        let ([inner, outer, long], order) = (self.table.axes, self.order);
        let (sums, mut ridges) = (self.sum_along_longest(model), Vec::new());
        for axis in [inner, outer].repeat(INNER_ROUNDS) {
            let equations = self.equations_of_shorter(&sums, model, axis);
            if ridges.is_empty() {
                let own = self.moments(model, axis);
                // A ridge of λ over a column's length has the same slope as the penalty on that length.
                let ridge =
                    |r: usize| self.table.shrinkage / equations.overlap(&own, r, r).max(1e-200).sqrt();
                ridges = (0..order).map(|r| ridge(r).min(1.0)).collect();
            }
            self.update(model, axis, 0, &equations, &ridges);
        }
        drop(sums);

        let mut slices = khatri_rao(&self.moments(model, inner), &self.moments(model, outer));
        conjugate(&mut slices.columns_mut(pair(order, 0), order));
        let (mut misfit, mut energies) = (self.energy, vec![0.0; order]);
        for batch in self.table.batches() {
            let mut sums = DMatrix::zeros(batch.len(), slices.ncols());
            for (matrix, columns) in self.sources() {
                let (out, slices) = (sums.columns_range_mut(columns.clone()), slices.columns_range(columns));
                inner_into(out, Write::Set, matrix.columns_range(batch.clone()), slices);
            }
            conjugate(&mut sums.columns_mut(pair(order, 0), order));
            let equations = Equations { sums, order };
            self.update(model, long, batch.start, &equations, &ridges);
            let own = moments(part(model, long).rows_range(batch), &self.owners[long]);
            misfit += equations.misfit(&own);
            energies.iter_mut().enumerate().for_each(|(r, energy)| *energy += equations.overlap(&own, r, r));
        }
        misfit
            + 2.0 * self.table.shrinkage * energies.iter().map(|energy| energy.max(0.0).sqrt()).sum::<f64>()
    }

    /// The weights give the left-hand sides of the equations, and the weighted values the right-hand sides.
    fn sources(&self) -> [(&DMatrix<T>, std::ops::Range<usize>); 2] {
        let left = pair(self.order, 0);
        [(&self.table.weights, 0..left), (&self.weighted, left..left + self.order)]
    }

    fn moments(&self, model: &Factors<T>, axis: usize) -> DMatrix<T> {
        moments(part(model, axis).as_view(), &self.owners[axis])
    }

    fn sum_along_longest(&self, model: &Factors<T>) -> DMatrix<T> {
        let long = self.table.axes[2];
        let mut sums = DMatrix::zeros(self.weighted.nrows(), pair(self.order, self.order));
        for batch in self.table.batches() {
            let moments = moments(part(model, long).rows_range(batch.clone()), &self.owners[long]);
            for (matrix, columns) in self.sources() {
                let (out, moments) =
                    (sums.columns_range_mut(columns.clone()), moments.columns_range(columns));
                multiply_into(out, Write::Add, matrix.columns_range(batch.clone()), moments, Op::Plain);
            }
        }
        sums
    }

    /// Sums `sums` along the other of the two shorter axes.
    fn equations_of_shorter(&self, sums: &DMatrix<T>, model: &Factors<T>, axis: usize) -> Equations<T> {
        let ([inner, outer, _], shape) = (self.table.axes, self.table.shape);
        let other = self.moments(model, if axis == inner { outer } else { inner });
        let mut out = DMatrix::zeros(shape[axis], sums.ncols());
        for (at, sums) in sums.as_slice().chunks_exact(sums.nrows()).enumerate() {
            let (sums, out) = (View::from_slice(sums, shape[inner], shape[outer]), out.columns_mut(at, 1));
            if axis == inner {
                multiply_into(out, Write::Set, sums, other.columns(at, 1), Op::Plain);
            } else {
                inner_into(out, Write::Set, sums, other.columns(at, 1).conjugate().as_view());
            }
        }
        if axis == outer {
            conjugate(&mut out.as_view_mut());
        }
        Equations { sums: out, order: self.order }
    }

    /// Solves for the rows of a factor from `first` on.
    fn update(
        &self,
        model: &mut Factors<T>,
        axis: usize,
        first: usize,
        equations: &Equations<T>,
        ridges: &[f64],
    ) {
        if self.rules[axis] != Rule::Held {
            let rows = model.parts_mut()[axis].rows_mut(first, equations.sums.nrows());
            equations.solve(rows, &self.owners[axis], ridges, self.rules[axis] == Rule::Nonnegative);
        }
    }
}
