//! Least squares at fixed ranks, which removes the penalty's bias.

use super::bench::Bench;
use super::judge::Candidate;
use crate::Phase;
use crate::kernel::Scalar;
use crate::model::Factors;
use crate::solver::stage::next_step;
use crate::solver::sweep::Penalty;

#[derive(Clone, Copy)]
pub struct Effort {
    pub sweeps: usize,
    /// Stop when less than this many noise variances are left to gain.
    pub gain: f64,
    /// The most sweeps ahead that gains are counted over, when they shrink slowly.
    pub horizon: f64,
    pub phase: Phase,
}

impl Effort {
    /// Enough to compare two models, whose scores differ by tens.
    pub const TRIAL: Self = Self { sweeps: 40, gain: 1.0, horizon: 1.0, phase: Phase::Fit };
    pub const FINAL: Self = Self { sweeps: 400, gain: 0.2, horizon: 100.0, phase: Phase::Fit };
}

/// Sweeps until the fit stops improving, with momentum while progress is slow.
pub async fn settle<T: Scalar>(bench: &mut Bench<T>, factors: Factors<T>, effort: Effort) -> Candidate<T> {
    if factors.ranks.is_empty() {
        return bench.present(factors, effort.phase).await;
    }
    let (mut trial, mut best) = (factors.clone(), Candidate { factors, rss: f64::INFINITY });
    let (mut streak, mut last_gain) = (0.0, f64::INFINITY);
    for sweep in 0..(effort.sweeps as f64 * bench.judge.slowness()) as usize {
        next_step().await;
        if !bench.data.is_complete() {
            bench.data.misfit_of(&trial);
        }
        let rss = bench.sweep_once(&mut trial, Penalty::None);
        let gain = best.rss - rss;
        if gain > 0.0 {
            std::mem::swap(&mut best.factors, &mut trial);
            best.rss = rss;
        }
        bench.show(&best.factors, best.rss, effort.phase, Penalty::None);
        let overshot = gain <= 0.0 && streak > 0.0;
        let enough = effort.gain * bench.judge.residual_sigma(best.rss, &best.factors.ranks).powi(2);
        let left = gain * (1.0 - gain / last_gain).max(effort.horizon.recip()).recip();
        if (left < enough && !overshot) || (bench.is_spent() && sweep >= 2) {
            break;
        }
        streak = if sweep > 1 && gain > 0.25 * last_gain && !overshot { streak + 1.0 } else { 0.0 };
        last_gain = gain.max(0.0);
        extrapolate(&mut trial, &best.factors, streak / (streak + 2.0));
    }
    if !bench.data.is_complete() {
        bench.data.misfit_of(&best.factors);
    }
    best
}

/// previous ← current + momentum·(current − previous)
fn extrapolate<T: Scalar>(previous: &mut Factors<T>, current: &Factors<T>, momentum: f64) {
    for (previous, current) in previous.parts_mut().into_iter().zip([&current.a, &current.b, &current.c]) {
        for (previous, &current) in previous.as_mut_slice().iter_mut().zip(current.as_slice()) {
            *previous = current + (current - *previous).scale(momentum);
        }
    }
}
