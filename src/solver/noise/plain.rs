//! Tells a map of low rank from a map of noise, without knowing what kind of noise there is.

use nalgebra::DMatrix;

use super::correlation;
use crate::kernel::{Scalar, Spectrum, View};
use crate::random::Random;

/// Two draws of noise seldom differ by this much in their first singular value.
const PLAIN: f64 = 1.25;

/// A smooth signal is correlated too. Removing no more than this leaves it a fifth of its size.
const MOST_CORRELATION: f64 = 0.8;

/// Whether a map is plainly of low rank. Flipping the signs of its entries at random destroys low rank, and
/// leaves independent noise as it was, however uneven its level. Correlated noise is decorrelated first.
pub fn is_plain<T: Scalar>(map: View<T>) -> bool {
    stands_out(map) && stands_out(decorrelated(decorrelated(map.into_owned()).transpose()).as_view())
}

fn stands_out<T: Scalar>(map: View<T>) -> bool {
    let (first, mut random) = (|map: View<T>| Spectrum::of(&map, 5).values[0], Random::new(0));
    first(map) > PLAIN * first(map.map(|entry| if random.uniform() < 0.5 { -entry } else { entry }).as_view())
}

fn decorrelated<T: Scalar>(mut map: DMatrix<T>) -> DMatrix<T> {
    let rows = map.nrows();
    let rho = map.rows(0, rows - 1).dotc(&map.rows(1, rows - 1)).real() / map.norm_squared();
    correlation::remove(map.as_mut_slice(), rows, 1, rho.clamp(-MOST_CORRELATION, MOST_CORRELATION));
    map
}
