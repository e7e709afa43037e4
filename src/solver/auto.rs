//! HIRLS with everything chosen from the data: noise → search → verdict, and the ladder where the data has
//! no exact ranks. docs/method.md walks through it.

use super::data::Data;
use super::fitter::Effort;
use super::learning::Learner;
use super::search::Search;
use super::stage::{Candidate, Ending, Goal, Stage};
use super::{NoiseAssumption, Options, Stop, constrain, path, verdict};
use crate::Noise;
use crate::kernel::Scalar;
use crate::model::Factors;

/// Enough for three resolutions, and for the noise to be learnt again twice.
const MOST_PASSES: usize = 5;

pub async fn run<T: Scalar>(data: Data<T>, start: Option<Factors<T>>, options: Options, stage: Stage<T>, goal: Goal) -> Ending<T> {
    let shape = data.shape;
    if data.energy == 0.0 {
        return Ending { trust: Some(verdict::of_zeros()), noise: Some(Noise::white(shape, 0.0)), ..Stop::Empty.into() };
    }
    let is_exact = options.noise == Some(NoiseAssumption::None);
    let (mut search, mut learner) = (Search::new(data, &options, stage.clone()), Learner::new(&options));
    let mut best = learner.pilot(&mut search, start).await;
    best = search.look_closer(best, is_exact).await;
    for _ in 0..MOST_PASSES {
        best = learner.learn(&mut search, best).await;
        if std::env::var("TRACE").is_ok() { eprintln!("  learned: {:?} plain {} fades {} spent {} margins {:.1?}", best.model.factors.ranks, search.has_plain_block(&best.model), verdict::fades_into_noise(&search.criterion, &best.model), search.fitter.budget.is_spent(), super::evidence::margins(&search.criterion, &best.model.factors, search.criterion.sigma(&best.model))); } //TRACE
        let learnt_from = best.model.clone();
        best = search.best_of_starts(best).await;
        if search.criterion.resolve_further(&best.model) {
            search.fitter.budget.renew(0.5);
            let converged = search.fitter.least_squares(best.model.factors, &search.criterion, Effort::FINAL).await;
            best.model = search.refit(converged.factors).await.model;
        } else if search.fitter.budget.is_spent() || !learner.is_outdated(&search, &learnt_from, &best.model) {
            break;
        }
    }

    let is_spent = search.fitter.budget.is_spent() && !best.is_confirmed;
    let fades = verdict::fades_into_noise(&search.criterion, &best.model);
    search.fitter.budget.renew(0.5);
    let factors = learner.conclude(&mut search, best.model.factors, options.is_constrained()).await;
    let Search { fitter, criterion, ceilings, .. } = &mut search;
    best.model = match options.is_constrained() {
        true => constrain::constrain(fitter, criterion, factors, &options).await,
        false => fitter.least_squares(factors, criterion, Effort::FINAL).await,
    };
    let trust = verdict::of_search(&fitter.data, criterion, &best, *ceilings, is_spent);
    let noise = Some(learner.noise(shape, criterion.sigma(&best.model)));

    let has_ranks = is_exact || !fades && (best.is_confirmed || !is_spent);
    if has_ranks && goal == Goal::Answer || std::env::var("NOPATH").is_ok() {
        return Ending { trust: Some(trust), noise, ..if is_spent { Stop::Budget } else { Stop::Converged }.into() };
    }
    let model = stage.frame().model().clone();
    let searched = Candidate { model, trust, noise, replication: 1.0, chosen: has_ranks };
    path::climb(learner.into_given(search), searched, &options, stage).await
}
