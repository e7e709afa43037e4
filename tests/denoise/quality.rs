use blockterm::{NoisePart, Tensor, add_noise, denoise};
use serde_json::json;

use crate::faults::*;
use crate::{cleaned, options, pines};

const CUBE: [usize; 3] = [56, 48, 60];

#[test]
fn every_fault_is_repaired_better_than_by_truncated_pca() {
    let clean = pines(CUBE);
    for (fault, spoil) in FAULTS {
        let spoilt = spoil(&clean);
        let baseline =
            denoise(spoilt.clone(), &options(json!({ "method": "pca", "noise": "white" }))).unwrap();
        let [ours, pca] = [cleaned(&spoilt), baseline].map(|result| decibels(&clean, &result.tensor));
        assert!(ours > 26.0 && ours > pca + 0.5, "{fault}: {ours:.1} dB, and {pca:.1} by PCA");
    }
}

#[test]
fn white_noise_is_reported_as_white_and_at_its_level() {
    let (noisy, sigma) = add_noise(pines(CUBE), 5.0, 2).unwrap();
    let noise = cleaned(&noisy).noise;
    assert_eq!(noise.parts, []);
    assert!((noise.levels[2][0] / sigma - 1.0).abs() < 0.02);
}

#[test]
fn uneven_levels_and_the_dead_and_hot_entries_are_reported() {
    let clean = pines(CUBE);
    let (spoilt, sigma) = (uneven_dead_and_hot(&clean), add_noise(clean.clone(), 18.0, 1).unwrap().1);
    let noise = cleaned(&spoilt).noise;
    assert_eq!(noise.parts, [NoisePart::Levels, NoisePart::Outliers]);
    let errors =
        noise.levels[2].iter().enumerate().map(|(band, level)| (level / sigma / unevenness(band)).ln().abs());
    assert!(errors.sum::<f64>() / 60.0 < 0.06);

    let is_fault = |at: usize| [0.0, brightest(&clean)].contains(&spoilt.data()[at]);
    let (found, faults) = (noise.outliers.iter().filter(|&&at| is_fault(at)).count(), 56 * 48 * 3);
    assert!(found > faults * 19 / 20 && found > noise.outliers.len() * 9 / 10, "{found} of {faults}");
}

#[test]
fn correlation_between_bands_is_measured() {
    let noise = cleaned(&correlated(&pines(CUBE))).noise;
    assert!((noise.correlation[2] - 0.6).abs() < 0.1, "{:?}", noise.correlation);
}

#[test]
fn a_nearly_clean_cube_is_made_no_worse() {
    for shape in
        [CUBE, [64, 64, 8], [64, 64, 3], [64, 64, 1], [8, 8, 40], [16, 16, 95], [1, 140, 30], [5, 4, 3]]
    {
        for snr in [35.0, 50.0] {
            let clean = pines(shape);
            let after = decibels(&clean, &cleaned(&white(&clean, snr)).tensor);
            assert!(after > snr - 0.1, "{shape:?} from {snr} dB: {after:.2}");
        }
    }
}

/// The mean of the known entries in the smallest square round each hole that holds one.
fn averaged(holed: &Tensor) -> Tensor {
    let [rows, columns, bands] = holed.shape();
    changed(holed, |at, _| {
        let mean_within = |reach: usize| {
            let near =
                |index: usize, length: usize| index.saturating_sub(reach)..length.min(index + reach + 1);
            let pixels = near(at / bands / columns, rows)
                .flat_map(|i| near(at / bands % columns, columns).map(move |j| i * columns + j));
            let known: Vec<f64> = pixels
                .map(|pixel| holed.data()[pixel * bands + at % bands])
                .filter(|y| !y.is_nan())
                .collect();
            (!known.is_empty()).then(|| known.iter().sum::<f64>() / known.len() as f64)
        };
        (0..).find_map(mean_within).unwrap()
    })
}

#[test]
fn a_photograph_is_filled_better_than_by_averaging_and_within_its_range() {
    let clean = pines([80, 80, 3]);
    for (share, length) in [(0.3, 1), (0.7, 1), (0.3, 3)] {
        let holed = with_holes(&clean, share, length);
        let filled = cleaned(&holed).tensor;
        let [ours, plain] = [&filled, &averaged(&holed)].map(|filled| decibels(&clean, filled));
        assert!(ours > plain + 0.5, "{share} in runs of {length}: {ours:.1} dB, and {plain:.1} by averaging");
        assert!(filled.data().iter().all(|value| (0.0..=brightest(&clean)).contains(value)));
    }
}

#[test]
fn a_small_bright_object_is_not_taken_for_a_fault() {
    let object = (20 * 48 + 20) * 60..(20 * 48 + 21) * 60;
    let clean = changed(&pines(CUBE), |at, x| if object.contains(&at) { 3.0 * x } else { x });
    let result = cleaned(&white(&clean, 25.0));
    assert!(object.into_iter().all(|at| (result.tensor.data()[at] / clean.data()[at] - 1.0).abs() < 0.15));
}
