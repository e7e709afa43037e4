//! Entries so large that they can be told from the signal with no model at all. They are set aside first,
//! because a few of them can outweigh the whole signal and mislead every later step.

use super::Estimate;
use crate::NoisePart;
use crate::kernel::Scalar;
use crate::solver::data::Data;

/// In a smaller tensor the fibres are so short that an entry outweighs all three of its own by chance.
const LEAST_ENTRIES: usize = 1000;

/// The share of each of its fibres that a spike must hold, pass by pass. Once one spike is certain there are
/// likely more, which hide each other. An entry that is wrongly set aside here comes back after the first fit.
const SHARES: [f64; 3] = [0.5, 0.3, 0.3];

impl Estimate {
    /// Sets aside each entry that outweighs the rest of all three fibres through it. A block spreads along
    /// at least one of them. `None` if there is no such entry, or if there is nothing else.
    pub fn of_isolated<T: Scalar>(data: &Data<T>) -> Option<Self> {
        let (mut estimate, [_, j, k]) = (Self::white(data.shape, 1.0), data.shape);
        let (mut set_aside, mut rest) = (vec![false; data.shape.iter().product()], 0.0);
        for share in SHARES {
            let mut fibres = fibre_energies(data, &set_aside);
            fibres.iter_mut().flatten().for_each(|energy| *energy *= share);
            rest = 0.0;
            data.for_each_observed(|index @ [row, column, slice], entry| {
                let (at, square) = ((row * j + column) * k + slice, entry.modulus_squared());
                set_aside[at] |=
                    fibres.iter().zip(places(index, data.shape)).all(|(limits, at)| square > limits[at]);
                rest += if set_aside[at] { 0.0 } else { square };
            });
            if data.observed < LEAST_ENTRIES || !set_aside.contains(&true) {
                return None;
            }
        }
        estimate.noise.outliers = (0..set_aside.len()).filter(|&at| set_aside[at]).collect();
        estimate.noise.parts.push(NoisePart::Outliers);
        (rest > 0.0).then_some(estimate)
    }
}

/// The energy of each fibre along each mode, without the entries that are set aside.
fn fibre_energies<T: Scalar>(data: &Data<T>, set_aside: &[bool]) -> [Vec<f64>; 3] {
    let [i, j, k] = data.shape;
    let mut fibres = [j * k, i * k, i * j].map(|count| vec![0.0; count]);
    data.for_each_observed(|index @ [row, column, slice], entry| {
        let square = if set_aside[(row * j + column) * k + slice] { 0.0 } else { entry.modulus_squared() };
        fibres.iter_mut().zip(places(index, data.shape)).for_each(|(energies, at)| energies[at] += square);
    });
    fibres
}

/// The numbers of the three fibres through an entry.
fn places([row, column, slice]: [usize; 3], [_, j, k]: [usize; 3]) -> [usize; 3] {
    [column * k + slice, row * k + slice, row * j + column]
}
