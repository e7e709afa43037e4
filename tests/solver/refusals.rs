//! Bad input is refused with its field, its value and what is allowed.

use blockterm::{
    Block, Lambda, MAX_ENTRIES, Model, Recipe, Result, Solver, Tensor, add_noise, fit, generate, score,
    singular_values, ssim,
};
use serde_json::{Value, json};

use crate::{METHODS, changed, easy, easy_with, filled, options};

#[track_caller]
fn assert_refused<T>(outcome: Result<T>, start: &str) {
    let message = outcome.err().expect(start).to_string();
    assert!(message.starts_with(start) && message.contains(", but must be "), "{message}");
}

#[track_caller]
fn assert_fit_refused(tensor: &Tensor, json: Value, start: &str) {
    assert_refused(Solver::new(tensor.clone(), &options(json)), start);
}

#[test]
fn a_malformed_tensor_is_refused() {
    assert_refused(Tensor::new([2, 2, 2], vec![1.0; 7]), "data.length is 7, but must be 8");
    assert_refused(Tensor::from_parts([1, 1, 2], vec![1.0; 2], Some(vec![])), "imag.length is 0");
    assert_refused(Tensor::new([0, 2, 2], vec![]), "shape is 0×2×2");
    assert_refused(Tensor::new([1, 2, 2], vec![1.0, 0.0, f64::INFINITY, 1.0]), "data[0, 1, 0] is infinite");
    assert_refused(Tensor::from_parts([1; 3], vec![1.0], Some(vec![f64::NEG_INFINITY])), "imag[0, 0, 0] is");
}

#[test]
fn an_oversized_shape_is_refused_but_a_large_cube_is_not() {
    assert_refused(Tensor::new([MAX_ENTRIES, 2, 1], vec![]), "shape is");
    assert_refused(Tensor::new([usize::MAX / 2 + 1, 2, 1], vec![]), "shape is");
    assert_refused(Tensor::from_parts([MAX_ENTRIES, 1, 1], vec![], Some(vec![])), "shape is");
    assert_refused(Tensor::new([512, 512, 224], vec![]), "data.length is 0");
}

#[test]
fn a_tensor_with_nothing_observed_is_refused() {
    for method in METHODS {
        assert_fit_refused(&filled([3, 3, 3], f64::NAN), json!({ "method": method }), "data is all NaN");
    }
}

#[test]
fn data_too_near_the_ends_of_the_float_range_is_refused() {
    assert_fit_refused(&filled([2; 3], 1e308), json!({}), "the data's RMS is 1e308");
    assert_fit_refused(&filled([2; 3], 1e-310), json!({}), "the data's RMS is 1e-310");
    assert_fit_refused(&filled([2; 3], 1e200), json!({ "method": "hirls", "lambda": 1 }), "the data's RMS");
}

#[test]
fn an_option_out_of_range_is_refused() {
    for (mut json, start) in [
        (json!({ "maxBlocks": 0 }), "maxBlocks is 0"),
        (json!({ "maxBlocks": 1_000_000 }), "maxBlocks is 1000000"),
        (json!({ "maxRank": 0 }), "maxRank is 0"),
        (json!({ "maxBlocks": 50, "maxRank": 50 }), "maxBlocks × maxRank is 2500 columns"),
        (json!({ "ranks": [2, 0] }), "ranks[1] is 0"),
        (json!({ "ranks": [usize::MAX, 2] }), "ranks is"),
        (json!({ "maxIterations": 0 }), "maxIterations is 0"),
        (json!({ "lambda": -1 }), "lambda is -1"),
        (json!({ "tolerance": -0.1 }), "tolerance is -0.1"),
        (json!({ "tolerance": 1 }), "tolerance is 1"),
    ] {
        json["method"] = "hirls".into();
        assert_fit_refused(&easy().tensor, json, start);
    }
}

#[test]
fn nan_is_not_a_value_for_an_option() {
    let [mut lambda, mut tolerance] = [(); 2].map(|()| options(json!({ "method": "hirls" })));
    (lambda.lambda, tolerance.tolerance) = (Some(Lambda::Value(f64::NAN)), Some(f64::NAN));
    assert_refused(fit(easy().tensor, &lambda), "lambda is NaN");
    assert_refused(fit(easy().tensor, &tolerance), "tolerance is NaN");
}

#[test]
fn an_option_that_the_method_cannot_honour_is_refused() {
    for (method, option, value) in [
        ("auto", "ranks", json!([2])),
        ("auto", "tolerance", json!(0.1)),
        ("auto", "lambda", json!(1)),
        ("auto", "weights", json!("exact")),
        ("auto", "prune", json!(false)),
        ("als", "lambda", json!(1)),
        ("als", "prune", json!(true)),
        ("agl", "lambda", json!("paper")),
        ("agl", "weights", json!("paper")),
    ] {
        let refusal = fit(easy().tensor, &options(json!({ "method": method, option: value }))).unwrap_err();
        let message = refusal.to_string();
        assert!(
            message.starts_with(&format!("method is \"{method}\"")) && message.contains(option),
            "{message}"
        );
    }
}

#[test]
fn a_constraint_that_cannot_be_kept_is_refused() {
    let complex = easy_with(|recipe| recipe.complex = true).tensor;
    for method in METHODS {
        assert_fit_refused(&complex, json!({ "method": method, "nonnegative": true }), "nonnegative is true");
    }
    assert_fit_refused(
        &easy().tensor,
        json!({ "nonnegative": true, "maxIterations": 5 }),
        "method is \"auto\"",
    );
}

#[test]
fn two_ways_to_size_the_start_are_refused() {
    let (tensor, truth) = (easy().tensor, easy().truth);
    assert_fit_refused(
        &tensor,
        json!({ "method": "als", "ranks": [2], "maxRank": 2 }),
        "ranks is given with",
    );
    assert_fit_refused(&tensor, json!({ "start": truth, "maxBlocks": 2 }), "start is given with");
}

#[test]
fn a_start_that_does_not_suit_the_tensor_is_refused() {
    let assert_start_refused = |change: fn(&mut Block), start| {
        let (problem, mut options) = (easy(), options(json!({ "method": "als" })));
        change(&mut options.start.insert(problem.truth)[1]);
        assert_refused(fit(problem.tensor, &options), start);
    };
    assert_start_refused(|block| block.rank = 0, "start[1] is 0");
    assert_start_refused(|block| block.rank = 3, "start[1].a.length is 28, but must be 14×3");
    assert_start_refused(|block| block.c.clear(), "start[1].c.length is 0");
    assert_start_refused(|block| block.b[5] = f64::NAN, "start[1].b[5] is NaN");
    assert_start_refused(|block| block.a[0] = 1e200, "start is vastly larger");
    assert_start_refused(|block| block.c_imag = Some(block.c.clone()), "start is complex");
}

#[test]
fn a_bad_recipe_is_refused() {
    let assert_recipe_refused = |change: fn(&mut Recipe), start| {
        let mut recipe = Recipe::new([5, 4, 3], &[2], 10.0, 0);
        change(&mut recipe);
        assert_refused(generate(&recipe), start);
    };
    assert_recipe_refused(|recipe| recipe.shape[2] = 0, "shape is 5×4×0");
    assert_recipe_refused(|recipe| recipe.shape = [1 << 20; 3], "shape is");
    assert_recipe_refused(|recipe| recipe.ranks = vec![2, 0], "ranks[1] is 0");
    assert_recipe_refused(|recipe| recipe.ranks = vec![5], "ranks[0] is 5");
    assert_recipe_refused(|recipe| recipe.ranks = vec![1; 2001], "ranks is 2001 columns");
    assert_recipe_refused(
        |recipe| (recipe.shape, recipe.ranks) = ([9000, 9000, 1], vec![1; 99]),
        "ranks is 99",
    );
    assert_recipe_refused(|recipe| recipe.snr_db = f64::NAN, "snrDb is NaN");
    assert_recipe_refused(|recipe| recipe.snr_db = f64::NEG_INFINITY, "snrDb is -inf");
    assert_recipe_refused(|recipe| recipe.missing = 1.0, "missing is 1");
    assert_recipe_refused(
        |recipe| (recipe.complex, recipe.nonnegative) = (true, true),
        "nonnegative is true",
    );
}

#[test]
fn noise_too_large_to_hold_is_refused_by_its_snr() {
    assert_refused(add_noise(filled([4; 3], 1e307), -40.0, 0), "snrDb is -40");
}

#[test]
fn a_model_that_does_not_suit_its_shape_is_refused() {
    assert_refused(Model::new([14, 12, 8], easy().truth).compose(), "blocks[0].c.length is 9");
    let mut model = Model::new([14, 12, 9], easy().truth);
    model.unobserved[1].push(12);
    assert_refused(model.compose(), "unobserved[1] is 12");
}

#[test]
fn a_model_whose_maps_are_too_large_to_hold_is_refused() {
    let block = Block { rank: 1, a: vec![1.0; 9000], b: vec![1.0; 9000], c: vec![1.0], ..Block::default() };
    assert_refused(Model::new([9000, 9000, 1], vec![block; 99]).compose(), "blocks is 99 blocks");
}

#[test]
fn metrics_refuse_what_they_cannot_measure() {
    let (tensor, smaller) = (easy().tensor, easy_with(|recipe| recipe.shape[0] = 10));
    let holed = changed(&tensor, |index, entry| if index == [1, 2, 3] { f64::NAN } else { entry });
    assert_refused(score(&easy().truth, &smaller.truth), "found[0].a.length is 30");
    assert_refused(score(&[], &vec![smaller.truth[1].clone(); 2001]), "found is 4002 columns");
    assert_refused(ssim(&tensor, &smaller.tensor), "other.shape is");
    assert_refused(ssim(&smaller.tensor, &smaller.tensor), "shape is 10×12×9");
    assert_refused(ssim(&tensor, &holed), "other is complex or incomplete");
    assert_refused(ssim(&easy_with(|recipe| recipe.complex = true).tensor, &tensor), "reference is complex");
    assert_refused(singular_values(&holed), "tensor is incomplete");
}
