//! Alternating group lasso, after Goulart and others (IEEE Transactions on Signal Processing 68, 2020).
//! It penalises γ times the length of every column of A, B and C, for rising values of γ.

use super::descent::Descent;
use super::penalty::Penalty;
use super::stage::Ending;
use super::sweep::Regulariser;
use super::{Lambda, Options, Phase, Stop};
use crate::kernel::Scalar;

/// The five γ, as shares of the last. Each run starts where the one before it ended.
const GAMMAS: [f64; 5] = [0.2, 0.4, 0.6, 0.8, 1.0];

pub async fn run<T: Scalar>(mut descent: Descent<T>, options: Options) -> Ending<T> {
    let last = match options.lambda {
        Some(Lambda::Value(gamma)) => gamma,
        _ => descent.strength_from_data(Penalty::Agl { gamma: 0.0 }),
    };
    let mut stop = Stop::MaxIterations;
    for gamma in GAMMAS.map(|share| share * last) {
        let lasso = Regulariser::GroupLasso { gamma };
        stop =
            descent.repeat(Phase::Prune, Penalty::Agl { gamma }, |sweep, y, x| sweep.run(y, x, lasso)).await;
        if stop == Stop::Empty {
            break;
        }
    }
    stop.into()
}
