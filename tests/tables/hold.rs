//! Projecting new samples on an old model.

use blockterm::{Block, Model, Tensor, Verdict, add_noise, explore, fit};
use serde_json::{Value, json};

use crate::{compounds, distance, entry, fitted, measured, options, problem, scatter, tensor_from};

fn holding(start: &[Block], hold: &[&str]) -> Value {
    json!({ "start": start, "hold": hold })
}

/// The same maps, in these amounts.
fn with_amounts(blocks: &[Block], amounts: impl Fn(usize) -> Vec<f64>) -> Vec<Block> {
    let block = |(r, block): (usize, &Block)| Block { c: amounts(r), c_imag: None, ..block.clone() };
    blocks.iter().enumerate().map(block).collect()
}

#[test]
fn new_samples_get_their_amounts_and_the_held_factors_keep_their_bits() {
    // The wide model is beyond the weighted fit, and takes the plain sweep.
    for (ranks, complex) in [([2, 3, 1], false), ([2, 3, 1], true), ([9, 12, 8], false)] {
        let old = problem([16, 14, 9], &ranks, 30.0, |recipe| recipe.complex = complex).truth;
        for (method, unit) in [("auto", 1.0), ("auto", 1e-80), ("als", 1e80)] {
            // The second block is absent from the new samples.
            let new =
                with_amounts(&old, |r| (0..4).map(|k| unit * (r as f64 - 1.0) * (k + 1) as f64).collect());
            let mut json = holding(&old, &["a", "b"]);
            json["method"] = method.into();
            let found = fitted(&Model::new([16, 14, 4], new.clone()).compose().unwrap(), json).model.blocks;
            assert_eq!(with_amounts(&found, |r| new[r].c.clone()), new);
            let amounts =
                |blocks: &[Block]| blocks.iter().flat_map(|block| block.c.clone()).collect::<Vec<_>>();
            assert!(distance(&amounts(&new), &amounts(&found)) < 1e-6, "{ranks:?} {method} {unit}");
        }
    }
}

#[test]
fn under_white_noise_a_projection_is_least_squares() {
    let problem = problem([16, 14, 9], &[3, 2], 10.0, |_| ());
    let auto = fitted(&problem.tensor, holding(&problem.truth, &["b", "c"]));
    let als = fitted(&problem.tensor, json!({ "method": "als", "start": problem.truth, "hold": ["b", "c"] }));
    assert!(distance(&als.model.blocks[0].a, &auto.model.blocks[0].a) < 1e-6);
    assert!((auto.sigma / problem.sigma - 1.0).abs() < 0.05);
    assert_eq!(auto.trust.unwrap().verdict, Some(Verdict::Firm));
}

#[test]
fn with_one_factor_held_both_others_may_change_length() {
    let problem = problem([16, 14, 9], &[3, 2], f64::INFINITY, |_| ());
    let crop = tensor_from([11, 8, 9], |index| entry(&problem.tensor, index));
    let found = fitted(&crop, holding(&problem.truth, &["c"]));
    assert!(found.relative_error < 1e-6);
    assert!(found.model.blocks.iter().zip(&problem.truth).all(|(found, old)| found.c == old.c));
}

#[test]
fn scatter_does_not_bias_the_amounts_in_a_single_new_sample() {
    let (shape, old) = ([30, 25, 1], compounds([30, 25, 10]));
    let error = |noise: &str| {
        let found = fitted(&measured(shape), json!({ "start": old, "hold": ["a", "b"], "noise": noise }));
        let first = |blocks: &[Block]| blocks.iter().map(|block| block.c[0]).collect::<Vec<_>>();
        distance(&first(&old), &first(&found.model.blocks))
    };
    assert!(error("auto") < 0.03 && error("white") > 0.08, "{} {}", error("auto"), error("white"));
}

#[test]
fn held_factors_predict_the_slices_that_the_new_data_lacks() {
    let old = compounds([30, 25, 3]);
    let pure = Model::new([30, 25, 3], old.clone()).compose().unwrap();
    let holed = tensor_from([30, 25, 3], |index @ [i, j, k]| {
        if i < 12 || scatter(j * 90 + i * 3 + k) < 0.5 { f64::NAN } else { entry(&pure, index) }
    });
    let found = fitted(&holed, json!({ "start": old, "hold": ["a", "b"], "nonnegativeFactors": ["c"] }));
    assert!(distance(pure.data(), found.model.compose().unwrap().data()) < 1e-5);
}

#[test]
fn a_source_that_the_old_model_lacks_makes_the_verdict_doubtful() {
    let problem = problem([16, 14, 9], &[3, 2], 30.0, |_| ());
    let found = fitted(&problem.tensor, holding(&problem.truth[..1], &["a", "b"]));
    assert_eq!(found.trust.unwrap().verdict, Some(Verdict::Doubtful));
}

#[test]
fn a_known_compound_is_measured_beside_unknown_ones() {
    let (shape, all) = ([30, 25, 6], compounds([30, 25, 6]));
    let tensor = add_noise(Model::new(shape, all.clone()).compose().unwrap(), 30.0, 1).unwrap().0;
    let error = |more: Value| {
        let mut json = holding(&all[1..2], &["a", "b"]);
        json.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
        let found = fitted(&tensor, json).model.blocks;
        assert_eq!((&found[0].a, &found[0].b), (&all[1].a, &all[1].b));
        (found.len(), distance(&all[1].c, &found[0].c))
    };
    for more in
        [json!({ "findOthers": true }), json!({ "blocks": 3 }), json!({ "blocks": 3, "nonnegative": true })]
    {
        let (blocks, error) = error(more.clone());
        assert!(blocks == 3 && error < 0.02, "{more}: {blocks} {error}");
    }
    assert!(error(json!({ "noise": "white" })).1 > 0.05);
}

#[test]
fn a_projection_reports_only_the_outliers_that_it_ignored() {
    let problem = problem([16, 14, 9], &[3, 2], 30.0, |_| ());
    let spiked = tensor_from([16, 14, 9], |index| {
        entry(&problem.tensor, index) + 50.0 * f64::from(index == [0, 1, 2])
    });
    let outliers = |noise: &str| {
        fitted(&spiked, json!({ "start": problem.truth, "hold": ["a", "b"], "noise": noise }))
            .noise
            .unwrap()
            .outliers
    };
    assert_eq!([outliers("auto"), outliers("white")], [vec![11], vec![]]);
}

#[test]
fn blank_samples_hold_nothing() {
    let found = fitted(&tensor_from([30, 25, 2], |_| 0.0), holding(&compounds([30, 25, 5]), &["a", "b"]));
    assert_eq!(found.ranks(), [1, 1, 1]);
    assert!(found.model.blocks.iter().flat_map(|block| &block.c).all(|amount| amount.abs() < 1e-9));
}

#[test]
fn impossible_requests_are_refused_by_name() {
    let (old, tensor): (_, Tensor) = (compounds([30, 25, 5]), measured([30, 24, 2]));
    for (json, named) in [
        (json!({ "hold": ["a"] }), "without start"),
        (json!({ "findOthers": true }), "findOthers"),
        (json!({ "blocks": 25 }), "blocks is 25"),
        (json!({ "start": old, "hold": ["a"], "blocks": 2 }), "the 3 that are held"),
        (holding(&old, &["a", "b", "c"]), "all three"),
        (holding(&old, &["a", "b"]), "start[0].b.length"),
    ] {
        let message = fit(tensor.clone(), &options(json)).unwrap_err().to_string();
        assert!(message.contains(named), "{message}");
    }
    assert!(explore(tensor, &options(holding(&old, &["a"]))).unwrap_err().to_string().contains("hold"));
}
