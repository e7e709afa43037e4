//! The ways in which instruments spoil a cube. The benchmark shares them.

use blockterm::{Tensor, add_noise};

pub type Spoil = fn(&Tensor) -> Tensor;

pub const FAULTS: [(&str, Spoil); 6] = [
    ("Uneven bands, 5% dead or hot", uneven_dead_and_hot),
    ("Correlated along the bands", correlated),
    ("Stripes in a third of the bands", striped),
    ("Dead lines and pixels", dead_lines_and_pixels),
    ("30% missing", |clean| with_holes(&white(clean, 20.0), 0.3, 1)),
    ("White, 20 dB", |clean| white(clean, 20.0)),
];

/// A number from 0 to 1 that depends only on its arguments (the SplitMix64 mixer).
pub fn uniform(purpose: u64, index: usize) -> f64 {
    let mut bits = ((purpose << 40) + index as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    ((bits ^ (bits >> 31)) >> 11) as f64 / (1u64 << 53) as f64
}

/// The signal over the error, where `other` has an entry.
pub fn decibels(clean: &Tensor, other: &Tensor) -> f64 {
    let pairs = || clean.data().iter().zip(other.data()).filter(|(_, y)| !y.is_nan());
    10.0 * (pairs().map(|(x, _)| x * x).sum::<f64>() / pairs().map(|(x, y)| (x - y).powi(2)).sum::<f64>())
        .log10()
}

pub fn changed(tensor: &Tensor, mut change: impl FnMut(usize, f64) -> f64) -> Tensor {
    Tensor::new(tensor.shape(), tensor.data().iter().enumerate().map(|(at, &x)| change(at, x)).collect())
        .unwrap()
}

pub fn brightest(tensor: &Tensor) -> f64 {
    tensor.data().iter().copied().fold(0.0, f64::max)
}

pub fn white(clean: &Tensor, snr: f64) -> Tensor {
    add_noise(clean.clone(), snr, 1).unwrap().0
}

/// A band's noise as a share of the usual, which varies tenfold.
pub fn unevenness(band: usize) -> f64 {
    10f64.powf(uniform(1, band) - 0.5)
}

pub fn uneven_dead_and_hot(clean: &Tensor) -> Tensor {
    let (bands, hot) = (clean.shape()[2], brightest(clean));
    changed(&white(clean, 18.0), |at, y| match uniform(2, at) {
        ..0.025 => 0.0,
        0.975.. => hot,
        _ => clean.data()[at] + (y - clean.data()[at]) * unevenness(at % bands),
    })
}

/// Neighbouring bands have a correlation of 0.6.
pub fn correlated(clean: &Tensor) -> Tensor {
    let mut noise = 0.0;
    changed(&white(clean, 15.0), |at, y| {
        noise = 0.6 * noise + 0.8 * (y - clean.data()[at]);
        clean.data()[at] + noise
    })
}

pub fn striped(clean: &Tensor) -> Tensor {
    let ([_, columns, bands], size) = (clean.shape(), brightest(clean) / 2.0);
    let stripe = |at: usize| {
        f64::from(uniform(3, at % bands) < 1.0 / 3.0) * (uniform(4, at % (columns * bands)) - 0.5)
    };
    changed(&white(clean, 25.0), |at, y| y + size * stripe(at))
}

pub fn dead_lines_and_pixels(clean: &Tensor) -> Tensor {
    let [_, columns, bands] = clean.shape();
    let is_dead = |at: usize| uniform(5, at % (columns * bands)) < 0.02 || uniform(6, at / bands) < 0.01;
    changed(&white(clean, 25.0), |at, y| if is_dead(at) { 0.0 } else { y })
}

/// Holes come in runs of this `length`: 1 for single entries, or the number of bands for whole pixels.
pub fn with_holes(tensor: &Tensor, share: f64, length: usize) -> Tensor {
    changed(tensor, |at, y| if uniform(7, at / length) < share { f64::NAN } else { y })
}
