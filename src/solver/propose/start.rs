//! The beginning of each start: HIRLS from an over-estimate.

use super::merge::join_twins;
use super::moves::Move;
use super::overlap::are_mixed;
use super::{Belief, Search, polish};
use crate::kernel::Scalar;
use crate::model::{Factors, Fitted};
use crate::solver::data::Data;
use crate::solver::descent::random_start;
use crate::solver::fit::Effort;
use crate::solver::hirls::Hirls;
use crate::solver::noise::{FEW_SLICES, Survey, edge};
use crate::solver::options::Ceilings;
use crate::solver::penalty::Penalty;
use crate::solver::score::RESOLUTION;
use crate::steps::next_step;
use crate::{Phase, Weights};

/// The least and the most sweeps of HIRLS. The search that follows mends what they leave undone.
const SWEEPS: [f64; 2] = [10.0, 30.0];

/// The penalty reaches its full strength over this many sweeps. A random start in a large tensor has caught so little
/// of the signal that it would otherwise be pruned away whole.
const RISING: f64 = 4.0;

/// The starting rank, as in the paper. Reranking adds whatever columns a block has beyond it.
const MOST_RANK: usize = 10;

/// Counting columns takes an eigensolve of a mode's length, which past this costs more than it saves.
const LONGEST_COUNTED: usize = 400;

/// How a start is drawn and pruned.
struct Plan {
    ranks: Vec<usize>,
    /// About how large a true singular value is, and how many a block has.
    typical: f64,
    typical_rank: f64,
    noise_edge: f64,
}

impl Plan {
    fn new<T: Scalar>(data: &Data<T>, survey: &Survey<T>, sure: Option<usize>, ceilings: Ceilings) -> Self {
        let ([i, j, k], all) = (data.shape, survey.signals);
        // Blocks that fill many slices are many, so they must be small if the other modes have room to spare.
        let may_be_many = 4 * all > 3 * k && k > FEW_SLICES && sure.is_none_or(|sure| sure == all);
        let columns = (may_be_many && i.max(j) <= LONGEST_COUNTED).then(|| survey.columns(data)).flatten();
        // With no gap in any mode, the start is small, and grows.
        let signals = if columns.is_some() { all } else { sure.unwrap_or(all.min(2)) }.min(ceilings.blocks);
        let spare = if survey.saturated && signals == all { 3 } else { 2 };
        // All that one slice can show is the sum of its maps.
        let enough = if survey.spectrum.values.len() == 1 { 1 } else { signals + spare };
        let (blocks, rank) = match columns {
            Some(columns) => (columns.max(signals) + spare, 1),
            None => (enough, (2 * (i + j) / enough).clamp(2, MOST_RANK)),
        };
        let (blocks, rank) = (blocks.min(ceilings.blocks), rank.min(ceilings.rank));
        let typical_rank = (rank as f64 / 2.0).max(1.0);
        Self {
            ranks: vec![rank.min(crate::MAX_COLUMNS / blocks); blocks],
            typical: survey.typical(signals) / typical_rank.sqrt(),
            typical_rank,
            // The survey's σ is that of the quietest directions, and there may be louder ones.
            noise_edge: edge(i, j, 0.0)
                * if signals < survey.signals {
                    survey.spectrum.values[signals] / edge(i * j, k, 0.0)
                } else {
                    survey.sigma
                },
        }
    }

    /// At little noise the cut is still held high, or blocks stay mixed. Later starts cut higher and lower.
    fn hirls(&self, start: usize) -> Hirls {
        let cut =
            self.noise_edge.clamp(0.2 * self.typical, 0.4 * self.typical) * [1.0, 0.6, 1.4][(start - 1) % 3];
        let kind = Penalty::Hirls { lambda: 0.0, weights: Weights::Paper };
        Hirls::new(kind.cutting_at(cut, self.typical_rank * self.typical.sqrt()), Weights::Paper)
    }
}

/// One start, from a random over-estimate unless one is `given`. The holes begin with the values of `anchor`.
/// The fitter's data may be left compressed.
pub async fn begin<T: Scalar>(
    search: &mut Search<T>,
    given: Option<Factors<T>>,
    anchor: &Factors<T>,
) -> Fitted<T> {
    let (survey, most) = (search.survey(), search.fitter.score.most);
    let sure = if search.belief == Belief::White { Some(survey.signals) } else { survey.sure_signals() };
    let plan = Plan::new(&search.fitter.data, &survey, sure, search.ceilings);
    search.trust(&survey);
    // A given start must be shown as it is.
    if given.is_none() {
        search.compress(&survey);
    }
    let anchor = given.clone().unwrap_or_else(|| search.fitter.projected(anchor.clone()));
    let factors = given
        .unwrap_or_else(|| random_start(&search.fitter.data, &plan.ranks, [false; 3], &mut search.random));
    if search.starts > 0 {
        next_step().await;
    }
    search.count_start(&factors);
    let (rss, hirls) = (search.fitter.data.misfit_of(&factors), plan.hirls(search.starts));
    search.fitter.show(&factors, rss, Phase::Prune, hirls.penalty());
    if !search.fitter.data.is_complete() {
        search.fitter.data.misfit_of(&anchor);
    }
    let pruned = prune(search, factors, hirls).await;

    search.fitter.score.resolution = RESOLUTION;
    let mut model = polish(search, pruned).await;
    // HIRLS often leaves two blocks mixed. They are parted here, so that the noise need be learnt only once.
    if are_mixed(&model.factors.terms()) {
        search.keep_if_better(Move::Unmix, &mut model, |new, old| new.a.ncols() < old.a.ncols()).await;
    }
    // A block that plainly stands out of the data, and is missing now, would be learnt as noise.
    while model.factors.ranks.len() < sure.unwrap_or(0).min(search.ceilings.blocks)
        && search.keep_if_better(Move::Grow, &mut model, |new, old| new.ranks.len() > old.ranks.len()).await
    {
    }
    // Only once the structure is right can the fit be finished, and the residual be examined more closely.
    while search.fitter.score.is_exact(&model) {
        model = search.descend(model).await.0;
        if !search.fitter.score.resolve_further(&model) {
            break;
        }
        let converged = search.fitter.least_squares(model.factors, Effort::FINAL).await;
        model = polish(search, converged.factors).await;
    }
    (search.fitter.score.resolution, search.fitter.score.most) = (0.0, most);
    model
}

/// Runs HIRLS until the ranks have stopped falling, and joins blocks that ended with the same c.
async fn prune<T: Scalar>(search: &mut Search<T>, mut factors: Factors<T>, mut hirls: Hirls) -> Factors<T> {
    let (dead, mut quiet) = (1e-4 * search.fitter.data.energy.sqrt(), 0);
    let (full, at_first) = (hirls.lambda, factors.a.ncols());
    let slowness = search.fitter.score.slowness();
    let [least, most] = SWEEPS.map(|sweeps| (sweeps * slowness + RISING / 2.0) as usize);
    for sweep in 0..most {
        next_step().await;
        hirls.lambda = full * ((sweep + 1) as f64 / RISING).min(1.0).powi(2);
        let fitter = &mut search.fitter;
        let (columns, rss) =
            (factors.a.ncols(), hirls.iterate(&mut fitter.sweep, &mut fitter.data, &mut factors));
        let rss = fitter.after_sweep(&factors, rss);
        factors.prune(dead);
        search.fitter.show(&factors, rss, Phase::Prune, hirls.penalty());
        // In a start of many blocks, the first columns fall late.
        quiet = if factors.a.ncols() < columns || columns == at_first { 0 } else { quiet + 1 };
        if factors.ranks.is_empty() || search.fitter.budget.is_spent() || (sweep >= least && quiet >= 2) {
            break;
        }
    }
    let terms =
        join_twins(factors.map_terms(|term| term.svd_form(dead)).terms(), 0.995, search.ceilings.rank);
    let joined = Factors::from_terms(search.fitter.data.shape, terms);
    if joined.ranks.len() < factors.ranks.len() {
        search.fitter.present(joined, Phase::Unmix).await.factors
    } else {
        joined
    }
}
