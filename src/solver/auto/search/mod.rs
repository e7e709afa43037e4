//! From a pruned start to a model that no single move improves.

mod moves;
mod rerank;
mod split;

use self::moves::Move;
use self::rerank::polish;
use super::bench::Bench;
use super::judge::Candidate;
use super::start::{Plan, begin};
use super::trust::is_beyond_doubt;
use crate::Phase;
use crate::kernel::Scalar;
use crate::model::Factors;
use crate::random::Random;

const MOST_MOVES: usize = 30;
const MOST_STARTS: usize = 12;

/// The best model of several starts.
pub struct Best<T> {
    pub model: Candidate<T>,
    /// How many starts reached it.
    pub agreeing: usize,
    /// It is beyond doubt, or was reached twice.
    pub is_settled: bool,
}

/// Searches from `first`, and from further starts until the matter is settled.
pub async fn best_of_starts<T: Scalar>(
    bench: &mut Bench<T>,
    plan: &Plan,
    first: Factors<T>,
    random: &mut Random,
) -> Best<T> {
    let (model, is_settled) = descend(bench, first).await;
    let mut best = Best { model, agreeing: 1, is_settled };
    while !best.is_settled && bench.starts < MOST_STARTS && !bench.is_spent() {
        let pruned = begin(bench, plan, None, random).await;
        let (model, is_settled) = descend(bench, pruned).await;
        if bench.judge.agree(&model, &best.model) {
            best = Best { model, agreeing: best.agreeing + 1, is_settled: true };
        } else if bench.judge.advantage(&model, &best.model) > 0.0 {
            best = Best { model, agreeing: 1, is_settled };
        } else {
            bench.present(best.model.factors.clone(), Phase::Choose).await;
        }
    }
    best
}

/// Also says whether the model is beyond doubt.
pub async fn descend<T: Scalar>(bench: &mut Bench<T>, factors: Factors<T>) -> (Candidate<T>, bool) {
    let mut current = polish(bench, factors).await;
    for _ in 0..MOST_MOVES {
        if is_beyond_doubt(bench, &current) {
            return (current, true);
        }
        match improve(bench, &current).await {
            Some(better) => current = better,
            None => break,
        }
    }
    (current, false)
}

async fn improve<T: Scalar>(bench: &mut Bench<T>, current: &Candidate<T>) -> Option<Candidate<T>> {
    for change in Move::list(bench, current) {
        if bench.is_spent() {
            break;
        }
        let changed = change.apply(bench, current);
        let changed = bench.present(changed, change.phase()).await;
        let rival = polish(bench, changed.factors).await;
        if bench.judge.advantage(&rival, current) > 1.0 && !bench.judge.agree(&rival, current) {
            return Some(rival);
        }
        bench.present(current.factors.clone(), Phase::Choose).await;
    }
    None
}
