//! Tells a map of low rank from a map of noise, without knowing what kind of noise there is.

use nalgebra::DMatrix;

use super::correlation;
use super::white::threshold;
use crate::kernel::{Scalar, Spectrum, View, unit_columns};

/// Noise that is only roughly white lifts its first singular value by up to about this much.
const PLAIN: f64 = 1.25;

/// A smooth signal is correlated too. Removing no more than this leaves it a fifth of its size.
const MOST_CORRELATION: f64 = 0.8;

/// Whether a map is plainly of low rank. Noise, however loud, spreads its energy over all singular values:
/// either as it is, or once its rows and columns are decorrelated and evened out.
pub fn is_plain<T: Scalar>(map: View<T>) -> bool {
    stands_out(map) && stands_out(whitened_columns(whitened_columns(map.into_owned()).transpose()).as_view())
}

fn stands_out<T: Scalar>(map: View<T>) -> bool {
    let level = map.norm() / (map.len() as f64).sqrt();
    Spectrum::of(&map, 5).values[0] > PLAIN * level * threshold(map.nrows(), map.ncols())
}

fn whitened_columns<T: Scalar>(mut map: DMatrix<T>) -> DMatrix<T> {
    let rows = map.nrows();
    let rho = map.rows(0, rows - 1).dotc(&map.rows(1, rows - 1)).real() / map.norm_squared();
    correlation::remove(map.as_mut_slice(), rows, 1, rho.clamp(-MOST_CORRELATION, MOST_CORRELATION));
    unit_columns(&map)
}
