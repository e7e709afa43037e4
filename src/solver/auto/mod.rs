//! HIRLS with everything chosen from the data. docs/method.md walks through it.

mod bench;
mod coarse;
mod constrain;
mod cube;
mod judge;
mod merge;
mod overlap;
mod residual;
mod search;
mod settle;
mod start;
mod trust;
mod unmix;

use self::bench::Bench;
use self::judge::Judge;
use self::search::{Best, best_of_starts, descend};
use self::settle::{Effort, settle};
use self::start::{Plan, begin};
use super::data::Data;
use super::noise::echo;
use super::stage::{Ending, Stage};
use super::survey::Survey;
use super::{Options, Stop, Trust};
use crate::kernel::{Operator, Scalar};
use crate::model::Factors;
use crate::random::Random;

pub async fn run<T: Scalar>(
    data: Data<T>,
    start: Option<Factors<T>>,
    options: Options,
    stage: Stage<T>,
) -> Ending {
    if data.energy == 0.0 {
        return Ending { stop: Stop::Empty, trust: Some(trust::of_nothing()) };
    }
    let survey = Survey::of(&data);
    let principal = data.times(survey.spectrum.vectors.columns(0, 1));
    let echo = echo(principal.as_slice(), data.shape);
    let suspected = echo == 1.0 && cube::is_suspected(&principal, data.shape, survey.sigma);
    let most = options.max_blocks.unwrap_or(if suspected { cube::MOST_BLOCKS } else { usize::MAX });
    let signals = survey.signals.min(most);

    let judge = Judge::new(&data, survey.ceiling, echo);
    let mut bench = Bench::new(data, judge, &options, stage);
    if start.is_none() {
        bench.compress(&survey, signals + 2);
    }
    let plan = Plan::new(&bench, &survey, signals, &options);
    bench.allow(&plan.ranks);

    let mut random = Random::new(options.seed);
    let mut pruned = begin(&mut bench, &plan, start, &mut random).await;
    if suspected && cube::is_confirmed(&mut bench, &pruned, survey.sigma) {
        return cube::approximate(&mut bench, &survey, pruned, signals, &options).await;
    }
    if signals < survey.signals {
        // The compression left out directions that the search may need.
        pruned = bench.decompress(pruned);
    }
    let best = best_of_starts(&mut bench, &plan, pruned, &mut random).await;
    if suspected && !best.is_settled {
        return cube::approximate(&mut bench, &survey, best.model.factors, signals, &options).await;
    }
    finish(&mut bench, &plan, best, options.nonnegative, &mut random).await
}

/// The rest of a run on data that may have true ranks.
async fn finish<T: Scalar>(
    bench: &mut Bench<T>,
    plan: &Plan,
    best: Best<T>,
    nonnegative: bool,
    random: &mut Random,
) -> Ending {
    let Best { mut model, mut agreeing, is_settled } = best;
    let (mut stop, mut approximate) = (if bench.is_spent() { Stop::Budget } else { Stop::Converged }, false);
    while bench.judge.sharpen(&model) {
        bench.renew_budget(0.25);
        let settled = settle(bench, model.factors, Effort::FINAL).await;
        model = descend(bench, settled.factors).await.0;
    }
    if !is_settled && let Some(coarse) = coarse::coarsen(bench, plan, &model, random).await {
        (stop, approximate) = (Stop::Converged, coarse.gap < coarse::CLEAR);
        (model, agreeing) = (coarse.model, coarse.agreeing);
    }
    bench.renew_budget(0.5);
    let factors = bench.decompress(model.factors);
    let model = if nonnegative {
        constrain::constrain(bench, factors, random).await
    } else {
        settle(bench, factors, Effort::FINAL).await
    };
    Ending {
        stop,
        trust: Some(Trust { agreeing_starts: agreeing, approximate, ..trust::assess(bench, &model) }),
    }
}
