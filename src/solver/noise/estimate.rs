//! Learns the noise from a residual. Each part is adopted only when the evidence beats white noise.

use super::sample::{CLASSES, Sample};
use super::variance::{CAP, Fibres, Variance};
use super::{Criterion, correlation, growth, levels, leverage, outliers};
use crate::kernel::Scalar;
use crate::model::Factors;
use crate::solver::data::Data;
use crate::{Noise, NoisePart};

/// The variances have settled when no pass changes one by more than this, as the logarithm of a ratio.
const SETTLED: f64 = 0.3;

/// A cap of nine variances lets a variance rise ninefold in a pass, so this many span any range.
const MOST_PASSES: usize = 12;

/// No slice is taken to have given more than this share of its noise to the fit.
const MOST_LEVERAGE: f64 = 0.9;

/// A residual with less than this share of the model's variance is what the sweeps left, and not noise.
const ROUNDING: f64 = 1e-11;

/// A fit that has used up more of the degrees of freedom than this leaves too little to learn from.
const MOST_USED: f64 = 0.5;

pub struct Estimate {
    pub noise: Noise,
    /// The variance in each class of fitted values, relative to that which `noise.levels` give.
    pub growth: [f32; CLASSES],
    /// The unit in which the fitted values were put into classes.
    pub unit: f64,
}

impl Estimate {
    /// From what `model` leaves of `data`. If the model was fitted to whitened data, `fitted` is that form
    /// of it, which says where the fit has absorbed noise. `None` if the model leaves too little.
    pub fn of<T: Scalar>(
        data: &Data<T>,
        model: &Factors<T>,
        fitted: &Factors<T>,
        criterion: &Criterion,
    ) -> Option<Self> {
        if criterion.used_share(&model.ranks) > MOST_USED || !criterion.can_measure_noise(&model.ranks) {
            return None;
        }
        let sample = Sample::of(data, model.energy(), &mut |row, out| model.row_into(row, out));
        let shares = leverage::of_slices(fitted).map(|spent| {
            let entries = data.observed as f64 / spent.len() as f64;
            spent.iter().map(|spent| (spent / entries).min(MOST_LEVERAGE)).collect()
        });
        Some(Self::from_sample(&sample, shares, criterion.used_share(&model.ranks), criterion))
    }

    pub fn white(shape: [usize; 3], sigma: f64) -> Self {
        Self { noise: Noise::white(shape, sigma), growth: [1.0; CLASSES], unit: sigma }
    }

    pub(super) fn from_sample(
        sample: &Sample,
        leverage: [Vec<f64>; 3],
        used_share: f64,
        criterion: &Criterion,
    ) -> Self {
        let least = criterion.resolution.powi(2).max(ROUNDING);
        let mut variance = Variance::uniform(sample.shape, sample.rough_variance().max(least));
        // Repeated noise is neither independent nor autoregressive, so only its slices' levels can be tested.
        let is_hankel = criterion.repeats > 1.0;
        let correlate =
            |variance: &Variance, set_aside: &[usize]| match is_hankel || variance.overall <= least {
                true => [0.0; 3],
                false => correlation::estimate(sample, variance, set_aside, used_share),
            };
        let (mut correlation, mut set_aside, mut power) = (correlate(&variance, &[]), Vec::new(), 0.0);
        let context = levels::Context { leverage, spread: spreads(sample, criterion.repeats, correlation) };
        let spread = correlation::spread(correlation);
        for pass in 0..MOST_PASSES {
            let is_resolved = variance.overall > least;
            if !is_hankel && is_resolved {
                power = growth::update(&mut variance, sample, &set_aside, context.spread[0] * spread[0]);
            }
            // The classes that are at their floor say nothing about the levels.
            let growth =
                variance.growth.map(|factor| if factor > growth::QUIETEST { factor } else { f32::NAN });
            let mut fibres = Fibres::new(sample.shape);
            variance.standardise(sample, growth, &set_aside, &mut |row, squares| {
                fibres.add_row(row, squares, CAP)
            });
            let mut change = levels::update(&mut variance, &fibres.slices(), &context);
            if variance.overall * variance.slices.iter().map(|factors| largest(factors)).product::<f64>()
                <= least
            {
                (variance, power, change) = (Variance::uniform(sample.shape, least), 0.0, 0.0);
            }
            // Until the levels have risen to meet it, a noisy slice would be taken for outliers.
            let found_before = set_aside.len();
            if !is_hankel && (change < SETTLED || pass > MOST_PASSES / 2 || found_before > 0) {
                set_aside = outliers::find(sample, &variance, spread);
            }
            let is_white = power == 0.0 && set_aside.is_empty();
            if change < SETTLED
                && (is_white || pass > 0 && set_aside.len().abs_diff(found_before) * 10 <= found_before)
            {
                break;
            }
        }
        let has_levels = variance.slices.iter().flatten().any(|&factor| factor != 1.0);
        if has_levels || power > 0.0 || !set_aside.is_empty() {
            correlation = correlate(&variance, &set_aside);
        }
        let parts = [
            (NoisePart::Levels, has_levels),
            (NoisePart::Correlation, correlation != [0.0; 3]),
            (NoisePart::Growth, power > 0.0),
            (NoisePart::Outliers, !set_aside.is_empty()),
            (NoisePart::Hankel, is_hankel),
        ];
        let noise = Noise {
            levels: variance.slices.map(|factors| factors.iter().map(|factor| factor.sqrt()).collect()),
            correlation,
            outliers: set_aside,
            growth: power,
            parts: parts.iter().filter_map(|&(part, adopted)| adopted.then_some(part)).collect(),
        };
        Self {
            noise: noise.scaled(variance.overall.sqrt() * sample.unit),
            growth: variance.growth,
            unit: sample.unit,
        }
    }

    /// Only the parts that can be removed with no model to measure residuals from.
    pub fn unanchored(mut self) -> Self {
        (self.growth, self.noise.growth) = ([1.0; CLASSES], 0.0);
        self
    }

    /// Whether the data can be searched as it is.
    pub fn needs_no_whitening(&self) -> bool {
        self.noise.parts.iter().all(|&part| part == NoisePart::Hankel)
    }
}

fn largest(values: &[f64]) -> f64 {
    values.iter().copied().fold(0.0, f64::max)
}

/// See [`levels::Context::spread`].
fn spreads(sample: &Sample, repeats: f64, correlation: [f64; 3]) -> [f64; 3] {
    let along = correlation::spread(correlation);
    [0, 1, 2].map(|mode| match repeats > 1.0 && mode < 2 {
        true => f64::INFINITY,
        false => 2.0 / sample.freedom() * repeats * along.iter().product::<f64>() / along[mode],
    })
}
