//! One factor from its normal equations X·G = R, under a penalty and perhaps a constraint.

use nalgebra::DMatrix;

use crate::kernel::{
    Op, Scalar, Scratch, View, ViewMut, Write, energy, factorise, mirror, multiply_into, solve,
};

/// The least pull towards the previous X, as a share of G's diagonal. It moves no fixed point,
/// and lets a singular system keep its old values in the directions that the data leaves free.
const LEAST_PULL: f64 = 1e-11;

/// AGL's proximal weight τ, as a share of G's diagonal.
const GROUP_PULL: f64 = 1e-3;

/// Passes over the columns when there is no closed form, and the relative change that ends them early.
const MOST_PASSES: usize = 12;
const PASS_TOLERANCE: f64 = 1e-4;

/// What is added to the squared error of one factor.
#[derive(Clone, Copy)]
pub enum Regulariser<'a> {
    None,
    /// λ times each column's weight times half its squared length.
    Ridge {
        lambda: f64,
        weights: &'a [f64],
    },
    /// γ times each column's length.
    GroupLasso {
        gamma: f64,
    },
}

pub struct Updater<T> {
    /// Each column's pull towards its previous values.
    pulls: Scratch<T>,
    right: Scratch<T>,
    column: Scratch<T>,
}

impl<T: Scalar> Updater<T> {
    pub fn new() -> Self {
        Self { pulls: Scratch::new(), right: Scratch::new(), column: Scratch::new() }
    }

    /// The part of the work that needs no right-hand side. Reads the lower triangle of `g`, and overwrites it.
    pub fn prepare(&mut self, g: &mut ViewMut<T>, regulariser: Regulariser, nonnegative: bool) {
        for (at, kept) in self.pulls.slice(g.ncols()).iter_mut().enumerate() {
            let diagonal = g[(at, at)].real();
            let (ridge, share) = match regulariser {
                Regulariser::None => (0.0, LEAST_PULL),
                Regulariser::Ridge { lambda, weights } => (lambda * weights[at], LEAST_PULL),
                Regulariser::GroupLasso { .. } => (0.0, GROUP_PULL),
            };
            let pull = (share * diagonal + 1e-200 - ridge).max(0.0);
            (g[(at, at)], *kept) = (T::from_real(diagonal + ridge + pull), T::from_real(pull));
        }
        if shortening(regulariser, nonnegative).is_some() { mirror(g) } else { factorise(g) }
    }

    /// Must follow [`Self::prepare`], on the same `g` and under the same penalty and constraint.
    pub fn finish(
        &mut self,
        x: &mut DMatrix<T>,
        g: View<T>,
        r: View<T>,
        regulariser: Regulariser,
        nonnegative: bool,
    ) {
        let right = self.right.slice(x.len());
        let columns = right.chunks_exact_mut(x.nrows()).zip(x.column_iter()).zip(r.column_iter());
        for (((right, x), r), pull) in columns.zip(self.pulls.slice(g.ncols())) {
            for ((right, &x), &r) in right.iter_mut().zip(x.as_slice()).zip(r.as_slice()) {
                *right = r + x.scale(pull.real());
            }
        }
        if let Some(gamma) = shortening(regulariser, nonnegative) {
            return self.descend(x, g, gamma, nonnegative);
        }
        x.as_mut_slice().copy_from_slice(right);
        solve(&mut x.as_view_mut(), g);
    }

    /// Block coordinate descent: each column in turn is solved for exactly, clipped at zero if it must be,
    /// and shortened by `gamma`.
    fn descend(&mut self, x: &mut DMatrix<T>, g: View<T>, gamma: f64, nonnegative: bool) {
        let rows = x.nrows();
        let (right, new) = (self.right.slice(x.len()), self.column.slice(rows));
        for _ in 0..MOST_PASSES {
            let mut change = 0.0;
            for (at, right) in right.chunks_exact(rows).enumerate() {
                let diagonal = g[(at, at)].real();
                new.copy_from_slice(right);
                let out = ViewMut::from_slice(new, rows, 1);
                multiply_into(out, Write::Subtract, x.as_view(), g.columns(at, 1), Op::Plain);
                let old = &mut x.as_mut_slice()[at * rows..][..rows];
                for (new, &old) in new.iter_mut().zip(&*old) {
                    let free = old + new.unscale(diagonal);
                    *new = if nonnegative { free.clipped() } else { free };
                }
                let kept =
                    if gamma > 0.0 { (1.0 - gamma / (diagonal * energy(new).sqrt())).max(0.0) } else { 1.0 };
                for (old, new) in old.iter_mut().zip(&*new) {
                    change += (new.scale(kept) - *old).modulus_squared();
                    *old = new.scale(kept);
                }
            }
            if change <= PASS_TOLERANCE.powi(2) * energy(x.as_slice()) {
                break;
            }
        }
    }
}

/// What coordinate descent takes off each column's length. `None` if the solution has a closed form.
fn shortening(regulariser: Regulariser, nonnegative: bool) -> Option<f64> {
    match regulariser {
        Regulariser::GroupLasso { gamma } => Some(gamma),
        _ => nonnegative.then_some(0.0),
    }
}
