//! A first look at the data: how large the noise is, and how many directions stand above it.

use nalgebra::DMatrix;

use super::plain::is_plain;
use super::white::{allowance, least_sigma, threshold};
use crate::kernel::{Operator, Scalar, Spectrum, add_gram, energy, pieces};
use crate::model::transposed_map;
use crate::solver::data::Data;

/// Singular values that are examined, at least.
const SURVEYED: usize = 96;

/// Among singular values that fall smoothly, one is seldom 1.5 times the next after the first few, and
/// hardly ever twice.
pub const NARROW_GAP: f64 = 1.5;
pub const WIDE_GAP: f64 = 2.0;

/// Each test of a gap takes a pass over the data, and data with exact ranks has only a few gaps to test.
const MOST_GAPS: usize = 8;

/// Past this many entries, a search that finds nothing takes more than a few tenths of a second. So it is
/// begun only on better evidence, and given up sooner.
pub const LARGE: usize = 200_000;

/// All the principal maps together can be as large as the data. This many keep the products at full speed.
const MAPS_AT_ONCE: usize = 16;

/// Noise of uneven levels in many slices takes far more singular values than this to fall by half.
const STEEP_WITHIN: usize = 5;

pub struct Survey<T> {
    /// Of the mode-3 unfolding, without the values that are zero.
    pub spectrum: Spectrum<T>,
    /// How many slices are independent of each other.
    pub live: usize,
    /// How many of the values stand above the noise.
    pub signals: usize,
    /// Whether the signal may fill every direction, and so need more blocks than there are directions.
    pub saturated: bool,
    /// Too high, not too low, when no direction is left to the noise alone.
    pub sigma: f64,
    /// The most that σ can plausibly be.
    pub ceiling: f64,
}

impl<T: Scalar> Survey<T> {
    pub fn of(data: &Data<T>) -> Self {
        let (mut spectrum, least) = (Spectrum::of(data, SURVEYED), least_sigma(data));
        // Blank or repeated slices leave directions with no noise in them, which say nothing of the rest.
        let live = count_live(&spectrum.values, data.size(), least);
        let slices = if live < spectrum.values.len() { live } else { data.shape[2] };
        spectrum.values.truncate(live);
        if live == 0 {
            return Self { spectrum, live, signals: 0, saturated: false, sigma: least, ceiling: least };
        }
        let across = Floor::of(&spectrum.values, data.energy, (data.pixels(), slices), least);
        let mut survey = Self {
            spectrum,
            live: slices,
            signals: across.signals,
            saturated: across.signals + 2 > live,
            sigma: across.sigma,
            ceiling: across.ceiling,
        };
        if !data.is_complete() {
            survey.discount_holes(data);
        }
        if survey.saturated || live <= FEW_SLICES {
            let within = survey.floor_within_map(data);
            if within.ceiling < 0.9 * across.sigma {
                (survey.signals, survey.saturated) = (live, true);
                (survey.sigma, survey.ceiling) = (within.sigma, within.ceiling);
            }
        }
        survey
    }

    /// A reading that holds even if the noise is not white, if that differs from this one. Such noise lifts
    /// many directions over the threshold, but with no gap among them and with no map of low rank. So the
    /// signals end at the widest gap that no such map follows.
    pub fn cautious(&self, data: &Data<T>) -> Option<Self> {
        let (Spectrum { values, vectors }, (pixels, slices)) = (&self.spectrum, data.size());
        let gap = |signals: usize| self.gap_after(signals, data);
        // Signals that end in a wide gap above a broad floor are not the upper end of a spread of noise.
        let has_floor = self.signals == slices || 4 * (values.len() - self.signals) >= values.len().max(12);
        if has_floor && self.gap(data)? > WIDE_GAP {
            return None;
        }
        let widest = |first: usize, last: usize| (first..=last).max_by(|&p, &q| gap(p).total_cmp(&gap(q)));
        // Nearly silent slices leave wide gaps at the foot of the spectrum, so one in its upper half comes
        // first. The very first gap does not count, since in positive data it is the mean that stands apart.
        let upper = widest(2, self.signals.min(values.len() / 2)).filter(|&at| gap(at) > NARROW_GAP);
        let mut signals = upper.or(widest(1, self.signals))?;
        // The singular values of noise lie close together, while those of a real scene go on falling steeply.
        let falls_on =
            values.get(signals + STEEP_WITHIN).is_some_and(|later| values[signals] > WIDE_GAP * later);
        if falls_on && data.observed > LARGE {
            return None;
        }
        for tested in 0.. {
            let next = widest(signals + 1, self.signals).filter(|_| tested < MOST_GAPS)?;
            // Past a gap, only a wide one close by is worth going on to.
            let is_end =
                signals > 1 && gap(signals) > NARROW_GAP && (gap(next) < WIDE_GAP || next > 2 * signals + 2);
            if is_end && data.observed <= LARGE
                || !is_plain(transposed_map(data.times(vectors.columns(signals, 1)).as_slice(), data.shape))
            {
                break;
            }
            signals = next;
        }
        // One or two weak directions are blocks: noise that is not white lifts more, or shows in the residual.
        if signals + 2 >= self.signals {
            return None;
        }
        let sigma = ((data.energy - energy(&values[..signals])).max(0.0)
            / (pixels * (slices - signals)) as f64)
            .sqrt();
        let spectrum = Spectrum { values: values.clone(), vectors: vectors.clone() };
        Some(Self { spectrum, live: self.live, signals, saturated: false, sigma, ceiling: f64::INFINITY })
    }

    /// The last signal's singular value over the next one, or over the noise's threshold if it is the last.
    pub fn gap(&self, data: &Data<T>) -> Option<f64> {
        (self.signals > 0).then(|| self.gap_after(self.signals, data))
    }

    fn gap_after(&self, signals: usize, data: &Data<T>) -> f64 {
        let (values, (pixels, slices)) = (&self.spectrum.values, data.size());
        values[signals - 1] / values.get(signals).copied().unwrap_or(self.sigma * threshold(pixels, slices))
    }

    /// The number of columns in all blocks together, as far as the longer of the first two modes shows it.
    pub fn columns(&self, data: &Data<T>) -> usize {
        let [i, j, _] = data.shape;
        let mut gram = DMatrix::zeros(i.max(j), i.max(j));
        for directions in pieces(self.signals, MAPS_AT_ONCE) {
            let maps = data.times(self.spectrum.vectors.columns_range(directions));
            for map in maps.as_slice().chunks_exact(i * j).map(|map| transposed_map(map, data.shape)) {
                add_gram(
                    gram.as_view_mut(),
                    if i >= j { map.into_owned() } else { map.transpose() }.as_view(),
                );
            }
        }
        let least = self.ceiling * threshold(i.max(j), i.min(j) * self.signals);
        Spectrum::from_gram(gram).values.iter().filter(|&&value| value > least).count()
    }

    /// About how many operations a survey takes: a Gram matrix, and its eigenvectors.
    pub fn cost(data: &Data<T>) -> f64 {
        let (pixels, slices, width) =
            (data.pixels() as f64, data.shape[2] as f64, data.shape[2].min(3 * SURVEYED) as f64);
        2.0 * pixels * slices * width + 20.0 * slices * width * width
    }

    /// The usual strength of the first few signals. A geometric mean, because in data that is all positive
    /// the first dwarfs the others.
    pub fn typical(&self, most: usize) -> f64 {
        let strong = self.spectrum.values.iter().take(self.signals.min(most).max(1));
        libm::exp(strong.clone().map(|&value| libm::log(value)).sum::<f64>() / strong.count().max(1) as f64)
    }

    /// Holes held at zero act as noise that is strongest in the strongest slices, which then look like signals.
    fn discount_holes(&mut self, data: &Data<T>) {
        let (Spectrum { values, vectors }, (pixels, slices)) = (&self.spectrum, data.size());
        let slice = |at: usize| -> f64 {
            values
                .iter()
                .zip(&vectors.row(at))
                .map(|(value, entry)| value * value * entry.modulus_squared())
                .sum()
        };
        let missing = 1.0 - data.observed as f64 / (pixels * slices) as f64;
        let sigma = (missing * (0..slices).map(slice).fold(0.0, f64::max) / pixels as f64).sqrt();
        let clear = values.iter().take_while(|&&value| value > sigma * threshold(pixels, slices)).count();
        self.signals = self.signals.min(clear + 1);
        self.saturated = self.signals + 2 > values.len();
    }

    /// With few slices the noise shows in the other modes: in the weakest principal map's own spectrum.
    fn floor_within_map(&self, data: &Data<T>) -> Floor {
        let ([i, j, _], least) = (data.shape, least_sigma(data));
        let map = data.times(self.spectrum.vectors.columns(self.spectrum.values.len() - 1, 1));
        let mut values = Spectrum::of(&transposed_map(map.as_slice(), data.shape), SURVEYED).values;
        // Many zeros mean that there is no noise; a few are blank rows.
        let (live, mut size) = (count_live(&values, (i, j), least), (i.min(j), i.max(j)));
        if live < values.len() && 4 * live > 3 * size.0 {
            values.truncate(live);
            size.0 = live;
        }
        Floor::of(&values, energy(map.as_slice()), size, least)
    }
}

/// Up to this many slices, blocks of equal strength can pass for noise in the mode-3 spectrum.
pub const FEW_SLICES: usize = 12;

fn count_live(values: &[f64], (rows, columns): (usize, usize), least: f64) -> usize {
    values.iter().take_while(|&&value| value > least * threshold(rows, columns)).count()
}

/// A matrix's singular values, split into signal and noise.
struct Floor {
    signals: usize,
    sigma: f64,
    ceiling: f64,
}

impl Floor {
    /// `values` are the leading ones, and `total` is the sum of the squares of them all.
    fn of(values: &[f64], total: f64, (rows, columns): (usize, usize), least: f64) -> Self {
        let unseen = if values.len() < rows.min(columns) { (total - energy(values)).max(0.0) } else { 0.0 };
        let with = |signals: usize| {
            let freedom = (rows - signals) as f64 * (columns - signals) as f64;
            let sigma = ((unseen + energy(&values[signals..])) / freedom).sqrt().max(least);
            Self { signals, sigma, ceiling: if sigma > least { sigma * allowance(freedom) } else { least } }
        };
        let height = |at: usize| values[at] / threshold(rows - at, columns - at);
        // In a small matrix a signal inflates σ enough to hide itself. It is found by leaving it out.
        let last = values.len() - 1;
        let clear = (0..last).rev().find(|&at| height(at) > with(at + 1).ceiling).map_or(0, |at| at + 1);
        with((clear..last).find(|&at| height(at) <= with(at).sigma).unwrap_or(last))
    }
}
