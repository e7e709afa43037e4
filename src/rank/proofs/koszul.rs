//! Strassen's commutator bound, and the Koszul flattenings that extend it.
//!
//! Take 2p + 1 slices. Build a matrix of blocks, with a column for each set of p slices and a row for each
//! set of p + 1. Where the row's set is the column's and one more, the block is that slice, with a sign. A
//! single term gives this matrix the rank C(2p, p), so the tensor needs at least rank / C(2p, p) terms.
//!
//! For p = 1 and n×n slices A, B, C with A invertible, the matrix has rank 2n + rank(B A⁻¹ C − C A⁻¹ B),
//! which is Strassen's bound (1983). This form of it, Ottaviani's, needs no invertible slice. The general
//! case is from Landsberg and Ottaviani, "New lower bounds for the border rank of matrix multiplication".

use nalgebra::DMatrix;

use super::{CLEAR, Proof};
use crate::kernel::Scalar;
use crate::random::Random;
use crate::rank::LowerReason;
use crate::rank::array::{Array, others};
use crate::rank::balance::Balanced;
use crate::rank::linear::{Independent, projection};

/// The longest side of a flattening: seven slices of 8×8, whose rank takes about 40 million operations.
const LONGEST_SIDE: usize = 280;

pub fn proofs<T: Scalar>(tensor: &Balanced<T>, random: &mut Random) -> Vec<Proof> {
    let shape = tensor.array.shape;
    let choices = (1..=3).flat_map(|p| (0..3).map(move |mode| (p, mode)));
    let affordable = |&(p, mode): &(u32, usize)| {
        let count = 2 * p as usize + 1;
        count <= shape[mode]
            && others(mode).iter().all(|&other| subsets(count, p).len() * shape[other] <= LONGEST_SIDE)
    };
    let proof = |(p, mode): (u32, usize)| {
        let count = 2 * p as usize + 1;
        let slices = tensor.array.mix(mode, &projection(random, count, shape[mode]));
        let rank = Independent::of(flattening(&slices, mode, p), CLEAR * tensor.noise()).rank();
        let each = subsets(count - 1, p).len();
        let (reason, opening) = match p {
            1 => (LowerReason::Commutator, "Strassen's commutator bound: three slices".into()),
            _ => (LowerReason::Koszul, format!("A Koszul flattening: {count} slices")),
        };
        let explanation = format!(
            "{opening}, laid out as the blocks of one matrix, give it matrix rank {rank}, and each term adds at \
             most {each} to that."
        );
        let bound = rank.div_ceil(each);
        Proof { bound, reason, explanation, border_bound: bound }
    };
    choices.filter(affordable).map(proof).collect()
}

/// The sets of `size` among `count` things, as bits.
fn subsets(count: usize, size: u32) -> Vec<u32> {
    (0..1 << count).filter(|set: &u32| set.count_ones() == size).collect()
}

fn flattening<T: Scalar>(slices: &Array<T>, mode: usize, p: u32) -> DMatrix<T> {
    let [height, width] = others(mode).map(|other| slices.shape[other]);
    let (rows, columns) = (subsets(slices.shape[mode], p + 1), subsets(slices.shape[mode], p));
    let mut matrix = DMatrix::zeros(rows.len() * height, columns.len() * width);
    for (row, larger) in rows.iter().enumerate() {
        for (column, smaller) in columns.iter().enumerate().filter(|&(_, smaller)| smaller & !larger == 0) {
            let added = larger ^ smaller;
            let sign = if (smaller & (added - 1)).count_ones() % 2 == 0 { 1.0 } else { -1.0 };
            let block = slices.slice(mode, added.trailing_zeros() as usize).scale(sign);
            matrix.view_mut((row * height, column * width), (height, width)).copy_from(&block);
        }
    }
    matrix
}
