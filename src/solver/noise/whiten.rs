//! Turns data with the noise that was learnt into data with white noise, and models to and fro.
//!
//! Multiplying a tensor along each mode by an invertible matrix keeps the number of blocks and every rank,
//! so levels and correlation are removed exactly. Outliers become holes. A level that grows with the signal
//! belongs to no mode, so there each residual that is noisier than average is scaled down to the average.

use super::correlation;
use super::estimate::Estimate;
use super::sample::class_of;
use crate::kernel::Scalar;
use crate::model::Factors;
use crate::solver::data::Data;

#[derive(Clone)]
pub struct Whitener {
    levels: [Vec<f64>; 3],
    correlation: [f64; 3],
    /// The most that the noise's level is, at any entry of the whitened data.
    pub sigma: f64,
}

impl Whitener {
    /// `anchor` is a model of `data` that holds no noise. Residuals are measured from it, where they have to
    /// be scaled or filtered around holes. The whitened data has about the size of `data`.
    pub fn apply<T: Scalar>(
        estimate: &Estimate,
        data: &Data<T>,
        anchor: &Factors<T>,
        with_filter: bool,
    ) -> (Self, Data<T>) {
        let (shape @ [i, j, k], noise) = (data.shape, &estimate.noise);
        let correlation = if with_filter { noise.correlation } else { [0.0; 3] };
        let mut whitener = Self { levels: noise.levels.clone(), correlation, sigma: 1.0 };
        let gains = estimate.growth.map(|factor| f64::from(factor).max(1.0).sqrt().recip());
        let [rows, columns, slices] = &noise.levels;
        let plane: Vec<f64> =
            columns.iter().flat_map(|v| slices.iter().map(move |w| (v * w).recip())).collect();

        let (mut entries, mut fitted) = (vec![T::zero(); i * j * k], vec![T::zero(); j * k]);
        for (row, entries) in entries.chunks_exact_mut(j * k).enumerate() {
            data.row_into(row, entries);
            anchor.row_into(row, &mut fitted);
            let (scale, unit) = (rows[row].recip(), estimate.unit.recip());
            for ((entry, &fitted), weight) in entries.iter_mut().zip(&fitted).zip(&plane) {
                let gain = gains[usize::from(class_of(fitted.scale(unit).modulus_squared()))];
                *entry = (*entry - fitted).scale(gain * weight * scale);
            }
        }
        noise.outliers.iter().for_each(|&at| entries[at] = T::from_real(f64::NAN));
        // The filter passes an outlier on to its neighbour, which must then be set aside too.
        let mut set_aside = noise.outliers.clone();
        for mode in (0..3).filter(|&mode| correlation[mode] != 0.0) {
            let stride = shape[mode + 1..].iter().product();
            correlation::remove(&mut entries, shape[mode], stride, correlation[mode]);
            let next = set_aside
                .iter()
                .filter(|&&at| at / stride % shape[mode] + 1 < shape[mode])
                .map(|at| at + stride);
            set_aside.extend(next.collect::<Vec<_>>());
        }
        set_aside.iter().for_each(|&at| entries[at] = T::from_real(f64::NAN));
        let (anchor, mut total) = (whitener.whiten(anchor.clone()), 0.0);
        for (row, entries) in entries.chunks_exact_mut(j * k).enumerate() {
            anchor.row_into(row, &mut fitted);
            entries.iter_mut().zip(&fitted).for_each(|(entry, &fitted)| *entry += fitted);
            total += entries.iter().map(|entry| entry.modulus_squared().max(0.0)).sum::<f64>();
        }

        let unit = (total / entries.len() as f64).sqrt().max(f64::MIN_POSITIVE);
        whitener.levels[2].iter_mut().for_each(|level| *level *= unit);
        whitener.sigma = unit.recip();
        (whitener, Data::from_entries(shape, entries, unit))
    }

    /// A model of the data as a model of the whitened data.
    pub fn whiten<T: Scalar>(&self, factors: Factors<T>) -> Factors<T> {
        self.each_column(factors, |column, levels, rho| {
            column.iter_mut().zip(levels).for_each(|(entry, &level)| *entry = entry.unscale(level));
            correlation::remove(column, levels.len(), 1, rho);
        })
    }

    /// A model of the whitened data as a model of the data.
    pub fn restore<T: Scalar>(&self, factors: Factors<T>) -> Factors<T> {
        self.each_column(factors, |column, levels, rho| {
            correlation::restore(column, rho);
            column.iter_mut().zip(levels).for_each(|(entry, &level)| *entry = entry.scale(level));
        })
    }

    fn each_column<T: Scalar>(
        &self,
        mut factors: Factors<T>,
        change: fn(&mut [T], &[f64], f64),
    ) -> Factors<T> {
        for ((factor, levels), rho) in factors.parts_mut().into_iter().zip(&self.levels).zip(self.correlation)
        {
            factor
                .as_mut_slice()
                .chunks_exact_mut(levels.len())
                .for_each(|column| change(column, levels, rho));
        }
        factors
    }
}
