//! HIRLS with everything chosen from the data. docs/method.md walks through it.

mod approximate;
mod bench;
mod constrain;
mod judge;
mod moves;
mod rerank;
mod residual;
mod search;
mod settle;
mod start;
mod trust;
mod unmix;

use self::bench::Bench;
use self::judge::Candidate;
use self::settle::{Effort, settle};
use self::start::{Plan, prune};
use super::classic::random_start;
use super::data::Data;
use super::stage::{Ending, Stage};
use super::survey::{FEW_SLICES, Survey};
use super::{Options, Phase, Stop, Trust};
use crate::kernel::Scalar;
use crate::model::Factors;
use crate::random::Random;

const MOST_STARTS: usize = 12;

/// The search may take this many operations, and as many again as this many sweeps of its over-estimate.
const BUDGET: (f64, f64) = (2e9, 200.0);

pub async fn run<T: Scalar>(
    data: Data<T>,
    start: Option<Factors<T>>,
    options: Options,
    stage: Stage<T>,
) -> Ending {
    let survey = Survey::of(&data);
    if data.energy == 0.0 {
        let trust = Trust { margins: Vec::new(), unique: true, starts: 0, agreeing_starts: 0, residual_is_noise: true, approximate: false };
        return Ending { stop: Stop::Empty, trust: Some(trust) };
    }
    let mut bench = Bench::new(data, survey.ceiling, &options, stage);
    let kept = survey.signals + 2;
    if start.is_none()
        && bench.data.is_complete()
        && bench.data.shape[2] > FEW_SLICES.max(kept)
        && kept <= survey.spectrum.vectors.ncols()
    {
        bench.compress(survey.spectrum.vectors.columns(0, kept).into_owned());
    }
    let plan = Plan::new(&bench, &survey, &options);
    let allowance = BUDGET.0 + BUDGET.1 * bench.sweep_cost(&plan.ranks);
    bench.budget = allowance;
    crate::trace(&format!(
        "signals {} sat {} sigma {:.4} ceil {:.4}",
        survey.signals, survey.saturated, survey.sigma, survey.ceiling
    ));

    let mut random = Random::new(options.seed);
    let pruned = begin(&mut bench, &plan, 1, start, &mut random).await;
    let (mut model, mut trust) = if approximate::is_needed(&bench, &survey, &pruned) {
        approximate::shrink(&mut bench, &survey, pruned, &options).await
    } else {
        let (best, starts, agreeing_starts) = best_of_starts(&mut bench, &plan, pruned, &mut random).await;
        let factors = bench.decompress(best.factors);
        let spent = bench.is_spent();
        bench.budget = bench.budget.max(allowance / 4.0);
        let model = settle(&mut bench, factors, Effort::FINAL).await;
        bench.budget = if spent { 0.0 } else { allowance };
        let trust = Trust {
            margins: Vec::new(),
            unique: false,
            starts,
            agreeing_starts,
            residual_is_noise: false,
            approximate: false,
        };
        (model, trust)
    };
    let stop = if bench.is_spent() { Stop::Budget } else { Stop::Converged };
    if options.nonnegative {
        bench.budget = allowance;
        model = constrain::constrain(&mut bench, model, trust.approximate, &mut random).await;
    }
    if trust.margins.is_empty() || options.nonnegative {
        trust.margins = trust::margins(&bench, &model);
    }
    trust.unique = trust::is_unique(&model.factors);
    trust.residual_is_noise = trust::residual_is_noise(&bench, &model);
    Ending { stop, trust: Some(trust) }
}

/// Draws a start, unless one is given, shows it, and prunes it.
async fn begin<T: Scalar>(
    bench: &mut Bench<T>,
    plan: &Plan,
    number: usize,
    given: Option<Factors<T>>,
    random: &mut Random,
) -> Factors<T> {
    let is_given = given.is_some();
    let factors = given.unwrap_or_else(|| random_start(&bench.data, &plan.ranks, false, random));
    if number > 1 {
        super::stage::next_step().await;
    }
    bench.begin_start(number, &factors);
    let rss = bench.data.misfit_of(&factors);
    bench.show(&factors, rss, Phase::Prune, plan.penalty(number));
    if !is_given {
        bench.data.clear_holes();
    }
    prune(bench, factors, plan.penalty(number)).await
}

/// Starts again until a model is beyond doubt or has been reached twice. Returns it, with how many
/// starts were made and how many reached it.
async fn best_of_starts<T: Scalar>(
    bench: &mut Bench<T>,
    plan: &Plan,
    first: Factors<T>,
    random: &mut Random,
) -> (Candidate<T>, usize, usize) {
    let (mut best, mut certain) = search::descend(bench, first).await;
    let (mut starts, mut agreeing) = (1, 1);
    while !certain && agreeing < crate::knob("AG", 2.0) as usize && starts < MOST_STARTS && !bench.is_spent()
    {
        starts += 1;
        crate::trace("start");
        let pruned = begin(bench, plan, starts, None, random).await;
        let (rival, beyond_doubt) = search::descend(bench, pruned).await;
        if bench.judge.agree(&rival, &best) {
            (best, agreeing) = (rival, agreeing + 1);
        } else if bench.judge.advantage(&rival, &best) > 0.0 {
            (best, certain, agreeing) = (rival, beyond_doubt, 1);
        } else {
            bench.present(best.factors.clone(), Phase::Choose).await;
        }
    }
    (best, starts, agreeing)
}
