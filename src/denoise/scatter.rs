//! How the bands vary together: scatter matrices of pixels, or of small windows of them.

use nalgebra::{DMatrix, DVector};

use super::cube::{Cube, Window};
use super::statistics::spread_sample;
use crate::kernel::{Spectrum, add_gram};

/// So many samples stay in cache while their products are taken.
const BATCH: usize = 128;

/// What one sample is made of. Each kind keeps the variance of the noise.
#[derive(Clone, Copy)]
pub enum Sample {
    Pixel,
    /// Four neighbours added up. They share their scene but not their noise, so faint spectra stand out.
    Binned,
    /// The corners of a large rectangle, with signs under which any stripe cancels.
    Unstriped,
}

/// Samples from all over a cube, each with every band of every pixel in a window.
pub struct Samples<'a> {
    cube: &'a Cube,
    window: Window,
    /// The pixels that are added up, as distances from the first, and their weights.
    taps: Vec<(usize, f64)>,
    /// The first pixel of each sample.
    places: Vec<usize>,
}

impl<'a> Samples<'a> {
    pub fn new(cube: &'a Cube, sample: Sample, window: Window, most: usize) -> Self {
        let [rows, columns, _] = cube.shape;
        let corners = |down: usize, across: usize, sign: f64| {
            vec![(0, 0.5), (across, sign / 2.0), (down * columns, sign / 2.0), (down * columns + across, 0.5)]
        };
        let (taps, step, [down, across]) = match sample {
            Sample::Pixel => (vec![(0, 1.0)], 1, [rows, columns]),
            Sample::Binned => (corners(1, 1, 1.0), 2, [rows / 2, columns / 2]),
            Sample::Unstriped => (corners(rows / 2, columns / 2, -1.0), 1, [rows / 2, columns / 2]),
        };
        let (down, across) = (down + 1 - window.rows, across + 1 - window.columns);
        let pixel = |place: usize| step * (place / across * columns + place % across);
        Self {
            cube,
            window,
            taps,
            places: spread_sample(down * across, most).into_iter().map(pixel).collect(),
        }
    }

    fn read(&self, first: usize) -> DVector<f64> {
        let [_, columns, bands] = self.cube.shape;
        let mut entries = DVector::zeros(self.window.pixels() * bands);
        for (row, entries) in entries.as_mut_slice().chunks_mut(self.window.columns * bands).enumerate() {
            for &(offset, weight) in &self.taps {
                let values = &self.cube.values[(first + offset + row * columns) * bands..];
                entries.iter_mut().zip(values).for_each(|(entry, value)| *entry += weight * value);
            }
        }
        entries
    }

    pub fn centred(&self) -> impl Iterator<Item = DVector<f64>> {
        let samples = || self.places.iter().map(|&first| self.read(first));
        let mean =
            samples().reduce(|sum, sample| sum + sample).unwrap_or_default() / self.places.len() as f64;
        samples().map(move |sample| sample - &mean)
    }

    pub fn scatter(&self) -> Scatter {
        let (width, mut samples) = (self.window.pixels() * self.cube.bands(), self.centred());
        let mut matrix = DMatrix::zeros(width, width);
        for places in self.places.chunks(BATCH) {
            let mut batch = DMatrix::zeros(places.len(), width);
            batch.row_iter_mut().zip(&mut samples).for_each(|(mut row, sample)| row.tr_copy_from(&sample));
            add_gram(matrix.as_view_mut(), batch.as_view());
        }
        matrix.fill_upper_triangle_with_lower_triangle();
        Scatter { matrix, freedom: self.places.len() - 1 }
    }
}

/// The sum of z·zᵀ over centred samples z.
pub struct Scatter {
    pub matrix: DMatrix<f64>,
    /// The number of samples, less one for their mean.
    pub freedom: usize,
}

impl Scatter {
    pub fn width(&self) -> usize {
        self.matrix.nrows()
    }

    /// The singular values and vectors of the samples, once each band is divided by its level.
    pub fn whitened(&self, levels: &[f64]) -> Spectrum<f64> {
        let level = |entry: usize| levels[entry % levels.len()];
        Spectrum::from_gram(self.matrix.map_with_location(|i, j, product| product / (level(i) * level(j))))
    }
}
