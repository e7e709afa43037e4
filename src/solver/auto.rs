//! HIRLS with everything chosen from the data. docs/method.md walks through it.

use super::data::Data;
use super::fitter::Effort;
use super::inquiry::Inquiry;
use super::stage::{Candidate, Ending, Goal, Stage};
use super::{Options, Phase, Stop, constrain, path, verdict};
use crate::Noise;
use crate::kernel::Scalar;
use crate::model::Factors;

pub async fn run<T: Scalar>(
    data: Data<T>,
    start: Option<Factors<T>>,
    options: Options,
    stage: Stage<T>,
    goal: Goal,
) -> Ending<T> {
    let shape = data.shape;
    if data.energy == 0.0 {
        return Ending {
            trust: Some(verdict::of_zeros()),
            noise: Some(Noise::white(shape, 0.0)),
            ..Stop::Empty.into()
        };
    }

    // Learn the noise, and search for exact ranks in the data whitened by it.
    let mut inquiry = Inquiry::new(data, &options, stage.clone());
    let (mut best, has_ranks) = inquiry.find_ranks(start).await;
    let Inquiry { mut search, mut learner, .. } = inquiry;
    let is_spent = search.fitter.budget.is_spent() && !best.is_confirmed;

    // Fit those ranks to the whole of the data.
    let factors = search.fitter.decompress(best.model.factors);
    search.fitter.budget.renew(0.5);
    best.model = if has_ranks {
        let factors = learner.conclude(&mut search, factors, options.is_constrained()).await;
        match options.is_constrained() {
            true => constrain::constrain(&mut search.fitter, &search.criterion, factors, &options).await,
            false => search.fitter.least_squares(factors, &search.criterion, Effort::FINAL).await,
        }
    } else {
        search.fitter.present(factors, Phase::Choose).await
    };

    // Weigh the evidence.
    let trust = verdict::of_search(&search.fitter.data, &search.criterion, &best, search.ceilings, is_spent);
    let noise = Some(learner.noise(shape, search.criterion.sigma(&best.model)));
    if has_ranks && goal == Goal::Answer {
        return Ending {
            trust: Some(trust),
            noise,
            ..if is_spent { Stop::Budget } else { Stop::Converged }.into()
        };
    }

    // With no exact ranks, climb a ladder of models for as long as they replicate.
    let model = stage.frame().model().clone();
    let searched = Candidate { model, trust, noise, replication: 1.0, chosen: has_ranks };
    path::climb(learner.into_given(search), searched, &options, stage).await
}
