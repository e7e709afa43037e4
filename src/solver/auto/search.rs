//! From a pruned start to a model that no single move improves.

use super::bench::Bench;
use super::judge::Candidate;
use super::moves::Move;
use super::rerank::polish;
use super::trust::is_beyond_doubt;
use crate::Phase;
use crate::kernel::Scalar;
use crate::model::Factors;

const MOST_MOVES: usize = 30;

/// Also says whether the model is beyond doubt.
pub async fn descend<T: Scalar>(bench: &mut Bench<T>, factors: Factors<T>) -> (Candidate<T>, bool) {
    let mut current = polish(bench, factors).await;
    for _ in 0..MOST_MOVES {
        crate::trace(&format!(
            "  at {:?} rss {:.1} sigma {:.4}",
            current.factors.ranks,
            current.rss,
            bench.judge.sigma(&current)
        ));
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
        let before = changed.factors.ranks.clone();
        let rival = polish(bench, changed.factors).await;
        crate::trace(&format!(
            "    {change:?} {before:?} -> {:?} rss {:.1} adv {:.1}",
            rival.factors.ranks,
            rival.rss,
            bench.judge.advantage(&rival, current)
        ));
        if bench.judge.advantage(&rival, current) > 1.0 && !bench.judge.agree(&rival, current) {
            return Some(rival);
        }
        bench.present(current.factors.clone(), Phase::Choose).await;
    }
    None
}
