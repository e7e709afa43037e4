//! The normal equations of a factor. With a weight for each entry, every row of the factor has its own.
//! They are solved side by side, so that each step of the arithmetic runs down a whole column.

use nalgebra::DMatrix;

use crate::kernel::{Scalar, View, ViewMut};

/// The pull towards the previous values, as a share of the mean diagonal. It moves no fixed point, and lets
/// a row with too few observations keep its old values in the directions that they leave free.
const PULL: f64 = 1e-7;

/// No prior may shrink a whole column by more than this share.
const MOST_BIAS: f64 = 0.005;

/// A pull this strong holds a column where it is.
const HOLD: f64 = 1e15;

/// Passes of coordinate descent under non-negativity. The next sweep carries on from where they end.
const PASSES: usize = 6;

/// Where entry (r, s), with s ≤ r, of a lower triangle is stored.
pub fn pair(r: usize, s: usize) -> usize {
    r * (r + 1) / 2 + s
}

/// For each row x of a factor: the products x̄_r·x_s at `pair(r, s)`, and then x itself. Column r of the
/// model is column `owners[r]` of the factor, since the columns of a block share one c.
pub fn moments<T: Scalar>(factor: View<T>, owners: &[usize]) -> DMatrix<T> {
    let (rows, order) = (factor.nrows(), owners.len());
    let mut moments = Vec::with_capacity(rows * pair(order, order));
    for r in 0..order {
        for s in 0..=r {
            let (left, right) = (factor.column(owners[r]), factor.column(owners[s]));
            moments.extend(left.as_slice().iter().zip(right.as_slice()).map(|(&x, &y)| x.conjugate() * y));
        }
    }
    owners.iter().for_each(|&owner| moments.extend_from_slice(factor.column(owner).as_slice()));
    DMatrix::from_vec(rows, pair(order, order), moments)
}

/// For each row, Σ w·z̄_r·z_s at `pair(r, s)` and Σ w·ȳ·z_s at `pair(order, s)`, where z is the product of
/// the other two factors.
pub struct Equations<T> {
    pub sums: DMatrix<T>,
    pub order: usize,
}

impl<T: Scalar> Equations<T> {
    fn at(&self, r: usize, s: usize) -> &[T] {
        &self.sums.as_slice()[pair(r, s) * self.sums.nrows()..][..self.sums.nrows()]
    }

    /// The weighted inner product of the model's columns r and s, given the `moments` of this factor.
    fn overlap(&self, moments: &DMatrix<T>, r: usize, s: usize) -> f64 {
        self.sums.column(pair(r, s)).dot(&moments.column(pair(r, s))).real()
    }

    /// ‖Y − X‖² − ‖Y‖², weighted, given the `moments` of this factor.
    pub fn misfit(&self, moments: &DMatrix<T>) -> f64 {
        let column = |r: usize| {
            let cross: f64 = (0..r).map(|s| self.overlap(moments, r, s)).sum();
            self.overlap(moments, r, r) + 2.0 * (cross - self.overlap(moments, self.order, r))
        };
        (0..self.order).map(column).sum()
    }

    /// Each block's weighted ‖X‖², given the `moments` of this factor and the block of each column.
    pub fn energies(&self, moments: &DMatrix<T>, blocks: &[usize]) -> Vec<f64> {
        let mut energies = vec![0.0; blocks.last().map_or(0, |last| last + 1)];
        for (r, &block) in blocks.iter().enumerate() {
            let cross: f64 =
                (0..r).filter(|&s| blocks[s] == block).map(|s| self.overlap(moments, r, s)).sum();
            energies[block] += self.overlap(moments, r, r) + 2.0 * cross;
        }
        energies
    }

    /// Replaces `factor` by the solution. Each column is drawn towards zero by its weight in `priors`.
    /// The first `held` columns stay as they are.
    pub fn solve(mut self, mut factor: ViewMut<T>, priors: &[f64], held: usize, nonnegative: bool) {
        let mut unknowns = factor.clone_owned();
        self.pull_towards(&unknowns, priors, held);
        if nonnegative {
            self.descend(&mut unknowns, held)
        } else {
            self.eliminate(&mut unknowns)
        }
        factor.columns_range_mut(held..).copy_from(&unknowns.columns_range(held..));
    }

    /// The equations for one unknown to each owner. Each of the `blocks` is weakened by its share in `ridges`.
    pub fn tied(&self, owners: &[usize], blocks: &[usize], ridges: &[f64]) -> Self {
        let (rows, order) = (self.sums.nrows(), owners.last().map_or(0, |last| last + 1));
        let mut sums = DMatrix::zeros(rows, pair(order, order));
        // The right-hand side is the last row, and belongs to no block.
        for (r, &p) in owners.iter().chain([&order]).enumerate() {
            for (s, &q) in owners.iter().enumerate().take(r + 1) {
                // Two columns with one owner meet twice, once on each side of the diagonal.
                let times = if r != s && p == q { 2.0 } else { 1.0 };
                let share =
                    if blocks.get(r) == Some(&blocks[s]) { times * (1.0 + ridges[blocks[s]]) } else { times };
                let to = &mut sums.as_mut_slice()[pair(p, q) * rows..][..rows];
                to.iter_mut().zip(self.at(r, s)).for_each(|(to, &sum): (&mut T, _)| *to += sum.scale(share));
            }
        }
        Self { sums, order }
    }

    fn pull_towards(&mut self, previous: &DMatrix<T>, priors: &[f64], held: usize) {
        for (r, previous) in previous.column_iter().enumerate() {
            let mean = self.at(r, r).iter().map(|sum| sum.real()).sum::<f64>() / previous.len() as f64;
            let pull = if r < held { HOLD } else { PULL } * mean + 1e-200;
            self.sums
                .column_mut(pair(r, r))
                .apply(|sum| *sum = T::from_real(sum.real() + pull + priors[r].min(MOST_BIAS * mean)));
            let mut right = self.sums.column_mut(pair(self.order, r));
            right.zip_apply(&previous, |sum, x| *sum += x.conjugate().scale(pull));
        }
    }

    /// Cholesky. The right-hand side is the triangle's last row, so the forward substitution comes with it.
    /// Each diagonal entry is left as its reciprocal.
    fn eliminate(&mut self, unknowns: &mut DMatrix<T>) {
        let rows = unknowns.nrows();
        for r in 0..=self.order {
            for s in 0..self.order.min(r + 1) {
                let (done, rest) = self.sums.as_mut_slice().split_at_mut(pair(r, s) * rows);
                let (next, done) = (&mut rest[..rows], |r, s| &done[pair(r, s) * rows..][..rows]);
                (0..s).for_each(|k| subtract_products(next, done(s, k), done(r, k)));
                if r == s {
                    next.iter_mut().for_each(|x| *x = T::from_real(x.real().max(1e-200).sqrt().recip()));
                } else {
                    next.iter_mut().zip(done(s, s)).for_each(|(x, pivot)| *x = x.scale(pivot.real()));
                }
            }
        }
        for s in (0..self.order).rev() {
            let (next, solved) = unknowns.as_mut_slice()[s * rows..].split_at_mut(rows);
            next.iter_mut().zip(self.at(self.order, s)).for_each(|(x, right)| *x = right.conjugate());
            for (r, solved) in (s + 1..).zip(solved.chunks_exact(rows)) {
                subtract_products(next, self.at(r, s), solved);
            }
            next.iter_mut().zip(self.at(s, s)).for_each(|(x, pivot)| *x = x.scale(pivot.real()));
        }
    }

    /// Each unknown in turn is solved for exactly, and clipped at zero. For real data only.
    fn descend(&self, unknowns: &mut DMatrix<T>, held: usize) {
        let rows = unknowns.nrows();
        let mut slope = vec![T::zero(); rows];
        for s in (held..self.order).cycle().take(PASSES * (self.order - held)) {
            slope.copy_from_slice(self.at(self.order, s));
            for (r, column) in unknowns.as_slice().chunks_exact(rows).enumerate() {
                subtract_products(&mut slope, self.at(r.max(s), r.min(s)), column);
            }
            let column = &mut unknowns.as_mut_slice()[s * rows..][..rows];
            for ((x, slope), curvature) in column.iter_mut().zip(&slope).zip(self.at(s, s)) {
                *x = (*x + slope.unscale(curvature.real())).clipped();
            }
        }
    }
}

/// to −= x̄·y, entry by entry.
fn subtract_products<T: Scalar>(to: &mut [T], x: &[T], y: &[T]) {
    to.iter_mut().zip(x).zip(y).for_each(|((to, &x), &y)| *to -= x.conjugate() * y);
}
