//! For measurements whose noise is not white, such as scatter in a spectrum. Everything then stands above
//! the noise, and the search adds columns without end. What can still be found is the clearest gap
//! between a few strong columns and all the rest.

use super::bench::Bench;
use super::judge::Candidate;
use super::residual::Residual;
use super::search::descend;
use super::start::{Plan, begin};
use super::trust::residual_is_noise;
use crate::Phase;
use crate::kernel::{Operator, Scalar, Spectrum, View};
use crate::random::Random;
use crate::solver::noise::freedom;

/// The cuts that are tried: the least strength of a column, as a share of ‖Y‖.
const CUTS: [f64; 4] = [0.16, 0.08, 0.04, 0.02];

/// A gap this wide is taken for structure.
pub const CLEAR: f64 = 3.0;

/// Whether the model has more than one parameter for every two observations.
fn is_bloated<T: Scalar>(bench: &Bench<T>, model: &Candidate<T>) -> bool {
    2 * freedom(bench.judge.shape, &model.factors.ranks) > bench.data.observed
}

/// The model's weakest column over the strongest that is left in the residual's main direction.
fn gap<T: Scalar>(bench: &mut Bench<T>, model: &Candidate<T>) -> f64 {
    let [i, j, _] = bench.data.shape;
    bench.data.misfit_of(&model.factors);
    let residual = Residual::of(&bench.data, &model.factors);
    let map = residual.times(Spectrum::of(&residual, 5).vectors.columns(0, 1));
    let left = Spectrum::of(&View::from_slice(map.as_slice(), j, i), 5).values[0];
    let weakest = model.factors.column_energies().reduce(f64::min).unwrap_or(0.0).sqrt();
    weakest * bench.judge.coverage().powi(2) / left
}

/// A model with only the columns above the widest gap.
pub struct Coarse<T> {
    pub model: Candidate<T>,
    pub gap: f64,
    /// How many of the cuts gave these ranks.
    pub agreeing: usize,
}

/// Given a model that the starts did not agree on, returns a coarser one if that says more.
pub async fn coarsen<T: Scalar>(
    bench: &mut Bench<T>,
    plan: &Plan,
    fine: &Candidate<T>,
    random: &mut Random,
) -> Option<Coarse<T>> {
    if !is_bloated(bench, fine) && residual_is_noise(bench, fine) {
        return None;
    }
    let (sharp, mut found) = (bench.judge.clone(), Vec::new());
    for cut in CUTS {
        bench.judge.ignore_below(cut * bench.data.energy.sqrt());
        bench.renew_budget(0.15);
        let pruned = begin(bench, plan, None, random).await;
        let model = descend(bench, pruned).await.0;
        let gap = gap(bench, &model);
        if !bench.is_spent()
            && !is_bloated(bench, &model)
            && gap > if is_bloated(bench, fine) { 1.0 } else { CLEAR }
        {
            found.push(Coarse { model, gap, agreeing: 0 });
        }
    }
    bench.judge = sharp;
    let ranks: Vec<_> = found.iter().map(|coarse| coarse.model.sorted_ranks()).collect();
    let widest = found.into_iter().max_by(|p, q| p.gap.total_cmp(&q.gap));
    bench.present(widest.as_ref().map_or(fine, |coarse| &coarse.model).factors.clone(), Phase::Choose).await;
    widest.map(|coarse| Coarse {
        agreeing: ranks.iter().filter(|&ranks| *ranks == coarse.model.sorted_ranks()).count(),
        ..coarse
    })
}
