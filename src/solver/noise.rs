//! What white noise looks like.

use super::data::Data;
use crate::kernel::{Scalar, energy};

/// A point in the distribution of the largest singular value of a matrix of unit noise.
/// `deviations` is on the Tracy-Widom scale: noise passes 1 one time in 20, and 3.3 one time in 1000.
pub fn edge(rows: usize, columns: usize, deviations: f64) -> f64 {
    let [m, n] = [rows, columns].map(|length| (length.max(1) as f64 - 0.5).sqrt());
    m + n + 0.5 * deviations * (m.recip() + n.recip()).cbrt()
}

/// The edge that noise is taken never to pass.
pub fn threshold(rows: usize, columns: usize) -> f64 {
    edge(rows, columns, 3.3)
}

/// Free parameters in a model.
pub fn freedom([i, j, k]: [usize; 3], ranks: &[usize]) -> usize {
    ranks.iter().map(|&rank| rank.min(i).min(j)).map(|rank| rank * (i + j - rank) + k - 1).sum()
}

pub fn residual_sigma(rss: f64, observed: usize, shape: [usize; 3], ranks: &[usize]) -> f64 {
    (rss / observed.saturating_sub(freedom(shape, ranks)).max(1) as f64).sqrt()
}

/// Noise below this cannot be told from the rounding in a Gram matrix.
pub fn least_sigma<T: Scalar>(data: &Data<T>) -> f64 {
    1e-7 * (data.energy / data.shape[0].max(data.shape[1]) as f64).sqrt().max(1e-100)
}

/// How many times each noise value is repeated within an I×J map, on average over its entries.
/// That is 1, except in a Hankel matrix, where a signal's samples run along whole antidiagonals.
pub fn echo<T: Scalar>(map: &[T], [i, j, _]: [usize; 3]) -> f64 {
    let least = 1e-20 * energy(map);
    let is_repeat = |row: usize, column: usize| {
        (map[row * j + column] - map[(row - 1) * j + column + 1]).modulus_squared() <= least
    };
    if !(1..i).all(|row| (0..j - 1).all(|column| is_repeat(row, column))) {
        return 1.0;
    }
    let repeats = (1..i + j).map(|diagonal| diagonal.min(i + j - diagonal).min(i).min(j) as f64);
    repeats.map(|count| count * count).sum::<f64>() / map.len() as f64
}

/// By how much a σ estimated from this many degrees of freedom may be too low.
pub fn allowance(freedom: f64) -> f64 {
    libm::exp(2.2 / freedom.sqrt() + 7.0 / freedom)
}
