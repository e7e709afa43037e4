use blockterm::{DenoiseOptions, Denoiser, Tensor, denoise};
use serde_json::json;

use crate::faults::*;
use crate::{cleaned, options, pines};

const SMALL: [usize; 3] = [24, 20, 16];

#[test]
fn any_shape_with_any_holes_gives_a_complete_tensor_within_the_range() {
    const LENGTHS: [usize; 7] = [1, 1, 2, 3, 7, 17, 40];
    for case in 0..150 {
        let shape = [8, 9, 10].map(|purpose| LENGTHS[(7.0 * uniform(purpose, case)) as usize]);
        let entry = |at: usize| match (case % 5, uniform(11 + case as u64, at)) {
            (0, _) => 3.0,
            (1, chance) => f64::from(chance < 0.01),
            (2, chance) => chance.powi(-9),
            (_, chance) => (at % shape[2]) as f64 + chance,
        };
        let whole = Tensor::new(shape, (0..shape.iter().product()).map(entry).collect()).unwrap();
        let holed = with_holes(&whole, [0.0, 0.2, 0.95][case % 3], [1, shape[2]][case % 2]);
        match denoise(holed.clone(), &DenoiseOptions::default()) {
            Ok(result) => {
                assert!(
                    result.tensor.data().iter().all(|x| (0.0..=brightest(&whole)).contains(x)),
                    "{case}: {shape:?}"
                );
                assert!(result.noise.levels[2].iter().all(|level| level.is_finite()), "{case}: {shape:?}");
            }
            Err(error) => assert!(holed.data().iter().all(|x| x.is_nan()), "{case}: {error}"),
        }
    }
}

#[test]
fn a_cube_with_nothing_observed_is_refused() {
    let error = denoise(Tensor::new([2, 2, 2], vec![f64::NAN; 8]).unwrap(), &DenoiseOptions::default());
    assert_eq!(
        error.unwrap_err().to_string(),
        "data is missing throughout, but must be observed in at least one entry"
    );
}

#[test]
fn units_do_not_matter() {
    let noisy = white(&pines(SMALL), 10.0);
    for unit in [2f64.powi(-700), 2f64.powi(700)] {
        let scaled = cleaned(&changed(&noisy, |_, y| y * unit)).tensor;
        assert_eq!(changed(&scaled, |_, x| x / unit), cleaned(&noisy).tensor);
    }
}

#[test]
fn a_large_offset_and_one_absurd_entry_do_not_hide_the_noise() {
    let (clean, mistyped) = (pines(SMALL), 3000);
    let result = cleaned(&changed(&white(&clean, 15.0), |at, y| if at == mistyped { 1e30 } else { y + 1e6 }));
    assert!(result.noise.outliers.contains(&mistyped));
    assert!(decibels(&clean, &changed(&result.tensor, |_, x| x - 1e6)) > 24.0);
}

#[test]
fn exact_data_keeps_its_bits_and_only_has_its_holes_filled() {
    let clean = pines(SMALL);
    let holed = with_holes(&clean, 0.1, 1);
    let filled = denoise(holed.clone(), &options(json!({ "noise": "none" }))).unwrap().tensor;
    assert!(holed.data().iter().zip(filled.data()).all(|(y, x)| y.is_nan() || y == x));
    assert!(decibels(&clean, &filled) > 38.0);
}

#[test]
fn a_band_that_was_never_seen_is_drawn_between_its_neighbours() {
    let holed = changed(&white(&pines(SMALL), 20.0), |at, y| if at % 16 == 5 { f64::NAN } else { y });
    assert!(cleaned(&holed).tensor.data().chunks(16).all(|x| (x[4] + x[6] - 2.0 * x[5]).abs() < 1e-6));
}

#[test]
fn an_empty_border_and_an_empty_band_stay_empty() {
    let is_empty = |at: usize| at / 16 % 20 < 5 || at % 16 == 9;
    let result = cleaned(&changed(&white(&pines(SMALL), 20.0), |at, y| if is_empty(at) { 0.0 } else { y }));
    assert!(!result.noise.outliers.iter().any(|&at| is_empty(at)));
}

#[test]
fn a_long_spectrum_and_complex_entries_are_cleaned_in_parts() {
    let clean =
        Tensor::new([6, 20, 300], (0..36_000).map(|at| f64::from(at / 300 % 20 + at % 300)).collect())
            .unwrap();
    let noisy = white(&clean, 10.0);
    let imag = noisy.data().iter().map(|y| -y).collect();
    let complex = Tensor::from_parts(clean.shape(), noisy.data().to_vec(), Some(imag)).unwrap();
    let result = cleaned(&complex).tensor;
    assert!(decibels(&clean, &result) > 22.0);
    assert!(decibels(&clean, &changed(&result, |at, _| -result.imag().unwrap()[at])) > 22.0);
}

#[test]
fn stepping_reports_rising_progress_and_gives_the_same_cube() {
    let noisy = uneven_dead_and_hot(&pines(SMALL));
    let mut denoiser = Denoiser::new(noisy.clone(), &DenoiseOptions::default()).unwrap();
    let mut shares = vec![denoiser.progress()];
    while denoiser.step() {
        shares.push(denoiser.progress());
    }
    assert!(shares.len() > 5 && shares.is_sorted() && shares[shares.len() - 1] < 1.0, "{shares:?}");
    assert_eq!(denoiser.progress(), 1.0);
    assert_eq!(denoiser.finish().unwrap(), cleaned(&noisy));
}

#[test]
fn the_work_takes_less_than_twice_the_cube_in_further_memory() {
    let noisy = uneven_dead_and_hot(&pines([100, 100, 190]));
    let size = size_of_val(noisy.data()) as u64;
    let taken = allocation_counter::measure(|| drop(denoise(noisy, &DenoiseOptions::default()))).bytes_max;
    assert!(taken > size && taken < 2 * size, "{taken} bytes for a cube of {size}");
}
