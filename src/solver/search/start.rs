//! The beginning of each start: HIRLS from an over-estimate.

use super::Search;
use super::merge::join_twins;
use crate::kernel::Scalar;
use crate::model::Factors;
use crate::solver::budget::sweep_cost;
use crate::solver::data::Data;
use crate::solver::descent::random_start;
use crate::solver::hirls::Hirls;
use crate::solver::noise::{FEW_SLICES, Survey, edge};
use crate::solver::options::Ceilings;
use crate::solver::penalty::Penalty;
use crate::steps::next_step;
use crate::{Phase, Weights};

/// The least and the most sweeps of HIRLS. The search that follows mends what they leave undone.
const SWEEPS: [f64; 2] = [10.0, 30.0];

/// The starting rank, as in the paper. Reranking adds whatever columns a block has beyond it.
const MOST_RANK: usize = 10;

/// Counting columns takes an eigensolve of a mode's length, which past this costs more than it saves.
const LONGEST_COUNTED: usize = 400;

/// A block this many times weaker than the rest is under the cut in any case, and is grown later.
const FAR_BELOW: f64 = 4.0;

/// How each start is drawn and pruned.
pub struct Plan {
    pub ranks: Vec<usize>,
    /// Whether the last signal or two are far below the rest, so that there is a wide gap above them.
    pub has_faint_end: bool,
    /// About how large a true singular value is, and how many a block has.
    typical: f64,
    typical_rank: f64,
    noise_edge: f64,
}

impl Plan {
    pub fn new<T: Scalar>(data: &Data<T>, survey: &Survey<T>, ceilings: Ceilings) -> Self {
        let ([i, j, k], signals) = (data.shape, survey.signals.min(ceilings.blocks));
        let spare = if survey.saturated { 3 } else { 2 };
        // All that one slice can show is the sum of its maps.
        let enough = if survey.spectrum.values.len() == 1 { 1 } else { signals + spare };
        // Blocks that fill many slices are many, so they must be small if the other modes have room to spare.
        let columns = (4 * signals > 3 * k && k > FEW_SLICES && i.max(j) <= LONGEST_COUNTED)
            .then(|| survey.columns(data));
        let (blocks, rank) = match columns.filter(|&columns| columns < i.max(j) && columns <= 2 * signals) {
            Some(columns) => (columns.max(signals) + spare, 1),
            None => (enough, (2 * (i + j) / enough).clamp(2, MOST_RANK)),
        };
        let (blocks, rank) = (blocks.min(ceilings.blocks), rank.min(ceilings.rank));
        // A faint direction or two, far below the rest, must not lower the cut for every block.
        let values = &survey.spectrum.values;
        let strong =
            (signals.saturating_sub(2).max(2)..signals).find(|&at| values[at - 1] > FAR_BELOW * values[at]);
        let typical_rank = (rank as f64 / 2.0).max(1.0);
        Self {
            ranks: vec![rank.min(crate::MAX_COLUMNS / blocks); blocks],
            has_faint_end: strong.is_some(),
            typical: survey.typical(strong.unwrap_or(signals)) / typical_rank.sqrt(),
            typical_rank,
            noise_edge: survey.sigma * edge(i, j, 0.0),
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

/// Draws a start, unless one is given, shows it, and prunes it.
pub async fn begin<T: Scalar>(search: &mut Search<T>, given: Option<Factors<T>>) -> Factors<T> {
    let is_given = given.is_some();
    let factors = given.unwrap_or_else(|| {
        random_start(&search.fitter.data, &search.plan.ranks, [false; 3], &mut search.random)
    });
    if search.starts > 0 {
        next_step().await;
    }
    search.begin_start(&factors);
    let (rss, hirls) = (search.fitter.data.misfit_of(&factors), search.plan.hirls(search.starts));
    search.fitter.show(&factors, rss, Phase::Prune, hirls.penalty());
    if !is_given {
        search.fitter.data.clear_holes();
    }
    prune(search, factors, hirls).await
}

/// Runs HIRLS until the ranks have stopped falling, and joins blocks that ended with the same c.
async fn prune<T: Scalar>(search: &mut Search<T>, mut factors: Factors<T>, mut hirls: Hirls) -> Factors<T> {
    let (dead, mut quiet) = (1e-4 * search.fitter.data.energy.sqrt(), 0);
    let slowness = search.criterion.slowness();
    let [least, most] = SWEEPS.map(|sweeps| (sweeps * slowness) as usize);
    for sweep in 0..most {
        next_step().await;
        let fitter = &mut search.fitter;
        fitter.budget.spend(sweep_cost(&fitter.data, &factors.ranks));
        let (columns, rss) =
            (factors.a.ncols(), hirls.iterate(&mut fitter.sweep, &mut fitter.data, &mut factors));
        factors.prune(dead);
        search.fitter.show(&factors, rss, Phase::Prune, hirls.penalty());
        quiet = if factors.a.ncols() < columns { 0 } else { quiet + 1 };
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
