//! Learns the noise afresh from a model's residual. Each part is adopted only if it gains more than its price.

use super::correlation::Correlations;
use super::model::spans_widely;
use super::outliers::Outliers;
use super::piles::Treatment;
use super::sample::Sample;
use super::variance::Growth;
use super::variance::Variance;
use super::whitener::Whitener;
use super::{LN_TAU, NoiseModel, price};
use crate::NoisePart;
use crate::axes::fold;
use crate::kernel::Scalar;
use crate::model::Factors;
use crate::solver::given::Given;

/// Growth and levels explain much the same, so they are fitted in turn this many times.
const TURNS: usize = 3;

/// A smaller power changes the level by under 30% over a tenfold range of the signal, which no test feels.
const LEAST_POWER: f64 = 0.1;

/// Weights, or a filter around outliers, take three times the data's memory. Past this many values, 16 MB of them,
/// that is not spent on what is most likely the misfit of an image.
const LARGEST_MISFIT: usize = 1 << 21;

impl NoiseModel {
    /// From what `model` leaves, with the noise that it `absorbed` put back. Its parameters are the share `used`
    /// of the entries, and it was fitted under the noise `before`.
    pub fn learn<T: Scalar>(
        given: &Given<T>,
        model: &Factors<T>,
        absorbed: &Factors<T>,
        used: f64,
        before: &Self,
    ) -> Self {
        let mut sample = Sample::of(given, model, absorbed, model.rms());
        // What was put back is only about right, so the more of it there is, the less each value says.
        let worth = (1.0 - used).powi(2) / given.repeats;
        let mut level = Variance::uniform(sample.axes);
        level.fit_roughly(&sample);
        let growing = growing(&sample, &level, worth);
        level.fit(&sample);

        // A fit under far other weights leaves an error of its own, which would pass for correlation.
        let new = levels(&level, 1.0);
        let change = |mode: usize| {
            new[mode]
                .iter()
                .zip(&before.whitener.levels[mode])
                .map(|(new, old)| new / old)
                .collect::<Vec<_>>()
        };
        let may_filter = !(0..3).any(|mode| spans_widely(&change(mode)))
            && !is_swayed(&sample, growing.as_ref().unwrap_or(&level), &before.outliers);
        let mut piles = Treatment::default();
        for (pile, entries) in given.piles.iter().zip(std::mem::take(&mut sample.piled)) {
            pile.treat(&entries, &mut sample, growing.as_ref().unwrap_or(&level), &mut piles);
        }
        // A filter mixes entries, so it cannot be joined with a weight for each. The two compete.
        let accounts = [Some(level.clone()), growing]
            .into_iter()
            .flatten()
            .map(|variance| describe(&sample, variance, worth, may_filter));
        let mut noise =
            accounts.min_by(|p, q| p.cost.total_cmp(&q.cost)).expect("there is one without growth");
        if noise.looks_like_misfit() && !noise.outliers.is_empty() && sample.values.len() > LARGEST_MISFIT {
            noise = Self { general_axes: noise.general_axes, ..describe(&sample, level, worth, false) };
        }
        noise.parts.extend((!piles.holes.is_empty() || !piles.drawn.is_empty()).then_some(NoisePart::Pile));
        Self { cost: noise.cost + piles.cost, piles, ..noise }
    }

    /// Holes for every pile, and the levels that give every slice of the data itself the same size. It is no account of
    /// the noise, but lets a start see slices that are in smaller units than the rest.
    pub fn equalising<T: Scalar>(given: &Given<T>, unit: f64) -> Self {
        let nothing = Factors::empty(given.shape);
        let (sample, mut variance) =
            (Sample::of(given, &nothing, &nothing, unit), Variance::uniform(given.axes));
        variance.fit_roughly(&sample);
        variance.fit(&sample);
        let mut noise = Self::first_guess(given, 1.0);
        noise.whitener.levels = levels(&variance, unit);
        noise.parts.push(NoisePart::Levels);
        Self { cost: f64::INFINITY, ..noise }
    }
}

/// A variance that grows with the signal, if the squares still rise with it once each slice has its `level`.
fn growing(sample: &Sample, level: &Variance, worth: f64) -> Option<Variance> {
    if worth * Growth::fit(sample, &level.slices).gain < price(2) {
        return None;
    }
    let mut variance = Variance::uniform(sample.axes);
    for _ in 0..TURNS {
        variance.growth = Some(Growth::fit(sample, &variance.slices));
        variance.fit_roughly(sample);
    }
    variance.fit(sample);
    variance.growth.as_ref().is_some_and(|growth| growth.power > LEAST_POWER).then_some(variance)
}

/// Whether outliers that the fit did not `ignore` outweigh all the other entries.
fn is_swayed(sample: &Sample, variance: &Variance, ignored: &[usize]) -> bool {
    let (mut ignored, mut excess) = (ignored.iter().peekable(), 0.0);
    variance.standardise(sample, &mut |row, squares| {
        let first = row * squares.len() / sample.parts;
        while let Some(at) = ignored.next_if(|&&at| (at - first) * sample.parts < squares.len()) {
            squares[(at - first) * sample.parts..][..sample.parts].fill(f32::NAN);
        }
        excess += squares
            .iter()
            .filter(|square| !square.is_nan())
            .map(|&square| f64::from(square) - 2.0)
            .sum::<f64>();
    });
    excess > 0.0
}

/// Completes an account of the noise that has this `variance`, and works out its cost.
fn describe(sample: &Sample, mut variance: Variance, worth: f64, may_filter: bool) -> NoiseModel {
    let tallies = variance.fit(sample);
    let may_filter = |axis: usize| may_filter && variance.growth.is_none() && sample.axes[axis] > 1;
    let along =
        |axis| may_filter(axis).then(|| Correlations::along(axis, sample, &variance, worth)).flatten();
    let found: Vec<_> = (0..sample.axes.len()).map(along).collect();
    // Correlation along one axis leaves fewer independent values for judging the others.
    let spreads: Vec<_> =
        found.iter().map(|found| found.as_ref().map_or(1.0, Correlations::spread)).collect();
    let (mut filters, mut correlation, mut cost) = (Vec::new(), [0.0; 3], 0.0);
    let (mut has_levels, mut general_axes) = (false, 0);
    for (axis, found) in found.iter().enumerate() {
        let worth = worth * spreads[axis] / spreads.iter().product::<f64>();
        if let Some((found, choice)) =
            found.as_ref().and_then(|found| Some((found, found.choose(worth, sample.values.len())?)))
        {
            correlation[axis.min(2)] = found.at_lag(1);
            filters.push(choice.filter);
            (cost, general_axes) = (cost + choice.cost, general_axes + usize::from(choice.is_general));
        }
        if variance.keep_levels(axis, &tallies[axis], worth) {
            (cost, has_levels) = (cost + price(sample.axes[axis] - 1), true);
        }
    }
    let logs = variance.log_determinant(sample);
    let outliers = Outliers::find(sample, &variance, logs.count);
    cost += logs.sum + logs.count * (LN_TAU + 2.0 * libm::log(sample.unit)) + outliers.cost;
    let parts = [
        (NoisePart::Levels, has_levels),
        (NoisePart::Correlation, !filters.is_empty()),
        (NoisePart::Covariance, general_axes > 0),
        (NoisePart::Growth, variance.growth.is_some()),
        (NoisePart::Outliers, !outliers.entries.is_empty()),
    ];
    NoiseModel {
        whitener: Whitener { axes: sample.axes, levels: levels(&variance, sample.unit), filters },
        parts: parts.iter().filter_map(|&(part, is_adopted)| is_adopted.then_some(part)).collect(),
        cost: (cost + variance.growth.as_ref().map_or(0.0, |_| price(2))) / sample.parts as f64,
        general_axes,
        correlation,
        growth: variance
            .growth
            .map(|growth| (growth, sample.classes.iter().step_by(sample.parts).copied().collect())),
        outliers: outliers.entries,
        piles: Treatment::default(),
    }
}

fn levels(variance: &Variance, unit: f64) -> [Vec<f64>; 3] {
    let mut levels = fold(&variance.slices);
    levels.iter_mut().flatten().for_each(|level| *level = level.sqrt());
    levels[2].iter_mut().for_each(|level| *level *= unit);
    levels
}
