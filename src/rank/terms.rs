//! A sum of terms a ∘ b ∘ c, as three factor matrices with a column for each term.

use nalgebra::DMatrix;

use super::array::{Array, index, indices, others};
use super::linear::{column, norm};
use crate::kernel::Scalar;

#[derive(Clone)]
pub struct Terms<T>(pub [DMatrix<T>; 3]);

impl<T: Scalar> Terms<T> {
    /// A term for each fibre that is not zero, along whichever mode has the fewest such fibres.
    pub fn fibres_of(array: &Array<T>) -> Self {
        let fibres = |mode: usize| -> Vec<[usize; 3]> {
            let across = others(mode);
            let entry = |start: [usize; 3], at| array.at(index(mode, at, across.map(|other| start[other])));
            let starts = indices(index(mode, 1, across.map(|other| array.shape[other])));
            starts.filter(|&start| (0..array.shape[mode]).any(|at| !entry(start, at).is_zero())).collect()
        };
        let choices = [2, 1, 0].map(|mode| (mode, fibres(mode)));
        let (along, starts) = choices.into_iter().min_by_key(|(_, starts)| starts.len()).unwrap_or_default();
        Self([0, 1, 2].map(|mode| {
            DMatrix::from_fn(array.shape[mode], starts.len(), |row, term| {
                let mut at = starts[term];
                let is_its_own = std::mem::replace(&mut at[mode], row) == row;
                if mode == along { array.at(at) } else { T::from_real(f64::from(is_its_own)) }
            })
        }))
    }

    pub fn count(&self) -> usize {
        self.0[0].ncols()
    }

    pub fn vector(&self, mode: usize, term: usize) -> &[T] {
        column(&self.0[mode], term)
    }

    /// The norm of each term.
    pub fn sizes(&self) -> impl Iterator<Item = f64> {
        (0..self.count()).map(|term| (0..3).map(|mode| norm(self.vector(mode, term))).product())
    }

    pub fn largest(&self) -> f64 {
        self.sizes().fold(0.0, f64::max)
    }

    /// Only the terms whose norm is above `least`.
    pub fn larger_than(&self, least: f64) -> Self {
        let kept: Vec<usize> =
            (0..).zip(self.sizes()).filter(|&(_, size)| size > least).map(|(term, _)| term).collect();
        Self(self.0.each_ref().map(|factor| factor.select_columns(&kept)))
    }

    /// What is left of `target` once the terms are taken away.
    pub fn remainder(&self, target: &Array<T>) -> Array<T> {
        let mut left = target.clone();
        for term in 0..self.count() {
            let mut fibres = left.data.chunks_exact_mut(target.shape[2]);
            for &a in self.vector(0, term) {
                for (&b, fibre) in self.vector(1, term).iter().zip(&mut fibres) {
                    let weight = a * b;
                    fibre.iter_mut().zip(self.vector(2, term)).for_each(|(entry, &c)| *entry -= weight * c);
                }
            }
        }
        left
    }

    /// The distance from `target` and the norm of the largest term, each as a share of the target's norm.
    pub fn error_and_size(&self, target: &Array<T>) -> (f64, f64) {
        (self.remainder(target).norm() / target.norm(), self.largest() / target.norm())
    }

    /// Makes zeros of entries that are only rounding error beside the rest of their vector.
    pub fn clear_rounding(&mut self) {
        for mut vector in self.0.iter_mut().flat_map(DMatrix::column_iter_mut) {
            let rounding = 2.0 * f64::EPSILON * norm(vector.as_slice());
            vector.iter_mut().filter(|entry| entry.norm1() < rounding).for_each(|entry| *entry = T::zero());
        }
    }

    /// Divides a term's a or b by `divisor`, and multiplies its c to match.
    pub fn move_scale(&mut self, mode: usize, term: usize, divisor: T) {
        if divisor.modulus_squared().is_normal() {
            self.0[mode].column_mut(term).apply(|entry| *entry /= divisor);
            self.0[2].column_mut(term).apply(|entry| *entry *= divisor);
        }
    }
}
