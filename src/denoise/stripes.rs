//! Removes stripes: offsets that hold all along one row or column of one band.
//!
//! The mean of a line of pixels is a mixture of the scene's spectra, plus its stripes. What the spectra
//! cannot explain is a stripe if it jumps from each line to the next, as the scene does not.

use nalgebra::DMatrix;

use super::basis::Basis;
use super::cube::{Cube, SEVERAL_BANDS};
use super::statistics::mean;
use crate::kernel::{Op, factorise, inner, multiply, solve};

/// With fewer lines, stripes cannot be told from the scene.
const FEWEST_LINES: usize = 16;

/// A sample in which stripes cancel takes four pixels, and the levels need over two samples for each band.
const PIXELS_PER_BAND: usize = 9;

/// Each round weighs the bands by the stripes that the last one found. A fourth changes little.
const ROUNDS: usize = 3;

pub fn can_be_found(cube: &Cube) -> bool {
    let [rows, columns, bands] = cube.shape;
    rows.min(columns) >= FEWEST_LINES && bands >= SEVERAL_BANDS && cube.pixels() >= PIXELS_PER_BAND * bands
}

/// The `basis` must come from samples in which stripes cancel.
pub fn remove(cube: &mut Cube, basis: &Basis) {
    let ([rows, columns, bands], detail) = (cube.shape, cube.detail());
    for (lines, stride) in [(columns, 1), (rows, columns)] {
        let (line_of, length) = (|pixel: usize| pixel / stride % lines, (rows * columns / lines) as f64);
        let mut sums = DMatrix::zeros(bands, lines);
        for (pixel, values) in cube.matrix().column_iter().enumerate() {
            sums.column_mut(line_of(pixel)).axpy(1.0, &values, 1.0);
        }
        let means =
            sums.map_with_location(|band, _, sum| (sum / length - basis.mean[band]) / basis.levels[band]);
        let Some(stripes) = stripes_in(&means.transpose(), basis, length, detail) else { continue };
        for entries in [&mut cube.observed, &mut cube.values] {
            for (pixel, entries) in entries.chunks_mut(bands).enumerate() {
                entries
                    .iter_mut()
                    .zip(&stripes.column(line_of(pixel)))
                    .for_each(|(entry, stripe)| *entry -= stripe);
            }
        }
    }
}

/// `means` has a row for each line of `length` pixels, in units of the noise. The result has a column for each.
fn stripes_in(means: &DMatrix<f64>, basis: &Basis, length: f64, detail: f64) -> Option<DMatrix<f64>> {
    let (lines, bands) = means.shape();
    let (mut variances, mut left) = (vec![1.0; bands], means.clone());
    for _ in 0..ROUNDS {
        let weighted = basis.spectra.map_with_location(|band, _, entry| entry / variances[band]);
        let mut system = inner(weighted.as_view(), basis.spectra.as_view());
        let mut amounts = multiply(means.as_view(), weighted.as_view(), Op::Plain);
        factorise(&mut system.as_view_mut());
        solve(&mut amounts.as_view_mut(), system.as_view());
        for (spectrum, amounts) in amounts.as_mut_slice().chunks_mut(lines).enumerate() {
            smooth(amounts, weighted.column(spectrum).dot(&basis.spectra.column(spectrum)).recip());
        }
        left = means - multiply(amounts.as_view(), basis.spectra.as_view(), Op::Transpose);
        variances = left.as_slice().chunks(lines).map(|band| jumps(band).max(1.0 / length)).collect();
    }
    let share = |band: usize| {
        let (variance, of_noise) = (variances[band], 1.0 / length);
        // Noise alone would seldom double the variance of even the fewest lines.
        let is_striped = variance > 2.0 * of_noise + (detail / basis.levels[band]).powi(2);
        let total = variance.max(left.column(band).norm_squared() / lines as f64);
        if is_striped { (variance - of_noise) / total } else { 0.0 }
    };
    let shares: Vec<f64> = (0..bands).map(share).collect();
    let stripe = |band: usize, line: usize| shares[band] * basis.levels[band] * left[(line, band)];
    shares.iter().any(|&share| share > 0.0).then(|| DMatrix::from_fn(bands, lines, stripe))
}

/// The variance of white noise that would jump as much as these values do.
fn jumps(values: &[f64]) -> f64 {
    mean(values.windows(2).map(|pair| (pair[1] - pair[0]).powi(2))) / 2.0
}

/// Stripes that happen to look like a spectrum leak into its amounts, as white noise of a known variance.
/// This takes them out again, with the Kalman smoother for a scene that wanders as a random walk.
fn smooth(amounts: &mut [f64], leak: f64) {
    let step = 2.0 * (jumps(amounts) - leak).max(leak / amounts.len() as f64);
    let mut variances = vec![leak; amounts.len()];
    for line in 1..amounts.len() {
        let gain = (variances[line - 1] + step) / (variances[line - 1] + step + leak);
        amounts[line] = amounts[line - 1] + gain * (amounts[line] - amounts[line - 1]);
        variances[line] = gain * leak;
    }
    for line in (0..amounts.len() - 1).rev() {
        amounts[line] += variances[line] / (variances[line] + step) * (amounts[line + 1] - amounts[line]);
    }
}
