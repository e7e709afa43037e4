//! Noise that carries over from each band to the next, as it does once a spectrum has been resampled.
//!
//! Taking a share of each band from the next makes such noise white. It is done alike in every pixel, so
//! it changes the spectra and not the maps, and it is undone exactly afterwards.

use super::cube::{Cube, SEVERAL_BANDS, Window};
use super::levels::{SAMPLES, inverse_root};
use super::scatter::{Sample, Samples};
use super::statistics::quantile;

/// Weaker correlation does the method no harm that we could measure.
const WEAKEST: f64 = 0.2;

/// Undoing a stronger one would magnify every error more than tenfold.
const STRONGEST: f64 = 0.9;

pub struct Correlation {
    pub between_bands: f64,
    /// The share of each band that is taken from the next.
    shares: Vec<f64>,
}

impl Correlation {
    /// `levels` need only be in proportion to the noise in each band.
    pub fn measure(cube: &Cube, levels: &[f64]) -> Option<Self> {
        if cube.bands() < SEVERAL_BANDS {
            return None;
        }
        let root = inverse_root(
            &Samples::new(cube, Sample::Pixel, Window::PIXEL, SAMPLES / 4).scatter(),
            cube.resolution,
        )?;
        let partial = |lag: usize| {
            let pairs = root.row_iter().zip(root.row_iter().skip(lag));
            quantile(pairs.map(|(x, y)| -x.dot(&y) / (x.norm() * y.norm())), 0.5)
        };
        // Given all other bands, such noise ties only neighbours, by ρ/(1 + ρ²). A smooth scene ties the next
        // but one about as much.
        let tie = (partial(1) - partial(2).max(0.0)).min(0.5);
        let between_bands = (2.0 * tie / (1.0 + (1.0 - 4.0 * tie * tie).sqrt())).min(STRONGEST);
        // A share above 1 would magnify the errors of a very quiet band.
        let share = |pair: &[f64]| between_bands * (pair[1] / pair[0]).min(between_bands.recip());
        (between_bands > WEAKEST)
            .then(|| Self { between_bands, shares: levels.windows(2).map(share).collect() })
    }

    pub fn remove(&self, values: &mut [f64]) {
        for pixel in values.chunks_mut(self.shares.len() + 1) {
            self.shares
                .iter()
                .enumerate()
                .rev()
                .for_each(|(band, share)| pixel[band + 1] -= share * pixel[band]);
        }
    }

    pub fn restore(&self, values: &mut [f64]) {
        for pixel in values.chunks_mut(self.shares.len() + 1) {
            self.shares.iter().enumerate().for_each(|(band, share)| pixel[band + 1] += share * pixel[band]);
        }
    }

    /// Turns the levels of the whitened bands into those of the bands as they were.
    pub fn restore_levels(&self, levels: &mut [f64]) {
        for (band, share) in self.shares.iter().enumerate() {
            levels[band + 1] = libm::hypot(levels[band + 1], share * levels[band]);
        }
    }
}
