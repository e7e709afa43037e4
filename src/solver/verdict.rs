//! How far to trust an answer, from evidence alone.

use super::data::Data;
use super::evidence::{blocks_cancel, is_unique, margins, residual_is_noise};
use super::noise::Criterion;
use crate::kernel::Scalar;
use crate::model::Fitted;
use crate::{Reason, Trust, Verdict};

/// The verdict on a model that one start reached. The data's holes must hold the model's values.
pub fn assess<T: Scalar>(data: &Data<T>, criterion: &Criterion, model: &Fitted<T>) -> Trust {
    let sigma = criterion.residual_sigma(model.rss, &model.factors.ranks);
    let trust = Trust {
        margins: margins(criterion, &model.factors, sigma),
        unique: is_unique(&model.factors),
        starts: 1,
        agreeing_starts: 1,
        residual_is_noise: residual_is_noise(data, criterion, model),
        ..of_zeros()
    };
    let has_pattern = !trust.residual_is_noise;
    trust
        .doubted_if(has_pattern, Reason::PatternInResidual)
        .doubted_if(blocks_cancel(&model.factors), Reason::CancellingBlocks)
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
