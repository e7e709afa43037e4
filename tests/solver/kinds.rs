//! Complex, incomplete and non-negative data.

use blockterm::{Model, Problem, Tensor, score};
use serde_json::json;

use crate::dense::{self, distance, misfit};
use crate::{assert_near, changed, easy, easy_with, every_method, factor_entries, fitted};

/// Auto finds every block. The others may need several starts for that, so they only have to fit the data.
#[track_caller]
fn assert_every_method_fits(problem: &Problem, nonnegative: bool) {
    for mut json in every_method(&problem.truth) {
        let method = json["method"].clone();
        json["nonnegative"] = nonnegative.into();
        let found = fitted(&problem.tensor, json);
        let error = distance(&dense::sum(&found.model.blocks), &dense::sum(&problem.truth));
        assert!(error < 0.15, "{method}: {error}");
        assert_near(found.relative_error, misfit(&found, &problem.tensor), 1e-6);
        assert!(!nonnegative || factor_entries(&found.model.blocks).all(|entry| entry >= 0.0), "{method}");
        if method == "auto" {
            let score = score(&problem.truth, &found.model.blocks).unwrap();
            assert!(score.exact && score.nmse < 0.01, "{:?} {score:?}", found.ranks());
            assert_near(found.sigma / problem.sigma, 1.0, 0.1);
        }
    }
}

#[test]
fn complex_data_is_fitted() {
    assert_every_method_fits(&easy_with(|recipe| recipe.complex = true), false);
}

#[test]
fn holes_are_filled_and_left_out_of_the_error() {
    assert_every_method_fits(&easy_with(|recipe| recipe.missing = 0.3), false);
}

#[test]
fn complex_holes_are_filled() {
    assert_every_method_fits(&easy_with(|recipe| (recipe.complex, recipe.missing) = (true, 0.3)), false);
}

#[test]
fn nonnegative_data_is_fitted_with_nonnegative_factors() {
    assert_every_method_fits(&easy_with(|recipe| recipe.nonnegative = true), true);
}

#[test]
fn nonnegative_holes_are_filled() {
    assert_every_method_fits(&easy_with(|recipe| (recipe.nonnegative, recipe.missing) = (true, 0.2)), true);
}

#[test]
fn factors_stay_nonnegative_when_the_data_and_the_start_are_not() {
    let problem = easy();
    for mut json in every_method(&problem.truth) {
        json["nonnegative"] = true.into();
        let found = fitted(&problem.tensor, json);
        assert!(factor_entries(&found.model.blocks).all(|entry| entry >= 0.0) && found.relative_error <= 1.0);
    }
}

#[test]
fn a_slice_with_nothing_observed_is_reported_and_not_invented() {
    let problem = easy();
    let tensor =
        changed(&problem.tensor, |[i, j, k], x| if i == 2 || j == 0 || k > 6 { f64::NAN } else { x });
    let holes = |tensor: &Tensor| tensor.data().iter().map(|entry| entry.is_nan()).collect::<Vec<_>>();
    for json in every_method(&problem.truth) {
        let found = fitted(&tensor, json);
        assert_eq!(found.model.unobserved, [vec![2], vec![0], vec![7, 8]]);
        assert!(misfit(&found, &tensor) < 0.15);
        assert_eq!(holes(&found.model.compose().unwrap()), holes(&tensor));
        let sum = Model::new(tensor.shape(), found.model.blocks).compose().unwrap();
        assert!(sum.data().iter().zip(holes(&tensor)).all(|(&entry, hole)| !hole || entry == 0.0));
    }
}

#[test]
fn an_entry_with_either_part_missing_is_missing() {
    let tensor = Tensor::from_parts([1, 1, 3], vec![1.0, f64::NAN, 3.0], Some(vec![f64::NAN, 2.0, 3.0]));
    assert_eq!(fitted(&tensor.unwrap(), json!({})).model.unobserved[2], [0, 1]);
}
