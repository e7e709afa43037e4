//! How much of each block no reading pins down. A block that lives in one slice is unknown wherever that slice
//! was not measured, however well the rest of the tensor was.

use crate::kernel::{Scalar, energy};
use crate::model::{Factors, Term};

/// A row of a factor is starved if it gets less than this share of the usual information.
const STARVED: f64 = 0.25;

/// The largest share of any block's energy that its starved rows may be wrong by. The model is in SVD form, and in
/// units in which the noise has the level `sigma`. `is_read` tells which entries were measured, row by row.
pub fn guesswork<T: Scalar>(model: &Factors<T>, is_read: &[bool], sigma: f64) -> f64 {
    let shape @ [_, j, k] = model.shape();
    let usual = is_read.iter().filter(|&&is_read| is_read).count() as f64 / is_read.len() as f64;
    let of_block = |term: &Term<T>| {
        // How the block's energy is spread along each mode.
        let spreads = [&term.a, &term.b, &term.c].map(|factor| {
            let total = energy(factor.as_slice()).max(f64::MIN_POSITIVE);
            let of_row = |row: usize| {
                factor.as_slice()[row..]
                    .iter()
                    .step_by(factor.nrows())
                    .map(|x| x.modulus_squared())
                    .sum::<f64>()
            };
            (0..factor.nrows()).map(|row| of_row(row) / total).collect::<Vec<_>>()
        });
        let [mut information, mut readings] = [(); 2].map(|()| shape.map(|length| vec![0.0; length]));
        for index in (0..is_read.len()).filter(|&at| is_read[at]).map(|at| [at / k / j, at / k % j, at % k]) {
            for mode in 0..3 {
                let [p, q] = [(mode + 1) % 3, (mode + 2) % 3];
                information[mode][index[mode]] += spreads[p][index[p]] * spreads[q][index[q]];
                readings[mode][index[mode]] += 1.0;
            }
        }
        let variance = sigma * sigma / energy(&term.strengths()).max(f64::MIN_POSITIVE);
        let of_mode = |mode: usize| {
            let unknowns = if mode == 2 { 1.0 } else { term.rank() as f64 };
            // A slice with no reading at all is reported as unobserved. No other is wrong by more than a usual row.
            let rows = information[mode]
                .iter()
                .zip(&readings[mode])
                .filter(|&(&seen, &read)| read > 0.0 && seen < STARVED * usual);
            rows.map(|(seen, _)| (unknowns * variance / seen).min(1.0 / shape[mode] as f64)).sum::<f64>()
        };
        (0..3).map(of_mode).sum::<f64>()
    };
    if usual == 1.0 { 0.0 } else { model.terms().iter().map(of_block).fold(0.0, f64::max) }
}
