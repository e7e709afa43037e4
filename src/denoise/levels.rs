//! The level of the noise in each band: the part of the band that nothing else in the cube predicts.

use nalgebra::DMatrix;

use super::cube::{Cube, Window};
use super::scatter::{Sample, Samples, Scatter};
use super::statistics::{mean, quantile};
use crate::kernel::{Spectrum, divide_by_adjoint, factorise};
use crate::solver::noise::threshold;

/// Enough samples to give each level to about 1%.
pub const SAMPLES: usize = 4096;

/// An entry is predicted from about this many others. Where bands are few, neighbours make up the number.
const PREDICTORS: usize = 48;

/// Fewer singular values than this have no bulk from which the noise could be read.
const FEWEST_VALUES: usize = 6;

/// A band that the scene leans on more than this has too little left over to measure its noise by.
const MOST_LEVERAGE: f64 = 0.75;

/// Levels that differ by less than this share are as good as equal.
const NEGLIGIBLE: f64 = 0.02;

pub struct Levels {
    pub of_band: Vec<f64>,
    /// Of the samples that the levels came from, in units of the noise, if those were single pixels.
    pub spectrum: Option<(Spectrum<f64>, usize)>,
}

impl Levels {
    /// Unless they may be `uneven`, the bands share one level. `estimated` is each band's share of estimates.
    pub fn measure(cube: &Cube, sample: Sample, uneven: bool, estimated: &[f64]) -> Self {
        let bands = cube.bands();
        // Prediction needs several times as many samples as predictors.
        let window = Window::of(PREDICTORS.min(cube.pixels() / 8).div_ceil(bands), cube.shape);
        let samples = Samples::new(cube, sample, window, SAMPLES);
        let scatter = samples.scatter();
        let least = cube.resolution;
        let shape = if uneven { uneven_levels(&scatter, bands, least) } else { None };
        let is_even = shape.is_none();
        let shape = shape.unwrap_or_else(|| vec![1.0; bands]);
        let mut spectrum = scatter.whitened(&shape);
        let mut scale = bulk_level(&spectrum.values, scatter.freedom);
        if window.pixels() > 1 {
            scale *= typical_share(&samples, &spectrum, &shape);
        }
        let scale = scale.max(least / shape.iter().copied().fold(f64::INFINITY, f64::min));
        spectrum.values.iter_mut().for_each(|value| *value /= scale);

        // An estimate brings no noise of its own, so it makes its band look quieter than it is.
        let overall = mean(estimated.iter().copied());
        let of_band = shape.iter().zip(estimated).map(|(level, &share)| {
            let known = 1.0 - if is_even { overall } else { share };
            scale * level / known.max(1.0 / cube.pixels() as f64).sqrt()
        });
        let spectrum = (window.pixels() == 1).then_some((spectrum, scatter.freedom));
        Self { of_band: of_band.collect(), spectrum }
    }
}

/// The noise in each band, from the error of predicting it from all else, unless the bands differ by no more
/// than chance.
fn uneven_levels(scatter: &Scatter, bands: usize, least: f64) -> Option<Vec<f64>> {
    let (root, width) = (inverse_root(scatter, least)?, scatter.width());
    let freedom = (scatter.freedom - width) as f64;
    // The squared error of that regression is one over the diagonal of the inverse.
    let errors: Vec<f64> = root.row_iter().map(|row| (freedom * row.norm_squared()).recip().sqrt()).collect();
    let by_band = |level: &dyn Fn(usize) -> f64| -> Vec<f64> {
        let of_band = |band: usize| (band..width).step_by(bands).map(level).fold(f64::INFINITY, f64::min);
        (0..bands).map(of_band).collect()
    };
    let rough = by_band(&|at| errors[at]);
    if is_chance(&rough, freedom) {
        return None;
    }
    // The error also holds the noise of the predictors, the more so as the scene leans on this band.
    let Spectrum { values, vectors } = scatter.whitened(&rough);
    let bulk = bulk_level(&values, scatter.freedom);
    let signals = &values[..above_noise(&values, scatter.freedom, bulk)];
    let of_noise = |value: f64| scatter.freedom as f64 * (bulk / value).powi(2);
    let leverage = |at: usize| -> f64 {
        vectors
            .row(at)
            .iter()
            .zip(signals)
            .map(|(entry, &value)| entry * entry * (1.0 - of_noise(value)))
            .sum()
    };
    let levels = by_band(&|at| errors[at] * (1.0 - leverage(at).min(MOST_LEVERAGE)).sqrt());
    (!is_chance(&levels, freedom)).then_some(levels)
}

/// Whether levels differ about as little as estimates of one level would.
fn is_chance(levels: &[f64], freedom: f64) -> bool {
    let logs = || levels.iter().map(|&level| libm::log(level));
    let centre = mean(logs());
    let by_chance = 0.5 / freedom;
    mean(logs().map(|log| (log - centre).powi(2))) < 2.0 * by_chance + NEGLIGIBLE * NEGLIGIBLE
}

/// R such that R·Rᵀ is the inverse of the scatter, if that has samples enough. Noise of level `least` is added.
pub fn inverse_root(scatter: &Scatter, least: f64) -> Option<DMatrix<f64>> {
    let width = scatter.width();
    (scatter.freedom >= 2 * width).then(|| {
        let mut system = scatter.matrix.clone();
        (0..width).for_each(|at| system[(at, at)] += scatter.freedom as f64 * least * least);
        factorise(&mut system.as_view_mut());
        let mut root = DMatrix::identity(width, width);
        divide_by_adjoint(&mut root.as_view_mut(), system.as_view());
        root
    })
}

/// The level in the typical window, as a share of the level over all of them. Noise is alike everywhere, and
/// gives 1. Texture comes in patches, and where bands are few it would otherwise pass for noise.
fn typical_share(samples: &Samples, spectrum: &Spectrum<f64>, levels: &[f64]) -> f64 {
    let weakest = spectrum.vectors.columns_range(spectrum.values.len() / 2..);
    let weights = weakest.map_with_location(|entry, _, weight| weight / levels[entry % levels.len()]);
    let energies: Vec<f64> = samples.centred().map(|sample| weights.tr_mul(&sample).norm_squared()).collect();
    // The median of a chi-squared variable, after Wilson and Hilferty.
    let expected = (1.0 - 2.0 / (9 * weights.ncols()) as f64).powi(3) * mean(energies.iter().copied());
    (quantile(energies, 0.5) / expected).min(1.0).sqrt()
}

/// How many of the singular values of `freedom` samples stand above noise of this `level`.
pub fn above_noise(values: &[f64], freedom: usize, level: f64) -> usize {
    let edge = level * threshold(freedom, values.len());
    values.iter().take(freedom).take_while(|&&value| value > edge).count()
}

/// The level of white noise that accounts for all the values that do not stand above it.
fn bulk_level(values: &[f64], freedom: usize) -> f64 {
    let count = values.len().min(freedom);
    if count < FEWEST_VALUES {
        return 0.0;
    }
    let (mut signals, mut level) = (count / 2, 0.0);
    for _ in 0..count {
        let left: f64 = values[signals..].iter().map(|value| value * value).sum();
        level = (left / (freedom - signals) as f64 / (values.len() - signals) as f64).sqrt();
        signals = above_noise(values, freedom, level).min(count - 1);
    }
    // Noise leaves no direction quieter than the bulk's lower edge. A few may be: bands can be constant.
    let lower_edge = ((freedom as f64).sqrt() - (values.len() as f64).sqrt()).abs();
    level.min(values[3 * count / 4] / lower_edge)
}
