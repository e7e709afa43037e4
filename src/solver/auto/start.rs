//! The beginning of each start: HIRLS from an over-estimate.

use super::bench::Bench;
use super::merge::join_twins;
use crate::kernel::Scalar;
use crate::model::Factors;
use crate::random::Random;
use crate::solver::classic::random_start;
use crate::solver::noise::edge;
use crate::solver::stage::next_step;
use crate::solver::survey::Survey;
use crate::solver::sweep::Penalty;
use crate::{Options, Phase, Weights};

/// The least and the most sweeps of HIRLS. The search that follows mends what they leave undone.
const SWEEPS: [f64; 2] = [10.0, 30.0];

/// How each start is drawn and pruned.
pub struct Plan {
    pub ranks: Vec<usize>,
    /// About how large a true singular value is, and how many a block has.
    typical: f64,
    typical_rank: f64,
    noise_edge: f64,
}

impl Plan {
    pub fn new<T: Scalar>(bench: &Bench<T>, survey: &Survey<T>, signals: usize, options: &Options) -> Self {
        let [i, j, _] = bench.data.shape;
        let spare = if survey.saturated { 3 } else { 2 };
        // All that one slice can show is the sum of its maps.
        let enough = if survey.spectrum.values.len() == 1 { 1 } else { signals + spare };
        let blocks = options.max_blocks.unwrap_or(enough).min(bench.most_blocks);
        let rank = options.max_rank.unwrap_or((2 * (i + j) / blocks).clamp(2, 10)).min(bench.most_rank);
        let typical_rank = (rank as f64 / 2.0).max(1.0);
        Self {
            ranks: vec![rank.min(crate::MAX_COLUMNS / blocks); blocks],
            typical: survey.typical(signals) / typical_rank.sqrt(),
            typical_rank,
            noise_edge: survey.sigma * edge(i, j, 0.0),
        }
    }

    /// At little noise the cut is still held high, or blocks stay mixed. Later starts cut higher and lower.
    fn penalty(&self, start: usize) -> Penalty {
        let cut =
            self.noise_edge.clamp(0.2 * self.typical, 0.4 * self.typical) * [1.0, 0.6, 1.4][(start - 1) % 3];
        Penalty::Reweighted { lambda: 0.0, weights: Weights::Paper }
            .cutting_at(cut, self.typical_rank * self.typical.sqrt())
    }
}

/// Draws a start, unless one is given, shows it, and prunes it.
pub async fn begin<T: Scalar>(
    bench: &mut Bench<T>,
    plan: &Plan,
    given: Option<Factors<T>>,
    random: &mut Random,
) -> Factors<T> {
    let is_given = given.is_some();
    let factors = given.unwrap_or_else(|| random_start(&bench.data, &plan.ranks, false, random));
    if bench.starts > 0 {
        next_step().await;
    }
    bench.begin_start(&factors);
    let (rss, penalty) = (bench.data.misfit_of(&factors), plan.penalty(bench.starts));
    bench.show(&factors, rss, Phase::Prune, penalty);
    if !is_given {
        bench.data.clear_holes();
    }
    prune(bench, factors, penalty).await
}

/// Runs HIRLS until the ranks have stopped falling, and joins blocks that ended with the same c.
async fn prune<T: Scalar>(bench: &mut Bench<T>, mut factors: Factors<T>, penalty: Penalty) -> Factors<T> {
    let (dead, mut quiet) = (1e-4 * bench.data.energy.sqrt(), 0);
    let slowness = bench.judge.slowness();
    let [least, most] = SWEEPS.map(|sweeps| (sweeps * slowness) as usize);
    for sweep in 0..most {
        next_step().await;
        let (columns, rss) = (factors.a.ncols(), bench.sweep_once(&mut factors, penalty));
        factors.prune(dead);
        bench.show(&factors, rss, Phase::Prune, penalty);
        quiet = if factors.a.ncols() < columns { 0 } else { quiet + 1 };
        if factors.ranks.is_empty() || bench.is_spent() || (sweep >= least && quiet >= 2) {
            break;
        }
    }
    let terms = join_twins(factors.map_terms(|term| term.svd_form(dead)).terms(), 0.995, bench.most_rank);
    let joined = Factors::from_terms(bench.data.shape, terms);
    if joined.ranks.len() < factors.ranks.len() {
        bench.present(joined, Phase::Unmix).await.factors
    } else {
        joined
    }
}
