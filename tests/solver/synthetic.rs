use blockterm::{Model, NoiseKind, NoisePart, Problem, Recipe, add_noise, generate, random_seed};

use crate::dense::{self, distance};
use crate::{assert_near, easy, easy_with, factor_entries, problem};

#[test]
fn the_snr_is_exact_and_sigma_is_the_noises_rms() {
    for (snr_db, complex) in [(-10.0, false), (0.0, true), (15.0, false), (80.0, true)] {
        let problem = easy_with(|recipe| (recipe.snr_db, recipe.complex) = (snr_db, complex));
        let clean = dense::sum(&problem.truth);
        let noise = dense::entries(&problem.tensor) - &clean;
        assert_near(20.0 * (clean.norm() / noise.norm()).log10(), snr_db, 1e-9);
        assert_near(noise.norm() / (noise.len() as f64).sqrt() / problem.sigma, 1.0, 1e-9);
    }
}

#[test]
fn an_infinite_snr_gives_the_sum_of_the_blocks() {
    let problem = problem([5, 4, 3], &[3, 1], f64::INFINITY, 2);
    assert_eq!(problem.sigma, 0.0);
    assert!(distance(&dense::entries(&problem.tensor), &dense::sum(&problem.truth)) < 1e-14);
    assert_eq!(Model::new([5, 4, 3], problem.truth).compose().unwrap(), problem.tensor);
}

#[test]
fn factors_are_standard_normal() {
    let entries: Vec<_> = factor_entries(&problem([200, 200, 2], &[25, 25], 0.0, 3).truth).collect();
    let moment = |power| entries.iter().map(|entry| entry.powi(power)).sum::<f64>() / entries.len() as f64;
    assert_near(moment(1), 0.0, 0.03);
    assert_near(moment(2), 1.0, 0.05);
    assert_near(moment(4), 3.0, 0.3);
}

#[test]
fn only_the_seed_changes_the_truth() {
    assert_eq!(easy_with(|recipe| (recipe.snr_db, recipe.missing) = (0.0, 0.5)).truth, easy().truth);
    assert_ne!(easy_with(|recipe| recipe.seed += 1).truth, easy().truth);
}

#[test]
fn holes_take_their_share_and_leave_the_rest_alone() {
    let (holed, whole) = (easy_with(|recipe| recipe.missing = 0.3).tensor, easy().tensor);
    let holes = holed.data().iter().filter(|entry| entry.is_nan()).count();
    assert_near(holes as f64 / whole.data().len() as f64, 0.3, 0.04);
    assert_eq!(distance(&dense::entries(&whole), &dense::entries(&holed)), 0.0);
}

#[test]
fn added_noise_is_exact_over_the_observed_entries() {
    let holed = easy_with(|recipe| recipe.missing = 0.3).tensor;
    let (noisy, _) = add_noise(holed.clone(), 20.0, 5).unwrap();
    assert_near(distance(&dense::entries(&noisy), &dense::entries(&holed)), 0.1, 1e-12);
    assert!(noisy.data().iter().zip(holed.data()).all(|(new, old)| new.is_nan() == old.is_nan()));
}

#[test]
fn fresh_seeds_differ() {
    let seeds = [(); 4].map(|()| random_seed().unwrap());
    assert_ne!(seeds, [seeds[0]; 4]);
}

const SHAPE: [usize; 3] = [40, 30, 20];

/// A problem with noise of this kind, and that noise entry by entry, beside the clean entries.
fn spoilt(kind: NoiseKind) -> (Problem, Vec<f64>, Vec<f64>) {
    let mut recipe = Recipe::new(SHAPE, &[3, 2], 10.0, 1);
    recipe.noise = kind;
    let problem = generate(&recipe).unwrap();
    let (clean, _) = Model::new(SHAPE, problem.truth.clone()).compose().unwrap().into_parts();
    let noise = problem.tensor.data().iter().zip(&clean).map(|(noisy, clean)| noisy - clean).collect();
    (problem, noise, clean)
}

fn rms(values: impl Iterator<Item = f64>) -> f64 {
    let squares: Vec<f64> = values.map(|value| value * value).collect();
    (squares.iter().sum::<f64>() / squares.len() as f64).sqrt()
}

#[test]
fn every_kind_of_noise_keeps_the_truth_and_has_the_snr_asked_for() {
    let white = spoilt(NoiseKind::White).0;
    assert!(white.noise.parts.is_empty());
    for (kind, part, tolerance) in [
        (NoiseKind::Uneven, NoisePart::Levels, 1e-9),
        (NoiseKind::Correlated, NoisePart::Correlation, 1e-9),
        (NoiseKind::Counts, NoisePart::Growth, 0.03),
    ] {
        let (problem, noise, _) = spoilt(kind);
        assert_eq!((&problem.truth, problem.sigma), (&white.truth, white.sigma));
        assert_eq!(problem.noise.parts, [part]);
        assert_near(rms(noise.into_iter()) / problem.sigma, 1.0, tolerance);
    }
}

#[test]
fn uneven_noise_has_the_levels_that_are_returned() {
    let (problem, noise, _) = spoilt(NoiseKind::Uneven);
    let [rows, columns, slices] = &problem.noise.levels;
    let level = |at: usize| rows[at / 600] * columns[at / 20 % 30] * slices[at % 20];
    assert_near(rms(noise.iter().enumerate().map(|(at, noise)| noise / level(at))), 1.0, 0.03);
    for levels in &problem.noise.levels {
        assert!(levels.iter().any(|high| levels.iter().any(|low| *high > 3.0 * low)));
    }
}

#[test]
fn correlated_noise_has_the_correlation_that_is_returned() {
    let (problem, noise, _) = spoilt(NoiseKind::Correlated);
    for (mode, stride) in [600, 20, 1].into_iter().enumerate() {
        let later: Vec<usize> = (0..noise.len()).filter(|at| at / stride % SHAPE[mode] > 0).collect();
        let product =
            later.iter().map(|&at| noise[at] * noise[at - stride]).sum::<f64>() / later.len() as f64;
        assert_near(product / problem.sigma.powi(2), problem.noise.correlation[mode], 0.03);
    }
}

#[test]
fn the_outliers_returned_are_the_spikes_that_are_observed() {
    let (problem, noise, _) = spoilt(NoiseKind::Spikes);
    let far: Vec<usize> = (0..noise.len()).filter(|&at| noise[at].abs() > 5.5 * problem.sigma).collect();
    assert_eq!((far.len(), &far), (120, &problem.noise.outliers));

    let holed = easy_with(|recipe| (recipe.noise, recipe.missing) = (NoiseKind::Spikes, 0.5));
    assert!(!holed.noise.outliers.is_empty());
    assert!(holed.noise.outliers.iter().all(|&at| !holed.tensor.data()[at].is_nan()));
}

#[test]
fn counts_are_whole_and_their_variance_is_their_mean() {
    let (problem, noise, clean) = spoilt(NoiseKind::Counts);
    let sizes = || problem.tensor.data().iter().map(|entry| entry.abs());
    let unit = sizes().filter(|&size| size > 0.0).fold(f64::INFINITY, f64::min);
    assert!(sizes().all(|size| (size / unit - (size / unit).round()).abs() < 1e-9));
    for range in [0.5..2.0, 5.0..f64::INFINITY] {
        let alike = noise.iter().zip(&clean).filter(|(_, clean)| range.contains(&(clean.abs() / unit)));
        assert_near(rms(alike.map(|(noise, clean)| noise / (unit * clean.abs()).sqrt())), 1.0, 0.05);
    }
}

#[test]
fn every_kind_of_noise_suits_extreme_recipes() {
    for kind in [NoiseKind::Uneven, NoiseKind::Correlated, NoiseKind::Spikes, NoiseKind::Counts] {
        for (shape, snr_db, complex) in [([1, 1, 1], -100.0, false), ([3, 1, 2], 4000.0, true)] {
            let mut recipe = Recipe::new(shape, &[1], snr_db, 1);
            (recipe.noise, recipe.complex) = (kind, complex);
            assert!(generate(&recipe).unwrap().tensor.data().iter().all(|entry| entry.is_finite()));
        }
        let noiseless = |kind| easy_with(|recipe| (recipe.noise, recipe.snr_db) = (kind, f64::INFINITY));
        assert_eq!(noiseless(kind), noiseless(NoiseKind::White));
    }
}

#[test]
fn each_fading_column_is_weaker_than_the_one_before() {
    let (even, fading) = (&easy().truth[0], &easy_with(|recipe| recipe.fading = 0.5).truth[0]);
    let expected = even.a.iter().enumerate().map(|(at, entry)| entry / f64::from(1 << (at % even.rank)));
    assert_eq!(fading.a, expected.collect::<Vec<_>>());
    assert_eq!((&fading.b, &fading.c), (&even.b, &even.c));
}

#[test]
fn given_blocks_are_the_truth_and_what_would_be_ignored_is_refused() {
    let drawn = problem([6, 5, 4], &[2, 1], 10.0, 3);
    let mut recipe = Recipe::new([6, 5, 4], &[2, 1], 10.0, 3);
    recipe.truth = Some(drawn.truth.clone());
    assert_eq!(generate(&recipe).unwrap(), drawn);

    let refusal = |change: fn(&mut Recipe)| {
        let mut changed = recipe.clone();
        change(&mut changed);
        generate(&changed).unwrap_err().to_string()
    };
    assert!(refusal(|recipe| recipe.ranks = vec![2, 2]).starts_with("ranks"));
    assert!(refusal(|recipe| recipe.shape[2] = 5).starts_with("truth[0].c.length"));
    assert!(refusal(|recipe| recipe.fading = 0.5).starts_with("fading is set"));
    assert!(refusal(|recipe| recipe.fading = 1.0).starts_with("fading is 1"));
}
