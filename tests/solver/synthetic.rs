use blockterm::{Model, add_noise, random_seed};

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
