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
use crate::kernel::{Operator, Scalar, Spectrum};
use crate::model::transposed_map;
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
    bench.data.misfit_of(&model.factors);
    let residual = Residual::of(&bench.data, &model.factors);
    let map = residual.times(Spectrum::of(&residual, 5).vectors.columns(0, 1));
    let left = Spectrum::of(&transposed_map(map.as_slice(), bench.data.shape), 5).values[0];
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
    let least_gap = if is_bloated(bench, fine) { 1.0 } else { CLEAR };
    let (sharp, mut found) = (bench.judge.clone(), Vec::new());
    for cut in CUTS {
        bench.judge.ignore_below(cut * bench.data.energy.sqrt());
        bench.renew_budget(0.15);
        let pruned = begin(bench, plan, None, random).await;
        let model = descend(bench, pruned).await.0;
        let gap = gap(bench, &model);
        if !bench.is_spent() && !is_bloated(bench, &model) && gap > least_gap {
            found.push((model, gap));
        }
    }
    bench.judge = sharp;
    let widest = found.iter().max_by(|(_, p), (_, q)| p.total_cmp(q));
    bench.present(widest.map_or(fine, |(model, _)| model).factors.clone(), Phase::Choose).await;
    let (model, gap) = widest?.clone();
    let agreeing = found.iter().filter(|(other, _)| other.sorted_ranks() == model.sorted_ranks()).count();
    Some(Coarse { model, gap, agreeing })
}
