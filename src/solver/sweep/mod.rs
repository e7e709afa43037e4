//! The one sweep that every method shares: A, then B, then C, each from its normal equations.
//!
//! No Khatri-Rao product is formed. With T_r = Y ×₃ c̄_r, the right-hand sides are T_r·B̄_r and T_rᵀ·Ā_r,
//! and the Gram matrix of a Khatri-Rao product is the entrywise product of its factors' Gram matrices.

mod update;

pub use self::update::Regulariser;

use self::update::Updater;
use super::data::Data;
use crate::kernel::{
    Op, Scalar, Scratch, View, ViewMut, Write, conjugate, gram_into, inner_into, multiply_into,
};
use crate::model::{Factors, spans, transposed_map};

/// Keeps the sweep's memory between calls.
pub struct Sweep<T> {
    /// Which of A, B and C are kept at zero or above.
    nonnegative: [bool; 3],
    /// Which of A, B and C are left as they are.
    pub held: [bool; 3],
    updater: Updater<T>,
    /// IJ×R: first the T_r, then the maps.
    maps: Scratch<T>,
    /// Of B while A is updated, and of A while B is.
    other_gram: Scratch<T>,
    c_gram: Scratch<T>,
    system: Scratch<T>,
    right: Scratch<T>,
}

impl<T: Scalar> Sweep<T> {
    pub fn new(nonnegative: [bool; 3]) -> Self {
        Self {
            nonnegative,
            held: [false; 3],
            updater: Updater::new(),
            maps: Scratch::new(),
            other_gram: Scratch::new(),
            c_gram: Scratch::new(),
            system: Scratch::new(),
            right: Scratch::new(),
        }
    }

    /// Updates all three factors, and returns the residual sum of squares.
    pub fn run(&mut self, data: &mut Data<T>, factors: &mut Factors<T>, regulariser: Regulariser) -> f64 {
        self.update_a(data, factors, regulariser);
        self.update_b(factors, regulariser);
        self.update_c(data, factors, regulariser)
    }

    pub fn update_a(&mut self, data: &Data<T>, factors: &mut Factors<T>, regulariser: Regulariser) {
        let (shape @ [i, j, _], columns, blocks) = (data.shape, factors.a.ncols(), factors.c.ncols());
        let (maps, mut c_gram) = (self.maps.slice(i * j * blocks), self.c_gram.matrix(blocks, blocks));
        data.times_into(ViewMut::from_slice(maps, i * j, blocks), factors.c.as_view(), Op::Conjugate);
        gram_into(c_gram.as_view_mut(), factors.c.as_view());
        if self.held[0] {
            return;
        }
        let (mut system, mut right) = (self.system.matrix(columns, columns), self.right.matrix(i, columns));
        for (map, span) in maps.chunks_exact(i * j).zip(spans(&factors.ranks)) {
            let (t, b) = (transposed_map(map, shape), factors.b.columns_range(span.clone()));
            inner_into(right.columns_range_mut(span), Write::Set, t, b);
        }
        conjugate(&mut right);
        let mut b_gram = self.other_gram.matrix(columns, columns);
        gram_into(b_gram.as_view_mut(), factors.b.as_view());
        column_system(&mut system, b_gram.as_view(), c_gram.as_view(), &factors.ranks);
        self.updater.update(&mut factors.a, system, right.as_view(), regulariser, self.nonnegative[0]);
    }

    /// Must follow [`Self::update_a`], whose T_r it uses again.
    pub fn update_b(&mut self, factors: &mut Factors<T>, regulariser: Regulariser) {
        if self.held[1] {
            return;
        }
        let (shape @ [i, j, _], columns, blocks) = (factors.shape(), factors.a.ncols(), factors.c.ncols());
        let (maps, c_gram) = (self.maps.slice(i * j * blocks), self.c_gram.matrix(blocks, blocks));
        let (mut system, mut right) = (self.system.matrix(columns, columns), self.right.matrix(j, columns));
        for (map, span) in maps.chunks_exact(i * j).zip(spans(&factors.ranks)) {
            let (t, a) = (transposed_map(map, shape), factors.a.columns_range(span.clone()));
            multiply_into(right.columns_range_mut(span), Write::Set, t, a, Op::Conjugate);
        }
        let mut a_gram = self.other_gram.matrix(columns, columns);
        gram_into(a_gram.as_view_mut(), factors.a.as_view());
        column_system(&mut system, a_gram.as_view(), c_gram.as_view(), &factors.ranks);
        self.updater.update(&mut factors.b, system, right.as_view(), regulariser, self.nonnegative[1]);
    }

    /// Returns the residual sum of squares, and fills the data's holes from the new model.
    pub fn update_c(
        &mut self,
        data: &mut Data<T>,
        factors: &mut Factors<T>,
        regulariser: Regulariser,
    ) -> f64 {
        let ([i, j, k], blocks) = (data.shape, factors.c.ncols());
        let maps = self.maps.slice(i * j * blocks);
        factors.maps_into(maps);
        let maps = View::from_slice(maps, i * j, blocks);
        let (mut system, mut right) = (self.system.matrix(blocks, blocks), self.right.matrix(k, blocks));
        data.adjoint_times_into(right.as_view_mut(), maps);
        conjugate(&mut right);
        let mut map_gram = self.c_gram.matrix(blocks, blocks);
        // From the maps themselves: the Gram matrices of A and B lose it when a block's columns cancel.
        gram_into(map_gram.as_view_mut(), maps);
        conjugate(&mut map_gram);
        if !self.held[2] {
            system.copy_from(&map_gram);
            self.updater.update(
                &mut factors.c,
                system.as_view_mut(),
                right.as_view(),
                regulariser,
                self.nonnegative[2],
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
