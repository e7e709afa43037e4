//! Makes a model non-negative.

use super::bench::Bench;
use super::judge::Candidate;
use super::settle::{Effort, settle};
use crate::Phase;
use crate::kernel::Scalar;
use crate::random::Random;
use crate::solver::sweep::Sweep;

pub async fn constrain<T: Scalar>(
    bench: &mut Bench<T>,
    free: Candidate<T>,
    _approximate: bool,
    _random: &mut Random,
) -> Candidate<T> {
    bench.sweep = Sweep::new(true);
    let mut factors = free.factors;
    factors.parts_mut().into_iter().flatten().for_each(|entry| *entry = T::from_real(entry.modulus()));
    settle(bench, factors, Effort { phase: Phase::Constrain, ..Effort::FINAL }).await
}
