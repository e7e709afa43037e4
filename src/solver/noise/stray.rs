//! Blocks that have swallowed noise whole. A mistyped entry is a perfect block of rank one, and a noisy
//! slice is a block of full rank. Neither leaves a trace in the residual, so they are taken out of a model
//! before the noise is learnt from it.

use super::Criterion;
use crate::kernel::{Op, Scalar, descending, energy, multiply};
use crate::model::{Factors, Term};

/// The share of a vector's energy that one entry must hold for the vector to point at that entry.
pub const POINTED: f64 = 0.9;

/// The singular values of noise run down to the threshold. A block whose weakest is this many times
/// above it has a rank of its own.
const GAP: f64 = 2.0;

/// A map is sparse only if its energy lies in under one pixel in this many. A random one needs over a third.
const SPARSE_MAP: usize = 10;

/// `factors` without its stray blocks. If nothing else is left, they are the data's only structure, and stay.
pub fn without_strays<T: Scalar>(factors: &Factors<T>, criterion: &Criterion, sigma: f64) -> Factors<T> {
    let mut terms = factors.terms();
    terms.retain(|term| !is_stray(&term.svd_form(0.0), criterion, sigma));
    if terms.is_empty() { factors.clone() } else { Factors::from_terms(factors.shape(), terms) }
}

/// Whether a block in SVD form lives on a few fibres, or on one slice and fades into the noise.
pub fn is_stray<T: Scalar>(term: &Term<T>, criterion: &Criterion, sigma: f64) -> bool {
    let in_one_slice = is_pointed(term.c.as_slice());
    let on_a_fibre = |column: usize| {
        let pointed = [&term.a, &term.b].map(|factor| is_pointed(factor.column(column).as_slice()));
        pointed.iter().filter(|&&pointed| pointed).count() + usize::from(in_one_slice) >= 2
    };
    (0..term.rank()).all(on_a_fibre)
        || in_one_slice && is_a_few_pixels(term)
        || in_one_slice && term.rank() > 1 && criterion.margin(term, sigma) < GAP
}

/// Several spikes of like size are singular vectors in any rotation, so no one column need point at them.
/// R columns can hold every spike that lies in R rows, so there may be several times as many spikes as that.
fn is_a_few_pixels<T: Scalar>(term: &Term<T>) -> bool {
    let squares = multiply(term.a.as_view(), term.b.as_view(), Op::Transpose).map(T::modulus_squared);
    let order = descending(squares.as_slice());
    let few = (term.rank() * (term.rank() + 1)).min(squares.len() / SPARSE_MAP).max(term.rank());
    order.iter().take(few).map(|&at| squares[at]).sum::<f64>() > POINTED * squares.sum()
}

/// A short vector is often pointed by chance, so it must also be one that a random vector matches less
/// than once in a hundred.
fn is_pointed<T: Scalar>(vector: &[T]) -> bool {
    let share = vector.iter().map(|entry| entry.modulus_squared()).fold(0.0, f64::max) / energy(vector);
    let length = vector.len() as f64;
    share > POINTED && length * libm::pow((1.0 - share).max(0.0), (length - 1.0) / 2.0) < 0.01
}
