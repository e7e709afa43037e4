//! Tells data such as photographs, whose maps have no true rank, from data whose maps have one.

use nalgebra::DMatrix;

use crate::kernel::{Op, Scalar, Spectrum, duals, inner, multiply, unit_columns};
use crate::model::{Factors, transposed_map};
use crate::solver::auto::bench::Bench;
use crate::solver::auto::residual::Residual;
use crate::solver::auto::unmix::unmix;
use crate::solver::noise::edge;

const MOST_PROBED: usize = 48;

/// Whether the strongest principal map has many singular values above the noise, which fall fast at
/// first, and far, but never in a step. A mixture of many blocks can look like that too.
pub fn is_suspected<T: Scalar>(map: &DMatrix<T>, shape @ [i, j, _]: [usize; 3], sigma: f64) -> bool {
    let falls_fast = |leading: &[f64]| leading[5] > sigma * edge(i, j, 0.0) && leading[5] < 0.4 * leading[0];
    if i.min(j) < 24 || !falls_fast(&Spectrum::of(&transposed_map(map.as_slice(), shape), 6).values) {
        return false;
    }
    let probe = Probe::of(map.as_slice(), shape, sigma);
    probe.count >= 12 && probe.values[probe.count - 1] < 0.12 * probe.values[0] && !probe.has_step()
}

/// Whether the maps still have no rank when they are unmixed.
pub fn is_confirmed<T: Scalar>(bench: &mut Bench<T>, pruned: &Factors<T>, mut sigma: f64) -> bool {
    if pruned.ranks.is_empty() {
        return true;
    }
    let (shape, coverage) = (bench.data.shape, bench.judge.coverage());
    if !bench.data.is_complete() {
        // Holes turn all that the model has missed into noise.
        sigma = bench.judge.residual_sigma(bench.data.misfit_of(pruned), &pruned.ranks) / coverage;
    }
    let duals = unit_columns(&duals(&unmix(bench, pruned, sigma).c, 1e-9));
    let (residual, shares) = (Residual::of(&bench.data, pruned), inner(duals.as_view(), pruned.c.as_view()));
    let fitted = multiply(residual.maps.as_view(), shares.as_view(), Op::Transpose);
    let maps = residual.along(&duals).unscale(coverage * coverage) + fitted;
    let probes: Vec<_> = maps.column_iter().map(|map| Probe::of(map.as_slice(), shape, sigma)).collect();
    probes.iter().any(|probe| probe.count >= 8) && !probes.iter().any(Probe::has_step)
}

/// A map's leading singular values, and how many of them stand above the noise.
struct Probe {
    values: Vec<f64>,
    count: usize,
}

impl Probe {
    /// Leaves out the last quarter, which fall in steps in any matrix.
    fn of<T: Scalar>(map: &[T], shape @ [i, j, _]: [usize; 3], sigma: f64) -> Self {
        let probed = (3 * i.min(j) / 4).min(MOST_PROBED);
        let values = Spectrum::of(&transposed_map(map, shape), probed).values[..probed].to_vec();
        Self { count: values.iter().take_while(|&&value| value > sigma * edge(i, j, 0.0)).count(), values }
    }

    /// The first few values of a photograph fall steeply too, so a step there must be higher.
    fn has_step(&self) -> bool {
        let mut pairs = self.values.windows(2).enumerate().take(self.count).skip(2);
        pairs.any(|(at, pair)| pair[0] > pair[1] * if at < 6 { 2.5 } else { 1.6 })
    }
}
