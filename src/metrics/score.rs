use nalgebra::Complex;

use crate::kernel::Scalar;
use crate::model::{Factors, check_blocks, is_complex};
use crate::{Block, Error, MAX_COLUMNS, Result};

/// Scoring holds an inner product for each pair of columns. An answer of `Auto` may outgrow its start.
const MOST_COLUMNS: usize = 2 * MAX_COLUMNS;

/// How close found blocks are to the true ones, whatever their order and scaling.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Score {
    /// The mean over true blocks of each one's relative squared error. A missed block counts 1.
    pub nmse: f64,
    /// For each true block, the found block matched with it.
    pub matches: Vec<Option<usize>>,
    /// The number of blocks and every matched rank are right.
    pub exact: bool,
}

/// Matches `found` with `truth` by optimal assignment.
pub fn score(truth: &[Block], found: &[Block]) -> Result<Score> {
    let shape_of = |block: &Block| {
        let rank = block.rank.max(1);
        [block.a.len() / rank, block.b.len() / rank, block.c.len()].map(|length| length.max(1))
    };
    let shape = truth.iter().chain(found).next().map_or([1; 3], shape_of);
    for (field, blocks) in [("truth", truth), ("found", found)] {
        check_blocks(field, blocks, shape)?;
        let columns: usize = blocks.iter().map(|block| block.rank).sum();
        if columns > MOST_COLUMNS {
            let value = format!("{columns} columns in all");
            return Err(Error::invalid(field, value, format!("at most {MOST_COLUMNS} to be scored")));
        }
    }
    let complex = is_complex(truth) || is_complex(found);
    crate::limits::check_complex(complex)?;
    Ok(if crate::limits::HAS_COMPLEX && complex {
        score_factors::<Complex<f64>>(
            &Factors::from_blocks(shape, truth),
            &Factors::from_blocks(shape, found),
        )
    } else {
        score_factors::<f64>(&Factors::from_blocks(shape, truth), &Factors::from_blocks(shape, found))
    })
}

fn score_factors<T: Scalar>(truth: &Factors<T>, found: &Factors<T>) -> Score {
    let (rows, columns) = (truth.ranks.len(), found.ranks.len());
    let cost = relative_errors(truth, found);
    let (true_blocks, found_blocks) = lsap::solve(rows, columns, &cost, false).expect("costs are finite");
    let mut matches = vec![None; rows];
    true_blocks.into_iter().zip(found_blocks).for_each(|(r, q)| matches[r] = Some(q));
    let total: f64 = matches.iter().enumerate().map(|(r, q)| q.map_or(1.0, |q| cost[r * columns + q])).sum();
    let same_rank = |(q, &rank): (&Option<usize>, &usize)| q.is_some_and(|q| found.ranks[q] == rank);
    let exact = rows == columns && matches.iter().zip(&truth.ranks).all(same_rank);
    Score { nmse: total / rows.max(1) as f64, matches, exact }
}

/// ‖X_r − X̂_q‖² / ‖X_r‖² for every pair, row by row, from inner products alone.
fn relative_errors<T: Scalar>(truth: &Factors<T>, found: &Factors<T>) -> Vec<f64> {
    let ((truth, true_scales), (found, found_scales)) = (at_unit_scale(truth), at_unit_scale(found));
    let (own, theirs, shared) = (truth.overlaps(&truth), found.overlaps(&found), truth.overlaps(&found));
    let error = |r: usize, q: usize| {
        let ratio = found_scales[q] / true_scales[r];
        let error = (own[(r, r)] + ratio * (ratio * theirs[(q, q)] - 2.0 * shared[(r, q)])) / own[(r, r)];
        // A true block of zeros has no relative error; it counts as missed.
        if error.is_finite() { error.clamp(0.0, 1e100) } else { 1.0 }
    };
    (0..own.nrows()).flat_map(|r| (0..theirs.nrows()).map(move |q| error(r, q))).collect()
}

/// Each block divided by the returned scale, so that no inner product overflows or vanishes.
fn at_unit_scale<T: Scalar>(factors: &Factors<T>) -> (Factors<T>, Vec<f64>) {
    let mut scales = Vec::new();
    let scaled = factors.map_terms(|mut term| {
        let divisors = [&mut term.a, &mut term.b, &mut term.c].map(|part| {
            let largest = part.iter().fold(f64::MIN_POSITIVE, |largest, entry| entry.norm1().max(largest));
            part.unscale_mut(largest);
            largest
        });
        scales.push(divisors.iter().product());
        term
    });
    (scaled, scales)
}
