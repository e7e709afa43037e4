//! The one sweep that every method shares: A, then B, then C, each from its normal equations.
//!
//! No Khatri-Rao product is formed. With T_r = Y ×₃ c̄_r, the right-hand sides are T_r·B̄_r and T_rᵀ·Ā_r,
//! and the Gram matrix of a Khatri-Rao product is the entrywise product of its factors' Gram matrices.

mod penalty;
mod update;

pub use penalty::{Penalty, Reweighting};

use self::update::Updater;
use super::data::Data;
use crate::kernel::{
    Op, Scalar, Scratch, View, ViewMut, Write, conjugate, gram_into, inner_into, multiply_into,
};
use crate::model::{Factors, spans, transposed_map};

/// Keeps the sweep's memory between calls.
pub struct Sweep<T> {
    /// Whether C is left as it is.
    pub holds_c: bool,
    updater: Updater<T>,
    weights: Reweighting,
    /// IJ×R: first the T_r, then the maps.
    maps: Scratch<T>,
    /// Of B while A is updated, and of A while B is.
    other_gram: Scratch<T>,
    c_gram: Scratch<T>,
    system: Scratch<T>,
    right: Scratch<T>,
}

impl<T: Scalar> Sweep<T> {
    pub fn new(nonnegative: bool) -> Self {
        Self {
            holds_c: false,
            updater: Updater::new(nonnegative),
            weights: Reweighting::default(),
            maps: Scratch::new(),
            other_gram: Scratch::new(),
            c_gram: Scratch::new(),
            system: Scratch::new(),
            right: Scratch::new(),
        }
    }

    /// Updates the factors and returns the residual sum of squares.
    pub fn run(&mut self, data: &mut Data<T>, factors: &mut Factors<T>, penalty: Penalty) -> f64 {
        let (shape @ [i, j, k], columns, blocks) = (data.shape, factors.a.ncols(), factors.c.ncols());
        let (mut other_gram, mut c_gram) =
            (self.other_gram.matrix(columns, columns), self.c_gram.matrix(blocks, blocks));
        let (maps, weights) = (self.maps.slice(i * j * blocks), &mut self.weights);
        weights.compute(factors, penalty);

        data.times_into(ViewMut::from_slice(maps, i * j, blocks), factors.c.as_view(), Op::Conjugate);
        let transposes =
            maps.chunks_exact(i * j).map(|map| transposed_map(map, shape)).zip(spans(&factors.ranks));
        gram_into(c_gram.as_view_mut(), factors.c.as_view());
        gram_into(other_gram.as_view_mut(), factors.b.as_view());

        let (mut system, mut right) = (self.system.matrix(columns, columns), self.right.matrix(i, columns));
        for (t, span) in transposes.clone() {
            inner_into(right.columns_range_mut(span.clone()), Write::Set, t, factors.b.columns_range(span));
        }
        conjugate(&mut right);
        column_system(&mut system, other_gram.as_view(), c_gram.as_view(), &factors.ranks);
        self.updater.update(&mut factors.a, system.as_view_mut(), right.as_view(), &weights.columns, penalty);
        gram_into(other_gram.as_view_mut(), factors.a.as_view());

        let mut right = self.right.matrix(j, columns);
        for (t, span) in transposes {
            let out = right.columns_range_mut(span.clone());
            multiply_into(out, Write::Set, t, factors.a.columns_range(span), Op::Conjugate);
        }
        column_system(&mut system, other_gram.as_view(), c_gram.as_view(), &factors.ranks);
        self.updater.update(&mut factors.b, system, right.as_view(), &weights.columns, penalty);

        factors.maps_into(maps);
        let maps = View::from_slice(maps, i * j, blocks);
        let (mut system, mut right) = (self.system.matrix(blocks, blocks), self.right.matrix(k, blocks));
        data.adjoint_times_into(right.as_view_mut(), maps);
        conjugate(&mut right);
        let mut map_gram = c_gram;
        // From the maps themselves: the Gram matrices of A and B lose it when a block's columns cancel.
        gram_into(map_gram.as_view_mut(), maps);
        conjugate(&mut map_gram);
        if !self.holds_c {
            system.copy_from(&map_gram);
            self.updater.update(
                &mut factors.c,
                system.as_view_mut(),
                right.as_view(),
                &weights.blocks,
                penalty,
            );
        }

        // ‖Y‖² − 2⟨Y, X⟩ + ‖X‖² needs no further pass over Y, but loses its digits near a perfect fit.
        gram_into(system.as_view_mut(), factors.c.as_view());
        let rss = data.energy - 2.0 * factors.c.dotc(&right).real() + map_gram.dotc(&system).real();
        let magnitude =
            (0..blocks).fold(data.energy, |sum, r| sum + (map_gram[(r, r)] * system[(r, r)]).real());
        if data.is_complete() && rss > 1e-7 * magnitude {
            rss + data.discarded
        } else {
            data.misfit(maps, factors.c.as_view(), &mut self.right)
        }
    }
}

/// The lower triangle of the system for A or B: the other's Gram matrix, times that of C block by block.
fn column_system<T: Scalar>(system: &mut ViewMut<T>, other: View<T>, c_gram: View<T>, ranks: &[usize]) {
    for (q, columns) in spans(ranks).enumerate() {
        for column in columns {
            let (mut to, from) = (system.column_mut(column), other.column(column));
            let (to, from) = (to.as_mut_slice(), from.as_slice());
            for (r, rows) in spans(ranks).enumerate().skip(q) {
                let weight = c_gram[(r, q)];
                to[rows.clone()]
                    .iter_mut()
                    .zip(&from[rows])
                    .for_each(|(to, &from)| *to = (from * weight).conjugate());
            }
        }
    }
}
