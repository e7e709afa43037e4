//! HIRLS with everything chosen from the data. docs/method.md walks through it.

use super::data::Data;
use super::fitter::Effort;
use super::search::{Best, Search};
use super::stage::{Candidate, Ending, Goal, Stage};
use super::{Options, Reason, Stop, Trust, constrain, path, verdict};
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
    if data.energy == 0.0 {
        return Ending {
            trust: Some(verdict::of_zeros()),
            noise: Some(Noise::white(data.shape, 0.0)),
            ..Stop::Empty.into()
        };
    }
    let mut search = Search::new(data, &options, stage.clone());
    let pilot = search.pilot(start).await;
    let Best { mut model, agreeing, is_confirmed } = search.best_of_starts(pilot).await;
    let is_spent = search.fitter.budget.is_spent();
    while search.criterion.sharpen(&model) {
        search.fitter.budget.renew(0.25);
        let fitted = search.fitter.least_squares(model.factors, &search.criterion, Effort::FINAL).await;
        let factors = fitted.factors.map_terms(|term| term.svd_form(0.0));
        model = search.descend(crate::model::Fitted { factors, ..fitted }).await.model;
    }
    let Search { mut fitter, criterion, starts, .. } = search;
    fitter.budget.renew(0.5);
    let factors = fitter.decompress(model.factors);
    let model = if options.is_constrained() {
        constrain::constrain(&mut fitter, &criterion, factors, &options).await
    } else {
        fitter.least_squares(factors, &criterion, Effort::FINAL).await
    };
    let trust =
        Trust { starts, agreeing_starts: agreeing, ..verdict::assess(&fitter.data, &criterion, &model) };
    let trust = trust.doubted_if(!is_confirmed, Reason::StartsDisagree).doubted_if(is_spent, Reason::Budget);
    let noise = Some(Noise::white(fitter.data.shape, criterion.sigma(&model)));
    let is_exact = is_confirmed || !is_spent;
    if is_exact && goal == Goal::Answer {
        return Ending {
            trust: Some(trust),
            noise,
            ..if is_spent { Stop::Budget } else { Stop::Converged }.into()
        };
    }
    fitter.data.clear_holes();
    path::climb(
        fitter.data,
        Candidate { model, trust, noise, replication: 1.0, chosen: is_exact },
        &options,
        stage,
    )
    .await
}
