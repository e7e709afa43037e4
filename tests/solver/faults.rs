//! `auto` on data as it is recorded: with codes, limits, padding, and parts that few samples hold.

use blockterm::{Model, NoisePart, Reason, Tensor, Verdict, add_noise, score};
use serde_json::json;

use crate::noise::{found_with, spoilt};
use crate::{assert_near, changed, filled, fitted, nmse, problem, sorted_ranks};

/// A fixed number from 0 to 1 that looks random.
fn chance([i, j, k]: [usize; 3]) -> f64 {
    (((i * 5003 + j * 71 + k) as f64 + 1.0).powf(1.7).sin() * 43_758.545).rem_euclid(1.0)
}

fn places_of(tensor: &Tensor, value: f64) -> Vec<usize> {
    (0..tensor.data().len()).filter(|&at| tensor.data()[at] == value).collect()
}

#[test]
fn a_code_for_missing_is_set_aside_with_its_share_of_the_energy() {
    for code in [9999.0, -999.0, 1e30, 0.0] {
        let tensor =
            spoilt(1, |index, signal, noise| if chance(index) < 0.15 { code } else { signal + noise });
        let (found, coded) = (found_with(&tensor, NoisePart::Pile), places_of(&tensor, code));
        let (trust, energy) = (found.trust.unwrap(), tensor.data().iter().map(|x| x * x).sum::<f64>());
        assert_eq!((trust.verdict, &found.noise.unwrap().outliers), (Some(Verdict::Firm), &coded), "{code}");
        assert_near(trust.set_aside.unwrap(), coded.len() as f64 * code * code / energy, 1e-9);
    }
}

#[test]
fn a_code_is_found_among_whole_numbers() {
    let rounded = |value: f64| (value / 2.0).round();
    found_with(
        &spoilt(
            1,
            |index, signal, noise| if chance(index) < 0.1 { 9999.0 } else { rounded(signal + 2.0 * noise) },
        ),
        NoisePart::Pile,
    );
}

#[test]
fn a_projection_sets_codes_aside_too() {
    let clean = problem([16, 14, 9], &[3, 2], 30.0, 1);
    let tensor = changed(&clean.tensor, |index, value| if chance(index) < 0.3 { -999.0 } else { value });
    let found = fitted(&tensor, json!({ "start": clean.truth, "hold": ["a", "b"] }));
    assert!(nmse(&clean.truth, &found) < 1e-4);
    assert_eq!(found.noise.unwrap().outliers, places_of(&tensor, -999.0));
}

#[test]
fn saturated_readings_add_no_block() {
    for seed in 0..3 {
        found_with(&spoilt(seed, |_, signal, noise| (signal + noise).min(6.0)), NoisePart::Pile);
    }
}

#[test]
fn spectra_whose_negative_readings_were_set_to_zero_gain_no_block() {
    let peak =
        |length: usize, centre: f64| (0..length).map(move |at| (-((at as f64 - centre) / 4.0).powi(2)).exp());
    for seed in 0..3 {
        let mut truth = problem([40, 30, 12], &[1; 3], 30.0, seed).truth;
        for (block, (a, b)) in truth.iter_mut().zip([(10.0, 8.0), (19.0, 20.0), (28.0, 14.0)]) {
            (block.a, block.b) = (peak(40, a).collect(), peak(30, b).collect());
            block.c.iter_mut().for_each(|amount| *amount = amount.abs());
        }
        let noisy =
            add_noise(Model::new([40, 30, 12], truth.clone()).compose().unwrap(), 15.0, seed).unwrap().0;
        let found = fitted(&changed(&noisy, |_, value| value.max(0.0)), json!({}));
        assert!(found.ranks() == [1; 3] && nmse(&truth, &found) < 0.01, "{seed}: {:?}", found.ranks());
    }
}

#[test]
fn empty_repeated_and_interpolated_slices_change_nothing() {
    let tensor = spoilt(1, |_, signal, noise| signal + noise);
    let at = |i: usize, j: usize, k: usize| tensor.data()[(i * 28 + j) * 20 + k];
    let padded = changed(&filled([36, 28, 20], 0.0), |[i, j, k], _| if i < 30 { at(i, j, k) } else { 0.0 });
    let repeated = changed(&filled([30, 28, 25], 0.0), |[i, j, k], _| at(i, j, k % 20));
    let interpolated =
        changed(&filled([30, 55, 20], 0.0), |[i, j, k], _| at(i, j / 2, k) + at(i, j.div_ceil(2), k));
    for tensor in [padded, repeated, interpolated] {
        let found = found_with(&tensor, NoisePart::DependentSlices);
        assert!(found.relative_error < 0.11 && found.trust.unwrap().verdict == Some(Verdict::Firm));
    }
}

#[test]
fn a_block_that_lives_in_one_slice_is_no_noisy_slice() {
    for seed in 0..4 {
        let mut truth = problem([30, 28, 20], &[5, 3, 2], 20.0, seed).truth;
        truth[2].c = (0..20).map(|k| if k == 7 { 6.0 } else { 0.0 }).collect();
        let tensor =
            add_noise(Model::new([30, 28, 20], truth.clone()).compose().unwrap(), 20.0, seed).unwrap().0;
        assert!(score(&truth, &fitted(&tensor, json!({})).model.blocks).unwrap().exact, "{seed}");
    }
}

#[test]
fn samples_of_unequal_length_keep_their_terms() {
    for seed in 0..6 {
        let whole = problem([20, 12, 8], &[1; 3], 25.0, seed).tensor;
        let tensor = changed(&whole, |[i, _, k], value| if i >= 10 + 3 * k / 2 { f64::NAN } else { value });
        assert_eq!(sorted_ranks(&fitted(&tensor, json!({}))), [1; 3], "{seed}");
    }
}

#[test]
fn a_block_that_is_largely_unobserved_is_called_a_guess() {
    let mut truth = problem([30, 28, 20], &[3, 2], 20.0, 1).truth;
    truth[1].c = (0..20).map(|k| if k == 7 { 6.0 } else { 0.0 }).collect();
    let whole = add_noise(Model::new([30, 28, 20], truth).compose().unwrap(), 30.0, 1).unwrap().0;
    let tensor = changed(&whole, |[i, _, k], value| if k == 7 && i >= 18 { f64::NAN } else { value });
    assert!(fitted(&tensor, json!({})).trust.unwrap().reasons.contains(&Reason::HiddenColumn));
}

#[test]
fn a_column_is_found_above_the_detectable_size_and_lost_below_it() {
    let clean = problem([30, 28, 20], &[3, 1], f64::INFINITY, 1).truth;
    let with_share = |share: f64| {
        let [strong, weak] =
            [0, 1].map(|r| Model::new([30, 28, 20], vec![clean[r].clone()]).compose().unwrap());
        let scale = share * strong.data().iter().fold(0.0, |sum, x| x.hypot(sum))
            / weak.data().iter().fold(0.0, |sum, x| x.hypot(sum));
        let sum = changed(&strong, |[i, j, k], value| value + scale * weak.data()[(i * 28 + j) * 20 + k]);
        fitted(&add_noise(sum, 20.0, 1).unwrap().0, json!({}))
    };
    let detectable = with_share(0.0).trust.unwrap().detectable.unwrap();
    assert_eq!([0.6, 1.5].map(|times| with_share(times * detectable).ranks()), [vec![3], vec![3, 1]]);
}
