//! Predicts an entry from its pixel's other bands and from the pixels around it.
//!
//! The neighbours predict each map at a pixel. In units of the noise, the pixel's spectrum then differs from
//! that prediction by z, with covariance I + E·diag(v − 1)·Eᵀ, where E holds the spectra and v is each
//! map's measured error of prediction. An unknown entry takes its mean given the known ones. With many
//! bands they decide it; with one band, or where a whole pixel is missing, the neighbours do.

use nalgebra::{DMatrix, DVector};

use super::basis::{Basis, Maps};
use super::cube::Cube;
use super::statistics::spread_sample;

/// A spline under tension: it follows slopes across a small hole, and does not overshoot in a large one.
const TENSION: f64 = 0.25;

/// The spline's weight on each ring of four neighbours, given by one of them.
const RINGS: [([isize; 2], f64); 3] = [([0, 1], 8.0 + TENSION), ([1, 1], -2.0), ([0, 2], -1.0)];

/// Enough pixels to measure the errors of prediction to a few per cent.
const SAMPLES: usize = 4096;

/// A solve stops when its residual has fallen by this factor. The next sweep goes on from there.
const SOLVED: f64 = 1e-2;

pub struct Predictor<'a> {
    basis: &'a Basis,
    shape: [usize; 3],
    maps: Maps,
    /// The spectra, with a column for each band.
    loadings: DMatrix<f64>,
    /// 1/v: how far each map is taken from the neighbours rather than from the pixel itself.
    trust: DVector<f64>,
}

impl<'a> Predictor<'a> {
    pub fn new(cube: &Cube, basis: &'a Basis) -> Self {
        let (maps, loadings) = (basis.maps(cube), basis.spectra.transpose());
        let mut predictor =
            Self { basis, shape: cube.shape, maps, loadings, trust: DVector::zeros(basis.count()) };
        let (pixels, mut error) = (spread_sample(cube.pixels(), SAMPLES), predictor.trust.clone());
        let mut sums = error.clone();
        for &pixel in &pixels {
            predictor.surprise(pixel, error.as_mut_slice());
            sums += error.component_mul(&error);
        }
        predictor.trust = sums.map(|sum| (pixels.len() as f64 / sum).min(1.0));
        predictor
    }

    fn maps_at(&self, pixel: usize) -> &[f64] {
        &self.maps.as_slice()[pixel * self.maps.nrows()..][..self.maps.nrows()]
    }

    fn loading(&self, band: usize) -> &[f64] {
        &self.loadings.as_slice()[band * self.maps.nrows()..][..self.maps.nrows()]
    }

    /// How far the maps at a pixel are from what its neighbours predict.
    fn surprise(&self, pixel: usize, out: &mut [f64]) {
        let [rows, columns, _] = self.shape;
        let total: f64 = RINGS.iter().map(|(_, weight)| 4.0 * weight).sum();
        let (i, j) = (pixel / columns, pixel % columns);
        let near_rows: [usize; 5] = std::array::from_fn(|at| mirrored(i, at as isize - 2, rows) * columns);
        let near_columns: [usize; 5] = std::array::from_fn(|at| mirrored(j, at as isize - 2, columns));
        out.copy_from_slice(self.maps_at(pixel));
        for ([a, b], weight) in RINGS {
            let [p, q, r, s] = [[a, b], [b, -a], [-a, -b], [-b, a]].map(|[down, across]| {
                self.maps_at(near_rows[(2 + down) as usize] + near_columns[(2 + across) as usize])
            });
            for (map, out) in out.iter_mut().enumerate() {
                *out -= weight / total * (p[map] + q[map] + r[map] + s[map]);
            }
        }
    }

    /// The best estimate of the maps at a pixel, from the pixel and its neighbours together.
    fn blended(&self, pixel: usize, out: &mut [f64]) {
        self.surprise(pixel, out);
        for ((out, own), trust) in out.iter_mut().zip(self.maps_at(pixel)).zip(&self.trust) {
            *out = own - trust * *out;
        }
    }

    /// Each entry in a row of the image, as predicted from everything but itself.
    pub fn row(&self, cube: &Cube, row: usize) -> DMatrix<f64> {
        let [_, columns, bands] = self.shape;
        let mut maps = Maps::zeros(self.basis.count(), columns);
        for (column, out) in maps.as_mut_slice().chunks_mut(self.basis.count()).enumerate() {
            self.blended(row * columns + column, out);
        }
        // The fit leans on the entry itself, so its error is too small by the entry's leverage.
        let gain = |band| {
            let leverage = self.loading(band).iter().zip(&self.trust).map(|(e, trust)| e * e * (1.0 - trust));
            (1.0 - leverage.sum::<f64>()).max(f64::EPSILON).recip()
        };
        let (gains, mut fitted) =
            ((0..bands).map(gain).collect::<Vec<_>>(), self.basis.compose(maps.as_view()));
        let pixels = cube.values[row * columns * bands..].chunks(bands);
        for (fitted, values) in fitted.as_mut_slice().chunks_mut(bands).zip(pixels) {
            for ((fitted, value), gain) in fitted.iter_mut().zip(values).zip(&gains) {
                *fitted = value + gain * (*fitted - value);
            }
        }
        fitted
    }

    /// Changes an entry, and keeps the maps in step.
    pub fn set(&mut self, cube: &mut Cube, entry: usize, value: f64) {
        let (pixel, band) = (entry / cube.bands(), entry % cube.bands());
        let change = (value - std::mem::replace(&mut cube.values[entry], value)) / self.basis.levels[band];
        self.maps.column_mut(pixel).axpy(change, &self.loadings.column(band), 1.0);
    }

    /// Predicts every hole and outlier anew, a pixel at a time. Returns the root mean square change in
    /// a pixel's maps, in units of their errors of prediction.
    pub fn sweep(&mut self, cube: &mut Cube) -> f64 {
        let (bands, count) = (cube.bands(), self.basis.count());
        let (mut unknown, mut blended, mut before) = (Vec::new(), vec![0.0; count], vec![0.0; count]);
        let mut room = vec![0.0; 4 * bands + count];
        let (mut moved, mut visited) = (0.0, 0);
        for pixel in 0..cube.pixels() {
            let first = pixel * bands;
            unknown.clear();
            unknown.extend((0..bands).filter(|band| cube.is_estimated(first + band)));
            if unknown.is_empty() {
                continue;
            }
            self.blended(pixel, &mut blended);
            let Basis { mean, levels, .. } = self.basis;
            let error = |&band: &usize| {
                dot(self.loading(band), &blended) - (cube.values[first + band] - mean[band]) / levels[band]
            };
            let changes = self.solve(&unknown, unknown.iter().map(error), &mut room);
            before.copy_from_slice(self.maps_at(pixel));
            for (&band, change) in unknown.iter().zip(changes) {
                self.set(cube, first + band, cube.values[first + band] + change * levels[band]);
            }
            let moves = before.iter().zip(self.maps_at(pixel)).zip(&self.trust);
            moved += moves.map(|((before, after), trust)| (after - before).powi(2) * trust).sum::<f64>();
            visited += 1;
        }
        (moved / (count * visited).max(1) as f64).sqrt()
    }

    /// Solves (I − E·diag(1 − 1/v)·Eᵀ)·x = `errors` over the `unknown` bands, by conjugate gradients.
    fn solve<'r>(
        &self,
        unknown: &[usize],
        errors: impl Iterator<Item = f64>,
        room: &'r mut [f64],
    ) -> &'r [f64] {
        let (through, mut room) = room.split_at_mut(self.trust.len());
        let [solution, residual, direction, image] =
            std::array::from_fn(|_| room.split_off_mut(..unknown.len()).unwrap_or_default());
        solution.fill(0.0);
        residual.iter_mut().zip(errors).for_each(|(residual, error)| *residual = error);
        direction.copy_from_slice(residual);
        let mut left = dot(residual, residual);
        let goal = SOLVED * SOLVED * left;
        for _ in 0..unknown.len().min(through.len() + 1) {
            through.fill(0.0);
            unknown
                .iter()
                .zip(&*direction)
                .for_each(|(&band, &x)| add_scaled(through, x, self.loading(band)));
            through.iter_mut().zip(&self.trust).for_each(|(map, trust)| *map *= 1.0 - trust);
            for ((image, &band), x) in image.iter_mut().zip(unknown).zip(&*direction) {
                *image = x - dot(self.loading(band), through);
            }
            let curvature = dot(direction, image);
            if curvature <= f64::EPSILON * dot(direction, direction) {
                break;
            }
            add_scaled(solution, left / curvature, direction);
            add_scaled(residual, -left / curvature, image);
            let before = std::mem::replace(&mut left, dot(residual, residual));
            if left <= goal {
                break;
            }
            direction.iter_mut().zip(&*residual).for_each(|(x, residual)| *x = residual + left / before * *x);
        }
        solution
    }
}

/// The index `step` away, reflected at the image's edges.
fn mirrored(index: usize, step: isize, length: usize) -> usize {
    let last = length - 1;
    last.saturating_sub(last.abs_diff((index as isize + step).unsigned_abs()))
}

fn add_scaled(sum: &mut [f64], factor: f64, values: &[f64]) {
    sum.iter_mut().zip(values).for_each(|(sum, value)| *sum += factor * value);
}

fn dot(x: &[f64], y: &[f64]) -> f64 {
    x.iter().zip(y).map(|(x, y)| x * y).sum()
}
