//! HIRLS with everything chosen from the data: propose, learn the noise again, and keep whatever scores best.
//! docs/method.md walks through it.

use super::contest::{Contest, View};
use super::data::Data;
use super::propose::MODEST;
use super::stage::{Ending, Goal, Stage};
use super::{Options, Stop, ladder, verdict};
use crate::Noise;
use crate::kernel::Scalar;
use crate::model::Factors;

/// A search on data with exact ranks seldom needs half as many.
const MOST_STARTS: usize = 12;

const VIEWS: [View; 4] = [View::Equalised, View::Learnt, View::Plain, View::Learnt];

/// Up to this many entries, a sum of terms is fitted in a few hundredths of a second.
const SMALL: usize = 1000;

/// About every third one finds exact blocks where there are some.
const NOISELESS_STARTS: usize = 12;

/// Terms that were taken for noise would leave a smaller gap than this below the last column.
const CLEAR: f64 = 2.0;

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

    // HIRLS proposes the first model, and the noise is learnt from it.
    let entries = if data.shape.contains(&1) { usize::MAX } else { data.observed };
    let mut contest = Contest::begin(data, start, &options, stage.clone()).await;
    contest.exchange().await;

    // Structure can fill a small tensor so fully that it leaves no gap above the noise.
    let best = &contest.best;
    let is_clear = best.noise.is_white()
        && best.trust.reasons.is_empty()
        && best.trust.gap > Some(if best.is_beyond_doubt { CLEAR } else { verdict::CLEAR_GAP });
    if entries <= SMALL && !is_clear {
        contest.try_terms().await;
        // Blocks have fewer parameters than their terms, and may fit where no sum of terms is small enough.
        for _ in 0..NOISELESS_STARTS {
            if !(contest.best.is_exact && contest.is_settled()) {
                contest.try_exact_blocks().await;
            }
        }
    }

    // Further starts, until the best model is confirmed. One that fades into the noise gets only two.
    for (count, view) in VIEWS.into_iter().cycle().take(MOST_STARTS).enumerate() {
        if contest.is_settled() || contest.is_out_of_work() || contest.best.fades && count >= 2 {
            break;
        }
        contest.restart(view).await;
    }
    // In a tensor of modest size, the terms that a model lacks can pass for a covariance of the noise.
    let is_sure =
        contest.has_exact_ranks() && contest.is_settled() && !contest.best.noise.could_hide_signal();
    if (SMALL + 1..=MODEST).contains(&entries) && !is_sure {
        contest.try_terms().await;
    }

    if goal == Goal::Answer && contest.has_exact_ranks() {
        return contest.conclude().await;
    }

    // With no exact ranks, or if asked to, climb a ladder of models for as long as they replicate.
    let mut exact = None;
    if contest.has_exact_ranks() {
        exact = Some((contest.conclude().await, stage.frame().model().clone()));
    }
    ladder::climb(contest.into_data(), exact, None, &options, stage).await
}
