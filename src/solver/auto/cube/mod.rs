//! For data such as hyperspectral cubes, whose maps have no true rank: their singular values fall away
//! smoothly into the noise. There is no structure to search for, so the aim becomes the least error.

mod detect;
mod endmembers;
mod shrink;

pub use self::detect::{is_confirmed, is_suspected};
use super::bench::Bench;
use super::{constrain, trust};
use crate::kernel::Scalar;
use crate::model::Factors;
use crate::solver::stage::Ending;
use crate::solver::survey::Survey;
use crate::{Options, Stop, Trust};

/// Real noise is not white, so that nearly every direction can stand above it. Only this many are kept.
pub const MOST_BLOCKS: usize = 12;

/// The rest of the run.
pub async fn approximate<T: Scalar>(
    bench: &mut Bench<T>,
    survey: &Survey<T>,
    pruned: Factors<T>,
    mut blocks: usize,
    options: &Options,
) -> Ending {
    if options.nonnegative && options.max_blocks.is_none() {
        blocks = endmembers::count(&survey.spectrum.values[..blocks]);
    }
    let (model, margins) = shrink::shrink(bench, survey, pruned, blocks.clamp(1, bench.most_blocks)).await;
    let trust = if options.nonnegative {
        let start = endmembers::start(bench, &model.factors);
        let model = constrain::fit_maps(bench, start).await;
        trust::assess(bench, &model)
    } else {
        Trust { margins, ..trust::assess(bench, &model) }
    };
    Ending { stop: Stop::Converged, trust: Some(Trust { approximate: true, ..trust }) }
}
