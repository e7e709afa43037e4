//! Levenberg-Marquardt on all three factors at once: minimises ‖target − terms‖² + ridge·‖factors‖².
//!
//! Each step is corrected once for curvature (geodesic acceleration, after Transtrum and Sethna). That
//! costs little, and follows the narrow bent valleys in which terms nearly cancel.

use nalgebra::{DMatrix, DVector};

use crate::kernel::{Scalar, energy, factorise};
use crate::rank::array::{Array, others};
use crate::rank::linear::dot;
use crate::rank::terms::Terms;

/// The first damping, as a share of the system's diagonal.
const FIRST_DAMPING: f64 = 1e-2;
/// Less damping than this would be lost in rounding.
const LEAST_DAMPING: f64 = 1e-14;
/// The damping is divided by the first after a step that gains, and multiplied by the second after one that fails.
const EASING: f64 = 5.0;
const STIFFENING: f64 = 4.0;

/// Past this relative error, only rounding is left.
const ROUNDING: f64 = 2.0 * f64::EPSILON;

/// When to stop: after this many steps, or after two that gain less than this share of the objective.
#[derive(Clone, Copy)]
pub struct Patience {
    pub steps: usize,
    pub least_gain: f64,
}

pub struct Descent<T> {
    pub terms: Terms<T>,
    /// Unknowns that stay as they are, by `place`.
    pub pinned: Vec<usize>,
    damping: f64,
}

impl<T: Scalar> Descent<T> {
    pub fn new(terms: Terms<T>) -> Self {
        Self { terms, pinned: Vec::new(), damping: FIRST_DAMPING }
    }

    /// The unknowns are the entries of the three factors, one factor after another.
    pub fn place(&self, mode: usize, term: usize, row: usize) -> usize {
        let before: usize = self.terms.0[..mode].iter().map(DMatrix::len).sum();
        before + term * self.terms.0[mode].nrows() + row
    }

    /// Descends until `patience` runs out. Returns the objective, and adds the number of its steps to `taken`.
    pub fn settle(&mut self, target: &Array<T>, ridge: f64, patience: Patience, taken: &mut usize) -> f64 {
        let objective = |terms: &Terms<T>, remainder: &Array<T>| {
            energy(&remainder.data)
                + ridge * terms.0.iter().map(|factor| energy(factor.as_slice())).sum::<f64>()
        };
        let floor = (ROUNDING * target.norm()).powi(2);
        let mut remainder = self.terms.remainder(target);
        let mut value = objective(&self.terms, &remainder);
        let (mut steps, mut slow_steps) = (0, 0);
        // One slow step may only have been damped too hard.
        while steps < patience.steps && slow_steps < 2 && value > floor {
            steps += 1;
            let moved = self.step(target, &remainder, ridge);
            let left = moved.remainder(target);
            let after = objective(&moved, &left);
            if after < value {
                slow_steps = if value - after < patience.least_gain * value { slow_steps + 1 } else { 0 };
                (self.terms, remainder, value) = (moved, left, after);
                self.damping = (self.damping / EASING).max(LEAST_DAMPING);
            } else {
                slow_steps += usize::from(after < (1.0 + patience.least_gain) * value);
                self.damping *= STIFFENING;
            }
        }
        self.damping = self.damping.min(FIRST_DAMPING);
        *taken += steps;
        value
    }

    fn vectors_and_places(&self, term: usize) -> ([&[T]; 3], [usize; 3]) {
        ([0, 1, 2].map(|mode| self.terms.vector(mode, term)), [0, 1, 2].map(|mode| self.place(mode, term, 0)))
    }

    fn unknowns(&self) -> usize {
        self.terms.0.iter().map(DMatrix::len).sum()
    }

    fn step(&self, target: &Array<T>, remainder: &Array<T>, ridge: f64) -> Terms<T> {
        let mut system = self.normal_matrix();
        let damping = self.damping * system.trace().real() / system.nrows() as f64;
        (0..system.nrows()).for_each(|at| system[(at, at)] += T::from_real(ridge + damping));
        for &at in &self.pinned {
            system.fill_row(at, T::zero());
            system.fill_column(at, T::zero());
            system[(at, at)] = T::one();
        }
        factorise(&mut system.as_view_mut());

        let start = flatten(&self.terms);
        let advance = |from: &DVector<T>, remainder: &Array<T>| {
            let mut change = self.pull(remainder) - from.scale(ridge) - (from - &start).scale(damping);
            self.pinned.iter().for_each(|&at| change[at] = T::zero());
            substitute(&system, change.as_mut_slice());
            from + change
        };
        let first = advance(&start, remainder);
        self.unflatten(&advance(&first, &self.unflatten(&first).remainder(target)))
    }

    fn unflatten(&self, unknowns: &DVector<T>) -> Terms<T> {
        let mut entries = unknowns.iter().copied();
        Terms(self.terms.0.each_ref().map(|factor| {
            DMatrix::from_iterator(factor.nrows(), factor.ncols(), entries.by_ref().take(factor.len()))
        }))
    }

    /// Jᴴ·remainder, where J is the derivative of the terms' sum.
    fn pull(&self, remainder: &Array<T>) -> DVector<T> {
        let mut pull = DVector::zeros(self.unknowns());
        for term in 0..self.terms.count() {
            let ([a, b, c], [at_a, at_b, at_c]) = self.vectors_and_places(term);
            let mut fibres = remainder.data.chunks_exact(c.len());
            for (i, &a) in a.iter().enumerate() {
                for (j, (&b, fibre)) in b.iter().zip(&mut fibres).enumerate() {
                    let (along_c, weight) = (dot(c, fibre), (a * b).conjugate());
                    pull[at_a + i] += b.conjugate() * along_c;
                    pull[at_b + j] += a.conjugate() * along_c;
                    let of_c = pull.as_mut_slice()[at_c..].iter_mut();
                    of_c.zip(fibre).for_each(|(sum, &entry)| *sum += weight * entry);
                }
            }
        }
        pull
    }

    /// The lower triangle of JᴴJ, from the factors' Gram matrices, without forming J.
    fn normal_matrix(&self) -> DMatrix<T> {
        let order = self.unknowns();
        let mut system = DMatrix::zeros(order, order);
        let entries = system.as_mut_slice();
        let terms: Vec<_> = (0..self.terms.count()).map(|term| self.vectors_and_places(term)).collect();
        for (row_vectors, tops) in &terms {
            for (column_vectors, lefts) in &terms {
                let gram = [0, 1, 2].map(|mode| dot(row_vectors[mode], column_vectors[mode]));
                for mode in 0..3 {
                    let ([p, q], down) = (others(mode), column_vectors[mode]);
                    let (corner, weight) = (lefts[mode] * order + tops[mode], gram[p] * gram[q]);
                    (0..down.len()).for_each(|at| entries[corner + at * (order + 1)] = weight);
                    for earlier in 0..mode {
                        for (at, &across) in row_vectors[earlier].iter().enumerate() {
                            let weight = across.conjugate() * gram[3 - mode - earlier];
                            let column = &mut entries[(lefts[earlier] + at) * order + tops[mode]..];
                            column.iter_mut().zip(down).for_each(|(entry, &down)| *entry = weight * down);
                        }
                    }
                }
            }
        }
        system
    }
}

fn flatten<T: Scalar>(terms: &Terms<T>) -> DVector<T> {
    DVector::from_vec(terms.0.each_ref().map(DMatrix::as_slice).concat())
}

/// x ← (L·Lᴴ)⁻¹·x. The kernel's solve is built for many right-hand sides, and is slow on one.
fn substitute<T: Scalar>(l: &DMatrix<T>, x: &mut [T]) {
    let columns = || l.as_slice().chunks_exact(l.nrows()).enumerate().map(|(at, column)| (at, &column[at..]));
    for (at, column) in columns() {
        let value = x[at].unscale(column[0].real());
        x[at] = value;
        x[at + 1..].iter_mut().zip(&column[1..]).for_each(|(x, &l)| *x -= l * value);
    }
    for (at, column) in columns().rev() {
        x[at] = (x[at] - dot(&column[1..], &x[at + 1..])).unscale(column[0].real());
    }
}
