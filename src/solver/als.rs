//! Alternating least squares: the sweep with no penalty, so the ranks stay as they were given.

use super::Phase;
use super::descent::Descent;
use super::penalty::Penalty;
use super::stage::Ending;
use super::sweep::Regulariser;
use crate::kernel::Scalar;

pub async fn run<T: Scalar>(mut descent: Descent<T>) -> Ending<T> {
    descent.repeat(Phase::Fit, Penalty::None, |sweep, y, x| sweep.run(y, x, Regulariser::None)).await.into()
}
