//! The paper's three methods. Each is the shared sweep, repeated under a schedule of penalties.

use super::data::Data;
use super::noise::edge;
use super::stage::{Ending, Stage, next_step};
use super::survey::Survey;
use super::sweep::{Penalty, Sweep};
use super::{Lambda, Method, Options, Phase, Stop};
use crate::kernel::Scalar;
use crate::model::Factors;
use crate::random::Random;

/// Columns weaker than this share of ‖Y‖ are dead. They shrink faster than geometrically, so it is not delicate.
const DEAD: f64 = 1e-7;

/// AGL's five γ, as shares of the last.
const GAMMAS: [f64; 5] = [0.2, 0.4, 0.6, 0.8, 1.0];

pub async fn run<T: Scalar>(
    mut data: Data<T>,
    start: Option<Factors<T>>,
    options: Options,
    stage: Stage<T>,
) -> Ending {
    if data.energy == 0.0 {
        return Ending { stop: Stop::Empty, trust: None };
    }
    let mut random = Random::new(options.seed);
    let mut factors = start
        .unwrap_or_else(|| random_start(&data, &options.starting_ranks(), options.nonnegative, &mut random));
    let schedule = schedule(&data, &factors.ranks, &options);
    let phase = if options.method == Method::Als { Phase::Fit } else { Phase::Prune };
    let prune = options.prune.unwrap_or(options.method != Method::Als);
    let (tolerance, norm) = (options.tolerance.unwrap_or(1e-5), data.energy.sqrt());
    let mut sweep = Sweep::new(options.nonnegative);
    stage.show(&factors, data.misfit_of(&factors), phase, schedule[0]);
    if options.start.is_none() {
        data.clear_holes();
    }

    let mut stop = Stop::MaxIterations;
    for penalty in schedule {
        let mut previous = f64::INFINITY;
        stop = Stop::MaxIterations;
        for _ in 0..options.max_iterations.unwrap_or(200) {
            next_step().await;
            let rss = sweep.run(&mut data, &mut factors, penalty);
            // Only a start that spans hundreds of orders of magnitude can overflow. Its last finite model stands.
            if !rss.is_finite() {
                return Ending { stop: Stop::Converged, trust: None };
            }
            if prune {
                factors.prune(DEAD * norm);
            }
            stage.show(&factors, rss, phase, penalty);
            if factors.ranks.is_empty() {
                return Ending { stop: Stop::Empty, trust: None };
            }
            // The paper's rule, and an end to runs that have reached rounding error.
            let error = rss.sqrt();
            if tolerance > 0.0 && ((previous - error).abs() < tolerance * error || error <= 1e-14 * norm) {
                stop = Stop::Converged;
                break;
            }
            previous = error;
        }
    }
    Ending { stop, trust: None }
}

/// Normal factors, scaled so that the model is about as large as the data.
pub fn random_start<T: Scalar>(
    data: &Data<T>,
    ranks: &[usize],
    nonnegative: bool,
    random: &mut Random,
) -> Factors<T> {
    let mut factors = Factors::<T>::random(data.shape, ranks, random);
    if nonnegative {
        factors.parts_mut().into_iter().flatten().for_each(|entry| *entry = T::from_real(entry.modulus()));
    }
    let energy = factors.energy();
    if data.energy > 0.0 && energy > 0.0 {
        factors.scale_each((data.energy / energy).powf(1.0 / 6.0));
    }
    factors
}

fn schedule<T: Scalar>(data: &Data<T>, ranks: &[usize], options: &Options) -> Vec<Penalty> {
    let hirls = |lambda| Penalty::Reweighted { lambda, weights: options.weights.unwrap_or_default() };
    let agl = |gamma| Penalty::GroupLasso { gamma };
    let strength = |penalty: Penalty| match options.lambda {
        Some(Lambda::Value(lambda)) => lambda,
        Some(Lambda::Paper) => {
            (ranks.iter().sum::<usize>() * data.shape.iter().sum::<usize>()) as f64 * Survey::of(data).sigma
        }
        None => from_data(data, ranks, penalty).strength().unwrap_or_default(),
    };
    match options.method {
        Method::Hirls => vec![hirls(strength(hirls(0.0)))],
        Method::Agl => {
            let last = strength(agl(0.0));
            GAMMAS.iter().map(|share| agl(share * last)).collect()
        }
        _ => vec![Penalty::None],
    }
}

/// A penalty that cuts a little above the noise edge, and never so low that blocks stay mixed.
fn from_data<T: Scalar>(data: &Data<T>, ranks: &[usize], penalty: Penalty) -> Penalty {
    let survey = Survey::of(data);
    let [i, j, _] = data.shape;
    let rank = (ranks.iter().max().map_or(1, |&rank| rank.min(i).min(j)) as f64 / 2.0).max(1.0);
    let typical = survey.typical(ranks.len()) / rank.sqrt();
    // Each pair got the most ranks right for its method, over problems of many sizes and noise levels.
    let (above_noise, least) =
        if let Penalty::GroupLasso { .. } = penalty { (1.15, 0.1) } else { (1.5, 0.17) };
    let threshold = (above_noise * survey.sigma * edge(i, j, 0.0)).max(least * typical).min(typical);
    penalty.cutting_at(threshold, rank * typical.sqrt())
}
