//! One account of the noise in a tensor.

use nalgebra::DMatrix;

use super::isolated::isolated;
use super::outliers::LEAST_CUT;
use super::piles::Treatment;
use super::variance::Growth;
use super::whitener::Whitener;
use super::{LN_TAU, price};
use crate::kernel::{Scalar, or_zero};
use crate::model::Factors;
use crate::solver::given::Given;
use crate::{Noise, NoisePart};

/// A slice that is this many times quieter than another lies under the cut of a start that takes them to be alike.
const WIDE_RANGE: f64 = 20.0;

/// Twice the share of spikes that a poor instrument gives.
const MANY_OUTLIERS: f64 = 0.1;

pub fn spans_widely(levels: &[f64]) -> bool {
    let loudest = levels.iter().copied().fold(0.0, f64::max);
    levels.iter().any(|&level| WIDE_RANGE * level < loudest)
}

pub struct NoiseModel {
    pub whitener: Whitener,
    /// The ways in which it is not white.
    pub parts: Vec<NoisePart>,
    /// What it adds to the score, besides the sum of squares of the whitened residual.
    pub cost: f64,
    /// Along how many axes each slice has a correlation of its own.
    pub(super) general_axes: usize,
    pub(super) correlation: [f64; 3],
    /// With the class of each entry.
    pub(super) growth: Option<(Growth, Vec<u8>)>,
    pub(super) outliers: Vec<usize>,
    pub(super) piles: Treatment,
}

impl NoiseModel {
    /// A larger pile is more likely a floor than a code, and would leave too many holes for a first fit.
    pub const MOST_CODED: f64 = 0.25;

    pub fn white<T: Scalar>(given: &Given<T>) -> Self {
        Self {
            whitener: Whitener::identity(given.axes),
            parts: Vec::new(),
            cost: LN_TAU * given.observed() as f64,
            general_axes: 0,
            correlation: [0.0; 3],
            growth: None,
            outliers: Vec::new(),
            piles: Treatment::default(),
        }
    }

    /// Each outlier is named, and is a parameter.
    fn white_but_for<T: Scalar>(given: &Given<T>, outliers: Vec<usize>) -> Self {
        let (mut noise, entries) = (Self::white(given), given.shape.iter().product::<usize>() as f64);
        noise.cost += outliers.len() as f64 * (price(1) + 2.0 * libm::log(entries));
        noise.parts.extend((!outliers.is_empty()).then_some(NoisePart::Outliers));
        Self { outliers, ..noise }
    }

    /// White, but for those of its outliers that `model` misses, if that leaves noise of no more than `sigma`.
    pub fn outliers_alone<T: Scalar>(
        &self,
        given: &Given<T>,
        model: &Factors<T>,
        sigma: f64,
    ) -> Option<Self> {
        let [i, j, k] = given.shape;
        let [mut measured, mut fitted] = [(); 2].map(|()| vec![T::zero(); j * k]);
        let (mut missed, mut allowed) = (Vec::new(), sigma * sigma * given.observed() as f64);
        for row in 0..i {
            given.row_into(row, &mut measured);
            model.row_into(row, &mut fitted);
            for (at, (&y, &x)) in (row * j * k..).zip(measured.iter().zip(&fitted)) {
                let square = or_zero((y - x).modulus_squared());
                if square > LEAST_CUT * sigma * sigma && self.outliers.binary_search(&at).is_ok() {
                    missed.push(at);
                } else {
                    allowed -= square;
                }
            }
            (allowed > 0.0).then_some(())?;
        }
        Some(Self::white_but_for(given, missed))
    }

    /// White, but for the entries that would wreck a first fit, and the piles of up to this share.
    pub fn first_guess<T: Scalar>(given: &Given<T>, most_coded: f64) -> Self {
        let (mut noise, [i, j, k]) = (Self::white_but_for(given, isolated(given)), given.shape);
        let mut row = vec![T::zero(); j * k];
        for pile in given.piles.iter().filter(|pile| pile.share <= most_coded) {
            let before = noise.piles.holes.len();
            for first in 0..i {
                given.row_into(first, &mut row);
                let piled = (0..j * k).filter(|&at| row[at].real() == pile.value);
                noise.piles.holes.extend(piled.map(|at| first * j * k + at));
            }
            noise.cost += pile.cost_as_code(noise.piles.holes.len() - before);
        }
        noise.parts.extend((!noise.piles.holes.is_empty()).then_some(NoisePart::Pile));
        noise
    }

    pub fn is_white(&self) -> bool {
        self.parts.is_empty()
    }

    /// Whether it does more than set entries aside.
    pub fn is_whitening(&self) -> bool {
        self.parts.iter().any(|part| !matches!(part, NoisePart::Outliers | NoisePart::Pile))
    }

    /// What a model leaves of measured data is smooth in its own way along several modes, or far off in many entries.
    /// Noise seldom is.
    pub fn looks_like_misfit(&self) -> bool {
        let entries: usize = self.whitener.levels.iter().map(Vec::len).product();
        self.general_axes > 1 || self.outliers.len() as f64 > MANY_OUTLIERS * entries as f64
    }

    /// Whether it filters data that has holes.
    pub fn needs_kriging<T: Scalar>(&self, given: &Given<T>) -> bool {
        self.whitener.is_filtering() && (!given.data.is_complete() || self.set_aside().next().is_some())
    }

    /// The data in units of its slices' levels, row-major, with NaN for what is set aside.
    pub fn levelled<T: Scalar>(&self, given: &Given<T>) -> Vec<T> {
        let ([i, j, k], [rows, columns, slices]) = (given.shape, &self.whitener.levels);
        let mut entries = vec![T::zero(); i * j * k];
        entries.chunks_exact_mut(j * k).enumerate().for_each(|(row, out)| given.row_into(row, out));
        self.piles.drawn.iter().for_each(|&(at, value)| entries[at] = T::from_real(value));
        self.set_aside().for_each(|at| entries[at] = T::from_real(f64::NAN));
        let slices: Vec<f64> = slices.iter().map(|level| level.recip()).collect();
        for (pixel, fibre) in entries.chunks_exact_mut(k).enumerate() {
            let scale = (rows[pixel / j] * columns[pixel % j]).recip();
            fibre.iter_mut().zip(&slices).for_each(|(entry, own)| *entry = entry.scale(scale * own));
        }
        entries
    }

    /// Each entry's weight, where the noise grows with the signal.
    pub fn weights(&self) -> Option<Vec<f32>> {
        let (growth, classes) = self.growth.as_ref()?;
        Some(classes.iter().map(|&class| growth.variances[usize::from(class)].recip()).collect())
    }

    /// How many times more a column can take from this noise than from white noise. Weights that span a wide range
    /// let it pick out the heavy entries, and a variance that follows the model lets it move those too.
    pub fn unevenness(&self) -> f64 {
        1.0 + self.growth.as_ref().map_or(0.0, |(growth, _)| growth.spread)
    }

    /// Whether each entry is a reading, and was neither set aside nor drawn.
    pub fn readings<T: Scalar>(&self, given: &Given<T>) -> Vec<bool> {
        let mut is_read: Vec<bool> =
            self.levelled(given).iter().map(|entry| !entry.real().is_nan()).collect();
        self.piles.drawn.iter().for_each(|&(at, _)| is_read[at] = false);
        is_read
    }

    /// Whether it has so many parameters, or so wide a range, that a part of the signal could be hiding in it.
    pub fn could_hide_signal(&self) -> bool {
        self.parts.contains(&NoisePart::Covariance)
            || self.whitener.levels.iter().any(|levels| spans_widely(levels))
    }

    fn set_aside(&self) -> impl Iterator<Item = usize> {
        self.outliers.iter().chain(&self.piles.holes).copied()
    }

    /// The description for the caller, and the share of the data's energy that it sets aside. The whitened
    /// residual has the level `sigma`.
    pub fn report<T: Scalar>(&self, given: &Given<T>, sigma: f64) -> (Noise, f64) {
        let [_, j, k] = given.data.shape;
        let levels = [0, 1, 2].map(|mode| {
            // A slice that is a combination of others has about the same combination of their levels.
            let levels = &self.whitener.levels[mode];
            let levels = given
                .expand_factor(mode, &DMatrix::from_fn(levels.len(), 1, |at, _| T::from_real(levels[at])));
            levels.iter().map(|level| level.modulus()).collect()
        });
        let mut is_aside = vec![
            false;
            given.shape.iter().product::<usize>()
                * usize::from(self.set_aside().next().is_some())
        ];
        self.set_aside().for_each(|at| is_aside[at] = true);
        let aside = (0..is_aside.len()).filter(|&at| is_aside[at]).map(|at| given.index(at));
        let (mut outliers, mut energy) = (Vec::new(), 0.0);
        for index @ [row, column, slice] in aside {
            outliers.push((row * j + column) * k + slice);
            energy += given.data.entry(index).modulus_squared();
        }
        let mut parts = self.parts.clone();
        parts.extend((given.repeats > 1.0).then_some(NoisePart::Hankel));
        parts.extend((!given.is_whole()).then_some(NoisePart::DependentSlices));
        let growth = self.growth.as_ref().map_or(0.0, |(growth, _)| growth.power);
        let mut noise =
            Noise { levels, correlation: self.correlation, outliers, growth, parts }.scaled(sigma);
        noise.normalise_levels();
        (noise, energy / given.data.energy)
    }
}
