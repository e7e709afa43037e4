//! The cube that is being cleaned, and the windows through which it is read.

use super::pyramid;
use super::statistics::inner_range;
use crate::kernel::{View, energy};

/// Real scenes hold fine detail that no model predicts and no test can tell from noise. In the cubes and
/// photographs that we measured it is up to this share of the range, so faults that small are left alone.
const DETAIL: f64 = 0.015;

/// With fewer bands than this they predict each other poorly, and more of the scene looks like noise.
pub const SEVERAL_BANDS: usize = 16;
const DETAIL_IN_FEW_BANDS: f64 = 0.02;

/// The range leaves out this share of the values at each end, which may be faults not yet found.
const EXTREMES: f64 = 0.002;

/// Noise below this share of the values is lost in the rounding of a scatter matrix.
const RESOLUTION: f64 = 1e-5;

/// Pixels in rows and columns, each with a value in every band.
pub struct Cube {
    pub shape: [usize; 3],
    /// The entries as they were measured, with NaN at the holes.
    pub observed: Vec<f64>,
    /// The same, except that each hole and each outlier holds its best estimate so far.
    pub values: Vec<f64>,
    /// From the darkest values to the brightest, spikes apart.
    pub range: f64,
    /// The least noise that can be measured. It is above 0, even in a cube of zeros.
    pub resolution: f64,
}

impl Cube {
    /// Gives the holes and the `suspects` a first estimate, from the pixels around them.
    pub fn new(observed: Vec<f64>, shape: [usize; 3], suspects: &[usize]) -> Self {
        let mut values = observed.clone();
        suspects.iter().for_each(|&entry| values[entry] = f64::NAN);
        pyramid::fill(&mut values, shape);
        let (range, size) = (inner_range(&values, EXTREMES), (energy(&values) / values.len() as f64).sqrt());
        Self { shape, observed, values, range, resolution: (RESOLUTION * size).max(f64::MIN_POSITIVE.cbrt()) }
    }

    pub fn pixels(&self) -> usize {
        self.shape[0] * self.shape[1]
    }

    pub fn bands(&self) -> usize {
        self.shape[2]
    }

    /// A column for each pixel.
    pub fn matrix(&self) -> View<'_, f64> {
        View::from_slice(&self.values, self.bands(), self.pixels())
    }

    /// Whether the entry is a hole or an outlier.
    pub fn is_estimated(&self, entry: usize) -> bool {
        self.observed[entry] != self.values[entry]
    }

    /// For each band, the share of its entries that are estimates.
    pub fn estimated_shares(&self) -> Vec<f64> {
        self.band_means(|observed, value| f64::from(observed != value))
    }

    /// For each band, the mean of `quantity(observed, value)`.
    pub fn band_means(&self, quantity: impl Fn(f64, f64) -> f64) -> Vec<f64> {
        let mut sums = vec![0.0; self.bands()];
        for (observed, values) in self.observed.chunks(self.bands()).zip(self.values.chunks(self.bands())) {
            for ((sum, &observed), &value) in sums.iter_mut().zip(observed).zip(values) {
                *sum += quantity(observed, value);
            }
        }
        sums.iter().map(|sum| sum / self.pixels() as f64).collect()
    }

    /// The size of the scene's own unpredictable detail.
    pub fn detail(&self) -> f64 {
        self.range * if self.bands() < SEVERAL_BANDS { DETAIL_IN_FEW_BANDS } else { DETAIL }
    }
}

/// A rectangle of pixels.
#[derive(Clone, Copy)]
pub struct Window {
    pub rows: usize,
    pub columns: usize,
}

impl Window {
    pub const PIXEL: Self = Self { rows: 1, columns: 1 };

    /// About `pixels` pixels, as square as can be within half of each side of the image.
    pub fn of(pixels: usize, [rows, columns, _]: [usize; 3]) -> Self {
        let side = ((pixels as f64).sqrt().round() as usize).max(1);
        let (most_rows, most_columns) = (rows.div_ceil(2), columns.div_ceil(2));
        let fitted = |other: usize, most: usize| (side * side / other.min(side)).min(most);
        Self { rows: fitted(most_columns, most_rows), columns: fitted(most_rows, most_columns) }
    }

    pub fn pixels(self) -> usize {
        self.rows * self.columns
    }
}
