//! How much work a search may have. It begins on trial, with a small budget, and earns more with each sign
//! that the data has exact ranks.

use crate::kernel::Scalar;
use crate::solver::evidence::residual_is_noise;
use crate::solver::search::{Best, Search};

/// A model with more parameters than this share of the entries can explain any residual.
const COMPACT: f64 = 0.25;

/// The starts that a gap earns: one to find a model, one to confirm it, and one to spare.
const STARTS_FOR_A_GAP: f64 = 3.0;

/// An explained residual earns that many for each of the three cuts at which starts are pruned.
const STARTS_IF_EXPLAINED: f64 = 3.0 * STARTS_FOR_A_GAP;

/// Weakest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Sign {
    None,
    /// The signal's directions stand clear of the rest.
    Gap,
    /// A compact model leaves nothing but the noise that was learnt.
    ExplainedResidual,
    /// The noise is white, which that of measured data with no exact ranks never is.
    WhiteResidual,
}

pub struct Trial {
    strongest: Sign,
}

impl Trial {
    pub fn begin<T: Scalar>(search: &mut Search<T>) -> Self {
        let Search { fitter, criterion, .. } = search;
        fitter.budget.put_on_trial(criterion.shape.iter().product(), criterion.slowness());
        Self { strongest: Sign::None }
    }

    /// Pays for each sign the first time that it shows.
    pub fn review<T: Scalar>(&mut self, search: &mut Search<T>, is_white: bool, best: Option<&Best<T>>) {
        let is_explained = |best: &Best<T>| {
            !best.is_confirmed
                && search.criterion.used_share(&best.model.factors.ranks) < COMPACT
                && residual_is_noise(&search.fitter.data, &search.criterion, &best.model)
        };
        let sign = if is_white {
            Sign::WhiteResidual
        } else if self.strongest < Sign::ExplainedResidual && best.is_some_and(is_explained) {
            Sign::ExplainedResidual
        } else if search.has_gap_near_end() {
            Sign::Gap
        } else {
            Sign::None
        };
        if sign > self.strongest {
            self.strongest = sign;
            let (start, budget) = (search.cost_of_start(), &mut search.fitter.budget);
            match sign {
                Sign::WhiteResidual => budget.renew(1.0),
                Sign::ExplainedResidual => budget.extend(STARTS_IF_EXPLAINED * start),
                _ => budget.extend(STARTS_FOR_A_GAP * start),
            }
        }
    }
}
