//! The few spectra that every pixel is a mixture of, and the maps of how much of each it holds.

use std::ops::Range;

use nalgebra::{DMatrix, DVector};

use super::cube::{Cube, Window};
use super::levels::{Levels, above_noise};
use super::scatter::{Sample, Samples};
use crate::kernel::{Op, Spectrum, View, Write, factorise, inner, multiply, multiply_into, solve};

/// A spectrum just under the noise edge can still have a map worth cleaning.
const SPARE_SPECTRA: usize = 2;

/// Bounds time and memory. What further spectra hold counts as the scene's detail, and is kept.
const MOST_SPECTRA: usize = 48;

/// So many pixels stay in cache while their products are taken.
const BATCH: usize = 256;

/// A row for each spectrum and a column for each pixel, in units of the noise.
pub type Maps = DMatrix<f64>;

pub struct Basis {
    pub mean: DVector<f64>,
    /// The noise in each band.
    pub levels: Vec<f64>,
    /// A column for each spectrum, in units of the levels, strongest first. They are orthonormal.
    pub spectra: DMatrix<f64>,
}

impl Basis {
    /// From a sample of the pixels, which is quick.
    pub fn rough(cube: &Cube, sample: Sample, uneven: bool) -> Self {
        Self::with_levels(cube, sample, Levels::measure(cube, sample, uneven, &cube.estimated_shares()))
    }

    pub fn with_levels(cube: &Cube, sample: Sample, Levels { of_band: levels, spectrum }: Levels) -> Self {
        let spectra = leading(spectrum.unwrap_or_else(|| principal(cube, sample, &levels)));
        Self { mean: cube.band_means(|_, value| value).into(), levels, spectra }
    }

    /// Takes the spectra from every pixel: binned, unless that finds fewer, as it may where maps are not smooth.
    pub fn sharpen(&mut self, cube: &Cube) {
        let from = |sample| leading(principal(cube, sample, &self.levels));
        let binned = (cube.shape[0].min(cube.shape[1]) > 1).then(|| from(Sample::Binned));
        self.spectra =
            binned.filter(|binned| binned.ncols() >= self.count()).unwrap_or_else(|| from(Sample::Pixel));
    }

    /// Takes the spectra from every pixel, and keeps only those above the noise. A basis needs one at least.
    pub fn truncate(&mut self, cube: &Cube) {
        let (Spectrum { values, vectors }, freedom) = principal(cube, Sample::Pixel, &self.levels);
        self.spectra = vectors.columns(0, above_noise(&values, freedom, 1.0).max(1)).into_owned();
    }

    pub fn count(&self) -> usize {
        self.spectra.ncols()
    }

    pub fn maps(&self, cube: &Cube) -> Maps {
        let weights = self.spectra.map_with_location(|band, _, entry| entry / self.levels[band]);
        let (mut maps, of_mean) = (inner(weights.as_view(), cube.matrix()), weights.tr_mul(&self.mean));
        maps.column_iter_mut().for_each(|mut pixel| pixel -= &of_mean);
        maps
    }

    /// The pixels that these columns of maps stand for.
    pub fn compose(&self, maps: View<f64>) -> DMatrix<f64> {
        let spectra = self.spectra.map_with_location(|band, _, entry| entry * self.levels[band]);
        let mut pixels = multiply(spectra.as_view(), maps, Op::Plain);
        pixels.column_iter_mut().for_each(|mut pixel| pixel += &self.mean);
        pixels
    }

    /// Overwrites the cube's values with what the maps stand for.
    pub fn write(&self, maps: &Maps, cube: &mut Cube) {
        let bands = cube.bands();
        for batch in batches(cube) {
            let pixels = self.compose(maps.columns_range(batch.clone()));
            cube.values[batch.start * bands..batch.end * bands].copy_from_slice(pixels.as_slice());
        }
    }

    /// Turns the spectra to suit cleaned maps, by regressing on them what the spectra leave out.
    pub fn turn(&mut self, cube: &Cube, maps: &Maps) {
        let (bands, count) = self.spectra.shape();
        let mut products = -&self.mean * maps.column_sum().transpose();
        // Fitting a spectrum takes in one unit of noise in each band, which a weaker map cannot repay.
        let mut system = DMatrix::identity(count, count) * bands as f64;
        for batch in batches(cube) {
            let (pixels, maps) = (cube.matrix(), maps.columns_range(batch.clone()));
            multiply_into(
                products.as_view_mut(),
                Write::Add,
                pixels.columns_range(batch),
                maps,
                Op::Transpose,
            );
            multiply_into(system.as_view_mut(), Write::Add, maps, maps, Op::Transpose);
        }
        products.row_iter_mut().zip(&self.levels).for_each(|(mut band, &level)| band /= level);
        let inside = inner(self.spectra.as_view(), products.as_view());
        products -= multiply(self.spectra.as_view(), inside.as_view(), Op::Plain);
        factorise(&mut system.as_view_mut());
        solve(&mut products.as_view_mut(), system.as_view());
        self.spectra += products;
    }
}

/// The cube's pixels, a few at a time.
fn batches(cube: &Cube) -> impl Iterator<Item = Range<usize>> + use<> {
    let pixels = cube.pixels();
    (0..pixels).step_by(BATCH).map(move |first| first..pixels.min(first + BATCH))
}

fn principal(cube: &Cube, sample: Sample, levels: &[f64]) -> (Spectrum<f64>, usize) {
    let scatter = Samples::new(cube, sample, Window::PIXEL, usize::MAX).scatter();
    (scatter.whitened(levels), scatter.freedom)
}

fn leading((Spectrum { values, vectors }, freedom): (Spectrum<f64>, usize)) -> DMatrix<f64> {
    // Among few samples a spare spectrum fits the noise so well that its map passes for signal.
    let spare = if freedom >= 4 * values.len() { SPARE_SPECTRA } else { 0 };
    let count = (above_noise(&values, freedom, 1.0) + spare).max(1);
    vectors.columns(0, count.min(values.len()).min(MOST_SPECTRA)).into_owned()
}
