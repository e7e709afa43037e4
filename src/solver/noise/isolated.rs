//! Entries so large that they can be told from the signal with no model at all. They are set aside first,
//! because a few of them can outweigh the whole signal and mislead every later step.

use super::Estimate;
use crate::NoisePart;
use crate::kernel::Scalar;
use crate::solver::data::Data;

/// In a smaller tensor the fibres are so short that an entry outweighs all three of its own by chance.
const LEAST_ENTRIES: usize = 1000;

impl Estimate {
    /// Sets aside each entry that outweighs the rest of all three fibres through it. A block spreads along
    /// at least one of them. `None` if there is no such entry, or if there is nothing else.
    pub fn of_isolated<T: Scalar>(data: &Data<T>) -> Option<Self> {
        let shape @ [i, j, k] = data.shape;
        let mut fibres = [j * k, i * k, i * j].map(|count| vec![0.0; count]);
        let places =
            |[row, column, slice]: [usize; 3]| [column * k + slice, row * k + slice, row * j + column];
        data.for_each_observed(|index, entry| {
            fibres.iter_mut().zip(places(index)).for_each(|(sums, at)| sums[at] += entry.modulus_squared());
        });
        let (mut estimate, mut is_alone) = (Self::white(shape, 1.0), true);
        data.for_each_observed(|index @ [row, column, slice], entry| {
            let square = entry.modulus_squared();
            if fibres.iter().zip(places(index)).all(|(sums, at)| 2.0 * square > sums[at]) {
                estimate.noise.outliers.push((row * j + column) * k + slice);
            } else {
                is_alone &= square == 0.0;
            }
        });
        estimate.noise.parts.push(NoisePart::Outliers);
        (data.observed >= LEAST_ENTRIES && !is_alone && !estimate.noise.outliers.is_empty())
            .then_some(estimate)
    }
}
