//! Entries that are too far off to be noise, alone or as whole fibres.

use super::sample::Sample;
use super::variance::{Fibres, Variance};

/// Gaussian noise may be taken for outliers in one tensor in this many.
const RARITY: f64 = 1e3;

/// Once there are outliers, about one entry in e^this of those set aside may be ordinary noise.
const PURITY: f64 = 3.5;

/// Within a fibre squares are capped at 2σ, so that it takes many bad entries to condemn it. Gaussian noise
/// then has this mean and variance.
const FIBRE_CAP: f32 = 4.0;
const CAPPED_MOMENTS: (f64, f64) = (0.92, 1.24);

/// A fibre whose capped mean is below this has under twice the usual variance, and is still worth having.
const TOLERABLE: f64 = 1.5;

/// The entries to set aside, in rising order. `spread` says, for each mode, how much correlation along it
/// raises the variance of a sum of squares.
pub fn find(sample: &Sample, variance: &Variance, spread: [f64; 3]) -> Vec<usize> {
    let entries = sample.classes.len() as f64;
    // The square that Gaussian noise passes with a probability below e^−exponent.
    let cut = |exponent: f64| (2.0 * exponent / sample.freedom()) as f32;
    let (mut suspects, mut fibres) = (Vec::new(), Fibres::new(sample.shape));
    // Where the signal is faint, so is the harm that a stray entry does. It is held to the average level.
    variance.standardise(sample, variance.growth.map(|factor| factor.max(1.0)), &[], &mut |row, squares| {
        fibres.add_row(row, squares, FIBRE_CAP);
        let large = squares.iter().enumerate().filter(|(_, square)| **square > cut(PURITY));
        suspects.extend(large.map(|(at, &square)| (row * squares.len() + at, square)));
    });
    let certain = cut(libm::log(entries * RARITY));
    let count = suspects.iter().filter(|&&(_, square)| square > certain).count();
    let least = cut(libm::log(entries / count as f64) + PURITY);
    suspects.retain(|&(_, square)| square > least);

    let is_bad = [0, 1, 2].map(|mode| bad_fibres(&fibres, mode, spread[mode]));
    if !is_bad.iter().any(|fibres| fibres.contains(&true)) {
        return suspects.iter().map(|&(at, _)| at).collect();
    }
    let ([_, j, k], mut suspects) = (sample.shape, suspects.iter().peekable());
    let is_set_aside = |&at: &usize| {
        let is_suspect = suspects.next_if(|&&(suspect, _)| suspect == at).is_some();
        let in_bad_fibre =
            is_bad[0][at % (j * k)] || is_bad[1][at / (j * k) * k + at % k] || is_bad[2][at / k];
        is_suspect || in_bad_fibre && !sample.parts[0][at].is_nan()
    };
    (0..sample.classes.len()).filter(is_set_aside).collect()
}

/// Which fibres along a mode have a sum of capped squares that Gaussian noise would hardly reach. The
/// limit is the normal one, with Cornish and Fisher's correction for skew.
fn bad_fibres(fibres: &Fibres, mode: usize, spread: f64) -> Vec<bool> {
    let tallies = &fibres.along[mode];
    let (sum, count) = tallies
        .iter()
        .fold((0.0, 0.0), |(sum, count), tally| (sum + f64::from(tally.sum), count + f64::from(tally.count)));
    // Scattered outliers raise the moments of every fibre alike.
    let (cap, excess) = (f64::from(FIBRE_CAP), (sum / count - CAPPED_MOMENTS.0).max(0.0));
    let (mean, variance) = (CAPPED_MOMENTS.0 + excess, CAPPED_MOMENTS.1 + excess * (cap - 1.0));
    let beyond = |exponent: f64| {
        let (exponent, skew) = (spread * exponent, (cap - mean) / 6.0);
        let limit =
            move |count: f64| count * mean + skew * exponent + (2.0 * exponent * count * variance).sqrt();
        tallies
            .iter()
            .map(move |tally| tally.mean() > TOLERABLE && f64::from(tally.sum) > limit(tally.count.into()))
    };
    // As with entries, some that are certainly bad make it likelier that a doubtful one is.
    let certain = beyond(libm::log(tallies.len() as f64 * RARITY)).filter(|&is_bad| is_bad).count();
    beyond(libm::log(tallies.len() as f64 / certain as f64) + PURITY).collect()
}
