//! The I×J matrices T_r = Y ×₃ c̄_r, one for each block, from which A and B are both updated.

use std::ops::Range;

use crate::kernel::{Op, Scalar, Scratch, View, ViewMut, operations, pieces, share};
use crate::model::{Factors, spans, transposed_map};
use crate::solver::data::{ALWAYS_HELD, Data};

/// Writes one block's columns of a result, given the transpose of its T_r and which columns those are.
type Use<'a, T> = &'a (dyn Fn(ViewMut<T>, View<T>, Range<usize>) + Sync);

/// Usually all the T_r are formed in one pass over Y, and kept. If they would take more than half of Y's
/// own memory, they are formed a few at a time, and again for their second use.
pub struct Projections<T> {
    matrices: Scratch<T>,
    /// The blocks whose T_r are in `matrices`.
    held: Range<usize>,
}

impl<T: Scalar> Projections<T> {
    pub fn new() -> Self {
        Self { matrices: Scratch::new(), held: 0..0 }
    }

    /// To be called once Y or C has changed.
    pub fn forget(&mut self) {
        self.held = 0..0;
    }

    /// Fills `result`, which has a column for each column of A, block by block.
    pub fn for_each(&mut self, data: &Data<T>, factors: &Factors<T>, mut result: &mut [T], work: Use<T>) {
        let (pixels, height) = (data.pixels(), result.len() / factors.a.ncols().max(1));
        let most = (data.shape[2] / 2).max(ALWAYS_HELD / pixels).max(1);
        for group in pieces(factors.ranks.len(), most) {
            let matrices = self.matrices.slice(pixels * group.len());
            if self.held != group {
                let out = ViewMut::from_slice(matrices, pixels, group.len());
                data.times_into(out, factors.c.columns_range(group.clone()), Op::Conjugate);
                self.held = group.clone();
            }
            let blocks = matrices.chunks_exact(pixels).zip(spans(&factors.ranks).skip(group.start));
            let tasks = blocks.map(|(matrix, span)| {
                let (own, rest) = std::mem::take(&mut result).split_at_mut(height * span.len());
                result = rest;
                (ViewMut::from_slice(own, height, span.len()), transposed_map(matrix, data.shape), span)
            });
            let cost = operations::<T>(pixels, 1, factors.ranks[group].iter().sum());
            share(cost, tasks, |(out, transpose, span)| work(out, transpose, span));
        }
    }
}
