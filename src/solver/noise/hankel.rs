//! Noise in Hankel slices, which hold a signal's samples along whole antidiagonals.

use crate::kernel::{Scalar, energy};

/// How many times each value of the noise is repeated within an I×J map, on average over its entries.
/// That is 1 unless the map is a Hankel matrix.
pub fn repeats<T: Scalar>(map: &[T], [i, j, _]: [usize; 3]) -> f64 {
    let least = 1e-20 * energy(map);
    let is_repeat = |row: usize, column: usize| {
        (map[row * j + column] - map[(row - 1) * j + column + 1]).modulus_squared() <= least
    };
    if !(1..i).all(|row| (0..j - 1).all(|column| is_repeat(row, column))) {
        return 1.0;
    }
    let counts = (1..i + j).map(|diagonal| diagonal.min(i + j - diagonal).min(i).min(j) as f64);
    counts.map(|count| count * count).sum::<f64>() / map.len() as f64
}
