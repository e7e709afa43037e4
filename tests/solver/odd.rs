//! Inputs at the edge of the model, with default options.

use blockterm::{Stop, Tensor, add_noise};
use serde_json::json;

use crate::dense::misfit;
use crate::{METHODS, changed, easy, easy_with, filled, fitted, problem, sorted_ranks};

#[track_caller]
fn assert_found(tensor: &Tensor, ranks: &[usize], error: f64) {
    let found = fitted(tensor, json!({}));
    assert_eq!(sorted_ranks(&found), ranks);
    assert!(misfit(&found, tensor) < error, "{}", misfit(&found, tensor));
}

#[test]
fn all_zeros_have_no_blocks() {
    for method in METHODS {
        let found = fitted(&filled([3, 3, 3], 0.0), json!({ "method": method }));
        let outcome = (found.ranks(), found.stop, found.relative_error, found.sigma);
        assert_eq!(outcome, (vec![], Stop::Empty, 0.0, 0.0), "{method}");
    }
}

#[test]
fn all_ones_are_one_block_of_rank_one() {
    assert_found(&filled([2, 3, 4], 1.0), &[1], 1e-6);
    assert_found(&filled([20, 15, 10], 1.0), &[1], 1e-6);
}

#[test]
fn pure_noise_has_no_blocks() {
    for seed in 0..3 {
        let (drowned, _) = add_noise(filled([20, 20, 20], 1.0), 0.0, seed).unwrap();
        let found = fitted(&changed(&drowned, |_, entry| entry - 1.0), json!({}));
        assert_eq!((found.ranks(), found.stop), (vec![], Stop::Empty));
        assert!((found.sigma - 1.0).abs() < 0.01 && found.trust.unwrap().residual_is_noise);
    }
}

#[test]
fn a_tensor_with_no_noise_is_fitted_exactly() {
    assert_found(&easy_with(|recipe| recipe.snr_db = f64::INFINITY).tensor, &[2, 3], 1e-6);
}

#[test]
fn a_slice_of_zeros_changes_no_rank() {
    for mode in 0..3 {
        let hollow = changed(&easy().tensor, |index, entry| if index[mode] == 0 { 0.0 } else { entry });
        assert_found(&hollow, &[2, 3], 0.05);
    }
}

#[test]
fn one_slice_is_one_block_of_the_matrixs_rank() {
    assert_found(&problem([20, 15, 1], &[3], f64::INFINITY, 1).tensor, &[3], 1e-6);
    assert_found(&problem([20, 15, 1], &[3], 30.0, 1).tensor, &[3], 0.05);
}

#[test]
fn scales_from_1e_minus_200_to_1e200_give_the_same_ranks() {
    for scale in [1e-200, 1e-100, 1e-2, 1e2, 1e100, 1e200] {
        assert_found(&changed(&easy().tensor, |_, entry| entry * scale), &[2, 3], 0.05);
    }
}
