//! For data such as hyperspectral cubes, whose maps have no true rank: their singular values fall away
//! smoothly into the noise. There is no structure to search for, so the aim becomes the least error.

mod endmembers;
mod shrink;

use crate::kernel::Scalar;
use crate::solver::fitter::Fitter;
use crate::solver::noise::{Criterion, Survey};
use crate::solver::options::Ceilings;
use crate::solver::stage::Ending;
use crate::solver::{constrain, verdict};
use crate::{Options, Reason, Stop, Trust};

/// Real noise is not white, so that nearly every direction can stand above it. Only this many are kept.
const MOST_BLOCKS: usize = 12;

/// The rest of the run.
pub async fn approximate<T: Scalar>(fitter: &mut Fitter<T>, options: &Options) -> Ending<T> {
    let (survey, ceilings) = (Survey::of(&fitter.data), Ceilings::new(fitter.data.shape, options));
    let criterion = Criterion::new(&fitter.data, survey.ceiling, 1.0);
    let mut blocks = survey.signals.min(options.max_blocks.unwrap_or(MOST_BLOCKS));
    if options.is_constrained() && options.max_blocks.is_none() {
        blocks = endmembers::count(&survey.spectrum.values[..blocks]);
    }
    let (model, margins) =
        shrink::shrink(fitter, &criterion, &survey, blocks.clamp(1, ceilings.blocks), ceilings.rank).await;
    let trust = if options.is_constrained() {
        let start = endmembers::start(fitter, &model.factors);
        let model = constrain::fit_maps(fitter, &criterion, start).await;
        verdict::assess(&fitter.data, &criterion, &model)
    } else {
        Trust { margins, ..verdict::assess(&fitter.data, &criterion, &model) }
    };
    Ending { trust: Some(trust.doubted_if(true, Reason::NoExactRanks)), ..Stop::Converged.into() }
}
