//! How far to trust an answer, from evidence alone.

use super::data::Data;
use super::evidence::{blocks_cancel, is_unique, margins, next_column};
use super::noise::{Criterion, SWOLLEN, parameters};
use super::options::Ceilings;
use super::residual::Residual;
use super::search::Best;
use crate::kernel::Scalar;
use crate::model::{Fitted, Term};
use crate::{Reason, Trust, Verdict};

/// A column between these multiples of its threshold could be on the other side of it in another draw of
/// the noise. Noise alone reaches the lower one in about one map in a hundred.
const NEAR_THRESHOLD: [f64; 2] = [0.96, 1.15];

/// A block with this many columns under `CROWDED` times their threshold has no gap between its last true
/// column and the noise.
const CROWD: usize = 4;
const CROWDED: f64 = 1.25;

/// Nor has one whose residual holds this many lost columns. By chance it seems to hold up to about 4.
const LOST_COLUMNS: f64 = 8.0;

/// A residual this many times above the noise holds whole blocks that were missed, and not lost columns.
const MISFIT: f64 = 1.05;

/// A model with this many parameters for each entry leaves too little to measure the noise by. One that fits
/// exactly needs only to leave some entries that it could have missed.
const MOST_USED: f64 = 2.0 / 3.0;
const MOST_USED_IF_EXACT: f64 = 0.85;

/// The verdict on a model that one start reached. The data's holes must hold the model's values.
pub fn assess<T: Scalar>(data: &Data<T>, criterion: &Criterion, model: &Fitted<T>) -> Trust {
    let (ranks, is_exact) = (&model.factors.ranks, criterion.is_exact(model));
    let margins = margins(criterion, &model.factors, criterion.residual_sigma(model.rss, ranks));
    let next = next_column(data, criterion, model);
    let is_weak =
        margins.iter().any(|&margin| margin < NEAR_THRESHOLD[1]) || (NEAR_THRESHOLD[0]..=1.0).contains(&next);
    let is_large = criterion.used_share(ranks) > if is_exact { MOST_USED_IF_EXACT } else { MOST_USED };
    let unique = is_unique(&model.factors);
    Trust { margins, unique, starts: 1, agreeing_starts: 1, residual_is_noise: next <= 1.0, ..of_zeros() }
        .doubted_if(next > 1.0, Reason::PatternInResidual)
        .doubted_if(is_large, Reason::TooManyParameters)
        .doubted_if(!is_large && !is_exact && !criterion.can_measure_noise(ranks), Reason::TooFewEntries)
        .doubted_if(blocks_cancel(&model.factors), Reason::CancellingBlocks)
        .doubted_if(is_weak, Reason::WeakColumn)
}

/// The verdict on the outcome of a search.
pub fn of_search<T: Scalar>(
    data: &Data<T>,
    criterion: &Criterion,
    best: &Best<T>,
    ceilings: Ceilings,
    is_spent: bool,
) -> Trust {
    let trust =
        Trust { starts: best.starts, agreeing_starts: best.agreeing, ..assess(data, criterion, &best.model) };
    let ranks = &best.model.factors.ranks;
    let is_capped = !trust.residual_is_noise
        && (ranks.len() >= ceilings.blocks
            || ranks.contains(&ceilings.rank) && ceilings.rank < data.shape[0].min(data.shape[1]));
    trust
        .doubted_if(is_capped, Reason::Ceiling)
        .doubted_if(
            best.starts > 1 && (!best.is_confirmed || 3 * best.agreeing < best.starts),
            Reason::StartsDisagree,
        )
        .doubted_if(is_spent, Reason::Budget)
}

/// Whether the maps' singular values run on into the noise, as those of a photograph do: many columns are
/// just above the threshold, or the residual holds the energy of many that are just below it.
pub fn fades_into_noise<T: Scalar>(data: &Data<T>, criterion: &Criterion, model: &Fitted<T>) -> bool {
    let (factors, sigma, pixels) = (&model.factors, criterion.sigma(model), data.pixels() as f64);
    let is_crowded = |term: &Term<T>| {
        let heights = criterion.heights(&term.svd_form(0.0), sigma);
        heights.iter().filter(|&&height| height < CROWDED).count() >= CROWD
    };
    if factors.ranks.is_empty() || criterion.repeats > 1.0 {
        return false;
    }
    let maps = Residual::of(data, factors).along(&factors.c.clone().qr().q());
    let of_noise = maps.len() as f64 - parameters([data.shape[0], data.shape[1], 1], &factors.ranks) as f64;
    // A column is lost in the noise if its energy is under √(IJ) variances.
    let lost =
        (maps.norm_squared() / (sigma * criterion.coverage()).powi(2) - of_noise.max(0.0)) / pixels.sqrt();
    let is_measured = sigma >= criterion.residual_sigma(model.rss, &factors.ranks) / MISFIT;
    is_measured && lost > LOST_COLUMNS * (maps.ncols() as f64).sqrt()
        || factors.terms().iter().any(is_crowded)
}

/// Whether a model that is not firm is still a better answer than a cut-off.
pub fn has_exact_ranks<T: Scalar>(
    data: &Data<T>,
    criterion: &Criterion,
    best: &Best<T>,
    is_white: bool,
) -> bool {
    let (model, ranks) = (&best.model, &best.model.factors.ranks);
    let used = criterion.used_share(ranks);
    if best.is_confirmed {
        // A model that left no doubt at its first start has a gap below every block.
        let has_gaps = best.starts == 1 || !fades_into_noise(data, criterion, model);
        return has_gaps && used < if criterion.is_exact(model) { 1.0 } else { MOST_USED };
    }
    // A tiny tensor has no ladder to climb.
    let is_plausible = !criterion.can_measure_noise(&[])
        || is_white && used < SWOLLEN && next_column(data, criterion, model) <= 1.0;
    is_plausible && used < 1.0 && !blocks_cancel(&model.factors) && !fades_into_noise(data, criterion, model)
}

/// For a tensor of zeros, which certainly has no blocks.
pub fn of_zeros() -> Trust {
    Trust {
        verdict: Some(Verdict::Firm),
        reasons: Vec::new(),
        margins: Vec::new(),
        unique: true,
        starts: 0,
        agreeing_starts: 0,
        residual_is_noise: true,
        approximate: false,
    }
}

/// For a run that ended at an overflow or a failed eigensolve, where nothing could be tested.
pub fn of_failure(blocks: usize, starts: usize) -> Trust {
    Trust { margins: vec![0.0; blocks], unique: false, starts, residual_is_noise: false, ..of_zeros() }
        .doubted_if(true, Reason::NumericalFailure)
}

impl Trust {
    /// The only way to add a reason, so that the verdict always follows from the reasons.
    pub(crate) fn doubted_if(mut self, applies: bool, reason: Reason) -> Self {
        if applies && !self.reasons.contains(&reason) {
            self.reasons.push(reason);
            self.approximate |= reason == Reason::NoExactRanks;
            self.verdict = Some(if self.approximate { Verdict::Approximate } else { Verdict::Doubtful });
        }
        self
    }
}
