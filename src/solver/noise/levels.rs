//! Noise whose level differs between the slices of a mode.

use super::variance::{Tally, Variance};

/// The leverage of a slice is known to within about this share of itself.
const LEVERAGE_ERROR: f64 = 0.4;

/// A slice is never taken to have less than this share of its mode's typical variance. A blank slice would
/// otherwise be given an infinite weight.
const QUIETEST: f64 = 1e-3;

/// What is known about the residual, besides its tallies.
pub struct Context {
    /// The parameters spent on each slice, as a share of its observed entries.
    pub leverage: [Vec<f64>; 3],
    /// For each mode, the variance of one squared entry, raised to allow for correlation within a slice.
    /// It is infinite where no levels are to be sought.
    pub spread: [f64; 3],
}

/// Moves `variance` towards the tallies of squares that it standardised. Returns the largest change, as
/// the logarithm of a ratio.
pub fn update(variance: &mut Variance, tallies: &[Vec<Tally>; 3], context: &Context) -> f64 {
    let left =
        |mode: usize, at: usize| f64::from(tallies[mode][at].count) * (1.0 - context.leverage[mode][at]);
    let mean_over = |mode: usize, weight: &dyn Fn(usize) -> f64| {
        let slices = tallies[mode].iter().enumerate();
        let (sum, freedom) = slices.fold((0.0, 0.0), |(sum, freedom), (at, tally)| {
            (sum + f64::from(tally.sum) * weight(at), freedom + left(mode, at))
        });
        (sum / freedom.max(1.0)).max(1e-6)
    };
    let (mut scale, mut change) = (mean_over(2, &|_| 1.0), 0.0_f64);
    for (mode, factors) in variance.slices.iter_mut().enumerate() {
        let estimates = factors.iter().enumerate().map(|(at, factor)| {
            let (tally, leverage) = (tallies[mode][at], context.leverage[mode][at]);
            let error = LEVERAGE_ERROR * leverage / (1.0 - leverage);
            let value = libm::log((factor * tally.mean() / (1.0 - leverage)).max(1e-30));
            Estimate { value, variance: context.spread[mode] / left(mode, at) + error * error }
        });
        let new = shrunk(&estimates.collect::<Vec<_>>());
        scale *= mean_over(mode, &|at| factors[at] / new[at]) / mean_over(mode, &|_| 1.0);
        change =
            factors.iter().zip(&new).fold(change, |most, (old, new)| most.max(libm::log(new / old).abs()));
        *factors = new;
    }
    variance.overall *= scale;
    change + libm::log(scale).abs()
}

/// The logarithm of one slice's variance, and the variance of that estimate.
struct Estimate {
    value: f64,
    variance: f64,
}

/// A factor for each slice. They are all 1 unless the slices differ by more than chance allows, and an
/// uncertain estimate is drawn towards the others (empirical Bayes).
fn shrunk(estimates: &[Estimate]) -> Vec<f64> {
    let known: Vec<_> = estimates.iter().filter(|estimate| estimate.variance.is_finite()).collect();
    let values: Vec<f64> = known.iter().map(|estimate| estimate.value).collect();
    let Some(&middle) = crate::kernel::descending(&values).get(values.len().saturating_sub(1) / 2) else {
        return vec![1.0; estimates.len()];
    };
    let floored = |estimate: &Estimate| estimate.value.max(values[middle] + libm::log(QUIETEST));
    let total = |term: &dyn Fn(&Estimate) -> f64| known.iter().map(|estimate| term(estimate)).sum::<f64>();
    let centre = total(&|estimate| floored(estimate) / estimate.variance)
        / total(&|estimate| estimate.variance.recip());
    let square = |estimate: &Estimate| (floored(estimate) - centre).powi(2);
    let (freedom, chi_squared) =
        (known.len() as f64 - 1.0, total(&|estimate| square(estimate) / estimate.variance));
    // Laurent and Massart's bound, which white noise passes less than once in 10,000.
    let differ = chi_squared > freedom + 2.0 * (7.0 * freedom).sqrt() + 2.0 * 7.0;
    let between = (total(&square) / freedom * (1.0 - freedom / chi_squared)).max(0.0);
    let factor = |estimate: &Estimate| match differ && estimate.variance.is_finite() {
        // A slice far from the rest is an exception to them, and is not drawn back by them.
        true => {
            let prior = between.max(square(estimate) - estimate.variance);
            libm::exp((floored(estimate) - centre) * prior / (prior + estimate.variance))
        }
        false => 1.0,
    };
    estimates.iter().map(factor).collect()
}
