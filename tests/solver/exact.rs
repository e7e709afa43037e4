//! Exact data, down to the sizes of a blackboard, and structure unlike the generator's.

use blockterm::{Model, Recipe, Tensor, Verdict, add_noise, generate};
use serde_json::json;

use crate::{changed, filled, fitted, problem, sorted_ranks};

#[test]
fn an_exact_fit_with_fewer_parameters_than_entries_is_found() {
    for (shape, ranks) in
        [([3, 3, 3], &[1; 3][..]), ([4, 4, 4], &[1; 5]), ([4, 4, 2], &[1, 2]), ([4, 4, 2], &[2, 2])]
    {
        let is_found = |&seed: &u32| {
            let found = fitted(&problem(shape, ranks, f64::INFINITY, seed).tensor, json!({}));
            sorted_ranks(&found) == ranks && found.relative_error < 1e-5
        };
        assert!((0..5).filter(is_found).count() >= 4, "{shape:?} {ranks:?}");
    }
}

#[test]
fn terms_that_fill_every_mode_are_found_in_noise() {
    assert_eq!(fitted(&problem([8, 8, 8], &[1; 12], 40.0, 1).tensor, json!({})).ranks(), [1; 12]);
}

#[test]
fn with_no_noise_any_tensor_gets_its_smallest_exact_model() {
    let w = changed(&filled([2, 2, 2], 0.0), |[i, j, k], _| f64::from(i + j + k == 1));
    let generic = problem([3, 3, 3], &[1], -100.0, 1).tensor;
    for (tensor, rank) in [(w, 3), (generic, 5)] {
        let found = fitted(&tensor, json!({ "noise": "none" }));
        assert_eq!(found.ranks().iter().sum::<usize>(), rank);
        assert!(found.relative_error < 1e-6 && found.trust.unwrap().verdict == Some(Verdict::Doubtful));
    }
}

#[test]
fn the_entries_of_a_diagonal_tensor_are_blocks_and_not_outliers() {
    let diagonal = changed(&filled([12; 3], 0.0), |[i, j, k], _| f64::from(i == j && j == k));
    assert_eq!(fitted(&diagonal, json!({})).ranks(), [1; 12]);
}

#[test]
fn fading_columns_are_not_taken_for_a_photograph() {
    let mut recipe = Recipe::new([40, 40, 14], &[14, 14], 35.0, 1);
    recipe.fading = 0.2;
    let found = fitted(&generate(&recipe).unwrap().tensor, json!({}));
    assert_eq!((found.ranks(), found.trust.unwrap().approximate), (vec![14, 14], false));
}

#[test]
fn more_positive_terms_than_slices_are_separated() {
    let mut terms = problem([40, 30, 14], &[1; 18], 30.0, 1).truth;
    terms
        .iter_mut()
        .flat_map(|term| [&mut term.a, &mut term.b, &mut term.c])
        .flatten()
        .for_each(|x| *x *= *x);
    let clean: Tensor = Model::new([40, 30, 14], terms).compose().unwrap();
    assert_eq!(fitted(&add_noise(clean, 40.0, 1).unwrap().0, json!({})).ranks(), [1; 18]);
}

#[test]
fn high_ceilings_change_nothing() {
    let tensor = problem([18, 18, 10], &[5, 3, 2], 15.0, 1).tensor;
    assert_eq!(
        fitted(&tensor, json!({ "maxBlocks": 1_000_000, "maxRank": 1_000_000 })),
        fitted(&tensor, json!({}))
    );
}

#[test]
fn holes_in_a_small_tensor_with_clear_blocks_do_not_set_off_a_search_for_hidden_terms() {
    let mut recipe = Recipe::new([12, 11, 7], &[3, 2], 30.0, 1);
    recipe.missing = 0.2;
    let found = fitted(&generate(&recipe).unwrap().tensor, json!({}));
    assert_eq!(sorted_ranks(&found), [2, 3]);
    assert!(found.iterations < 200, "{} steps", found.iterations);
}
