//! The beginning of each start: HIRLS from an over-estimate.

use super::bench::Bench;
use super::moves::merge;
use crate::kernel::Scalar;
use crate::model::{Factors, Term};
use crate::solver::noise::edge;
use crate::solver::stage::next_step;
use crate::solver::survey::Survey;
use crate::solver::sweep::Penalty;
use crate::{Options, Phase, Weights, knob};

/// How each start is drawn and pruned.
pub struct Plan {
    pub ranks: Vec<usize>,
    /// About how large a true singular value is, and how many a block has.
    typical: f64,
    typical_rank: f64,
    noise_edge: f64,
}

impl Plan {
    pub fn new<T: Scalar>(bench: &Bench<T>, survey: &Survey<T>, options: &Options) -> Self {
        let [i, j, _] = bench.data.shape;
        let spare = if survey.saturated { knob("SP", 3.0) as usize } else { 2 };
        // All that one slice can show is the sum of its maps.
        let enough = if survey.spectrum.values.len() == 1 { 1 } else { survey.signals + spare };
        let blocks = options.max_blocks.unwrap_or(enough).min(bench.most_blocks);
        let rank = options.max_rank.unwrap_or((2 * (i + j) / blocks).clamp(2, 10)).min(bench.most_rank);
        let typical_rank = (rank as f64 / 2.0).max(1.0);
        let strong = &survey.spectrum.values[..survey.signals.max(1).min(survey.spectrum.values.len())];
        let signal = crate::kernel::energy(strong) / strong.len().max(1) as f64;
        Self {
            ranks: vec![rank.min(crate::MAX_COLUMNS / blocks); blocks],
            typical: (signal / typical_rank).sqrt() / bench.judge.coverage().powi(2),
            typical_rank,
            noise_edge: survey.sigma * edge(i, j, 0.0),
        }
    }

    /// At little noise the cut is still held high, or blocks stay mixed. Later starts cut higher and lower.
    pub fn penalty(&self, start: usize) -> Penalty {
        let cut = self.noise_edge.clamp(knob("LO", 0.2) * self.typical, knob("HI", 0.4) * self.typical)
            * [1.0, 0.6, 1.4][(start - 1) % 3];
        Penalty::Reweighted { lambda: 0.0, weights: Weights::Paper }
            .cutting_at(cut, self.typical_rank * self.typical.sqrt())
    }
}

/// Runs HIRLS until the ranks have stopped falling, and joins blocks that ended with the same c.
pub async fn prune<T: Scalar>(bench: &mut Bench<T>, mut factors: Factors<T>, penalty: Penalty) -> Factors<T> {
    let (dead, mut quiet) = (1e-4 * bench.data.energy.sqrt(), 0);
    for sweep in 0..knob("PM", 30.0) as usize {
        next_step().await;
        let (columns, rss) = (factors.a.ncols(), bench.sweep_once(&mut factors, penalty));
        factors.prune(dead);
        bench.show(&factors, rss, Phase::Prune, penalty);
        quiet = if factors.a.ncols() < columns { 0 } else { quiet + 1 };
        if factors.ranks.is_empty()
            || (sweep >= knob("PL", 10.0) as usize && quiet >= knob("PQ", 2.0) as usize)
        {
            break;
        }
    }
    let mut terms: Vec<Term<T>> = Vec::new();
    for term in factors.map_terms(|term| term.svd_form(dead)).terms() {
        match terms.iter_mut().find(|kept| kept.c.dotc(&term.c).modulus() > knob("MC", 0.995)) {
            Some(twin) => *twin = merge(twin, &term).leading(bench.most_rank),
            None => terms.push(term),
        }
    }
    let joined = Factors::from_terms(bench.data.shape, terms);
    if joined.ranks.len() < factors.ranks.len() {
        bench.present(joined, Phase::Unmix).await.factors
    } else {
        joined
    }
}
